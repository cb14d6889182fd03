import { isRecord } from "../json-value.js";
import { quote, suggestName } from "../near-names.js";
import type { JsonPath } from "../place.js";
import { derivedIds, KEY } from "./ids.js";
import { type IrProblem, isOwnType, TYPE } from "./model.js";
import type { PlacedEdge, PlacedNode, ReadIr } from "./shapes.js";

type Fields = Record<string, unknown>;

/** From a path inside one record of the graph JSON to the path in the document. */
type Origin = (path: JsonPath) => JsonPath;

const PARTS = ["processes", "connections", "inports", "outports", "groups"] as const;
type Part = (typeof PARTS)[number];

const isProcess = ({ type }: PlacedNode): boolean => type === TYPE.process || !isOwnType(type);

const inAttributes = (part: PlacedNode, path: JsonPath): JsonPath =>
  path.length > 0 ? [...part.path, "attributes", ...path] : part.path;

function inBinding(edge: PlacedEdge, side: "source" | "target", path: JsonPath): JsonPath {
  return path[0] === "nodeId" ? [...edge.path, side] : inAttributes(edge, path);
}

class Translator {
  readonly problems: IrProblem[] = [];
  readonly #ir: ReadIr;
  readonly #nodes: Map<string, PlacedNode>;
  readonly #records = new Map(
    PARTS.map((part) => [part, new Map<string, { value: unknown; origin: Origin }>()]),
  );
  /** The bindings or member edges of each initial packet, exposed port and group. */
  readonly #attached = new Map<string, PlacedEdge[]>();
  readonly #derive = derivedIds();
  readonly #irIds: Fields = {};

  constructor(ir: ReadIr) {
    this.#ir = ir;
    this.#nodes = new Map(ir.nodes.map((node) => [node.id, node]));
  }

  translate(): Fields {
    const { attributes, nodes, edges } = this.#ir;
    for (const key of [...PARTS, "irIds"].filter((name) => Object.hasOwn(attributes, name))) {
      this.#report(["attributes", key], "is made from the nodes and edges, and cannot be an attribute");
    }
    for (const edge of edges) this.#readEdge(edge);
    for (const node of nodes) this.#readNode(node);
    const json = { ...attributes };
    for (const [part, records] of this.#records) {
      const entries = Array.from(records, ([key, { value }]) => [key, value]);
      const isList = part === "connections" || part === "groups";
      json[part] = isList ? entries.map(([, value]) => value) : Object.fromEntries(entries);
    }
    if (Object.keys(this.#irIds).length > 0) json.irIds = this.#irIds;
    return json;
  }

  origin(path: JsonPath): JsonPath {
    const [part, key, ...rest] = path;
    const records = this.#records.get(part as Part);
    if (!records) return path.length > 0 ? ["attributes", ...path] : path;
    return records.get(String(key))?.origin(rest) ?? [part === "connections" ? "edges" : "nodes"];
  }

  #readEdge(edge: PlacedEdge): void {
    const [source, target] = [this.#nodes.get(edge.source), this.#nodes.get(edge.target)];
    if (edge.type === TYPE.member) {
      if (source?.type === TYPE.group) this.#attach(source, edge);
      else this.#report([...edge.path, "source"], "must be a group");
    } else if (edge.type === TYPE.binding) {
      if (source?.type === TYPE.initial || source?.type === TYPE.inport) this.#attach(source, edge);
      else if (target?.type === TYPE.outport) this.#attach(target, edge);
      else this.#report(edge.path, "must lead from an initial packet or an inport, or to an outport");
    } else if (edge.type === TYPE.connection || !isOwnType(edge.type)) {
      this.#readConnection(edge);
    } else {
      this.#reportType(edge);
    }
  }

  #readConnection(edge: PlacedEdge): void {
    const isOwn = edge.type === TYPE.connection;
    const fields: Fields = isOwn
      ? edge.attributes
      : { from: { portId: "out" }, to: { portId: "in" }, metadata: edge.attributes, irType: edge.type };
    const [from, to] = [this.#end(edge, "source", fields.from), this.#end(edge, "target", fields.to)];
    this.#keepId(KEY.connection(from, to), edge);
    this.#add("connections", edge, { ...fields, from, to }, (path) => {
      const side = path[0] === "from" ? "source" : path[0] === "to" && "target";
      if (side && (path[1] === "nodeId" || !isOwn)) return [...edge.path, side];
      return inAttributes(edge, isOwn ? path : path.slice(1));
    });
  }

  #readNode(node: PlacedNode): void {
    const { id, type, attributes } = node;
    if (!isOwnType(type)) {
      const origin: Origin = (path) =>
        path[0] === "component" ? [...node.path, "type"] : inAttributes(node, path.slice(2));
      this.#add(
        "processes",
        node,
        { component: type, metadata: { config: attributes }, irType: type },
        origin,
        id,
      );
    } else if (type === TYPE.process) {
      this.#keepId(KEY.process(attributes.id), node);
      this.#add("processes", node, attributes, (path) => inAttributes(node, path), this.#name(node, "id"));
    } else if (type === TYPE.group) {
      this.#readGroup(node);
    } else if (type === TYPE.initial || type === TYPE.inport || type === TYPE.outport) {
      this.#readBound(node);
    } else {
      this.#reportType(node);
    }
  }

  #readBound(node: PlacedNode): void {
    const [edge, ...others] = this.#attached.get(node.id) ?? [];
    if (!edge || others.length > 0) {
      this.#report(node.path, `must have exactly one edge of type ${TYPE.binding}`);
      return;
    }
    const side = node.type === TYPE.outport ? "source" : "target";
    const end = this.#end(edge, side, edge.attributes);
    const key = node.type === TYPE.initial ? KEY.initial(end) : KEY.port(node.type, node.attributes.name);
    this.#keepId(key, node);
    this.#keepId(KEY.binding(key), edge);
    if (node.type === TYPE.initial) {
      this.#add("connections", node, { ...node.attributes, to: end }, (path) =>
        path[0] === "to" ? inBinding(edge, side, path.slice(1)) : inAttributes(node, path),
      );
      return;
    }
    this.#allowOnly(node, "name");
    const origin: Origin = (path) => (path.length > 0 ? inBinding(edge, side, path) : node.path);
    this.#add(
      node.type === TYPE.inport ? "inports" : "outports",
      node,
      end,
      origin,
      this.#name(node, "name"),
    );
  }

  #readGroup(group: PlacedNode): void {
    const { id, nodes: listed = [] } = group.attributes;
    const edges = this.#attached.get(group.id) ?? [];
    this.#keepId(KEY.group(id), group);
    const members = edges.map((edge) => {
      const { nodeId } = this.#end(edge, "target", {});
      this.#allowOnly(edge);
      this.#keepId(KEY.member(id, nodeId), edge);
      return nodeId;
    });
    const nodes = Array.isArray(listed) ? [...members, ...listed] : listed;
    this.#add("groups", group, { ...group.attributes, nodes }, (path) => {
      const edge = path[0] === "nodes" ? edges[Number(path[1])] : undefined;
      return edge ? [...edge.path, "target"] : inAttributes(group, path);
    });
  }

  /** An edge to no node keeps that UUID as its node's name, and so dangles in the graph JSON too. */
  #end(edge: PlacedEdge, side: "source" | "target", port: unknown): Fields {
    const node = this.#nodes.get(edge[side]);
    if (node && !isProcess(node))
      this.#report([...edge.path, side], `must be a process, but is a ${node.type}`);
    const nodeId = node?.type === TYPE.process ? node.attributes.id : edge[side];
    return { ...(isRecord(port) ? port : {}), nodeId };
  }

  #add(part: Part, from: PlacedNode, value: unknown, origin: Origin, name?: string): void {
    const records = this.#records.get(part);
    const key = name ?? String(records?.size);
    if (records?.has(key))
      this.#report(from.path, `an earlier one of the ${part} is also named ${quote(key)}`);
    records?.set(key, { value, origin });
  }

  #attach(owner: PlacedNode, edge: PlacedEdge): void {
    const edges = this.#attached.get(owner.id) ?? [];
    edges.push(edge);
    this.#attached.set(owner.id, edges);
  }

  #keepId(key: readonly unknown[], { id }: PlacedNode): void {
    const derived = this.#derive(key);
    if (derived !== id) this.#irIds[derived] = id;
  }

  #name(node: PlacedNode, field: string): string {
    const name = node.attributes[field];
    if (typeof name === "string") return name;
    this.#report(inAttributes(node, [field]), "must be a string");
    return node.id;
  }

  #allowOnly(part: PlacedNode, ...known: string[]): void {
    for (const key of Object.keys(part.attributes).filter((name) => !known.includes(name))) {
      this.#report(inAttributes(part, [key]), `is not an attribute of a ${part.type}`);
    }
  }

  #reportType({ type, path }: PlacedNode): void {
    const others = Object.values(TYPE).filter((name) => name !== type);
    this.#report(
      [...path, "type"],
      `${quote(type)} is not a type for this place; ${suggestName(type, others, "types")}`,
    );
  }

  #report(path: JsonPath, message: string): void {
    this.problems.push({ path, message });
  }
}

/** The document as unchecked graph JSON, and the problems that such JSON could not show. */
export function irToJson(ir: ReadIr): { json: Fields; origin: Origin; problems: IrProblem[] } {
  const translator = new Translator(ir);
  const json = translator.translate();
  return { json, origin: (path) => translator.origin(path), problems: translator.problems };
}
