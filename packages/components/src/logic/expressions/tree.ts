import { ReflowError } from "#graph";
import { quote } from "#graph/internal";
import { parseNumber } from "../values/numbers.js";
import { OPERATORS, variableOf } from "./operators.js";

/** A node of JSONata's syntax tree. Which fields it has depends on its type. */
export interface TreeNode {
  type: string;
  value?: unknown;
  /** Where its token ends in the source. */
  position?: number;
  /** The pairs of an object constructor are here too. */
  lhs?: TreeNode;
  rhs?: TreeNode;
  expression?: TreeNode;
  expressions?: TreeNode[];
  steps?: TreeNode[];
  procedure?: TreeNode;
  arguments?: TreeNode[];
  condition?: TreeNode;
  then?: TreeNode;
  else?: TreeNode;
  parts?: (string | { expression: TreeNode })[];
  signature?: unknown;
  focus?: string;
  index?: unknown;
  /** On a call that stands for an operator. */
  operator?: string;
}

export function nodesOf(root: TreeNode): TreeNode[] {
  const found = new Set<object>([root]);
  for (const item of found) {
    for (const child of Object.values(item)) if (typeof child === "object" && child) found.add(child);
  }
  return [...found].filter((item): item is TreeNode => "type" in item);
}

/** The names that the paths begin with. */
export function fieldsOf(root: TreeNode): string[] {
  const firstSteps = nodesOf(root).flatMap((node) => node.steps?.[0] ?? []);
  return [...new Set(firstSteps.filter(({ type }) => type === "name").map(({ value }) => String(value)))];
}

/** The variables that are read but never given a value. */
export function freeVariables(nodes: readonly TreeNode[]): string[] {
  const bound = new Set<unknown>(["", "$"]);
  for (const node of nodes) {
    bound.add(node.focus).add(node.index);
    if (node.type === "index") bound.add(node.value);
    if (node.type === "bind") bound.add(node.lhs?.value);
    if (node.type === "lambda") for (const parameter of node.arguments ?? []) bound.add(parameter.value);
  }
  const read = nodes.filter((node) => node.type === "variable" && !bound.has(node.value));
  return [...new Set(read.map((node) => String(node.value)))];
}

/** Refuses what JSONata would take, but would run without a bound or not as it was meant. */
export function checkNode(node: TreeNode, source: string): void {
  // JSONata checks a signature with a regular expression of the host's, which can take for ever.
  if (node.type === "lambda" && node.signature) {
    throw new ReflowError("CONFIG_INVALID", "a function cannot have a signature", { hint: "remove its <…>" });
  }
  if (node.type === "function" && node.procedure?.type === "path" && node.procedure.steps?.length === 1) {
    const name = String(node.procedure.steps[0]?.value);
    throw new ReflowError("CONFIG_INVALID", `${quote(name)} is a field, not a function`, {
      hint: `functions begin with $, as in $${name}(…)`,
    });
  }
  const end = node.position ?? 0;
  if (node.type === "binary" && /^[\p{L}_]-[\p{L}_]$/u.test(source.slice(Math.max(end - 2, 0), end + 1))) {
    throw new ReflowError("CONFIG_INVALID", `the "-" at position ${end} could be a minus or part of a name`, {
      hint: "write a name as `order-id`, in backticks, and a subtraction as price - cost, with spaces",
    });
  }
}

const variable = (name: string): TreeNode => ({ type: "variable", value: name });

function call(operator: string, operands: (TreeNode | undefined)[]): TreeNode {
  return {
    type: "function",
    operator,
    procedure: variable(variableOf(operator)),
    arguments: operands as TreeNode[],
  };
}

/** The parser has rounded an integer beyond the safe range, so its digits are read again. */
function exactLiteral(value: number, before: string): unknown {
  const digits = /(?<![\d.]|[eE][+-]?)\d{16,19}$/.exec(before.slice(-24))?.[0];
  return digits ? parseNumber(value < 0 ? `-${digits}` : digits) : value;
}

/** Changes a node in place so that it uses our operators, integers and clock. */
export function adaptNode(node: TreeNode, source: string): void {
  const { type, value } = node;
  if (type === "binary" && Object.hasOwn(OPERATORS, String(value))) {
    Object.assign(node, call(String(value), [node.lhs, node.rhs]));
  } else if (type === "binary" && (value === "and" || value === "or")) {
    Object.assign(node, { lhs: call("truthy", [node.lhs]), rhs: call("truthy", [node.rhs]) });
  } else if (type === "condition") {
    node.condition = call("truthy", [node.condition]);
  } else if (type === "unary" && value === "-") {
    Object.assign(node, call("negate", [node.expression]));
  } else if (type === "number" && Math.abs(value as number) > Number.MAX_SAFE_INTEGER) {
    node.value = exactLiteral(value as number, source.slice(0, node.position));
  } else if (type === "template") {
    for (const part of node.parts ?? []) {
      if (typeof part !== "string")
        part.expression = call("&", [{ type: "string", value: "" }, part.expression]);
    }
  } else if (type === "function" && node.procedure?.type === "variable" && node.procedure.value === "now") {
    node.procedure = variable("fromMillis");
    node.arguments?.unshift({ type: "function", procedure: variable("millis"), arguments: [] });
  }
}
