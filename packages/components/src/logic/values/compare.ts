import { isRecord, MAX_DEPTH, tooDeep } from "#graph/internal";
import { wrongType } from "./describe.js";
import { isBlank, isNumeric, type Numeric, parseNumber, toNumber } from "./numbers.js";

/** Whether a text spells this number or boolean. */
function spells(text: string, value: unknown): boolean {
  if (typeof value === "boolean") return text.toLowerCase() === String(value);
  return isNumeric(value) && parseNumber(text) === value;
}

export function equal(a: unknown, b: unknown, depth = 0): boolean {
  if (a === b) return true;
  if (typeof a === "string") return typeof b !== "string" && spells(a, b);
  if (typeof b === "string") return spells(b, a);
  if (isNumeric(a) && isNumeric(b)) return a <= b && a >= b;
  return typeof a === "object" && typeof b === "object" && sameContents(a, b, depth);
}

function sameContents(a: object | null, b: object | null, depth: number): boolean {
  if (depth >= MAX_DEPTH) throw tooDeep();
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => equal(item, b[index], depth + 1));
  }
  if (a instanceof Date || b instanceof Date) return Number(a) === Number(b);
  if (!isRecord(a) || !isRecord(b)) return false;
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  return keys.every((key) => Object.hasOwn(b, key) && equal(a[key], b[key], depth + 1));
}

export function sign<Value extends Numeric | string>(a: Value, b: Value): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Below, at or above zero as `a` is below, at or above `b`. NaN, which fails every test, if either is blank. */
export function order(a: unknown, b: unknown): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (isBlank(a) || isBlank(b)) return Number.NaN;
  if (typeof a !== "string" || typeof b !== "string") return sign(toNumber(a), toNumber(b));
  const first = parseNumber(a);
  const second = first === undefined ? undefined : parseNumber(b);
  return first === undefined || second === undefined ? sign(a, b) : sign(first, second);
}

/** What a value is ranked by: its number if it is or spells one, else its text, or `null` if it is blank. */
export function rankOf(value: unknown): Numeric | string | null {
  if (isBlank(value)) return null;
  if (typeof value === "string") return parseNumber(value) ?? value;
  if (typeof value === "boolean" || value instanceof Date) return toNumber(Number(value));
  if (isNumeric(value)) return toNumber(value);
  throw wrongType("a number or text", value, "name one of its fields instead");
}

/** JSONata's rule: blanks, zero, empty objects, and arrays with nothing true in them are false. */
export function truthy(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return typeof value !== "function" && Boolean(value);
  if (Array.isArray(value)) return value.some(truthy);
  if (value instanceof Uint8Array) return value.length > 0;
  const prototype: unknown = Object.getPrototypeOf(value);
  return (prototype !== null && prototype !== Object.prototype) || Object.keys(value).length > 0;
}
