import { combinedPacks } from "../compose/pack-ranges.js";
import { isInitial, prefixed } from "../compose/prefix.js";
import { errorAt, ReflowError } from "../error.js";
import { Graph } from "../graph.js";
import { isRecord, mergeDeep } from "../json-value.js";
import type { GraphConnection, GraphEnd, GraphGroup, GraphJson, GraphNode, Metadata } from "../model.js";
import { quote, suggestName } from "../near-names.js";
import { settingsOf, withConfig } from "../node-settings.js";
import { makeEnd, nameTaken } from "../records.js";
import {
  embeddedGraphs,
  MAX_NODES,
  MAX_SUBGRAPH_DEPTH,
  recursiveSubgraph,
  subgraphWithPolicy,
  subgraphWithSchedule,
  tooManyNodes,
} from "../subgraphs.js";

/** The graph that a component stands for, if it is one. The same component must give the same object. */
export type GraphLookup = (component: string) => object | undefined;

type Side = "inports" | "outports";

/** One use of a subgraph. */
interface Instance {
  readonly exposed: Record<Side, Map<string, GraphEnd>>;
  /** The nodes that it has become. */
  readonly leaves: readonly string[];
  errors?: GraphEnd;
}

/** Replaces subgraphs by their nodes as a network does when it starts, and with the same ids. */
class Flattener {
  readonly nodes = new Map<string, GraphNode>();
  readonly connections: GraphConnection[] = [];
  readonly groups: GraphGroup[] = [];
  readonly sources = new Map<object, GraphJson>();
  readonly #handledErrors = new Set<string>();
  #size = 0;

  /** Adds the graph's contents, and returns its exposed ports as ports of the flat graph. */
  expand(
    source: GraphJson,
    prefix: string,
    outer: GraphLookup,
    enclosing: readonly object[],
    config: Metadata,
  ): Instance {
    const embedded = embeddedGraphs(source.properties);
    const lookup: GraphLookup = (component) => embedded.get(component) ?? outer(component);
    const json = prefixed(source, prefix);
    const instances = new Map<string, Instance>();
    const leavesOf = (id: string): readonly string[] => instances.get(id)?.leaves ?? [id];
    for (const given of Object.values(json.processes)) {
      if (++this.#size > MAX_NODES) throw tooManyNodes();
      const name = given.id.slice(prefix.length);
      const changes = Object.hasOwn(config, name) ? config[name] : undefined;
      const node = isRecord(changes)
        ? { ...given, metadata: withConfig(given, mergeDeep(settingsOf(given).config, changes)) }
        : given;
      const inner = lookup(node.component);
      if (inner) instances.set(node.id, this.#instance(node, inner, lookup, enclosing));
      else this.#add(node);
    }
    const resolve = (end: GraphEnd, port: string, side: Side): GraphEnd => {
      const instance = instances.get(end.nodeId);
      const leaf = instance ? this.#portOf(instance, end.nodeId, port, side) : makeEnd(end.nodeId, port);
      return { ...end, nodeId: leaf.nodeId, portId: leaf.portId, portName: leaf.portId };
    };
    const connections = json.connections.map((connection) => ({
      ...connection,
      from: isInitial(connection)
        ? connection.from
        : resolve(connection.from, connection.from.portId, "outports"),
      to: resolve(connection.to, connection.to.portId, "inports"),
    }));
    for (const connection of connections) this.#connect(connection);
    for (const group of json.groups) this.groups.push({ ...group, nodes: group.nodes.flatMap(leavesOf) });
    const expose = (side: Side): Map<string, GraphEnd> =>
      new Map(
        Object.entries(json[side]).map(([name, end]) => [
          name.slice(prefix.length),
          resolve(end, end.portName, side),
        ]),
      );
    const exposed = { inports: expose("inports"), outports: expose("outports") };
    return { exposed, leaves: Object.keys(json.processes).flatMap(leavesOf) };
  }

  #add(node: GraphNode): void {
    if (this.nodes.has(node.id)) throw nameTaken("a node", node.id);
    this.nodes.set(node.id, node);
  }

  #connect(connection: GraphConnection): void {
    this.connections.push(connection);
    if (connection.from.portId.toLowerCase() === "error") this.#handledErrors.add(connection.from.nodeId);
  }

  #instance(node: GraphNode, inner: object, lookup: GraphLookup, enclosing: readonly object[]): Instance {
    const { config, configIsMetadata, policy } = settingsOf(node);
    let json = this.sources.get(inner);
    try {
      if (enclosing.includes(inner) || enclosing.length >= MAX_SUBGRAPH_DEPTH)
        throw recursiveSubgraph(node.component);
      if (policy) throw subgraphWithPolicy();
      if (isRecord(node.metadata?.stepped)) throw subgraphWithSchedule();
      json ??= (inner instanceof Graph ? inner : Graph.fromJson(inner)).toJson();
      const names = Object.keys(json.processes);
      const unknown = configIsMetadata
        ? undefined
        : Object.keys(config).find((key) => !Object.hasOwn(json?.processes ?? {}, key));
      if (unknown !== undefined) {
        throw new ReflowError("CONFIG_INVALID", `invalid config: unknown key ${quote(unknown)}`, {
          hint: suggestName(unknown, names, "subgraph's nodes"),
        });
      }
    } catch (error) {
      throw errorAt(`node ${quote(node.id)}`, error, "GRAPH_INVALID");
    }
    this.sources.set(inner, json);
    return this.expand(json, `${node.id}/`, lookup, [...enclosing, inner], config);
  }

  #portOf(instance: Instance, id: string, port: string, side: Side): GraphEnd {
    const ports = instance.exposed[side];
    const inAnyCase = (): GraphEnd | undefined =>
      [...ports].find(([name]) => name.toLowerCase() === port.toLowerCase())?.[1];
    const end = ports.get(port) ?? inAnyCase();
    if (end) return end;
    if (side === "outports" && port === "error") {
      instance.errors ??= this.#gatherErrors(instance, id);
      return instance.errors;
    }
    throw new ReflowError("PORT_UNKNOWN", `node ${quote(id)} has no ${side.slice(0, -1)} ${quote(port)}`, {
      hint: suggestName(port, ports.keys(), side),
    });
  }

  /** A subgraph's `error` port stands for many, so it becomes a node. */
  #gatherErrors({ leaves }: Instance, subgraph: string): GraphEnd {
    const id = `${subgraph}/(errors)`;
    this.#add({ id, component: "tpl_passthrough", metadata: null });
    for (const leaf of leaves.filter((each) => !this.#handledErrors.has(each)))
      this.#connect({ from: makeEnd(leaf, "error"), to: makeEnd(id, "in"), metadata: null });
    return makeEnd(id, "out");
  }
}

export function flattenGraph(graph: Graph, lookup: GraphLookup): Graph {
  const json = graph.toJson();
  const flat = new Flattener();
  const { exposed } = flat.expand(json, "", lookup, [], {});
  const all = [json, ...flat.sources.values()];
  return Graph.fromJson({
    ...json,
    caseSensitive: all.every((each) => each.caseSensitive),
    properties: {
      ...json.properties,
      subgraphs: undefined,
      ...combinedPacks(all.map((each) => each.properties)),
    },
    processes: Object.fromEntries(flat.nodes),
    connections: flat.connections,
    inports: Object.fromEntries(exposed.inports),
    outports: Object.fromEntries(exposed.outports),
    groups: flat.groups,
  });
}
