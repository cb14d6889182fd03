import objectPlugin from "@jsep-plugin/object";
import jsep from "jsep";
import { ReflowError } from "#core";
import { describeThrown, quote, setOwn } from "#graph/internal";

// Conditions and transforms are written as in JavaScript, like Flowcraft's, but are never run as code.

export type Names = (name: string) => unknown;
export type Expression = (names: Names) => unknown;

/** An object whose fields are looked up as they are asked for. */
export class LazyFields {
  readonly get: (key: string) => unknown;

  constructor(get: (key: string) => unknown) {
    this.get = get;
  }
}

const LONGEST = 4000;

// biome-ignore lint/suspicious/noExplicitAny: these are JavaScript's operators, which take anything
type Operator = (a: any, b: any) => unknown;

const BINARY: Readonly<Record<string, Operator>> = {
  // biome-ignore lint/suspicious/noDoubleEquals: it is the operator that was written
  "==": (a, b) => a == b,
  // biome-ignore lint/suspicious/noDoubleEquals: it is the operator that was written
  "!=": (a, b) => a != b,
  "===": (a, b) => a === b,
  "!==": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
};
const UNARY: Readonly<Record<string, Operator>> = { "!": (a) => !a, "-": (a) => -a, "+": (a) => +a };
const METHODS = "includes indexOf startsWith endsWith toLowerCase toUpperCase trim slice at".split(" ");

type Term = jsep.CoreExpression | { type: "ObjectExpression"; properties: Property[] };
type Property = { key: Term; value: Term; computed: boolean };

function field(holder: unknown, key: unknown): unknown {
  if (holder instanceof LazyFields) return holder.get(String(key));
  const isOwn = holder !== null && holder !== undefined && Object.hasOwn(Object(holder), String(key));
  return isOwn ? (holder as Record<string, unknown>)[String(key)] : undefined;
}

function keyOf(term: unknown, computed: boolean): Expression {
  const { type, name } = term as jsep.Identifier;
  return !computed && type === "Identifier" ? () => name : compile(term);
}

function compileBinary({ operator, left, right }: jsep.BinaryExpression): Expression {
  const [a, b, apply] = [compile(left), compile(right), BINARY[operator]];
  if (operator === "&&") return (names) => a(names) && b(names);
  if (operator === "||") return (names) => a(names) || b(names);
  if (operator === "??") return (names) => a(names) ?? b(names);
  if (!apply) throw new Error(`it cannot use ${operator}`);
  return (names) => apply(a(names), b(names));
}

function compileCall(call: jsep.CallExpression): Expression {
  const { type, object, property, computed } = call.callee as jsep.MemberExpression;
  const name = type === "MemberExpression" && !computed ? (property as jsep.Identifier).name : "";
  if (!METHODS.includes(name)) throw new Error(`it can call only the methods ${METHODS.join(", ")}`);
  const [holder, values] = [compile(object), call.arguments.map(compile)];
  return (names) => {
    const self = holder(names);
    const methods = typeof self === "string" ? String.prototype : Array.isArray(self) ? Array.prototype : {};
    const method = field(methods, name) as ((...values: unknown[]) => unknown) | undefined;
    return method?.apply(
      self,
      values.map((value) => value(names)),
    );
  };
}

function compile(node: unknown): Expression {
  const term = node as Term | null;
  switch (term?.type) {
    case "Literal":
      return () => term.value;
    case "Identifier":
      return term.name === "undefined" ? () => undefined : (names) => names(term.name);
    case "MemberExpression": {
      const [holder, key] = [compile(term.object), keyOf(term.property, term.computed)];
      return (names) => field(holder(names), key(names));
    }
    case "UnaryExpression": {
      const [apply, operand] = [UNARY[term.operator], compile(term.argument)];
      if (!apply) throw new Error(`it cannot use ${term.operator}`);
      return (names) => apply(operand(names), undefined);
    }
    case "BinaryExpression":
      return compileBinary(term);
    case "ConditionalExpression": {
      const [test, yes, no] = [compile(term.test), compile(term.consequent), compile(term.alternate)];
      return (names) => (test(names) ? yes(names) : no(names));
    }
    case "ArrayExpression": {
      const items = term.elements.map(compile);
      return (names) => items.map((item) => item(names));
    }
    case "ObjectExpression": {
      const fields = term.properties.map(
        ({ key, value, computed }) => [keyOf(key, computed), compile(value)] as const,
      );
      return (names) => {
        const made = {};
        for (const [key, value] of fields) setOwn(made, String(key(names)), value(names));
        return made;
      };
    }
    case "CallExpression":
      return compileCall(term);
    default:
      throw new Error("it must be one expression");
  }
}

/** A name such as `check-stock` is a node's, if there is such a node, and else a subtraction. */
function withDashedNames(text: string, isNode: (name: string) => boolean): string {
  return text.replace(
    /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|(\.?)([a-z_$][\w$-]*)/gi,
    (whole, dot, name = "") =>
      name.includes("-") && isNode(name) ? `${dot ? "" : "context"}["${name}"]` : whole,
  );
}

export function compileExpression(text: string, isNode: (name: string) => boolean): Expression {
  try {
    if (text.length > LONGEST) throw new Error(`it has over ${LONGEST} characters`);
    jsep.plugins.register(objectPlugin as unknown as jsep.IPlugin);
    return compile(jsep(withDashedNames(text, isNode)));
  } catch (error) {
    throw new ReflowError(
      "EXPRESSION_INVALID",
      `${quote(text)} is not a valid expression: ${describeThrown(error)}`,
      {
        hint: 'see "Conditions and transforms" in docs/workflows.md',
      },
    );
  }
}
