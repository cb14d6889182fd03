import type { Graph, GraphEnd } from "@reflow-ts/graph";
import type { Side } from "../view.js";

// A graph's own ports, on either side.

type Settings = Partial<Pick<GraphEnd, "portType" | "metadata">>;

/** In any case, since a graph that uses this one may not tell them apart. */
export function hasPort(graph: Graph, side: Side, name: string): boolean {
  return Object.keys(graph[side]()).some((other) => other.toLowerCase() === name.toLowerCase());
}

export function addPort(
  graph: Graph,
  side: Side,
  name: string,
  node: string,
  port: string,
  { portType, metadata }: Settings = {},
): void {
  graph[side === "inports" ? "addInport" : "addOutport"](name, node, port, portType, metadata);
}

export function removePort(graph: Graph, side: Side, name: string): Graph {
  return graph[side === "inports" ? "removeInport" : "removeOutport"](name);
}
