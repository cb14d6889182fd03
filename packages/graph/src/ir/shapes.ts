import { ReflowError } from "../error.js";
import { isRecord } from "../json-value.js";
import type { JsonPath } from "../place.js";
import { derivedIds } from "./ids.js";
import { IR_VERSION, type IrAttributes, type IrEdge, type IrNode, type IrProblem, isUuid } from "./model.js";

export type PlacedNode = IrNode & { readonly path: JsonPath };
export type PlacedEdge = IrEdge & { readonly path: JsonPath };

/** A document's well-formed parts, each with its path, and what is wrong with the others. */
export interface ReadIr {
  attributes: IrAttributes;
  nodes: PlacedNode[];
  edges: PlacedEdge[];
  /** The ids of the malformed parts too, so that an edge to one is no second problem. */
  ids: Set<string>;
  problems: IrProblem[];
}

const NODE_FIELDS = ["id", "type", "attributes", "targets"];
const EDGE_FIELDS = ["id", "type", "source", "target", "attributes"];

class ShapeReader {
  readonly #problems: IrProblem[] = [];
  readonly #ids = new Set<string>();
  readonly #derive = derivedIds();
  /** The edges of `edges` that no node's `targets` has placed yet. */
  readonly #unplaced = new Map<string, PlacedEdge>();
  #unplacedByEnds: Map<string, PlacedEdge[]> | undefined;

  read(value: unknown): ReadIr {
    const fields = this.#record(value, [], ["irVersion", "attributes", "nodes", "edges"]) ?? { nodes: [] };
    const version = fields.irVersion ?? IR_VERSION;
    if (typeof version !== "number") {
      this.#report(["irVersion"], "must be a number");
    } else if (version !== IR_VERSION) {
      throw new ReflowError("GRAPH_VERSION", `the IR has version ${version}`, {
        hint: `this release reads version ${IR_VERSION}; upgrade reflow-ts`,
      });
    }
    const attributes = this.#record(fields.attributes ?? {}, ["attributes"]) ?? {};
    const listed = this.#list(fields.nodes, ["nodes"]).flatMap((item, position) => {
      const record = this.#record(item, ["nodes", position], NODE_FIELDS);
      const node = record && this.#part(record, ["nodes", position]);
      return node ? [{ node, targets: record.targets }] : [];
    });
    for (const [position, item] of this.#list(fields.edges ?? [], ["edges"]).entries()) {
      const record = this.#record(item, ["edges", position], EDGE_FIELDS);
      const edge = record && this.#edge(record, ["edges", position]);
      if (edge) this.#unplaced.set(edge.id, edge);
    }
    const placed = listed.flatMap(({ node, targets }) =>
      targets === undefined ? [] : this.#targets(node, targets),
    );
    const edges = [...placed, ...this.#unplaced.values()];
    return {
      attributes,
      nodes: listed.map(({ node }) => node),
      edges,
      ids: this.#ids,
      problems: this.#problems,
    };
  }

  /** A node may list its edges itself, by type and in order. */
  #targets(node: PlacedNode, targets: unknown): PlacedEdge[] {
    const byType = this.#record(targets, [...node.path, "targets"]) ?? {};
    return Object.entries(byType).flatMap(([type, items]) =>
      this.#list(items, [...node.path, "targets", type]).flatMap((item, position) => {
        const path = [...node.path, "targets", type, position];
        const known = typeof item === "string" ? this.#claim(node.id, type, item) : undefined;
        if (known) return [known];
        const fields =
          typeof item === "string"
            ? { target: item }
            : this.#record(item, path, ["id", "target", "attributes"]);
        if (!fields) return [];
        const id = this.#derive(["targets", node.id, type, fields.target]);
        return this.#edge({ id, ...fields, type, source: node.id }, path) ?? [];
      }),
    );
  }

  /** The edge of `edges` that a bare id means: the one with that id, or else the next one to that node. */
  #claim(source: string, type: string, id: string): PlacedEdge | undefined {
    const keyOf = (...ends: string[]): string => JSON.stringify(ends);
    if (!this.#unplacedByEnds) {
      this.#unplacedByEnds = new Map();
      for (const edge of [...this.#unplaced.values()].reverse()) {
        for (const key of [edge.id, edge.target].map((name) => keyOf(edge.source, edge.type, name))) {
          const edges = this.#unplacedByEnds.get(key) ?? [];
          edges.push(edge);
          this.#unplacedByEnds.set(key, edges);
        }
      }
    }
    const candidates = this.#unplacedByEnds.get(keyOf(source, type, id)) ?? [];
    let edge = candidates.pop();
    while (edge && !this.#unplaced.delete(edge.id)) edge = candidates.pop();
    return edge;
  }

  #edge(fields: Record<string, unknown>, path: JsonPath): PlacedEdge | undefined {
    const part = this.#part(fields, path);
    const [source, target] = ["source", "target"].map((end) => this.#uuid(fields[end], [...path, end]));
    return part && source && target ? { ...part, source, target } : undefined;
  }

  #part(fields: Record<string, unknown>, path: JsonPath): PlacedNode | undefined {
    let id = this.#uuid(fields.id, [...path, "id"]);
    if (id && this.#ids.has(id))
      id = this.#report([...path, "id"], `an earlier node or edge has the id ${id}`);
    if (id) this.#ids.add(id);
    const hasType = typeof fields.type === "string" && fields.type !== "";
    if (!hasType) this.#report([...path, "type"], "must be a non-empty string");
    const attributes = this.#record(fields.attributes ?? {}, [...path, "attributes"]);
    return id && hasType && attributes ? { id, type: String(fields.type), attributes, path } : undefined;
  }

  #uuid(value: unknown, path: JsonPath): string | undefined {
    return isUuid(value) ? value : this.#report(path, "must be a UUID");
  }

  #list(value: unknown, path: JsonPath): unknown[] {
    return Array.isArray(value) ? value : (this.#report(path, "must be an array") ?? []);
  }

  #record(value: unknown, path: JsonPath, known?: readonly string[]): Record<string, unknown> | undefined {
    if (!isRecord(value)) return this.#report(path, "must be an object");
    for (const key of known ? Object.keys(value) : []) {
      if (!known?.includes(key))
        this.#report([...path, key], 'is not a field of the IR; put it in "attributes"');
    }
    return value;
  }

  #report(path: JsonPath, message: string): undefined {
    this.#problems.push({ path, message });
    return undefined;
  }
}

/** Reads a document whose edges are in `edges`, in the nodes' `targets`, or in both. */
export function readIrShapes(value: unknown): ReadIr {
  return new ShapeReader().read(value);
}
