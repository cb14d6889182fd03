import { ReflowError } from "./error.js";
import { isRecord } from "./json-value.js";
import type { Metadata } from "./model.js";
import { quote } from "./near-names.js";
import { invalid } from "./records.js";

export const MAX_SUBGRAPH_DEPTH = 64;
export const MAX_NODES = 2_000_000;

/** The graphs that a graph carries in `properties.subgraphs`, as JSON, by the component that its nodes name them as. */
export function embeddedGraphs({ subgraphs = {} }: Metadata): Map<string, object> {
  if (isRecord(subgraphs) && Object.values(subgraphs).every(isRecord))
    return new Map(Object.entries(subgraphs as Record<string, object>));
  throw invalid("properties.subgraphs", "an object of graphs");
}

export function recursiveSubgraph(component: string): ReflowError {
  const summary = `subgraph ${quote(component)} contains itself, or nests over ${MAX_SUBGRAPH_DEPTH} deep`;
  return new ReflowError("SUBGRAPH_RECURSIVE", summary, {
    hint: "use a cycle of connections to repeat work",
  });
}

export function tooManyNodes(): ReflowError {
  return new ReflowError("GRAPH_TOO_LARGE", `the network has more than ${MAX_NODES} nodes`, {
    hint: "check for subgraphs that multiply each other, or split the network",
  });
}

export function subgraphWithPolicy(): ReflowError {
  return new ReflowError("OPTION_INVALID", "a subgraph takes no policy", {
    hint: "give it to the nodes inside",
  });
}

export function subgraphWithSchedule(): ReflowError {
  return new ReflowError("OPTION_INVALID", "a subgraph takes no metadata.stepped", {
    hint: "give it to the node inside, or connect a tpl_passthrough that has it",
  });
}
