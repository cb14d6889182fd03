import { ReflowError } from "../error.js";
import { Graph } from "../graph.js";
import type { GraphNode } from "../model.js";
import { quote, suggestName } from "../near-names.js";
import { checkChoice, checkOptionNames } from "../options.js";

export interface TraverseOptions {
  /** `depth` follows each connection to its end before the next, and is the default. `breadth` goes nearest first. */
  order?: "depth" | "breadth" | undefined;
  /** With the connections, which is the default, or against them. */
  direction?: "downstream" | "upstream" | undefined;
}

export function requireNode(graph: Graph, id: string): GraphNode {
  const node = graph.getNode(id);
  if (node) return node;
  const known = graph.nodes().map((each) => each.id);
  throw new ReflowError("NODE_UNKNOWN", `the graph has no node ${quote(id)}`, {
    hint: suggestName(id, known, "nodes"),
  });
}

/** The nodes that can be reached from `start`, each once, beginning with `start` itself. */
export function traverseGraph(
  graph: Graph,
  start: string | readonly string[],
  options: TraverseOptions = {},
): GraphNode[] {
  checkOptionNames(options, ["order", "direction"], "the traversal's options");
  const order = checkChoice(options.order ?? "depth", ["depth", "breadth"], "order");
  const direction = checkChoice(options.direction ?? "downstream", ["downstream", "upstream"], "direction");
  const [near, far] = direction === "downstream" ? (["from", "to"] as const) : (["to", "from"] as const);
  const visited = new Map<string, GraphNode>();
  const waiting = order === "depth" ? [start].flat().reverse() : [start].flat();
  for (let head = 0; head < waiting.length; ) {
    const id = (order === "depth" ? waiting.pop() : waiting[head++]) as string;
    if (visited.has(id)) continue;
    visited.set(id, requireNode(graph, id));
    const onward = graph.connectionsOf(id).filter((connection) => connection[near].nodeId === id);
    for (const connection of order === "depth" ? onward.reverse() : onward)
      waiting.push(connection[far].nodeId);
  }
  return [...visited.values()];
}

/** A copy with only these nodes, and what belongs to them. A group that loses all its nodes goes too. */
export function onlyNodes(graph: Graph, nodes: readonly GraphNode[]): Graph {
  const kept = new Set(nodes.map((node) => node.id));
  const copy = Graph.fromJson(graph.toJson());
  for (const { id } of graph.nodes()) if (!kept.has(id)) copy.removeNode(id);
  for (const { id, nodes: members } of graph.groups()) {
    if (members.length > 0 && !members.some((member) => kept.has(member))) copy.removeGroup(id);
  }
  return copy;
}

/** The part of the graph that can be reached from `start`, as a graph of its own. */
export function reachableSubgraph(
  graph: Graph,
  start: string | readonly string[],
  options: Pick<TraverseOptions, "direction"> = {},
): Graph {
  return onlyNodes(graph, traverseGraph(graph, start, options));
}
