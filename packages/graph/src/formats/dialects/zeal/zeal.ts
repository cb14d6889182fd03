import { quote, suggestName } from "../../../near-names.js";
import type { JsonPath } from "../../../place.js";
import { MAX_SUBGRAPH_DEPTH } from "../../../subgraphs.js";
import type { Locate } from "../../places.js";
import type { Dialect, Translation } from "../../source.js";
import { Warnings } from "../../warnings.js";
import { boundaryOf, isPortNode, nameOfPort, PORT_NODES, type Side } from "./boundary.js";
import { WorkflowReader, type ZealEnd, type ZealGraph, type ZealNode } from "./workflow.js";

type Fields = Record<string, unknown>;

interface Converted extends Record<Side, ReadonlyMap<string, ZealEnd>> {
  readonly json: Fields;
}

const componentOf = (graphId: string): string => `subgraph:${graphId}`;

function processOf(node: ZealNode): Fields {
  const { graphId, template, title, position, config } = node;
  const isOwn = graphId === undefined && !isPortNode(node);
  const component = graphId === undefined ? (isOwn ? template : "tpl_passthrough") : componentOf(graphId);
  return { component, metadata: { config: isOwn ? config : {}, label: title, x: position.x, y: position.y } };
}

class Converter {
  readonly warnings = new Warnings();
  /** The graphs that the main one uses, each after those that it uses itself. */
  readonly converted = new Map<string, Converted>();
  readonly #reader: WorkflowReader;
  readonly #graphs: ReadonlyMap<string, ZealGraph>;
  readonly #open = new Set<string>();

  constructor(reader: WorkflowReader, graphs: readonly ZealGraph[]) {
    this.#reader = reader;
    this.#graphs = new Map(graphs.map((graph) => [graph.id, graph]));
  }

  convert(graph: ZealGraph): Converted {
    this.#open.add(graph.id);
    const nodes = new Map(graph.nodes.map((node) => [node.id, node]));
    const endOf = (end: ZealEnd, side: Side, path: JsonPath): ZealEnd => {
      const node = nodes.get(end.nodeId);
      if (node) return { nodeId: node.id, portId: this.#portOf(node, end.portId, side, path) };
      const hint = suggestName(end.nodeId, nodes.keys(), "nodes");
      throw this.#reader.problem(path, `graph ${quote(graph.name)} has no node ${quote(end.nodeId)}`, hint);
    };
    const boundary = (side: Side): Map<string, ZealEnd> =>
      boundaryOf(graph, side, (node) => [...(this.#inner(node)?.[side].keys() ?? node[side])]);
    for (const node of graph.nodes) this.#inner(node);
    for (const { id } of graph.nodes.filter(({ template }) => /^proxy_(in|out)put$/.test(template)))
      this.warnings.add("Zeal's proxy nodes cannot run; use graph_input and graph_output", id);
    for (const node of graph.nodes.some(isPortNode) ? [] : graph.nodes) {
      if (node.graphId === undefined && node.inports.length + node.outports.length === 0)
        this.warnings.add(
          "these nodes list no ports, so none of theirs becomes a port of the graph",
          node.id,
        );
    }
    const [inports, outports] = [boundary("inports"), boundary("outports")];
    const json = {
      caseSensitive: true,
      properties: { name: graph.name },
      processes: Object.fromEntries(graph.nodes.map((node) => [node.id, processOf(node)])),
      connections: graph.connections.map(({ from, to, path }) => ({
        from: endOf(from, "outports", path),
        to: endOf(to, "inports", path),
      })),
      inports: Object.fromEntries(inports),
      outports: Object.fromEntries(outports),
      groups: graph.groups.map(({ id, nodes, title }) => ({ id, nodes, metadata: { label: title } })),
    };
    this.#open.delete(graph.id);
    return { json, inports, outports };
  }

  #inner({ id, graphId, path }: ZealNode): Converted | undefined {
    if (graphId === undefined) return undefined;
    const graph = this.#graphs.get(graphId);
    if (!graph) {
      const hint = suggestName(graphId, this.#graphs.keys(), "graphs");
      throw this.#reader.problem(
        path,
        `node ${quote(id)} uses graph ${quote(graphId)}, which the workflow lacks`,
        hint,
      );
    }
    if (this.#open.has(graphId) || this.#open.size > MAX_SUBGRAPH_DEPTH)
      throw this.#reader.problem(
        path,
        `graph ${quote(graphId)} contains itself, or nests over ${MAX_SUBGRAPH_DEPTH} deep`,
      );
    if (!this.converted.has(graphId)) this.converted.set(graphId, this.convert(graph));
    return this.converted.get(graphId);
  }

  #portOf(node: ZealNode, portId: string, side: Side, path: JsonPath): string {
    if (isPortNode(node)) return PORT_NODES[side].port;
    const boundary = this.#inner(node)?.[side];
    if (!boundary || (side === "outports" && portId === "error")) return portId;
    const name = nameOfPort(boundary, portId);
    if (name !== undefined) return name;
    const hint = suggestName(portId, boundary.keys(), side);
    throw this.#reader.problem(
      path,
      `subgraph ${quote(node.id)} has no ${side.slice(0, -1)} ${quote(portId)}`,
      hint,
    );
  }
}

function translate(workflow: Fields, locate: Locate): Translation {
  const reader = new WorkflowReader(locate);
  const graphs = reader.graphs(workflow);
  const main = graphs.find(({ isMain }) => isMain) ?? (graphs[0] as ZealGraph);
  const converter = new Converter(reader, graphs);
  const { json } = converter.convert(main);
  const { converted, warnings } = converter;
  for (const { id, name } of graphs)
    if (id !== main.id && !converted.has(id))
      warnings.add("graphs that the main one does not use are left out", name);
  const subgraphs = Array.from(converted, ([id, inner]) => [componentOf(id), inner.json]);
  const properties = {
    name: typeof workflow.name === "string" && workflow.name !== "" ? workflow.name : main.name,
    description: workflow.description ?? undefined,
    workflow_id: workflow.id,
    subgraphs: subgraphs.length > 0 ? Object.fromEntries(subgraphs) : undefined,
  };
  const origin = ([part, key]: JsonPath): JsonPath => {
    if (part === "processes") return main.nodes.find(({ id }) => id === key)?.path ?? main.path;
    return (part === "connections" || part === "groups") && key !== undefined
      ? [...main.path, part, key]
      : main.path;
  };
  return { json: { ...json, properties }, warnings: warnings.list(), origin };
}

export const zeal: Dialect = {
  format: "zeal",
  matches: (value) => Array.isArray(value.graphs) && !("processes" in value || "nodes" in value),
  translate,
};
