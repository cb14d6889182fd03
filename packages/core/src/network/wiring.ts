import { formatPortType, portTypesCompatible, ReflowError } from "#graph";
import { errorAt, isRecord, quote, suggestName } from "#graph/internal";
import { closedKeys, parseWithJsonSchema } from "../actors/config.js";
import type { PortDescriptor } from "../actors/descriptor.js";
import { outportIndex } from "../actors/ports.js";
import { unknownTemplate } from "../actors/registry.js";
import type { ActorTemplate, Config, SubgraphTemplate, Template } from "../actors/template.js";
import { admit } from "../messages/admit.js";
import { reviveMessage } from "../messages/message.js";
import { type Blueprint, type NodePlan, type PortAddress, unknownNode } from "./blueprint.js";
import { RunningNode } from "./node.js";
import { checkPolicy, type NodePolicy } from "./policy.js";
import type { Run } from "./run.js";

const MAX_SUBGRAPH_DEPTH = 64;
const MAX_NODES = 2_000_000;
const MOST_REPORTED = 20;

export interface TemplateLookup {
  get(id: string): Template | undefined;
  list(): Iterable<string>;
}

export interface NodePort {
  readonly node: RunningNode;
  readonly port: number;
}

/** A node whose actor has yet to be created. */
export interface PendingNode {
  readonly node: RunningNode;
  readonly template: ActorTemplate;
  readonly config: Config;
  readonly policy: NodePolicy;
}

/** One graph's worth of nodes: the network's own, or one use of a subgraph. */
interface Scope {
  readonly blueprint: Blueprint;
  readonly prefix: string;
  readonly templates: TemplateLookup;
  readonly enclosing: readonly SubgraphTemplate[];
  /** A node that could not be made is left out, so that its connections raise no further errors. */
  readonly members: Map<string, RunningNode | Scope>;
}

const NO_POLICY: NodePolicy = {};

export function layered(own: ReadonlyMap<string, Template>, outer: TemplateLookup): TemplateLookup {
  return { get: (id) => own.get(id) ?? outer.get(id), list: () => [...own.keys(), ...outer.list()] };
}

function configOf(plan: NodePlan, template: Template, override: unknown): Config {
  const keys = plan.configIsMetadata ? closedKeys(template.descriptor.config) : undefined;
  const own = keys
    ? Object.fromEntries(Object.entries(plan.config).filter(([key]) => keys.includes(key)))
    : plan.config;
  return isRecord(override) ? { ...own, ...override } : own;
}

function findPort(ports: readonly PortDescriptor[], name: string, caseSensitive: boolean): number {
  const exact = ports.findIndex((port) => port.name === name);
  if (exact >= 0 || caseSensitive) return exact;
  return ports.findIndex((port) => port.name.toLowerCase() === name.toLowerCase());
}

function leavesOf(member: RunningNode | Scope): RunningNode[] {
  return member instanceof RunningNode ? [member] : [...member.members.values()].flatMap(leavesOf);
}

/** Turns a blueprint into linked nodes. Subgraphs are flattened, so nesting costs nothing per packet. */
export class Wiring {
  readonly pending: PendingNode[] = [];
  readonly #run: Run;
  readonly #root: Scope;
  readonly #problems: ReflowError[] = [];
  readonly #errorPorts = new Map<Scope, NodePort[]>();
  #problemCount = 0;
  #size = 0;

  constructor(run: Run, blueprint: Blueprint, templates: TemplateLookup) {
    this.#run = run;
    this.#root = { blueprint, prefix: "", templates, enclosing: [], members: new Map() };
    this.#expand(this.#root, {});
    this.#reportProblems();
  }

  inport(address: PortAddress): NodePort {
    return this.#resolve(this.#root, address, "inports")[0] as NodePort;
  }

  outports(address: PortAddress): NodePort[] {
    return this.#resolve(this.#root, address, "outports");
  }

  #expand(scope: Scope, overrides: Config): void {
    for (const plan of scope.blueprint.nodes.values()) {
      if (++this.#size > MAX_NODES) {
        const hint = "check for subgraphs that multiply each other, or split the network";
        throw new ReflowError("GRAPH_TOO_LARGE", `the network has more than ${MAX_NODES} nodes`, { hint });
      }
      const override = Object.hasOwn(overrides, plan.id) ? overrides[plan.id] : undefined;
      this.#collect(() => this.#addMember(scope, plan, override), scope.prefix + plan.id);
    }
    const linked = new Set<string>();
    for (const { from, to } of scope.blueprint.connections)
      this.#collect(() => this.#connect(scope, from, to, linked));
    for (const { to, data } of scope.blueprint.initials)
      this.#collect(() => this.#addInitial(scope, to, data()));
  }

  #addMember(scope: Scope, plan: NodePlan, override: unknown): void {
    const id = scope.prefix + plan.id;
    const template = scope.templates.get(plan.component);
    // Finding near names is slow, and only the first problems are shown.
    if (!template)
      throw unknownTemplate(plan.component, this.#problemCount < MOST_REPORTED ? scope.templates.list() : []);
    const config = configOf(plan, template, override);
    if ("blueprint" in template) {
      scope.members.set(plan.id, this.#addSubgraph(scope, plan, template, config));
      return;
    }
    const policy = plan.policy ? checkPolicy(plan.policy) : NO_POLICY;
    const { descriptor } = template;
    if (isRecord(policy.fallback))
      for (const port of Object.keys(policy.fallback)) outportIndex(descriptor.outports, port);
    const inboxSize = policy.inboxSize ?? this.#run.inboxSize;
    const node = new RunningNode(
      this.#run,
      id,
      plan.component,
      descriptor,
      inboxSize,
      policy.concurrency ?? 1,
    );
    scope.members.set(plan.id, node);
    this.pending.push({ node, template, config, policy });
  }

  #addSubgraph(outer: Scope, plan: NodePlan, template: SubgraphTemplate, config: Config): Scope {
    if (outer.enclosing.includes(template) || outer.enclosing.length >= MAX_SUBGRAPH_DEPTH) {
      const summary = `subgraph ${quote(plan.component)} contains itself, or nests over ${MAX_SUBGRAPH_DEPTH} deep`;
      throw new ReflowError("SUBGRAPH_RECURSIVE", summary, {
        hint: "use a cycle of connections to repeat work",
      });
    }
    if (plan.policy) {
      throw new ReflowError("OPTION_INVALID", "a subgraph takes no policy", {
        hint: "give it to the nodes inside",
      });
    }
    const scope: Scope = {
      blueprint: template.blueprint,
      prefix: `${outer.prefix}${plan.id}/`,
      templates: layered(template.templates, outer.templates),
      enclosing: [...outer.enclosing, template],
      members: new Map(),
    };
    this.#expand(scope, parseWithJsonSchema(template.descriptor.config, config));
    return scope;
  }

  #resolve(scope: Scope, address: PortAddress, side: "inports" | "outports"): NodePort[] {
    const member = scope.members.get(address.node);
    if (!member && scope.blueprint.nodes.has(address.node)) return [];
    if (!member) throw unknownNode(address.node, scope.members.keys());
    const { caseSensitive } = scope.blueprint;
    let ports: readonly PortDescriptor[];
    if (member instanceof RunningNode) {
      ports = side === "inports" ? member.inports : member.outlets.ports;
      const port = findPort(ports, address.port, caseSensitive);
      if (port >= 0) return [{ node: member, port }];
    } else {
      const { descriptor, exposed } = member.enclosing.at(-1) as SubgraphTemplate;
      ports = descriptor[side];
      const inner = exposed[side][findPort(ports, address.port, caseSensitive)];
      if (inner) return this.#resolve(member, inner, side);
      if (side === "outports" && address.port === "error") return this.#unhandledErrors(member);
    }
    const names = ports.map((port) => port.name);
    const summary = `node ${quote(scope.prefix + address.node)} has no ${side.slice(0, -1)} ${quote(address.port)}`;
    throw new ReflowError("PORT_UNKNOWN", summary, { hint: suggestName(address.port, names, side) });
  }

  /** A subgraph's `error` port stands for those of its nodes whose own is not connected inside it. */
  #unhandledErrors(scope: Scope): NodePort[] {
    const ports =
      this.#errorPorts.get(scope) ??
      leavesOf(scope)
        .map((node) => ({ node, port: node.errorPort }))
        .filter(({ node, port }) => node.outlets.linksOf(port).length === 0);
    this.#errorPorts.set(scope, ports);
    return ports;
  }

  #connect(scope: Scope, from: PortAddress, to: PortAddress, linked: Set<string>): void {
    const sources = this.#resolve(scope, from, "outports");
    const [target] = this.#resolve(scope, to, "inports");
    if (!target) return;
    const inport = target.node.inports[target.port] as PortDescriptor;
    for (const { node, port } of sources) {
      const outport = node.outlets.ports[port] as PortDescriptor;
      if (!portTypesCompatible(outport.type, inport.type)) {
        const end = (owner: RunningNode, { name, type }: PortDescriptor): string =>
          `node ${quote(owner.id)} port ${quote(name)} (${formatPortType(type)})`;
        throw new ReflowError(
          "PORT_TYPE_MISMATCH",
          `cannot connect ${end(node, outport)} to ${end(target.node, inport)}`,
          {
            hint: "put a node between them that converts the packets",
          },
        );
      }
      const key = JSON.stringify([node.id, port, target.node.id, target.port]);
      if (linked.has(key)) continue;
      linked.add(key);
      const { inbox } = target.node;
      const lane = inbox.laneOf(target.port);
      node.outlets.connect(port, {
        receiver: target.node,
        lane,
        port: target.port,
        limit: inbox.size,
        enters: undefined,
      });
    }
  }

  #addInitial(scope: Scope, to: PortAddress, data: unknown): void {
    for (const { node, port } of this.#resolve(scope, to, "inports")) {
      try {
        node.inbox.laneOf(port).add(port, admit(node.inports[port] as PortDescriptor, reviveMessage(data)));
      } catch (error) {
        throw errorAt(`the initial packet of node ${quote(node.id)}`, error, "MESSAGE_INVALID");
      }
    }
  }

  #collect(step: () => void, nodeId?: string): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof ReflowError) || error.code === "GRAPH_TOO_LARGE") throw error;
      if (this.#problemCount++ >= MOST_REPORTED) return;
      this.#problems.push(nodeId === undefined ? error : errorAt(`node ${quote(nodeId)}`, error, error.code));
    }
  }

  #reportProblems(): void {
    const [first] = this.#problems;
    if (!first) return;
    if (this.#problemCount === 1) throw first;
    throw new ReflowError(first.code, `the graph has ${this.#problemCount} problems`, {
      hint: this.#problems.map((problem) => problem.message),
      cause: first,
    });
  }
}
