import type { GraphConnection, GraphEnd, GraphJson } from "../model.js";

function withKeys<Item>(
  record: Record<string, Item>,
  prefix: string,
  change: (item: Item) => Item,
): Record<string, Item> {
  return Object.fromEntries(Object.entries(record).map(([key, item]) => [prefix + key, change(item)]));
}

export const isInitial = (connection: GraphConnection): boolean => (connection.data ?? null) !== null;

/** The graph with `prefix` before the name of each node, group and exposed port. */
export function prefixed(json: GraphJson, prefix: string): GraphJson {
  const move = (end: GraphEnd): GraphEnd => ({ ...end, nodeId: prefix + end.nodeId });
  return {
    ...json,
    processes: withKeys(json.processes, prefix, (node) => ({ ...node, id: prefix + node.id })),
    connections: json.connections.map((connection) => ({
      ...connection,
      from: isInitial(connection) ? connection.from : move(connection.from),
      to: move(connection.to),
    })),
    inports: withKeys(json.inports, prefix, move),
    outports: withKeys(json.outports, prefix, move),
    groups: json.groups.map((group) => ({
      ...group,
      id: prefix + group.id,
      nodes: group.nodes.map((id) => prefix + id),
    })),
  };
}
