import { Graph, type GraphConnection } from "#graph";
import { graphToSvg } from "#layout";
import { busiestEdges, type EdgeRanking, type NodeRanking, slowestNodes, type TraceRun } from "#trace";
import { showMs } from "#trace/internal";
import { showCount } from "./tables.js";

const plural = (count: number, word: string): string =>
  `${showCount(count)} ${word}${count === 1 ? "" : "s"}`;

function noteOf({ ticks, failures, totalMs }: NodeRanking): string {
  const parts = [
    plural(ticks, "tick"),
    totalMs === null ? "" : showMs(totalMs),
    failures > 0 ? `${showCount(failures)} failed` : "",
  ];
  return parts.filter(Boolean).join(", ");
}

/** The graph as it ran, so with its subgraphs flattened. */
export function drawTraffic(runs: readonly TraceRun[]): Promise<string> {
  const graph = new Graph(runs[0]?.name ?? "", true);
  const nodes = new Map(slowestNodes(runs).map((node) => [node.id, node]));
  for (const { id } of runs.flatMap((run) => run.nodes))
    if (!graph.getNode(id)) graph.addNode(id, nodes.get(id)?.template ?? "");
  const edges = new Map<GraphConnection | null, EdgeRanking>();
  const exposed = new Set<string>();
  const nameFor = (side: string, text: string): string => {
    let name = text;
    while (exposed.has(side + name)) name += " ";
    exposed.add(side + name);
    return name;
  };
  for (const edge of busiestEdges(runs)) {
    const { from, fromPort, to, toPort } = edge;
    const [source, target, count] = [fromPort || "out", toPort || "in", showCount(edge.packets)];
    if (from !== null && to !== null) {
      if (!graph.getConnection(from, source, to, target)) graph.addConnection(from, source, to, target);
      edges.set(graph.getConnection(from, source, to, target), edge);
    } else if (to !== null) graph.addInport(nameFor("in", `${count} in`), to, target);
    else if (from !== null) graph.addOutport(nameFor("out", `${count} out`), from, source);
  }
  return graphToSvg(graph, {
    layerSpacing: 120,
    edgeLabel: (connection) => showCount(edges.get(connection)?.packets ?? 0),
    edgeWeight: (connection) => edges.get(connection)?.packets,
    nodeNote: ({ id }) => noteOf(nodes.get(id) as NodeRanking),
  });
}
