import { ReflowError } from "./error.js";
import type { Journal } from "./journal.js";
import { frozenJson } from "./json-value.js";
import type { GraphConnection, GraphEnd, GraphGroup, GraphInitial, GraphNode, Metadata } from "./model.js";
import { quote, suggestName } from "./near-names.js";
import { type Row, Table } from "./table.js";
import { hasWorkspaceFields, renamedInWorkspaceFields } from "./workspace-fields.js";

export type Side = "inport" | "outport";

export interface ExposedPort {
  readonly name: string;
  readonly end: GraphEnd;
}

export interface Membership {
  readonly group: string;
  readonly node: string;
}

/** The keys under which the tables find things. The first letter keeps the kinds apart. */
export const byName = (name: string): string => `=${name}`;
export const byNode = (nodeId: string): string => `@${nodeId}`;
export const byMembership = (group: string, node: string): string => JSON.stringify([group, node]);

/** What a graph holds, indexed so that no edit scans the whole graph. */
export class GraphStore {
  readonly caseSensitive: boolean;
  properties: Metadata = {};
  /** Top-level fields of the file that this package does not interpret. */
  otherFields: Metadata = {};

  /** Set once the store belongs to a graph. Reading a file leaves nothing to undo. */
  journal: Journal | undefined;

  readonly nodes = new Table<GraphNode>(this, (node) => [byName(node.id)]);
  /** Each with an empty list of nodes. Those are in `members`, so that a large group is as quick to edit as any. */
  readonly groups = new Table<GraphGroup>(this, (group) => [byName(group.id)]);
  readonly members = new Table<Membership>(this, ({ group, node }) => [
    byMembership(group, node),
    byName(group),
    byNode(node),
  ]);
  readonly connections = new Table<GraphConnection>(this, ({ from, to }) => [
    this.byPorts(from.nodeId, from.portId, to.nodeId, to.portId),
    byNode(from.nodeId),
    byNode(to.nodeId),
  ]);
  readonly initials = new Table<GraphInitial>(this, ({ to }) => [
    this.byPort(to.nodeId, to.portId),
    byNode(to.nodeId),
  ]);
  readonly exposed: Record<Side, Table<ExposedPort>> = {
    inport: new Table(this, ({ name, end }) => [byName(this.#fold(name)), byNode(end.nodeId)]),
    outport: new Table(this, ({ name, end }) => [byName(this.#fold(name)), byNode(end.nodeId)]),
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

  /** Whether a connection, an initial packet or an exposed port belongs to the node. */
  isAttached(nodeId: string): boolean {
    const tables = [this.connections, this.initials, this.exposed.inport, this.exposed.outport];
    return tables.some((table) => table.has(byNode(nodeId)));
  }

  addGroup(group: GraphGroup): void {
    this.groups.add(frozenJson({ ...group, nodes: [] }));
    for (const node of group.nodes) this.members.add({ group: group.id, node });
  }

  /** One of `groups`, with its nodes. */
  withMembers(group: GraphGroup): GraphGroup {
    const nodes = this.members.all(byName(group.id)).map(({ item }) => item.node);
    return Object.freeze({ ...group, nodes: Object.freeze(nodes) });
  }

  allGroups(): GraphGroup[] {
    return this.groups.items().map((group) => this.withMembers(group));
  }

  assign(field: "properties" | "otherFields", after: Metadata): void {
    const before = this[field];
    this[field] = after;
    this.journal?.note({
      undo: () => Object.assign(this, { [field]: before }),
      redo: () => Object.assign(this, { [field]: after }),
    });
  }

  /** Points everything that refers to a node at its new id. */
  redirect(from: string, to: string): void {
    const move = (end: GraphEnd): GraphEnd => (end.nodeId === from ? { ...end, nodeId: to } : end);
    const rewrite = <Item>(table: Table<Item>, change: (item: Item) => Item): void => {
      for (const row of table.all(byNode(from))) table.replace(row, frozenJson(change(row.item)));
    };
    rewrite(this.connections, (item) => ({ ...item, from: move(item.from), to: move(item.to) }));
    rewrite(this.initials, (item) => ({ ...item, to: move(item.to) }));
    rewrite(this.members, (item) => ({ ...item, node: to }));
    for (const table of Object.values(this.exposed))
      rewrite(table, (item) => ({ ...item, end: move(item.end) }));
    if (!hasWorkspaceFields(this.otherFields)) return;
    const wasOwn = (id: string): boolean => id === from || (id !== to && this.nodes.has(byName(id)));
    const rename = (id: string): string => (id === from ? to : id);
    this.assign("otherFields", frozenJson(renamedInWorkspaceFields(this.otherFields, wasOwn, rename)));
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
