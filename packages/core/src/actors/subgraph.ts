import { Graph, type GraphEnd } from "#graph";
import { embeddedGraphs, errorAt, quote } from "#graph/internal";
import { Blueprint } from "../network/blueprint.js";
import { type JsonSchema, parseDescriptor } from "./descriptor.js";
import type { SubgraphTemplate, Template } from "./template.js";

export function subgraphConfigSchema(nodeIds: readonly string[]): JsonSchema {
  const properties = Object.fromEntries(nodeIds.map((id) => [id, { type: "object" }]));
  return { type: "object", properties, additionalProperties: false };
}

/** A graph as a template. Its ports are the exposed ones, and its config is its nodes' config, by node id. */
export function subgraphTemplate(
  id: string,
  graph: Graph,
  templates: ReadonlyMap<string, Template>,
): SubgraphTemplate {
  const [inports, outports] = [Object.entries(graph.inports()), Object.entries(graph.outports())];
  const describe = ([name, end]: [string, GraphEnd]): object => ({ name, type: end.portType });
  const address = ([, end]: [string, GraphEnd]) => ({ node: end.nodeId, port: end.portName });
  const { description } = graph.properties();
  return {
    descriptor: parseDescriptor({
      id,
      description: typeof description === "string" ? description : "",
      inports: inports.map(describe),
      outports: outports.map(describe),
      config: subgraphConfigSchema(graph.nodes().map((node) => node.id)),
    }),
    graph: Graph.fromJson(graph.toJson()),
    blueprint: blueprintOf(graph),
    exposed: { inports: inports.map(address), outports: outports.map(address) },
    templates,
  };
}

/** What a network needs to run the graph, with a template for each graph that it carries. */
export function blueprintOf(graph: Graph): Blueprint {
  const blueprint = Blueprint.fromGraph(graph);
  for (const [id, json] of embeddedGraphs(graph.properties())) {
    try {
      blueprint.subgraphs.set(id, subgraphTemplate(id, Graph.fromJson(json), new Map()));
    } catch (error) {
      throw errorAt(`subgraph ${quote(id)}`, error, "GRAPH_INVALID");
    }
  }
  return blueprint;
}

export function toGraph(source: Graph | object | string): Graph {
  return source instanceof Graph ? source : Graph.fromJson(source);
}
