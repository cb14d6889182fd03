import { Graph } from "@reflow-ts/graph";
import type { Side } from "../view.js";
import { addPort, removePort } from "./graph-ports.js";
import { subgraphsOf } from "./scope.js";

// Keeping the graphs that a graph carries in step with the nodes that use them.

export function setSubgraphs(graph: Graph, subgraphs: Record<string, object>): Graph {
  return graph.setProperties({
    ...graph.properties(),
    subgraphs: Object.keys(subgraphs).length > 0 ? subgraphs : undefined,
  });
}

export function addSubgraph(graph: Graph, id: string, json: object): void {
  setSubgraphs(graph, { ...subgraphsOf(graph), [id]: json });
}

/** Those of its subgraphs that its nodes lead to. */
function usedIn(graph: Graph): Set<string> {
  const subgraphs = subgraphsOf(graph);
  const found = new Set(graph.nodes().map(({ component }) => component));
  const visit = (json: object): void => {
    const inner = Graph.fromJson(json);
    for (const { component } of inner.nodes()) found.add(component);
    Object.values(subgraphsOf(inner)).forEach(visit);
  };
  for (const component of found)
    if (Object.hasOwn(subgraphs, component)) visit(subgraphs[component] as object);
  return found;
}

/** Runs `remove`, and then drops the subgraphs that have lost their last node through it. */
export function droppingUnused(graph: Graph, remove: () => void): void {
  const before = usedIn(graph);
  remove();
  const after = usedIn(graph);
  const all = Object.entries(subgraphsOf(graph));
  const kept = all.filter(([id]) => after.has(id) || !before.has(id));
  if (kept.length < all.length) setSubgraphs(graph, Object.fromEntries(kept));
}

/** Follows a subgraph's renamed port in all that is connected to it, in the graph and in its other subgraphs. */
export function followPort(graph: Graph, component: string, side: Side, from: string, to: string): Graph {
  const isIn = side === "inports";
  const fold = (name: string): string => (graph.caseSensitive ? name : name.toLowerCase());
  const isOld = ({ nodeId, portId }: { nodeId: string; portId: string }): boolean =>
    graph.getNode(nodeId)?.component === component && fold(portId) === fold(from);
  for (const { from: sender, to: receiver, metadata } of graph.connections()) {
    if (!isOld(isIn ? receiver : sender)) continue;
    graph.removeConnection(sender.nodeId, sender.portId, receiver.nodeId, receiver.portId);
    graph.addConnection(
      sender.nodeId,
      isIn ? sender.portId : to,
      receiver.nodeId,
      isIn ? to : receiver.portId,
      metadata,
    );
  }
  const initials = isIn ? graph.initializers().filter((initial) => isOld(initial.to)) : [];
  for (const node of new Set(initials.map((initial) => initial.to.nodeId))) graph.removeInitial(node, from);
  for (const { to: receiver, data, metadata } of initials)
    graph.addInitial(receiver.nodeId, to, data, metadata);
  for (const [name, end] of Object.entries(graph[side]()).filter(([, each]) => isOld(each)))
    addPort(removePort(graph, side, name), side, name, end.nodeId, to, end);
  const followed = Object.entries(subgraphsOf(graph)).map(([id, json]) => {
    const inner = Graph.fromJson(json);
    const before = inner.toText();
    const isShadowed = Object.hasOwn(subgraphsOf(inner), component);
    return [
      id,
      isShadowed || followPort(inner, component, side, from, to).toText() === before ? json : inner.toJson(),
    ];
  });
  return followed.length > 0 ? setSubgraphs(graph, Object.fromEntries(followed)) : graph;
}
