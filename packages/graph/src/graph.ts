import { brand, shared } from "./copies.js";
import { ReflowError } from "./error.js";
import { Journal } from "./journal.js";
import { stringifyJson } from "./json-text.js";
import { frozenJson } from "./json-value.js";
import type {
  GraphConnection,
  GraphEnd,
  GraphEvent,
  GraphGroup,
  GraphInitial,
  GraphJson,
  GraphNode,
  Metadata,
} from "./model.js";
import { quote } from "./near-names.js";
import { type PortTypeSpec, parsePortType } from "./port-type.js";
import { readGraph } from "./read-graph.js";
import {
  checkIndex,
  checkMetadata,
  checkName,
  checkSynchronous,
  makeEnd,
  nameTaken,
  storableData,
  withMetadata,
} from "./records.js";
import { byMembership, byName, byNode, type ExposedPort, GraphStore, type Side } from "./store.js";
import type { Row, Table } from "./table.js";
import { exposedPorts, withoutNonFinitePackets, writeGraph } from "./write-graph.js";

type OptionalMetadata = Metadata | null;

const EVENT_NOUN = { inport: "Inport", outport: "Outport" } as const;

/** For `GraphHistory`, which may be another copy's. */
export const journals = shared("journals", () => new WeakMap<Graph, Journal>());

/**
 * An editable graph of nodes, connections, initial packets, groups and exposed ports.
 * Queries return frozen records. Removing something that is not there does nothing.
 */
export class Graph {
  #store!: GraphStore;
  readonly #journal = new Journal();

  /** Unless `caseSensitive`, port names match in any case. Node ids are always exact. */
  constructor(name = "", caseSensitive = false, properties: Metadata = {}) {
    journals.set(this, this.#journal);
    this.#use(new GraphStore(caseSensitive));
    this.#store.properties = frozenJson({ ...properties, name });
  }

  /** Reads graph JSON: parsed, as text, or as a file's bytes in UTF-8 or UTF-16. */
  static fromJson(json: object | string): Graph {
    const graph = new Graph();
    graph.#use(readGraph(json));
    return graph;
  }

  toJson(): GraphJson {
    return writeGraph(this.#store);
  }

  /** The graph as the text of a file. Unlike `JSON.stringify`, this can write 64-bit integers. */
  toText(): string {
    return `${stringifyJson(withoutNonFinitePackets(this.toJson()), 2)}\n`;
  }

  toJSON(): GraphJson {
    return this.toJson();
  }

  /** Replaces the whole graph. If `json` is not a valid graph, nothing changes. */
  import(json: object | string): this {
    const [before, after] = [this.#store, readGraph(json)];
    this.#use(after);
    this.#journal.note({ undo: () => this.#use(before), redo: () => this.#use(after) });
    return this.#emit({ type: "import", before: writeGraph(before), after: this.toJson() });
  }

  /** Calls `listener` after each change. Returns a function that unsubscribes. */
  subscribe(listener: (event: GraphEvent) => void): () => void {
    this.#journal.listeners.add(listener);
    return () => void this.#journal.listeners.delete(listener);
  }

  /** Makes the edits of a synchronous function one change, for undo. If it throws, they are taken back. */
  transaction<Result>(label: string, edit: () => Result): Result {
    return this.#journal.atomically(label, () => checkSynchronous(edit()), true);
  }

  /** For a transaction that takes time, such as a drag. Transactions nest. */
  startTransaction(label: string): this {
    this.#journal.begin(label);
    return this;
  }

  endTransaction(): this {
    this.#journal.commit();
    return this;
  }

  /** Ends the transaction, and takes its edits back. */
  rollBackTransaction(): this {
    this.#journal.rollBack();
    return this;
  }

  get name(): string {
    return String(this.#store.properties.name);
  }

  get caseSensitive(): boolean {
    return this.#store.caseSensitive;
  }

  properties(): Metadata {
    return this.#store.properties;
  }

  /** Replaces the properties. The name and the subgraphs that it carries stay, unless `properties` gives them. */
  setProperties(properties: Metadata): this {
    const before = this.#store.properties;
    const after = frozenJson({
      name: this.name,
      subgraphs: before.subgraphs,
      ...checkMetadata(properties, "properties"),
    });
    this.#store.assign("properties", after);
    return this.#emit({ type: "changeProperties", before, after });
  }

  nodes(): GraphNode[] {
    return this.#store.nodes.items();
  }

  getNode(id: string): GraphNode | null {
    return this.#store.nodes.first(byName(id))?.item ?? null;
  }

  addNode(id: string, component: string, metadata?: OptionalMetadata): this {
    if (this.getNode(checkName(id, "a node's id"))) throw nameTaken("a node", id);
    checkName(component, `the component of node ${quote(id)}`);
    const after = frozenJson({ id, component, metadata: checkMetadata(metadata) });
    this.#store.nodes.add(after);
    return this.#emit({ type: "addNode", after });
  }

  /** Also removes the node's connections, initial packets, exposed ports and group memberships. */
  removeNode(id: string): this {
    const store = this.#store;
    const row = store.nodes.first(byName(id));
    if (!row) return this;
    return this.#journal.atomically("removeNode", () => {
      this.#removeConnections(byNode(id));
      this.#removeInitials(byNode(id));
      for (const side of ["inport", "outport"] as const) {
        for (const port of store.exposed[side].all(byNode(id))) this.#unexpose(side, port);
      }
      for (const member of store.members.all(byNode(id))) this.removeFromGroup(member.item.group, id);
      return store.nodes.remove(row) ? this.#emit({ type: "removeNode", before: row.item }) : this;
    });
  }

  renameNode(from: string, to: string): this {
    const row = this.#store.requireNode(from);
    if (from === to) return this;
    if (this.getNode(checkName(to, "a node's id"))) throw nameTaken("a node", to);
    this.#store.nodes.replace(row, frozenJson({ ...row.item, id: to }));
    this.#store.redirect(from, to);
    return this.#emit({ type: "renameNode", from, to });
  }

  /** Merges, as every `set…Metadata` does. `undefined` removes a key, and `{}` removes them all. */
  setNodeMetadata(id: string, metadata: Metadata): this {
    const row = this.#store.requireNode(id);
    const before = row.item;
    this.#store.nodes.replace(row, withMetadata(before, metadata));
    return this.#emit({ type: "changeNode", before, after: row.item });
  }

  connections(): GraphConnection[] {
    return this.#store.connections.items();
  }

  /** The connections into and out of one node, found without looking at the others. */
  connectionsOf(node: string): GraphConnection[] {
    return this.#store.connections.all(byNode(node)).map(({ item }) => item);
  }

  getConnection(fromNode: string, fromPort: string, toNode: string, toPort: string): GraphConnection | null {
    return (
      this.#store.connections.first(this.#store.byPorts(fromNode, fromPort, toNode, toPort))?.item ?? null
    );
  }

  /** Connecting two ports that are already connected does nothing. */
  addConnection(
    fromNode: string,
    fromPort: string,
    toNode: string,
    toPort: string,
    metadata?: OptionalMetadata,
  ): this {
    const from = this.#end(fromNode, fromPort);
    const to = this.#end(toNode, toPort);
    if (this.getConnection(fromNode, fromPort, toNode, toPort)) return this;
    const after = frozenJson({ from, to, metadata: checkMetadata(metadata), data: null });
    this.#store.connections.add(after);
    return this.#emit({ type: "addConnection", after });
  }

  removeConnection(fromNode: string, fromPort: string, toNode: string, toPort: string): this {
    return this.#removeConnections(this.#store.byPorts(fromNode, fromPort, toNode, toPort));
  }

  setConnectionMetadata(
    fromNode: string,
    fromPort: string,
    toNode: string,
    toPort: string,
    metadata: Metadata,
  ): this {
    const row = this.#store.connections.first(this.#store.byPorts(fromNode, fromPort, toNode, toPort));
    if (!row) {
      const ends = `${quote(fromNode)} port ${quote(fromPort)} to ${quote(toNode)} port ${quote(toPort)}`;
      throw new ReflowError("CONNECTION_UNKNOWN", `there is no connection from ${ends}`, {
        hint: "add it first",
      });
    }
    const before = row.item;
    this.#store.connections.replace(row, withMetadata(before, metadata));
    return this.#emit({ type: "changeConnection", before, after: row.item });
  }

  initializers(): GraphInitial[] {
    return this.#store.initials.items();
  }

  /** `data` is a plain value, a Message or Message JSON. */
  addInitial(node: string, port: string, data: unknown, metadata?: OptionalMetadata): this {
    return this.addInitialIndex(node, port, data, null, metadata);
  }

  addInitialIndex(
    node: string,
    port: string,
    data: unknown,
    index: number | null,
    metadata?: OptionalMetadata,
  ): this {
    const to = { ...this.#end(node, port), index: checkIndex(index) };
    const after = frozenJson({ to, data: storableData(data), metadata: checkMetadata(metadata) });
    this.#store.initials.add(after);
    return this.#emit({ type: "addInitial", after });
  }

  /** Removes every initial packet of that port. */
  removeInitial(node: string, port: string): this {
    return this.#removeInitials(this.#store.byPort(node, port));
  }

  /** Adds an initial packet to the port behind an exposed inport. */
  addGraphInitial(inport: string, data: unknown, metadata?: OptionalMetadata): this {
    return this.addGraphInitialIndex(inport, data, null, metadata);
  }

  addGraphInitialIndex(
    inport: string,
    data: unknown,
    index: number | null,
    metadata?: OptionalMetadata,
  ): this {
    const { end } = this.#store.requireExposed("inport", inport).item;
    return this.addInitialIndex(end.nodeId, end.portName, data, index, metadata);
  }

  removeGraphInitial(inport: string): this {
    const end = this.#store.findExposed("inport", inport)?.item.end;
    return end ? this.removeInitial(end.nodeId, end.portName) : this;
  }

  /** The exposed inports by name. Each one's `portName` is the port on its node. */
  inports(): Record<string, GraphEnd> {
    return exposedPorts(this.#store, "inport");
  }

  outports(): Record<string, GraphEnd> {
    return exposedPorts(this.#store, "outport");
  }

  addInport(
    name: string,
    node: string,
    port: string,
    type?: PortTypeSpec | null,
    metadata?: OptionalMetadata,
  ): this {
    return this.#expose("inport", name, this.#end(node, port), type, metadata);
  }

  addOutport(
    name: string,
    node: string,
    port: string,
    type?: PortTypeSpec | null,
    metadata?: OptionalMetadata,
  ): this {
    return this.#expose("outport", name, this.#end(node, port), type, metadata);
  }

  removeInport(name: string): this {
    return this.#unexpose("inport", this.#store.findExposed("inport", name));
  }

  removeOutport(name: string): this {
    return this.#unexpose("outport", this.#store.findExposed("outport", name));
  }

  renameInport(from: string, to: string): this {
    return this.#renameExposed("inport", from, to);
  }

  renameOutport(from: string, to: string): this {
    return this.#renameExposed("outport", from, to);
  }

  setInportMetadata(name: string, metadata: Metadata): this {
    return this.#setExposedMetadata("inport", name, metadata);
  }

  setOutportMetadata(name: string, metadata: Metadata): this {
    return this.#setExposedMetadata("outport", name, metadata);
  }

  groups(): GraphGroup[] {
    return this.#store.allGroups();
  }

  addGroup(id: string, nodes: readonly string[] = [], metadata?: OptionalMetadata): this {
    if (this.#store.groups.first(byName(checkName(id, "a group's id")))) throw nameTaken("a group", id);
    for (const node of nodes) this.#store.requireNode(node);
    const after = frozenJson({ id, nodes: [...new Set(nodes)], metadata: checkMetadata(metadata) });
    this.#store.addGroup(after);
    return this.#emit({ type: "addGroup", after });
  }

  removeGroup(id: string): this {
    const row = this.#store.groups.first(byName(id));
    if (!row) return this;
    const before = this.#store.withMembers(row.item);
    for (const member of this.#store.members.all(byName(id))) this.#store.members.remove(member);
    this.#store.groups.remove(row);
    return this.#emit({ type: "removeGroup", before });
  }

  renameGroup(from: string, to: string): this {
    const row = this.#store.requireGroup(from);
    if (from === to) return this;
    if (this.#store.groups.first(byName(checkName(to, "a group's id")))) throw nameTaken("a group", to);
    this.#store.groups.replace(row, frozenJson({ ...row.item, id: to }));
    const { members } = this.#store;
    for (const member of members.all(byName(from))) members.replace(member, { ...member.item, group: to });
    return this.#emit({ type: "renameGroup", from, to });
  }

  addToGroup(group: string, node: string): this {
    this.#store.requireGroup(group);
    this.#store.requireNode(node);
    if (this.#store.members.first(byMembership(group, node))) return this;
    this.#store.members.add({ group, node });
    return this.#emit({ type: "addToGroup", group, node });
  }

  removeFromGroup(group: string, node: string): this {
    const rows = this.#store.members.all(byMembership(group, node));
    for (const row of rows) this.#store.members.remove(row);
    return rows.length > 0 ? this.#emit({ type: "removeFromGroup", group, node }) : this;
  }

  setGroupMetadata(id: string, metadata: Metadata): this {
    const row = this.#store.requireGroup(id);
    const before = this.#store.withMembers(row.item);
    this.#store.groups.replace(row, withMetadata(row.item, metadata));
    return this.#emit({
      type: "changeGroup",
      before,
      after: Object.freeze({ ...row.item, nodes: before.nodes }),
    });
  }

  #use(store: GraphStore): void {
    store.journal = this.#journal;
    this.#store = store;
  }

  #end(node: string, port: string): GraphEnd {
    this.#store.requireNode(node);
    return makeEnd(node, checkName(port, `a port of node ${quote(node)}`));
  }

  #removeConnections(key: string): this {
    return this.#removeAll(this.#store.connections, key, (before) => ({ type: "removeConnection", before }));
  }

  #removeInitials(key: string): this {
    return this.#removeAll(this.#store.initials, key, (before) => ({ type: "removeInitial", before }));
  }

  #removeAll<Item>(table: Table<Item>, key: string, eventOf: (item: Item) => GraphEvent): this {
    const rows = table.all(key);
    const [first] = rows;
    if (!first) return this;
    return this.#journal.atomically(eventOf(first.item).type, () => {
      for (const row of rows) if (table.remove(row)) this.#emit(eventOf(row.item));
      return this;
    });
  }

  #expose(side: Side, name: string, inner: GraphEnd, type: unknown, metadata: unknown): this {
    if (this.#store.findExposed(side, checkName(name, `an ${side}'s name`)))
      throw nameTaken(`an ${side}`, name);
    const end = frozenJson({ ...inner, portType: parsePortType(type), metadata: checkMetadata(metadata) });
    this.#store.exposed[side].add({ name, end });
    return this.#emit({ type: `add${EVENT_NOUN[side]}`, name, after: end });
  }

  #unexpose(side: Side, row: Row<ExposedPort> | undefined): this {
    if (!row || !this.#store.exposed[side].remove(row)) return this;
    return this.#emit({ type: `remove${EVENT_NOUN[side]}`, name: row.item.name, before: row.item.end });
  }

  #renameExposed(side: Side, name: string, to: string): this {
    const row = this.#store.requireExposed(side, name);
    const holder = this.#store.findExposed(side, checkName(to, `an ${side}'s name`));
    if (holder && holder !== row) throw nameTaken(`an ${side}`, to);
    const from = row.item.name;
    this.#store.exposed[side].replace(row, { name: to, end: row.item.end });
    return this.#emit({ type: `rename${EVENT_NOUN[side]}`, from, to });
  }

  #setExposedMetadata(side: Side, wanted: string, metadata: Metadata): this {
    const row = this.#store.requireExposed(side, wanted);
    const { name, end: before } = row.item;
    const after = withMetadata(before, metadata);
    this.#store.exposed[side].replace(row, { name, end: after });
    return this.#emit({ type: `change${EVENT_NOUN[side]}`, name, before, after });
  }

  #emit(event: GraphEvent): this {
    this.#journal.announce(event);
    return this;
  }
}
brand(Graph, "Graph");
