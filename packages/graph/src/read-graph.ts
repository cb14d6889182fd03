import { errorAt, ReflowError } from "./error.js";
import { parseJson } from "./json-text.js";
import { frozenJson, isRecord } from "./json-value.js";
import type { GraphEnd } from "./model.js";
import { quote, suggestName } from "./near-names.js";
import { Place } from "./place.js";
import { parsePortType } from "./port-type.js";
import { checkIndex, checkMetadata, checkName, invalid, makeEnd, nameTaken } from "./records.js";
import { byName, GraphStore, type Side } from "./store.js";
import { decodeText } from "./text.js";

/** A file without `formatVersion` is version 1, which is the Rust Reflow's format. */
const FORMAT_VERSION = 1;
/** Finding a near name looks at every node, so doing it for every problem would take quadratic time. */
const MOST_SUGGESTIONS = 50;

/** For reading as much as possible of a graph that has problems. */
export interface ReadObserver {
  readonly top: Place;
  onProblem(place: Place, error: ReflowError): void;
  /** Tells where a connection or an initial packet was in the file. */
  onRecord(record: object, place: Place): void;
}

type Fields = Record<string, unknown>;

function record(value: unknown, place: Place): Fields {
  if (!isRecord(value)) throw invalid(place, "an object");
  return value;
}

function list(value: unknown, place: Place): unknown[] {
  if (!Array.isArray(value)) throw invalid(place, "an array");
  return value;
}

function flag(value: unknown, place: Place): boolean {
  if (typeof value !== "boolean") throw invalid(place, "true or false");
  return value;
}

function portType(value: unknown, place: Place): GraphEnd["portType"] {
  try {
    return parsePortType(value);
  } catch (error) {
    throw errorAt(String(place), error, "GRAPH_INVALID");
  }
}

/** Without an observer, the first problem is thrown. With one, what cannot be read is left out. */
class GraphReader {
  readonly store: GraphStore;
  readonly #observer: ReadObserver | undefined;
  #processes: Fields = {};
  #suggestions = 0;

  constructor(file: Fields, top: Place, observer: ReadObserver | undefined) {
    const { caseSensitive, properties, processes, connections, inports, outports, groups, ...others } = file;
    this.#observer = observer;
    this.store = new GraphStore(this.#check(flag, caseSensitive ?? false, top.at("caseSensitive")) === true);
    this.store.properties = frozenJson({
      name: "",
      ...this.#check(checkMetadata, properties, top.at("properties")),
    });
    this.store.otherFields = frozenJson(others);
    this.#nodes(processes, top.at("processes"));
    this.#connections(connections ?? [], top.at("connections"));
    this.#exposed("inport", inports ?? {}, top.at("inports"));
    this.#exposed("outport", outports ?? {}, top.at("outports"));
    this.#groups(groups ?? [], top.at("groups"));
  }

  #check<Value>(
    read: (value: unknown, place: Place) => Value,
    value: unknown,
    place: Place,
  ): Value | undefined {
    try {
      return read(value, place);
    } catch (error) {
      return this.#fail(place, error as ReflowError);
    }
  }

  #fail(place: Place, error: ReflowError): undefined {
    if (!this.#observer) throw error;
    this.#observer.onProblem(place, error);
    return undefined;
  }

  #metadata(fields: Fields, place: Place): Fields | null {
    return this.#check(checkMetadata, fields.metadata, place.at("metadata")) ?? null;
  }

  #nodes(processes: unknown, place: Place): void {
    this.#processes = this.#check(record, processes, place) ?? {};
    for (const id of Object.keys(this.#processes)) {
      const at = place.at(id);
      if (id === "") this.#fail(at, invalid("a node's id", "a non-empty string"));
      const fields = this.#check(record, this.#processes[id], at);
      if (!fields) continue;
      const component = this.#check(checkName, fields.component, at.at("component"));
      const metadata = this.#metadata(fields, at);
      if (component) this.store.nodes.add(frozenJson({ ...fields, id, component, metadata }));
    }
  }

  #unknownNode(id: string, place: Place): undefined {
    const suggests = this.#suggestions++ < MOST_SUGGESTIONS;
    const hint = suggests ? suggestName(id, Object.keys(this.#processes), "nodes") : undefined;
    const error = new ReflowError("NODE_UNKNOWN", `${place}: the graph has no node ${quote(id)}`, { hint });
    return this.#fail(place.at("nodeId"), error);
  }

  /** With an observer, an end may name a node that is not there. The other end still counts as connected. */
  #end(value: unknown, place: Place): GraphEnd | undefined {
    const fields = this.#check(record, value, place);
    if (!fields) return undefined;
    const nodeId = this.#check(checkName, fields.nodeId, place.at("nodeId"));
    const portId = this.#check(checkName, fields.portId || fields.portName, place.at("portId"));
    if (nodeId && !Object.hasOwn(this.#processes, nodeId)) this.#unknownNode(nodeId, place);
    if (!nodeId || !portId) return undefined;
    return {
      ...makeEnd(nodeId, portId),
      ...fields,
      portId,
      portName: this.#check(checkName, fields.portName || portId, place.at("portName")) ?? portId,
      index: this.#check(checkIndex, fields.index, place.at("index")) ?? null,
      expose: fields.expose === true,
      portType: this.#check(portType, fields.portType, place.at("portType")) ?? { type: "any" },
      metadata: this.#metadata(fields, place),
    };
  }

  #connections(connections: unknown, place: Place): void {
    for (const [position, value] of (this.#check(list, connections, place) ?? []).entries()) {
      const at = place.at(position);
      const fields = this.#check(record, value, at);
      if (!fields) continue;
      const data = fields.data ?? null;
      const to = this.#end(fields.to, at.at("to"));
      const from = data === null ? this.#end(fields.from, at.at("from")) : undefined;
      const metadata = this.#metadata(fields, at);
      if (to && data !== null) {
        const initial = frozenJson({ ...fields, to, metadata, data });
        this.store.initials.add(initial);
        this.#observer?.onRecord(initial, at);
      } else if (to && from) {
        const connection = frozenJson({ ...fields, from, to, metadata, data: null });
        this.store.connections.add(connection);
        this.#observer?.onRecord(connection, at);
      }
    }
  }

  #exposed(side: Side, ports: unknown, place: Place): void {
    for (const [name, value] of Object.entries(this.#check(record, ports, place) ?? {})) {
      if (this.store.findExposed(side, name)) this.#fail(place.at(name), nameTaken(`an ${side}`, name));
      const end = this.#end(value, place.at(name));
      if (end) this.store.exposed[side].add(frozenJson({ name, end }));
    }
  }

  #groups(groups: unknown, place: Place): void {
    for (const [position, value] of (this.#check(list, groups, place) ?? []).entries()) {
      const at = place.at(position);
      const fields = this.#check(record, value, at);
      const id = fields && this.#check(checkName, fields.id, at.at("id"));
      if (!fields || !id) continue;
      if (this.store.groups.first(byName(id))) this.#fail(at.at("id"), nameTaken("a group", id));
      const nodes = (this.#check(list, fields.nodes ?? [], at.at("nodes")) ?? []).flatMap(
        (node, index) => this.#check(checkName, node, at.at("nodes", index)) ?? [],
      );
      this.store.addGroup({ ...fields, id, nodes, metadata: this.#metadata(fields, at) });
    }
  }
}

/** Graph JSON as a value, from its text or a file's bytes. */
export function parseSource(source: unknown): unknown {
  if (source instanceof Uint8Array) return parseJson(decodeText(source));
  return typeof source === "string" ? parseJson(source.replace(/^\uFEFF/, "")) : source;
}

/** Throws if `source` is no graph of this format at all, even with an observer. */
export function readGraph(source: unknown, observer?: ReadObserver): GraphStore {
  const top = observer?.top ?? Place.TOP;
  const file = record(parseSource(source), top);
  if ((file.formatVersion ?? FORMAT_VERSION) !== FORMAT_VERSION) {
    throw new ReflowError("GRAPH_VERSION", `the graph has format version ${quote(file.formatVersion)}`, {
      hint: `this release reads version ${FORMAT_VERSION}; upgrade reflow-ts`,
    });
  }
  return new GraphReader(file, top, observer).store;
}
