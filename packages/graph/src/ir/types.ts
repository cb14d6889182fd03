import { ReflowError } from "../error.js";
import { quote, suggestName } from "../near-names.js";
import { checkOptionNames } from "../options.js";
import { checkName, nameTaken } from "../records.js";
import { type AttributeCheck, compileSchema } from "./attribute-schema.js";
import { type IrEdge, type IrNode, type IrProblem, isOwnType, TYPE } from "./model.js";

/** The node types that an edge may lead from and to. The default is any. */
export interface IrEdgeEnds {
  source?: readonly string[];
  target?: readonly string[];
}

interface Definition extends IrEdgeEnds {
  check: AttributeCheck;
}

const NAME = { type: "string", minLength: 1 };
const METADATA = { type: ["object", "null"] };
const record = (properties: object, ...required: string[]) => ({ type: "object", properties, required });
const PORT = record(
  { portId: NAME, portName: NAME, index: { type: ["integer", "null"], minimum: 0 }, metadata: METADATA },
  "portId",
);
const EXPOSED = record({ name: { type: "string" } }, "name");

const OWN_NODES = {
  [TYPE.process]: record({ id: NAME, component: NAME, metadata: METADATA }, "id", "component"),
  [TYPE.initial]: record({ data: { not: { type: "null" } }, metadata: METADATA }, "data"),
  [TYPE.inport]: EXPOSED,
  [TYPE.outport]: EXPOSED,
  [TYPE.group]: record({ id: NAME, nodes: { type: "array", items: NAME }, metadata: METADATA }, "id"),
};
const OWN_EDGES = {
  [TYPE.connection]: record({ from: PORT, to: PORT, metadata: METADATA }, "from", "to"),
  [TYPE.binding]: PORT,
  [TYPE.member]: record({}),
};

const define = (schemas: object): Map<string, Definition> =>
  new Map(Object.entries(schemas).map(([type, schema]) => [type, { check: compileSchema(type, schema) }]));

/** The node and edge types that a document may use: those of a Graph, and the ones registered here. */
export class IrTypes {
  readonly #definitions = { node: define(OWN_NODES), edge: define(OWN_EDGES) };

  /** `schema` is the JSON Schema of the node's attributes. */
  registerNode(type: string, schema: object = {}): this {
    return this.#register("node", type, schema, {});
  }

  registerEdge(type: string, schema: object = {}, ends: IrEdgeEnds = {}): this {
    checkOptionNames(ends, ["source", "target"], "an edge type's ends");
    const nodeTypes = this.#definitions.node;
    for (const allowed of [ends.source ?? [], ends.target ?? []]) {
      const unknown = Array.isArray(allowed) ? allowed.find((name) => !nodeTypes.has(name)) : allowed;
      if (unknown === undefined) continue;
      throw new ReflowError("OPTION_INVALID", `an edge type's ends must be arrays of registered node types`, {
        hint: suggestName(unknown, nodeTypes.keys(), "node types"),
      });
    }
    return this.#register("edge", type, schema, ends);
  }

  /** What is wrong with one node's type or attributes. The paths start at the node. */
  checkNode(node: Pick<IrNode, "type" | "attributes">): IrProblem[] {
    return this.#check("node", node);
  }

  /** The same for an edge, given the types of the nodes that it joins. */
  checkEdge(edge: Pick<IrEdge, "type" | "attributes">, source?: string, target?: string): IrProblem[] {
    const problems = this.#check("edge", edge);
    const definition = this.#definitions.edge.get(edge.type);
    for (const [end, type] of [
      ["source", source],
      ["target", target],
    ] as const) {
      const allowed = definition?.[end];
      if (type === undefined || !allowed || allowed.includes(type)) continue;
      problems.push({
        path: [end],
        message: `must be a ${allowed.map(quote).join(" or ")}, but is a ${quote(type)}`,
      });
    }
    return problems;
  }

  #check(kind: "node" | "edge", { type, attributes }: Pick<IrNode, "type" | "attributes">): IrProblem[] {
    const definitions = this.#definitions[kind];
    const definition = definitions.get(type);
    if (!definition) {
      const hint = suggestName(type, definitions.keys(), `${kind} types`);
      return [{ path: ["type"], message: `no ${kind} type ${quote(type)} is registered; ${hint}` }];
    }
    return definition
      .check(attributes)
      .map(({ path, message }) => ({ path: ["attributes", ...path], message }));
  }

  #register(kind: "node" | "edge", type: string, schema: object, ends: IrEdgeEnds): this {
    const definitions = this.#definitions[kind];
    if (isOwnType(checkName(type, "a type's name"))) {
      throw new ReflowError("NAME_TAKEN", `the type name ${quote(type)} is reserved`, {
        hint: 'choose one that does not start with "reflow."',
      });
    }
    if (definitions.has(type)) throw nameTaken(kind === "node" ? "a node type" : "an edge type", type);
    definitions.set(type, { ...ends, check: compileSchema(type, schema) });
    return this;
  }
}
