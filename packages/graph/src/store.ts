import { ReflowError } from "./error.js";
import { frozenJson } from "./json-value.js";
import type { GraphConnection, GraphEnd, GraphGroup, GraphInitial, GraphNode, Metadata } from "./model.js";
import { quote, suggestName } from "./near-names.js";
import { type Row, Table } from "./table.js";

export type Side = "inport" | "outport";

export interface ExposedPort {
  readonly name: string;
  readonly end: GraphEnd;
}

/** The keys under which the tables find things. The first letter keeps the kinds apart. */
export const byName = (name: string): string => `=${name}`;
export const byNode = (nodeId: string): string => `@${nodeId}`;

/** What a graph holds, indexed so that no edit scans the whole graph. */
export class GraphStore {
  readonly caseSensitive: boolean;
  properties: Metadata = {};
  /** Top-level fields of the file that this package does not interpret. */
  otherFields: Metadata = {};

  readonly nodes = new Table<GraphNode>((node) => [byName(node.id)]);
  readonly groups = new Table<GraphGroup>((group) => [byName(group.id), ...group.nodes.map(byNode)]);
  readonly connections = new Table<GraphConnection>(({ from, to }) => [
    this.byPorts(from.nodeId, from.portId, to.nodeId, to.portId),
    byNode(from.nodeId),
    byNode(to.nodeId),
  ]);
  readonly initials = new Table<GraphInitial>(({ to }) => [
    this.byPort(to.nodeId, to.portId),
    byNode(to.nodeId),
  ]);
  readonly exposed: Record<Side, Table<ExposedPort>> = {
    inport: new Table(({ name, end }) => [byName(this.#fold(name)), byNode(end.nodeId)]),
    outport: new Table(({ name, end }) => [byName(this.#fold(name)), byNode(end.nodeId)]),
  };

  constructor(caseSensitive: boolean) {
    this.caseSensitive = caseSensitive;
  }

  byPort(nodeId: string, port: string): string {
    return JSON.stringify([nodeId, this.#fold(port)]);
  }

  byPorts(fromNode: string, fromPort: string, toNode: string, toPort: string): string {
    return this.byPort(fromNode, fromPort) + this.byPort(toNode, toPort);
  }

  findExposed(side: Side, name: string): Row<ExposedPort> | undefined {
    return this.exposed[side].first(byName(this.#fold(name)));
  }

  requireNode(id: string): Row<GraphNode> {
    return this.nodes.first(byName(id)) ?? missing("NODE_UNKNOWN", "node", id, ids(this.nodes));
  }

  requireGroup(id: string): Row<GraphGroup> {
    return this.groups.first(byName(id)) ?? missing("GROUP_UNKNOWN", "group", id, ids(this.groups));
  }

  requireExposed(side: Side, name: string): Row<ExposedPort> {
    const row = this.findExposed(side, name);
    if (row) return row;
    const names = this.exposed[side].items().map((port) => port.name);
    return missing("PORT_UNKNOWN", side, name, names);
  }

  /** Points everything that refers to a node at its new id. */
  redirect(from: string, to: string): void {
    const move = (end: GraphEnd): GraphEnd => (end.nodeId === from ? { ...end, nodeId: to } : end);
    const rewrite = <Item>(table: Table<Item>, change: (item: Item) => Item): void => {
      for (const row of table.all(byNode(from))) table.replace(row, frozenJson(change(row.item)));
    };
    rewrite(this.connections, (item) => ({ ...item, from: move(item.from), to: move(item.to) }));
    rewrite(this.initials, (item) => ({ ...item, to: move(item.to) }));
    rewrite(this.groups, (item) => ({ ...item, nodes: item.nodes.map((id) => (id === from ? to : id)) }));
    for (const table of Object.values(this.exposed))
      rewrite(table, (item) => ({ ...item, end: move(item.end) }));
  }

  #fold(port: string): string {
    return this.caseSensitive ? port : port.toLowerCase();
  }
}

function ids(table: Table<GraphNode> | Table<GraphGroup>): string[] {
  return table.items().map((item) => item.id);
}

function missing(code: string, kind: string, name: string, known: string[]): never {
  throw new ReflowError(code, `the graph has no ${kind} ${quote(name)}`, {
    hint: suggestName(name, known, `${kind}s`),
  });
}
