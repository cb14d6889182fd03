import { Message, ReflowError } from "#core";
import type { Graph } from "#graph";
import { embeddedGraphs, isRecord, parseJson, stringifyQuickly } from "#graph/internal";
import { type Feed, packetsFor, readSubmitted } from "./graphs.js";

type Fields = Record<string, unknown>;

/** Zeal knows nothing of inports. Unless the input names them, each gets all of it, or else a signal to start. */
export function zealPackets(graph: Graph, input: unknown): Feed[] {
  const inports = graph.inports();
  const keys = isRecord(input) ? Object.keys(input) : [];
  if (Object.keys(inports).length === 0 && (isRecord(input) ? keys.length > 0 : (input ?? null) !== null)) {
    throw new ReflowError("PORT_UNKNOWN", "the workflow has no port that could take the input", {
      hint: "add a graph_input node, or list the first nodes' ports",
    });
  }
  if (keys.length > 0 && keys.every((key) => Object.hasOwn(inports, key))) return packetsFor(graph, input);
  return Object.entries(inports).map(([name, end]) => ({ name, end, packets: [input ?? Message.flow()] }));
}

/** The answer of `/zeal/convert`, as JSON. */
export async function convertZeal(text: string): Promise<string> {
  const body = parseJson(text) as Fields;
  const workflow = isRecord(body.workflow) ? body.workflow : body;
  const { graph, warnings } = await readSubmitted(workflow, "zeal");
  const json = graph.toJson();
  const subgraphs = embeddedGraphs(json.properties) as Map<string, typeof json>;
  const components = [json, ...subgraphs.values()].flatMap(({ processes }) =>
    Object.values(processes).map(({ component }) => component),
  );
  const count = (part: string): number =>
    (workflow.graphs as Record<string, unknown[]>[]).reduce(
      (sum, each) => sum + (each[part]?.length ?? 0),
      0,
    );
  return stringifyQuickly({
    reflow_graph: json,
    required_actors: [...new Set(components)].filter((component) => !subgraphs.has(component)),
    conversion_metadata: {
      source_workflow_id: workflow.id ?? null,
      source_workflow_name: workflow.name ?? null,
      node_count: count("nodes"),
      connection_count: count("connections"),
      warnings,
    },
  });
}
