import { Graph } from "@reflow-ts/graph";
import { heightOf, NODE_WIDTH, type NodeView, type Point } from "../view.js";

/** Room for the count on an edge, and for the tags beside ports. */
const SPACING = { layerSpacing: 84, nodeSpacing: 44, groupPadding: 44 };

/** Positions for the nodes at the size that they have here. Those in `kept` stay where they are. */
export async function arrange(
  graph: Graph,
  nodes: readonly NodeView[],
  kept: ReadonlyMap<string, Point>,
): Promise<Map<string, Point>> {
  const { layoutGraph } = await import("@reflow-ts/layout");
  // Names are left out, since the layout would make room for the whole of each.
  const ids = new Map(nodes.map(({ id }, index) => [id, String(index)]));
  const idOf = (id: string): string => ids.get(id) as string;
  const sketch = new Graph();
  for (const node of nodes)
    sketch.addNode(idOf(node.id), "n", {
      config: {},
      width: NODE_WIDTH,
      height: heightOf(node),
      ...kept.get(node.id),
    });
  for (const { from, to } of graph.connections())
    sketch.addConnection(idOf(from.nodeId), "o", idOf(to.nodeId), "i");
  for (const { id, nodes: members } of graph.groups())
    sketch.addGroup(id, members.filter((member) => ids.has(member)).map(idOf));
  const { nodes: boxes } = await layoutGraph(sketch, {
    ...SPACING,
    edges: "straight",
    direction: "right",
    incremental: kept.size > 0,
  });
  const pointOf = (id: string): Point => ({
    x: Math.round(boxes.get(idOf(id))?.x ?? 0),
    y: Math.round(boxes.get(idOf(id))?.y ?? 0),
  });
  return new Map(nodes.map(({ id }) => [id, pointOf(id)]));
}
