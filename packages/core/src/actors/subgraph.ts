import { Graph, type GraphEnd } from "#graph";
import { Blueprint } from "../network/blueprint.js";
import { parseDescriptor } from "./descriptor.js";
import type { SubgraphTemplate, Template } from "./template.js";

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
      config: {
        type: "object",
        properties: Object.fromEntries(graph.nodes().map((node) => [node.id, { type: "object" }])),
        additionalProperties: false,
      },
    }),
    blueprint: Blueprint.fromGraph(graph),
    exposed: { inports: inports.map(address), outports: outports.map(address) },
    templates,
  };
}

export function toGraph(source: Graph | object | string): Graph {
  return source instanceof Graph ? source : Graph.fromJson(source);
}
