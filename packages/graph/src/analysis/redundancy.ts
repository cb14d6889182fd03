import type { Graph } from "../graph.js";
import { stringifyJson } from "../json-text.js";
import type { GraphNode } from "../model.js";
import { quote } from "../near-names.js";
import { settingsOf } from "../node-settings.js";
import type { Shape, Vertex } from "./shape.js";

export interface RedundantNode {
  readonly node: string;
  readonly kind: "orphan" | "passthrough" | "duplicate";
  readonly reason: string;
}

/** Where editors keep a node's place and look. */
const LOOKS = new Set(["x", "y", "width", "height", "position", "dimensions", "anchor", "label"]);

/** Equal for nodes that do the same to the same packets. */
function workOf(graph: Graph, node: GraphNode): string {
  const { config, configIsMetadata, policy } = settingsOf(node);
  const entries = Object.entries(config).filter(([key]) => !configIsMetadata || !LOOKS.has(key));
  const inputs = graph
    .connectionsOf(node.id)
    .filter(({ to }) => to.nodeId === node.id)
    .map(({ from, to, metadata }) => JSON.stringify([from.nodeId, from.portId, to.portId, metadata?.delay]));
  return stringifyJson([node.component, entries.sort(([a], [b]) => (a < b ? -1 : 1)), policy, inputs.sort()]);
}

/** Not if it delays packets, takes part in handling errors, or gives a receiver a second copy. */
function canBeBypassed(graph: Graph, { node, predecessors, successors }: Vertex): boolean {
  if (Math.min(predecessors.length, successors.length) !== 1) return false;
  const links = graph.connectionsOf(node.id);
  const sent = links.filter(({ from }) => from.nodeId === node.id);
  if (links.some(({ metadata }) => metadata?.delay) || sent.some(({ from }) => from.portId === "error"))
    return false;
  return !links.some(
    ({ from, to }) =>
      to.nodeId === node.id &&
      sent.some(({ to: end }) => graph.getConnection(from.nodeId, from.portId, end.nodeId, end.portId)),
  );
}

export function findRedundant(graph: Graph, shape: Shape): RedundantNode[] {
  const entrances = [...graph.initializers().map(({ to }) => to), ...Object.values(graph.inports())];
  const fedFromOutside = new Set(entrances.map(({ nodeId }) => nodeId));
  const outer = new Set([...fedFromOutside, ...Object.values(graph.outports()).map(({ nodeId }) => nodeId)]);
  const firstWith = new Map<string, string>();
  const judge = (vertex: Vertex): Omit<RedundantNode, "node"> | undefined => {
    const { node, predecessors, successors } = vertex;
    if (predecessors.length + successors.length === 0 && !outer.has(node.id) && shape.vertices.size > 1)
      return { kind: "orphan", reason: "nothing is connected to it" };
    const isInner = predecessors.length > 0 && successors.length > 0 && !outer.has(node.id);
    if (node.component === "tpl_passthrough" && isInner && canBeBypassed(graph, vertex))
      return { kind: "passthrough", reason: "its senders could be connected to its receivers" };
    const hasSibling =
      predecessors.length > 0 && predecessors.every((sender) => sender.successors.length > 1);
    if (!hasSibling || fedFromOutside.has(node.id)) return undefined;
    const work = workOf(graph, node);
    const twin = firstWith.get(work);
    if (twin !== undefined)
      return { kind: "duplicate", reason: `node ${quote(twin)} has the same template, config and inputs` };
    firstWith.set(work, node.id);
    return undefined;
  };
  return [...shape.vertices.values()].flatMap((vertex) => {
    const verdict = judge(vertex);
    return verdict ? [{ node: vertex.node.id, ...verdict }] : [];
  });
}
