import { ReflowError } from "#graph";
import { describeThrown, isRecord, quote, suggestName } from "#graph/internal";
import { badKey } from "../building/settings.js";
import {
  absolute,
  add,
  divide,
  finite,
  higher,
  lower,
  multiply,
  negate,
  power,
  remainder,
  round,
  squareRoot,
  subtract,
} from "../values/arithmetic.js";
import { ownField } from "../values/fields.js";
import { type Numeric, parseNumber, toNumber } from "../values/numbers.js";

// Formulas are not JSONata, in which ^ sorts and a function needs a $.

export type Formula = (input: unknown) => Numeric;

/** The nodes of jsep's syntax tree that a formula may have. */
type Term =
  | { type: "Literal"; raw: string }
  | { type: "Identifier"; name: string }
  | { type: "UnaryExpression"; operator: string; argument: Term }
  | { type: "BinaryExpression"; operator: string; left: Term; right: Term }
  | { type: "CallExpression"; callee: Term; arguments: Term[] };

type Calculation = (...values: Numeric[]) => Numeric;

const HINT = "a formula has numbers, names, + - * / % ^, brackets and functions, as in sqrt(x ^ 2 + 1)";
const OPERATORS: Record<string, Calculation> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": divide,
  "%": remainder,
  "**": power,
};
const CONSTANTS: Record<string, number> = { pi: Math.PI, tau: 2 * Math.PI, e: Math.E };
const INPUT_NAMES = ["x", "$x", "input", "$input"];
/** jsep forgets brackets, which tell (-2) ^ 2 from -2 ^ 2. So they become calls of this. */
const BRACKETS = "$_";

const OF_FLOATS = [
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "exp",
  "log",
  "log2",
  "log10",
  "sign",
] as const;

/** Each with the fewest and the most values that it takes. */
const FUNCTIONS: Record<string, readonly [number, number, Calculation]> = {
  ...Object.fromEntries(
    OF_FLOATS.map((name) => [name, [1, 1, (value: Numeric) => finite(Math[name](Number(value)))]]),
  ),
  abs: [1, 1, absolute],
  sqrt: [1, 1, squareRoot],
  pow: [2, 2, power],
  floor: [1, 1, (value) => round(value, 0, "floor")],
  ceil: [1, 1, (value) => round(value, 0, "ceil")],
  round: [1, 2, (value, decimals = 0) => round(value, Number(decimals))],
  min: [1, 100, (...values) => values.reduce(lower)],
  max: [1, 100, (...values) => values.reduce(higher)],
};

export const FUNCTION_NAMES = Object.keys(FUNCTIONS);

function variable(name: string): Formula {
  const constant = ownField(CONSTANTS, name);
  return (input) => {
    const own = isRecord(input) ? ownField(input, name) : INPUT_NAMES.includes(name) ? input : undefined;
    const value = own === undefined ? constant : own;
    if (value !== undefined) return toNumber(value);
    throw new ReflowError("EXPRESSION_FAILED", `the packet has no value for ${quote(name)}`, {
      hint: isRecord(input) ? suggestName(name, Object.keys(input), "fields") : "a single number is named x",
    });
  };
}

function call(name: string, terms: readonly Term[]): Formula {
  const operands = terms.map(compile);
  if (name === BRACKETS && operands.length === 1) return operands[0] as Formula;
  if (name === BRACKETS) throw badKey("expression", "brackets must hold one value", HINT);
  const known = Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name] : undefined;
  if (!known)
    throw badKey(
      "expression",
      `there is no function ${quote(name)}`,
      suggestName(name, FUNCTION_NAMES, "functions"),
    );
  const [fewest, most, calculate] = known;
  if (operands.length < fewest || operands.length > most) {
    throw badKey(
      "expression",
      `${name} cannot take ${operands.length} values`,
      `it takes ${fewest === most ? most : `${fewest} to ${most}`}`,
    );
  }
  return (input) => calculate(...operands.map((each) => each(input)));
}

function compile(term: Term): Formula {
  if (term.type === "Identifier") return variable(term.name);
  if (term.type === "CallExpression" && term.callee.type === "Identifier")
    return call(term.callee.name, term.arguments);
  const number = term.type === "Literal" ? parseNumber(term.raw) : undefined;
  if (number !== undefined) return () => number;
  if (term.type === "UnaryExpression" && (term.operator === "-" || term.operator === "+")) {
    const operand = compile(term.argument);
    return term.operator === "-" ? (input) => negate(operand(input)) : operand;
  }
  const operate = term.type === "BinaryExpression" ? OPERATORS[term.operator] : undefined;
  if (term.type !== "BinaryExpression" || !operate) throw badKey("expression", "it is not a formula", HINT);
  if (term.operator === "**" && term.left.type === "UnaryExpression") {
    return compile({ ...term.left, argument: { ...term, left: term.left.argument } });
  }
  const [left, right] = [compile(term.left), compile(term.right)];
  return (input) => operate(left(input), right(input));
}

export async function compileFormula(source: string): Promise<Formula> {
  const { default: jsep } = await import("jsep");
  const marked = source.replaceAll("^", "**").replace(/(?<![\p{L}\d_$]\s*)\(/gu, `${BRACKETS}(`);
  let term: Term;
  try {
    term = jsep(marked) as unknown as Term;
  } catch (error) {
    const problem = describeThrown(error).replace(/ at character \d+$/, "");
    throw badKey("expression", `${quote(source)} is not a valid formula: ${problem}`, HINT);
  }
  return compile(term);
}
