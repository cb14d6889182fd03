import { isRecord, MAX_DEPTH, tooDeep } from "#graph/internal";

/** Begins the key of everything that is not a text, number or boolean. */
const MARK = "\0";

function canonical(value: unknown, depth: number): string {
  if (value === undefined || value === null) return "null";
  if (typeof value !== "object") return JSON.stringify(String(value));
  if (depth >= MAX_DEPTH) throw tooDeep();
  if (value instanceof Date) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map((item) => canonical(item, depth + 1))}]`;
  if (value instanceof Uint8Array || !isRecord(value)) return `<${value}>`;
  const names = Object.keys(value).sort();
  return `{${names.map((name) => `${JSON.stringify(name)}:${canonical(value[name], depth + 1)}`)}}`;
}

/** A text that equal values share. The number 7 and the text "7" share one, and "007" has its own. */
export function keyOf(value: unknown): string {
  if (typeof value === "string" && value.charCodeAt(0) !== 0) return value;
  const isScalar = typeof value === "number" || typeof value === "bigint" || typeof value === "boolean";
  return isScalar ? String(value) : MARK + canonical(value, 0);
}

/** For a value that will be kept: a text cut from a chunk of a file would keep the whole chunk alive. */
export function detached<Value>(value: Value): Value {
  return typeof value === "string" ? (` ${value}`.slice(1) as Value) : value;
}
