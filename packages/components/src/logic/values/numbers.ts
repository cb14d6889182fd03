import { ReflowError } from "#graph";
import { describeValue } from "./describe.js";

/** A `bigint` only for an integer beyond the safe range. A `number` out there is a float. */
export type Numeric = number | bigint;

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const SHORT_INTEGER = /^[+-]?\d{1,19}$/;
const ONE = 49;
const NINE = 57;

/** What an empty cell may arrive as. */
export function isBlank(value: unknown): value is undefined | null | "" {
  return value === undefined || value === null || value === "";
}

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === "number" || typeof value === "bigint";
}

export function isInteger(value: Numeric): boolean {
  return typeof value === "bigint" || Number.isSafeInteger(value);
}

/** The one form of an integer, or `undefined` if it needs more than 64 bits. */
export function fitInteger(value: bigint): Numeric | undefined {
  if (BigInt.asIntN(64, value) !== value) return undefined;
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** The number that a text spells in decimal, if it does. */
export function parseNumber(text: string): Numeric | undefined {
  const value = Number(text);
  if (!Number.isFinite(value)) return undefined;
  // `Number` also takes blanks and "0x10", but nothing of the kind begins with one of these digits.
  const first = text.charCodeAt(0);
  if (first >= ONE && first <= NINE && value <= Number.MAX_SAFE_INTEGER) return value;
  const trimmed = text.trim();
  if (!DECIMAL.test(trimmed)) return undefined;
  return SHORT_INTEGER.test(trimmed) ? (fitInteger(BigInt(trimmed)) ?? value) : value;
}

export function toNumber(value: unknown): Numeric {
  if (typeof value === "number" ? Number.isFinite(value) : typeof value === "bigint") return value as Numeric;
  const parsed = typeof value === "string" ? parseNumber(value) : undefined;
  if (parsed !== undefined) return parsed;
  throw new ReflowError("NUMBER_INVALID", `${describeValue(value)} is not a number`, {
    hint: "text counts as a number when it is written like -1234.5, with no unit or thousands separator",
  });
}
