import { v4 } from "uuid";
import { stringifyJson } from "../json-text.js";
import { copyJson, frozenJson, isRecord } from "../json-value.js";
import { quote } from "../near-names.js";
import {
  IR_VERSION,
  type IrAttributes,
  type IrDocument,
  type IrEdge,
  type IrNode,
  type IrProblem,
  irInvalid,
  isUuid,
} from "./model.js";
import { IrTypes } from "./types.js";
import { type IrSource, readValidIr } from "./validate.js";

/** Builds an IR document, and checks each node and edge as it is added. Queries give frozen records. */
export class IrBuilder {
  readonly #types: IrTypes;
  readonly #attributes: IrAttributes;
  readonly #nodes = new Map<string, IrNode>();
  readonly #edges = new Map<string, IrEdge>();
  readonly #edgesFrom = new Map<string, IrEdge[]>();

  /** Starts empty, or with the contents of a valid document. */
  constructor(types: IrTypes = new IrTypes(), from: IrSource = { nodes: [] }) {
    const { attributes, nodes, edges } = readValidIr(from, types);
    this.#types = types;
    this.#attributes = copyJson(attributes);
    for (const { id, type, attributes } of nodes) this.#nodes.set(id, frozenJson({ id, type, attributes }));
    for (const edge of edges) this.#keepEdge(edge);
  }

  /** Returns the node's id, which is random unless you give one. */
  addNode(type: string, attributes: IrAttributes = {}, id: string = v4()): string {
    const node = frozenJson({ id, type, attributes });
    this.#accept(node, this.#types.checkNode(node));
    this.#nodes.set(id, node);
    return id;
  }

  /** Adds an edge after all the others, and returns its id. */
  addEdge(
    type: string,
    source: string,
    target: string,
    attributes: IrAttributes = {},
    id: string = v4(),
  ): string {
    const edge = frozenJson({ id, type, source, target, attributes });
    const problems = this.#types.checkEdge(
      edge,
      this.#nodes.get(source)?.type,
      this.#nodes.get(target)?.type,
    );
    for (const end of ["source", "target"] as const) {
      if (!this.#nodes.has(edge[end]))
        problems.push({ path: [end], message: `there is no node ${quote(edge[end])}` });
    }
    this.#accept(edge, problems);
    this.#keepEdge(edge);
    return id;
  }

  getNode(id: string): IrNode | null {
    return this.#nodes.get(id) ?? null;
  }

  /** The edges that leave a node, in order: all, or those of one type. */
  edgesFrom(source: string, type?: string): IrEdge[] {
    return (this.#edgesFrom.get(source) ?? []).filter((edge) => type === undefined || edge.type === type);
  }

  toJson(): IrDocument {
    const [nodes, edges] = [[...this.#nodes.values()], [...this.#edges.values()]];
    return copyJson({ irVersion: IR_VERSION, attributes: this.#attributes, nodes, edges });
  }

  /** The document as the text of a file. Unlike `JSON.stringify`, this can write 64-bit integers. */
  toText(): string {
    return `${stringifyJson(this.toJson(), 2)}\n`;
  }

  #accept({ id, attributes }: IrNode, problems: IrProblem[]): void {
    if (!isUuid(id)) problems.push({ path: ["id"], message: "must be a UUID" });
    if (this.#nodes.has(id) || this.#edges.has(id))
      problems.push({ path: ["id"], message: `${id} is already in use` });
    if (!isRecord(attributes)) problems.push({ path: ["attributes"], message: "must be an object" });
    if (problems.length > 0) throw irInvalid(problems);
  }

  #keepEdge({ id, type, source, target, attributes }: IrEdge): void {
    const edge = frozenJson({ id, type, source, target, attributes });
    const siblings = this.#edgesFrom.get(source) ?? [];
    siblings.push(edge);
    this.#edgesFrom.set(source, siblings);
    this.#edges.set(id, edge);
  }
}
