import { Graph, type GraphEnd, type GraphNode, ReflowError } from "@reflow-ts/graph";
import { combinedPacks, isRecord, mergeDeep, quote, settingsOf, withConfig } from "@reflow-ts/graph/internal";
import { getPositions, setPosition } from "@reflow-ts/layout";
import { NODE_WIDTH, ORIGIN, type Point, type Side } from "../view.js";
import { excerpt, paste } from "./excerpts.js";
import { addPort, hasPort, removePort } from "./graph-ports.js";
import { freeName } from "./names.js";
import type { Scope } from "./scope.js";
import { addSubgraph, droppingUnused } from "./subgraphs.js";

// Making a subgraph of some nodes, and putting its nodes back.

/** Replaces the nodes by one that is a graph of them. What was connected stays so, through its ports. Returns its id. */
export function nest(
  scope: Scope,
  graph: Graph,
  ids: readonly string[],
  positions: ReadonlyMap<string, Point>,
): string {
  const inner = excerpt(graph, ids, positions);
  const isInside = (node: string): boolean => inner.getNode(node) !== null;
  const id = freeName("subgraph", (name) => graph.getNode(name) !== null || scope.inner(name) !== undefined);
  const expose = (side: Side, node: string, port: string): string => {
    const ports = Object.entries(inner[side]());
    const known = ports.find(([, end]) => end.nodeId === node && end.portId === port)?.[0];
    // A subgraph's own `error` port stands for all of its nodes'.
    const isTaken = (name: string): boolean => name === "error" || hasPort(inner, side, name);
    const name = known ?? freeName(port === "error" ? `${node}_error` : port, isTaken);
    if (known === undefined) addPort(inner, side, name, node, port);
    return name;
  };
  graph.addNode(id, id);
  setPosition(graph, id, positions.get(ids[0] as string) ?? ORIGIN);
  for (const { from, to, metadata } of graph.connections()) {
    if (isInside(from.nodeId) === isInside(to.nodeId)) continue;
    if (isInside(to.nodeId))
      graph.addConnection(from.nodeId, from.portId, id, expose("inports", to.nodeId, to.portId), metadata);
    else
      graph.addConnection(id, expose("outports", from.nodeId, from.portId), to.nodeId, to.portId, metadata);
  }
  for (const side of ["inports", "outports"] as const)
    for (const [name, end] of Object.entries(graph[side]()).filter(([, { nodeId }]) => isInside(nodeId)))
      addPort(removePort(graph, side, name), side, name, id, expose(side, end.nodeId, end.portName), end);
  for (const group of inner.groups()) graph.removeGroup(group.id);
  for (const node of ids) graph.removeNode(node);
  addSubgraph(graph, id, inner.toJson());
  return id;
}

/** A subgraph's nodes as its node runs them: with the config and the placement that this gives. It has no ports. */
function contentsOf(inner: Graph, node: GraphNode): Graph {
  const part = Graph.fromJson({ ...inner.toJson(), inports: {}, outports: {} });
  const [{ config }, placement] = [settingsOf(node), node.metadata?.placement];
  const placedGroups = part.groups().filter(({ metadata }) => metadata?.placement !== undefined);
  for (const own of part.nodes()) {
    const changes = Object.hasOwn(config, own.id) ? config[own.id] : undefined;
    if (isRecord(changes))
      part.setNodeMetadata(own.id, withConfig(own, mergeDeep(settingsOf(own).config, changes)));
    const isPlaced = own.metadata?.placement ?? placedGroups.some(({ nodes }) => nodes.includes(own.id));
    if (placement !== undefined && !isPlaced) part.setNodeMetadata(own.id, { placement });
  }
  return part;
}

function portBehind(inner: Graph, id: string, side: Side, name: string): GraphEnd {
  const ports = Object.entries(inner[side]());
  const [, end] =
    ports.find(([own]) => own === name) ??
    ports.find(([own]) => own.toLowerCase() === name.toLowerCase()) ??
    [];
  if (end) return end;
  const reason = name === "error" ? "stands for all of its nodes" : "leads to none of its nodes";
  throw new ReflowError("PORT_UNKNOWN", `the port ${quote(name)} of ${quote(id)} ${reason}`, {
    hint: "disconnect it first",
  });
}

/** If any node is where `part` is to go, moves those to the right of its corner, and those below, out of its way. */
function makeRoom(graph: Graph, part: Graph, corner: Point): void {
  const [others, points] = [getPositions(graph), [...getPositions(part).values()]];
  const spread = (axis: "x" | "y"): number => {
    const sorted = points.map((point) => point[axis]).sort((a, b) => a - b);
    return (sorted.at(-1) ?? 0) - (sorted[0] ?? 0);
  };
  const [width, height] = [spread("x"), spread("y")];
  // A node's width serves for its height too, which few exceed.
  const isWithin = (offset: number, length: number): boolean =>
    offset > -NODE_WIDTH && offset < length + NODE_WIDTH;
  const isInTheWay = ({ x, y }: Point): boolean =>
    isWithin(x - corner.x, width) && isWithin(y - corner.y, height);
  if (![...others.values()].some(isInTheWay)) return;
  for (const [id, { x, y }] of others) {
    if (x >= corner.x + NODE_WIDTH) setPosition(graph, id, { x: x + width, y });
    else if (y > corner.y) setPosition(graph, id, { x, y: y + height });
  }
}

/** Replaces a subgraph's node by the nodes inside, connected as they were through its ports. Returns them. */
export function unnest(scope: Scope, graph: Graph, node: GraphNode, corner: Point): string[] {
  const { id } = node;
  const inner = scope.inner(node.component)?.graph;
  if (!inner) throw new ReflowError("GRAPH_INVALID", `node ${quote(id)} is not a subgraph`);
  const before = Graph.fromJson(graph.toJson());
  let names = new Map<string, string>();
  droppingUnused(graph, () => {
    makeRoom(graph.removeNode(id), inner, corner);
    names = paste(scope, graph, contentsOf(inner, node), corner);
  });
  const moved = (side: Side, { nodeId, portName }: GraphEnd): [string, string] => {
    if (nodeId !== id) return [nodeId, portName];
    const end = portBehind(inner, id, side, portName);
    return [names.get(end.nodeId) as string, end.portName];
  };
  for (const { from, to, metadata } of before.connections())
    if (from.nodeId === id || to.nodeId === id)
      graph.addConnection(...moved("outports", from), ...moved("inports", to), metadata);
  for (const { to, data, metadata } of before.initializers())
    if (to.nodeId === id) graph.addInitial(...moved("inports", to), data, metadata);
  for (const side of ["inports", "outports"] as const)
    for (const [name, end] of Object.entries(before[side]()).filter(([, { nodeId }]) => nodeId === id))
      addPort(graph, side, name, ...moved(side, end), end);
  for (const group of before.groups().filter(({ nodes }) => nodes.includes(id))) {
    if (!graph.groups().some((other) => other.id === group.id)) graph.addGroup(group.id, [], group.metadata);
    for (const name of names.values()) graph.addToGroup(group.id, name);
  }
  graph.setProperties({ ...graph.properties(), ...combinedPacks([graph.properties(), inner.properties()]) });
  return [...names.values()];
}
