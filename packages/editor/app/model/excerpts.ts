import { Graph } from "@reflow-ts/graph";
import { stringifyJson } from "@reflow-ts/graph/internal";
import { getPositions, setPosition } from "@reflow-ts/layout";
import { ORIGIN, type Point } from "../view.js";
import { addPort, hasPort } from "./graph-ports.js";
import { freeName } from "./names.js";
import { type Scope, subgraphsOf } from "./scope.js";
import { addSubgraph } from "./subgraphs.js";

// Moving a part of a graph: to the clipboard and back.

/** The nodes, with the connections among them, their initial packets, and the groups that have no others. */
export function excerpt(graph: Graph, ids: readonly string[], positions: ReadonlyMap<string, Point>): Graph {
  const [part, chosen] = [new Graph("", graph.caseSensitive), new Set(ids)];
  for (const { id, component, metadata } of graph.nodes().filter((node) => chosen.has(node.id))) {
    part.addNode(id, component, metadata);
    setPosition(part, id, positions.get(id) ?? ORIGIN);
  }
  copyContents(graph, part, (id) => (chosen.has(id) ? id : undefined));
  return part;
}

function copyContents(source: Graph, target: Graph, nameOf: (id: string) => string | undefined): void {
  for (const { from, to, metadata } of source.connections()) {
    const [sender, receiver] = [nameOf(from.nodeId), nameOf(to.nodeId)];
    if (sender !== undefined && receiver !== undefined)
      target.addConnection(sender, from.portId, receiver, to.portId, metadata);
  }
  for (const { to, data, metadata } of source.initializers()) {
    const receiver = nameOf(to.nodeId);
    if (receiver !== undefined) target.addInitial(receiver, to.portId, data, metadata);
  }
  for (const { id, nodes, metadata } of source.groups()) {
    const members = nodes.flatMap((node) => nameOf(node) ?? []);
    const name = freeName(id, (other) => target.groups().some((group) => group.id === other));
    if (members.length > 0 && members.length === nodes.length) target.addGroup(name, members, metadata);
  }
}

/** As text that any of our tools can read, with the subgraphs that the nodes need. */
export function copyText(
  scope: Scope,
  ids: readonly string[],
  positions: ReadonlyMap<string, Point>,
): string {
  const part = excerpt(scope.graph, ids, positions);
  const subgraphs = new Map<string, object>();
  const gather = (graph: Graph, from: Scope): void => {
    for (const { component } of graph.nodes()) {
      const inner = from.inner(component);
      if (!inner?.at || subgraphs.has(component)) continue;
      subgraphs.set(component, inner.graph.toJson());
      gather(inner.graph, inner);
    }
  };
  gather(part, scope);
  copyPorts(scope.graph, part, (id) => part.getNode(id)?.id);
  return (
    subgraphs.size > 0 ? part.setProperties({ subgraphs: Object.fromEntries(subgraphs) }) : part
  ).toText();
}

/** Of the graph's own ports, those whose names are free. So a cut brings them back, and a copy does not take them. */
function copyPorts(source: Graph, target: Graph, nameOf: (id: string) => string | undefined): void {
  for (const side of ["inports", "outports"] as const) {
    for (const [name, end] of Object.entries(source[side]())) {
      const node = nameOf(end.nodeId);
      if (node !== undefined && !hasPort(target, side, name))
        addPort(target, side, name, node, end.portName, end);
    }
  }
}

/** Adds all of `part`, with its top left corner at `corner`. Returns the new name of each node. */
export function paste(scope: Scope, graph: Graph, part: Graph, corner: Point): Map<string, string> {
  const components = new Map<string, string>();
  for (const [component, json] of Object.entries(subgraphsOf(part))) {
    const known = scope.inner(component);
    if (known && stringifyJson(known.graph.toJson()) === stringifyJson(json)) continue;
    const name = freeName(
      component,
      (other) => scope.inner(other) !== undefined || Object.hasOwn(subgraphsOf(graph), other),
    );
    components.set(component, name);
    addSubgraph(graph, name, json);
  }
  const positions = getPositions(part);
  const least = (axis: "x" | "y"): number =>
    [...positions.values()].reduce((min, point) => Math.min(min, point[axis]), Infinity);
  const [left, top] = [least("x"), least("y")];
  const names = new Map<string, string>();
  for (const { id, component, metadata } of part.nodes()) {
    const [name, position] = [freeName(id, (other) => graph.getNode(other) !== null), positions.get(id)];
    names.set(id, name);
    graph.addNode(name, components.get(component) ?? component, metadata);
    if (position)
      setPosition(graph, name, { x: corner.x + position.x - left, y: corner.y + position.y - top });
  }
  copyContents(part, graph, (id) => names.get(id));
  copyPorts(part, graph, (id) => names.get(id));
  return names;
}
