import { onlyNodes, traverseGraph } from "../analysis/traverse.js";
import { ReflowError } from "../error.js";
import type { Graph } from "../graph.js";
import { checkOptionNames } from "../options.js";
import { nodesInWorkspaceFields } from "../workspace-fields.js";
import type { GraphPass } from "./passes.js";

export interface PruneOptions {
  /** Nodes that are there for their effects, such as one that saves a file. */
  keep?: readonly string[] | undefined;
}

/** What leads to these nodes; and what handles the failures of those, which would otherwise fail the run. */
function neededFor(graph: Graph, ends: readonly string[]): Set<string> {
  const needed = new Set(traverseGraph(graph, ends, { direction: "upstream" }).map(({ id }) => id));
  const handlers = new Set<string>();
  const waiting = [...needed];
  for (const id of waiting) {
    for (const { from, to } of graph.connectionsOf(id)) {
      if (!needed.has(from.nodeId)) waiting.push(from.nodeId);
      needed.add(from.nodeId);
      const handles = from.nodeId === id && (from.portId === "error" || handlers.has(id));
      if (!handles || handlers.has(to.nodeId)) continue;
      handlers.add(to.nodeId);
      needed.add(to.nodeId);
      waiting.push(to.nodeId);
    }
  }
  return needed;
}

/** Removes the nodes that lead to no exposed outport, interface, external connection or node in `keep`. */
export function prune(options: PruneOptions = {}): GraphPass {
  checkOptionNames(options, ["keep"], "prune's options");
  return (graph) => {
    const ends = [
      ...Object.values(graph.outports()).map(({ nodeId }) => nodeId),
      ...nodesInWorkspaceFields(graph.toJson(), (id) => graph.getNode(id) !== null),
      ...(options.keep ?? []),
    ];
    if (ends.length === 0) {
      throw new ReflowError(
        "OPTION_INVALID",
        "pruning would leave nothing, since the graph exposes no outport",
        {
          hint: "name the nodes that matter, as in prune({ keep: [id] })",
        },
      );
    }
    const needed = neededFor(graph, ends);
    return onlyNodes(
      graph,
      graph.nodes().filter(({ id }) => needed.has(id)),
    );
  };
}
