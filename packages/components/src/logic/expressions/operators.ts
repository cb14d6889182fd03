import { add, divide, multiply, negate, remainder, subtract } from "../values/arithmetic.js";
import { equal, order, truthy } from "../values/compare.js";
import { isBlank, type Numeric, toNumber } from "../values/numbers.js";
import { concatenate } from "../values/text.js";

export type Operator = (a: unknown, b?: unknown) => unknown;

function arithmetic(operate: (a: Numeric, b: Numeric) => Numeric): Operator {
  return (a, b) => (isBlank(a) || isBlank(b) ? undefined : operate(toNumber(a), toNumber(b)));
}

/** These take the place of JSONata's own, which know neither 64-bit integers nor numbers that arrive as text. */
export const OPERATORS: Readonly<Record<string, Operator>> = {
  "+": arithmetic(add),
  "-": arithmetic(subtract),
  "*": arithmetic(multiply),
  "/": arithmetic(divide),
  "%": arithmetic(remainder),
  "=": (a, b) => a !== undefined && b !== undefined && equal(a, b),
  "!=": (a, b) => a !== undefined && b !== undefined && !equal(a, b),
  "<": (a, b) => order(a, b) < 0,
  "<=": (a, b) => order(a, b) <= 0,
  ">": (a, b) => order(a, b) > 0,
  ">=": (a, b) => order(a, b) >= 0,
  "&": concatenate,
  in: (a, b) => a !== undefined && (Array.isArray(b) ? b.some((item) => equal(a, item)) : equal(a, b)),
  negate: (a) => (isBlank(a) ? undefined : negate(toNumber(a))),
  truthy,
};

/** The variable that holds an operator. No expression can name it, because of the space. */
export const variableOf = (operator: string): string => `operator ${operator}`;
