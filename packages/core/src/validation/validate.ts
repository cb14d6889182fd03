import { Graph, type GraphNode, ReflowError } from "#graph";
import {
  checkOptionNames,
  embeddedGraphs,
  type GraphStore,
  isRecord,
  MAX_NODES,
  MAX_SUBGRAPH_DEPTH,
  Place,
  parseSource,
  quote,
  readGraph,
  recursiveSubgraph,
  settingsOf,
  strayFields,
  stringifyJson,
  subgraphWithPolicy,
  subgraphWithSchedule,
  tooManyNodes,
} from "#graph/internal";
import { configProblems, invalidConfig } from "../actors/config.js";
import { defaultRegistry, type TemplateRegistry, unknownTemplate } from "../actors/registry.js";
import type { ActorTemplate, Config } from "../actors/template.js";
import { ConfigLayers, type NetworkConfig } from "../config/layers.js";
import { takesAliases } from "../network/scope.js";
import { type ActorUse, checkActor, configPlace } from "./check-actor.js";
import { type NodePorts, PortCheck, type ReadGraph } from "./check-ports.js";
import { checkShape } from "./check-shape.js";
import { Findings, type GraphProblem } from "./findings.js";
import { GraphDefinition, Names } from "./names.js";

export type { GraphProblem };

export interface ValidateOptions {
  /** Where templates come from. `describePack` fills one without running a pack's code. */
  registry?: TemplateRegistry | undefined;
  /** The config that the graph will be run with. */
  config?: NetworkConfig | undefined;
  /** Judges it for a stepped network, where a cycle without a delay connection is an error. */
  stepped?: boolean | undefined;
}

export interface Validation {
  /** Whether none of the problems is an error. */
  readonly valid: boolean;
  readonly problems: readonly GraphProblem[];
}

/** One use of a graph: the whole, or a subgraph's node. */
interface Use {
  readonly definition: GraphDefinition;
  readonly prefix: string;
  readonly names: Names;
  readonly config: Config;
  readonly enclosing: readonly GraphDefinition[];
  readonly findings: Findings;
}

interface Checked {
  readonly ports: NodePorts | undefined;
  /** How many nodes it comes to. */
  readonly size: number;
}

const UNKNOWN: Checked = { ports: undefined, size: 1 };
/** Finding near names is slow, and nobody reads that far. */
const MOST_SUGGESTIONS = 100;

function read({ definition: { json, place: top }, prefix, findings }: Use): ReadGraph | undefined {
  const places = new Map<object, Place>();
  for (const { path, error } of strayFields(json)) findings.warning(top.at(...path), error);
  try {
    const store = readGraph(json, {
      top,
      onProblem: (place, error) => findings.error(place, error),
      onRecord: (record, place) => places.set(record, place),
    });
    return { store, top, places, prefix, findings };
  } catch (error) {
    if (!(error instanceof ReflowError)) throw error;
    findings.error(top, error);
    return undefined;
  }
}

function undescribed({ descriptor }: ActorTemplate): ReflowError {
  return new ReflowError(
    "TEMPLATE_UNDESCRIBED",
    `the ports and config of ${quote(descriptor.id)} cannot be checked`,
    {
      hint: "its pack was built where none of its binaries could run, so its manifest lacks them",
    },
  );
}

class Validator {
  readonly layers: ConfigLayers;
  readonly #stepped: boolean;
  /** Subgraphs multiply, so each is checked once for each config that it is used with. */
  readonly #checked = new Map<GraphDefinition, Map<string, Checked>>();

  constructor({ config, stepped = false }: ValidateOptions) {
    this.layers = new ConfigLayers(config);
    this.#stepped = stepped;
  }

  async checkGraph(use: Use): Promise<Checked> {
    const graph = read(use);
    if (!graph) return UNKNOWN;
    const names = this.#namesIn(graph.store, use);
    const ports = new Map<string, NodePorts>();
    let size = 0;
    for (const node of graph.store.nodes.items()) {
      const checked = await this.#checkNode(node, { ...use, names });
      if (checked.ports) ports.set(node.id, checked.ports);
      size += checked.size;
    }
    const isSubgraph = ({ component }: GraphNode): boolean => names.get(component) instanceof GraphDefinition;
    checkShape(graph, this.#stepped, isSubgraph);
    return { ports: new PortCheck(graph, ports).run(this.#stepped), size };
  }

  #namesIn({ properties }: GraphStore, { definition, names, findings }: Use): Names {
    try {
      return names.inside(definition, embeddedGraphs(properties));
    } catch (error) {
      findings.error(definition.place.at("properties", "subgraphs"), error as ReflowError);
      return names;
    }
  }

  async #checkNode(node: GraphNode, outer: Use): Promise<Checked> {
    const { names, findings } = outer;
    const id = outer.prefix + node.id;
    const place = outer.definition.place.at("processes", node.id);
    const template = names.get(node.component);
    const settings = { ...settingsOf(node), component: node.component };
    const fromOuter = Object.hasOwn(outer.config, node.id) ? outer.config[node.id] : undefined;
    const config = this.layers.configOf(
      id,
      settings,
      template ?? { descriptor: { config: null } },
      fromOuter,
    );
    if (!template) {
      const known = findings.count < MOST_SUGGESTIONS ? names.list() : [];
      findings.atNode(place.at("component"), id, unknownTemplate(node.component, known));
      return UNKNOWN;
    }
    const policy = this.layers.policyOf(id, settings.policy);
    const use = { ...settings, id, place, config, policy, stepped: node.metadata?.stepped };
    if (template instanceof GraphDefinition) return this.#checkSubgraph(use, template, outer);
    if (template.undescribed) {
      findings.warning(place.at("component"), undescribed(template), [id]);
      return UNKNOWN;
    }
    const ports = await checkActor(use, template, findings);
    return { ports: ports && { ...ports, aliases: takesAliases(template) }, size: 1 };
  }

  async #checkSubgraph(node: ActorUse, definition: GraphDefinition, outer: Use): Promise<Checked> {
    const { id, place, config } = node;
    const { findings, enclosing, names } = outer;
    if (enclosing.includes(definition) || enclosing.length >= MAX_SUBGRAPH_DEPTH) {
      findings.atNode(place.at("component"), id, recursiveSubgraph(definition.id));
      return UNKNOWN;
    }
    if (isRecord(node.stepped)) findings.atNode(place.at("metadata", "stepped"), id, subgraphWithSchedule());
    if (node.policy) findings.atNode(place.at("metadata", "policy"), id, subgraphWithPolicy());
    for (const { keys, text, hint } of configProblems(definition.descriptor.config, config))
      findings.atNode(configPlace(node).at(...keys), id, invalidConfig([text], hint));

    const prefix = `${id}/`;
    const byConfig = this.#checked.get(definition) ?? new Map<string, Checked>();
    const key = stringifyJson([config, this.layers.reachesInto(prefix) && prefix]);
    const checked =
      byConfig.get(key) ??
      (await this.checkGraph({
        definition,
        prefix,
        names,
        config,
        enclosing: [...enclosing, definition],
        findings: definition.isInFile ? findings : findings.allAt(place.at("component")),
      }));
    this.#checked.set(definition, byConfig.set(key, checked));
    return checked;
  }
}

/**
 * Finds all that is wrong with a graph, without running any actor. It takes a Graph, or graph JSON as a value, text
 * or bytes, even JSON that `Graph.fromJson` would refuse. It rejects only if that is not JSON at all.
 */
export async function validateGraph(
  source: Graph | object | string,
  options: ValidateOptions = {},
): Promise<Validation> {
  checkOptionNames(options, ["registry", "config", "stepped"], "validateGraph's options");
  const { registry = defaultRegistry } = options;
  const json = source instanceof Graph ? source.toJson() : parseSource(source);
  const validator = new Validator(options);
  const findings = new Findings();
  const definition = new GraphDefinition("", json, Place.TOP);
  const names = new Names(registry);
  const { size } = await validator.checkGraph({
    definition,
    prefix: "",
    names,
    config: {},
    enclosing: [],
    findings,
  });
  if (size > MAX_NODES) findings.error(Place.TOP, tooManyNodes());
  for (const error of validator.layers.leftOver(registry)) findings.error(Place.TOP, error);
  const { problems } = findings;
  return { valid: problems.every(({ severity }) => severity !== "error"), problems };
}
