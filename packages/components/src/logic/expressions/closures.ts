import { setOwn } from "#graph/internal";
import { interned } from "../../interned.js";
import { truthy } from "../values/compare.js";
import { ownField } from "../values/fields.js";
import { parseNumber } from "../values/numbers.js";
import { concatenate } from "../values/text.js";
import type { LibraryFunction } from "./functions.js";
import { OPERATORS, type Operator } from "./operators.js";
import type { TreeNode } from "./tree.js";

// JSONata takes microseconds and many promises for each value. So the common part of the language, which has no
// loops and no effects, is also turned into closures. They give up on anything else by throwing.

export type Variables = Readonly<Record<string, unknown>>;
export type Closure = (input: unknown, variables: Variables | undefined) => unknown;

export interface Names {
  readonly variables: readonly string[];
  /** The functions that give one value, and give it at once. */
  readonly functions: ReadonlyMap<string, LibraryFunction>;
}

const GIVE_UP = Symbol("give up");
const BEYOND_CLOSURES =
  "predicate group stages keepArray keepSingletonArray focus index tuple ancestor".split(" ");

function giveUp(): never {
  throw GIVE_UP;
}

const isPlain = (node: TreeNode): boolean => !BEYOND_CLOSURES.some((feature) => feature in node);
const isLiteral = (node: TreeNode): boolean =>
  ["string", "number", "value"].includes(node.type) && isPlain(node);

function field(text: string): (input: unknown) => unknown {
  const name = interned(text);
  const carefully = (input: unknown): unknown => (Array.isArray(input) ? giveUp() : ownField(input, name));
  if (name in Object.prototype) return carefully;
  return (input) =>
    input?.constructor === Object ? (input as Record<string, unknown>)[name] : carefully(input);
}

function path(steps: readonly TreeNode[], names: Names): Closure {
  const step = (node: TreeNode): ((input: unknown) => unknown) =>
    node.type === "name" && isPlain(node) ? field(node.value as string) : giveUp();
  const [first, ...rest] = steps as [TreeNode, ...TreeNode[]];
  let closure: Closure = first.type === "variable" && rest.length > 0 ? compile(first, names) : step(first);
  for (const next of rest.map(step)) {
    const before = closure;
    closure = (input, variables) => next(before(input, variables));
  }
  return closure;
}

/** Nearly every test is one of these, so each has code of its own for values of the constant's type. */
function withConstant(operator: string, left: Closure, constant: unknown): Closure {
  const operate = OPERATORS[operator] as Operator;
  if (typeof constant === "string" && (operator === "=" || operator === "!=")) {
    const wanted = operator === "=";
    return (input, variables) => {
      const value = left(input, variables);
      return typeof value === "string" ? (value === constant) === wanted : operate(value, constant);
    };
  }
  if (typeof constant === "number" && /^[<>]=?$/.test(operator)) {
    const [below, at, above] = [-1, 0, 1].map((value) => operate(value, 0));
    return (input, variables) => {
      const value = left(input, variables);
      const number = typeof value === "string" ? parseNumber(value) : value;
      if (typeof number !== "number") return operate(value, constant);
      return number > constant ? above : number < constant ? below : number === constant && at;
    };
  }
  return (input, variables) => operate(left(input, variables), constant);
}

function operation(operator: string, [lhs, rhs]: readonly TreeNode[], names: Names): Closure {
  const operate = OPERATORS[operator] as Operator;
  const left = compile(lhs, names);
  if (!rhs) return (input, variables) => operate(left(input, variables));
  const { value } = rhs;
  if (isLiteral(rhs))
    return withConstant(operator, left, typeof value === "string" ? interned(value) : value);
  const right = compile(rhs, names);
  return (input, variables) => operate(left(input, variables), right(input, variables));
}

function call({ procedure, arguments: given = [] }: TreeNode, names: Names): Closure {
  const name = procedure?.type === "variable" && isPlain(procedure) ? (procedure.value as string) : giveUp();
  const operands = given.map((operand) => compile(operand, names));
  if (name === "contains" && operands.length === 2) {
    return (input, variables) => {
      const [text, part] = operands.map((operand) => operand(input, variables));
      return typeof text === "string" && typeof part === "string" ? text.includes(part) : giveUp();
    };
  }
  const { implementation, signature } = names.functions.get(name) ?? giveUp();
  return (input, variables) => {
    // JSONata wraps an input that is an array, and a function can tell.
    if (Array.isArray(input)) giveUp();
    const values = operands.map((operand) => operand(input, variables));
    return implementation(...signature.validate(values, input));
  };
}

/** The test that `adaptNode` has wrapped in a call of `truthy`. */
function test(wrapped: TreeNode | undefined, names: Names): Closure {
  return compile(wrapped?.arguments?.[0], names);
}

const holds = (value: unknown): boolean => value === true || (value !== false && truthy(value));

function logical(node: TreeNode, names: Names): Closure {
  if (node.value !== "and" && node.value !== "or") giveUp();
  const [left, right] = [test(node.lhs, names), test(node.rhs, names)];
  return node.value === "and"
    ? (input, variables) => holds(left(input, variables)) && holds(right(input, variables))
    : (input, variables) => holds(left(input, variables)) || holds(right(input, variables));
}

function condition(node: TreeNode, names: Names): Closure {
  const [when, yes] = [test(node.condition, names), compile(node.then, names)];
  const no = node.else && compile(node.else, names);
  return (input, variables) => (holds(when(input, variables)) ? yes : no)?.(input, variables);
}

function array(nodes: readonly TreeNode[], names: Names): Closure {
  if (nodes.every(isLiteral)) {
    const constant = nodes.map(({ value }) => value);
    return () => constant;
  }
  const items = nodes.map((node) => ({ read: compile(node, names), staysWhole: node.value === "[" }));
  return (input, variables) =>
    items.flatMap(({ read, staysWhole }) => {
      const value = read(input, variables);
      return value === undefined ? [] : staysWhole || !Array.isArray(value) ? [value] : value;
    });
}

function object(pairs: readonly (readonly [TreeNode, TreeNode])[], names: Names): Closure {
  const fields = pairs.map(([key, value]) => ({
    name: key.type === "string" && isPlain(key) ? (key.value as string) : giveUp(),
    read: compile(value, names),
  }));
  if (new Set(fields.map(({ name }) => name)).size < fields.length) giveUp();
  return (input, variables) => {
    if (Array.isArray(input)) giveUp();
    const result: Record<string, unknown> = {};
    for (const { name, read } of fields) {
      const value = read(input, variables);
      if (value !== undefined) setOwn(result, name, value);
    }
    return result;
  };
}

function template(parts: NonNullable<TreeNode["parts"]>, names: Names): Closure {
  const pieces = parts.map((part) =>
    typeof part === "string" ? () => part : compile(part.expression, names),
  );
  return (input, variables) => pieces.reduce((text, piece) => concatenate(text, piece(input, variables)), "");
}

function compile(node: TreeNode | undefined, names: Names): Closure {
  if (!node || !isPlain(node)) giveUp();
  const { value, expressions = [] } = node;
  if (isLiteral(node)) return () => value;
  switch (node.type) {
    case "path":
      return path(node.steps ?? [], names);
    case "variable":
      if (value === "" || value === "$") return (input) => input;
      return names.variables.includes(value as string)
        ? (_, variables) => variables?.[value as string]
        : giveUp();
    case "function":
      return node.operator ? operation(node.operator, node.arguments ?? [], names) : call(node, names);
    case "binary":
      return logical(node, names);
    case "condition":
      return condition(node, names);
    case "block":
      return expressions.length === 1 ? compile(expressions[0], names) : giveUp();
    case "template":
      return template(node.parts ?? [], names);
    case "unary":
      return value === "[" ? array(expressions, names) : object(node.lhs as never, names);
    default:
      return giveUp();
  }
}

/** A closure for an adapted tree, if it is simple enough. Where the closure throws, JSONata has the last word. */
export function toClosure(root: TreeNode, names: Names): Closure | undefined {
  try {
    return compile(root, names);
  } catch (error) {
    if (error === GIVE_UP) return undefined;
    throw error;
  }
}
