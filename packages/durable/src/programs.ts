import "#components";
import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { sha256 } from "#bundle/internal";
import type { GraphPermissions, NetworkConfig, SecretResolver, Template, TemplateRegistry } from "#core";
import { DEFAULT_HOST, narrowPermissions, parseWithJsonSchema } from "#core/internal";
import { Graph } from "#graph";
import { errorAt, keepLatest, quote, stringifyJson } from "#graph/internal";
import { listPacks } from "#loader";
import { decodeRecord, decodeValue, encodeRecord, encodeValue } from "./codec.js";
import { type Definition, graphChanged } from "./definition.js";
import { type AnyFlow, snapshotOf } from "./flows/snapshot.js";
import type { KnownFlows } from "./known-flows.js";
import type { Plan } from "./plan/plan.js";
import { type Code, makePlan } from "./plan/planner.js";
import type { RunPacks } from "./run-packs.js";

export interface ProgramSettings {
  readonly registry: TemplateRegistry;
  readonly steps: ReadonlyMap<string, Template>;
  readonly permissions: GraphPermissions | undefined;
  readonly secrets: readonly SecretResolver[] | undefined;
}

export interface Program {
  readonly graph: Graph;
  readonly flow: AnyFlow | undefined;
  readonly config: NetworkConfig;
  readonly folder: string;
  readonly cwd: string | undefined;
  readonly modules: readonly string[];
}

export interface Defined {
  readonly definition: Definition;
  readonly bytes: Uint8Array;
  readonly plan: Plan;
}

type Lookups = ReadonlyMap<string, Template | undefined>;

const MOST_PLANS = 256;

const flowNumbers = new WeakMap<AnyFlow, number>();
let lastNumber = 0;

function numberOf(flow: AnyFlow): number {
  if (!flowNumbers.has(flow)) flowNumbers.set(flow, ++lastNumber);
  return flowNumbers.get(flow) as number;
}

function givesTheSame({ templates }: Code, used: Lookups): boolean {
  for (const [id, template] of used) if (templates.get(id) !== template) return false;
  return true;
}

async function checkConfigs({ nodes }: Plan): Promise<void> {
  for (const { id, template, descriptor, config } of nodes) {
    // A secret is read only by the worker that needs it.
    if (stringifyJson(config).includes("${secret:")) continue;
    try {
      await (template.checkConfig
        ? template.checkConfig(config)
        : parseWithJsonSchema(descriptor.config, config));
    } catch (error) {
      throw errorAt(`node ${quote(id)}`, error, "CONFIG_INVALID");
    }
  }
}

/** The code that this process has, and the plans that it makes of runs' definitions with that. */
export class Programs {
  readonly #packs: RunPacks;
  readonly #settings: ProgramSettings;
  readonly #flows: KnownFlows;
  readonly #plans = new Map<string, Promise<Plan>>();
  /** The last start of each graph, since a flow is mostly started again in the same way. */
  readonly #defined = new WeakMap<Graph, Defined & { used: Lookups; setting: object }>();

  constructor(packs: RunPacks, flows: KnownFlows, settings: ProgramSettings) {
    this.#packs = packs;
    this.#flows = flows;
    this.#settings = settings;
  }

  /** Checks a program, stores its packs, and gives what a run of it records. */
  async define(program: Program): Promise<Defined> {
    const { graph, flow, config, folder, cwd, modules } = program;
    const { permissions = DEFAULT_HOST.permissions } = this.#settings;
    const named = flow && { id: flow.id, digest: snapshotOf(flow).digest };
    const setting = {
      permissions,
      modules,
      config: encodeValue(config, "the config"),
      folder: resolve(folder),
      cwd,
    };
    const code = this.#code(flow, undefined);
    const last = this.#defined.get(graph);
    if (last && isDeepStrictEqual(last.setting, setting) && givesTheSame(code, last.used)) {
      await this.#packs.keep(last.used);
      return last;
    }
    const used = new Map<string, Template | undefined>();
    const get = (id: string): Template | undefined => used.set(id, code.templates.get(id)).get(id);
    const plan = makePlan(
      graph,
      { ...code, templates: { ...code.templates, get } },
      { config, permissions, folder },
    );
    await checkConfigs(plan);
    const packs = await this.#packs.keep(used);
    const fields = { flow: named, topology: plan.topology, graph: graph.toText(), packs, ...setting };
    const definition = { ...fields, digest: sha256(encodeRecord(fields, "the graph")) };
    const defined = { definition, plan, bytes: encodeRecord(definition, "the graph") };
    this.#defined.set(graph, { ...defined, used, setting: structuredClone(setting) });
    return defined;
  }

  async planOf(run: string, definition: Definition): Promise<Plan> {
    const flow = definition.flow && this.#flows.of(run, definition.flow);
    const key = `${flow ? numberOf(flow) : ""} ${definition.digest}`;
    const known = this.#plans.get(key);
    if (known) return known;
    const planning = this.#load(definition, flow);
    keepLatest(this.#plans, MOST_PLANS, key, planning);
    planning.catch(() => this.#plans.delete(key));
    return planning;
  }

  async #load(
    { graph, config, permissions, folder, cwd, packs, topology }: Definition,
    flow: AnyFlow | undefined,
  ): Promise<Plan> {
    const { permissions: own, secrets } = this.#settings;
    const code = this.#code(flow, await this.#packs.load(packs));
    const plan = makePlan(Graph.fromJson(graph), code, {
      folder,
      secrets,
      cwd: cwd === process.cwd() ? undefined : cwd,
      config: decodeValue(config) as NetworkConfig,
      permissions: own ? narrowPermissions(own, permissions) : permissions,
    });
    const { nodes } = decodeRecord<Plan["topology"]>(encodeRecord(plan.topology, "the graph"));
    const changed = [...topology.nodes, ...nodes.slice(topology.nodes.length)].find(
      (node, at) => !isDeepStrictEqual(nodes[at], topology.nodes[at] && node),
    );
    if (!changed) return plan;
    throw graphChanged(
      `the ports or the inside of node ${quote(changed.id)} have changed since the run began`,
      `go on with the template ${quote(changed.template)} as it was then`,
    );
  }

  /** A run's own packs and flow come first. */
  #code(flow: AnyFlow | undefined, packs: TemplateRegistry | undefined): Code {
    const { registry, steps } = this.#settings;
    const flows = [...(flow ? [flow] : []), ...this.#flows.all()].map(({ code }) => code);
    const packed = new Set(packs && listPacks(packs).flatMap(({ templates }) => templates));
    const get = (id: string): Template | undefined =>
      (packed.has(id) ? packs?.get(id) : undefined) ??
      flows.find(({ templates }) => templates.has(id))?.templates.get(id) ??
      steps.get(id) ??
      registry.get(id);
    return {
      templates: { get, list: () => [...steps.keys(), ...registry.list()] },
      functions: (name) => flows.find(({ functions }) => functions.has(name))?.functions.get(name),
    };
  }
}
