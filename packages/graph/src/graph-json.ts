import { errorAt, ReflowError } from "./error.js";
import { parseJson } from "./json-text.js";
import { copyJson, frozenJson, isRecord } from "./json-value.js";
import type { GraphEnd, GraphJson } from "./model.js";
import { quote } from "./near-names.js";
import { parsePortType } from "./port-type.js";
import { checkIndex, checkMetadata, checkName, invalid, makeEnd, nameTaken } from "./records.js";
import { byName, GraphStore, type Side } from "./store.js";
import { decodeText } from "./text.js";

/** A file without `formatVersion` is version 1, which is the Rust Reflow's format. */
const FORMAT_VERSION = 1;

function record(value: unknown, path: string): Record<string, unknown> {
  if (!isRecord(value)) throw invalid(path, "an object");
  return value;
}

function list(value: unknown, path: string): unknown[] {
  if (!Array.isArray(value)) throw invalid(path, "an array");
  return value;
}

function at<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw errorAt(path, error, "GRAPH_INVALID");
  }
}

function readEnd(store: GraphStore, value: unknown, path: string): GraphEnd {
  const fields = record(value, path);
  const nodeId = checkName(fields.nodeId, `${path}.nodeId`);
  const portId = checkName(fields.portId || fields.portName, `${path}.portId`);
  at(path, () => store.requireNode(nodeId));
  return {
    ...makeEnd(nodeId, portId),
    ...fields,
    portId,
    portName: checkName(fields.portName || portId, `${path}.portName`),
    index: checkIndex(fields.index, `${path}.index`),
    expose: fields.expose === true,
    portType: at(path, () => parsePortType(fields.portType)),
    metadata: checkMetadata(fields.metadata, `${path}.metadata`),
  };
}

function readNodes(store: GraphStore, processes: unknown): void {
  for (const [id, value] of Object.entries(record(processes, "processes"))) {
    const path = `processes[${quote(id)}]`;
    const fields = record(value, path);
    const component = checkName(fields.component, `${path}.component`);
    const metadata = checkMetadata(fields.metadata, `${path}.metadata`);
    store.nodes.add(frozenJson({ ...fields, id: checkName(id, "a node's id"), component, metadata }));
  }
}

function readConnections(store: GraphStore, connections: unknown): void {
  for (const [position, value] of list(connections, "connections").entries()) {
    const path = `connections[${position}]`;
    const fields = record(value, path);
    const to = readEnd(store, fields.to, `${path}.to`);
    const metadata = checkMetadata(fields.metadata, `${path}.metadata`);
    if (fields.data === undefined || fields.data === null) {
      const from = readEnd(store, fields.from, `${path}.from`);
      store.connections.add(frozenJson({ ...fields, from, to, metadata, data: null }));
    } else {
      store.initials.add(frozenJson({ ...fields, to, metadata, data: fields.data }));
    }
  }
}

function readExposed(store: GraphStore, side: Side, ports: unknown): void {
  for (const [name, value] of Object.entries(record(ports, `${side}s`))) {
    if (store.findExposed(side, name)) throw nameTaken(`an ${side}`, name);
    store.exposed[side].add(frozenJson({ name, end: readEnd(store, value, `${side}s[${quote(name)}]`) }));
  }
}

function readGroups(store: GraphStore, groups: unknown): void {
  for (const [position, value] of list(groups, "groups").entries()) {
    const path = `groups[${position}]`;
    const fields = record(value, path);
    const id = checkName(fields.id, `${path}.id`);
    if (store.groups.first(byName(id))) throw nameTaken("a group", id);
    const nodes = list(fields.nodes ?? [], `${path}.nodes`).map((node) => checkName(node, `${path}.nodes[]`));
    const metadata = checkMetadata(fields.metadata, `${path}.metadata`);
    store.groups.add(frozenJson({ ...fields, id, nodes, metadata }));
  }
}

function parseSource(source: unknown): unknown {
  if (source instanceof Uint8Array) return parseJson(decodeText(source));
  return typeof source === "string" ? parseJson(source.replace(/^\uFEFF/, "")) : source;
}

export function readGraph(source: unknown): GraphStore {
  const file = record(parseSource(source), "a graph");
  const { caseSensitive, properties, processes, connections, inports, outports, groups, ...others } = file;
  if ((others.formatVersion ?? FORMAT_VERSION) !== FORMAT_VERSION) {
    throw new ReflowError("GRAPH_VERSION", `the graph has format version ${quote(others.formatVersion)}`, {
      hint: `this release reads version ${FORMAT_VERSION}; upgrade reflow-ts`,
    });
  }
  if (typeof (caseSensitive ?? false) !== "boolean") throw invalid("caseSensitive", "true or false");
  const store = new GraphStore(caseSensitive === true);
  store.properties = frozenJson({ name: "", ...checkMetadata(properties, "properties") });
  store.otherFields = frozenJson(others);
  readNodes(store, processes);
  readConnections(store, connections ?? []);
  readExposed(store, "inport", inports ?? {});
  readExposed(store, "outport", outports ?? {});
  readGroups(store, groups ?? []);
  return store;
}

export function exposedPorts(store: GraphStore, side: Side): Record<string, GraphEnd> {
  return Object.fromEntries(store.exposed[side].items().map(({ name, end }) => [name, end]));
}

export function writeGraph(store: GraphStore): GraphJson {
  const copyEach = <T>(entries: [string, T][]): Record<string, T> =>
    Object.fromEntries(entries.map(([key, item]) => [key, copyJson(item)]));
  const initials = store.initials.items().map((initial) => ({ from: makeEnd("", ""), ...initial }));
  return {
    caseSensitive: store.caseSensitive,
    properties: copyJson(store.properties),
    processes: copyEach(store.nodes.items().map((node) => [node.id, node])),
    connections: [...store.connections.items(), ...initials].map(copyJson),
    inports: copyEach(Object.entries(exposedPorts(store, "inport"))),
    outports: copyEach(Object.entries(exposedPorts(store, "outport"))),
    groups: store.groups.items().map(copyJson),
    ...copyJson(store.otherFields),
  };
}
