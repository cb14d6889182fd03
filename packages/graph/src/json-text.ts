import { type JSONVisitor, printParseErrorCode, visit } from "jsonc-parser";
import { ReflowError } from "./error.js";
import { copyJson, MAX_DEPTH, setOwn, tooDeep } from "./json-value.js";

/** A search for the pattern would begin anew at each digit. Of 16 digits in a row, one is at a multiple of 16. */
function mayHoldBigInteger(text: string): boolean {
  const isDigit = (at: number): boolean => (text.charCodeAt(at) ^ 0x30) < 10 && at >= 0 && at < text.length;
  for (let at = 15; at < text.length; at += 16) {
    if (!isDigit(at)) continue;
    let [start, end] = [at, at + 1];
    while (isDigit(start - 1)) start--;
    while (isDigit(end) && end - start < 16) end++;
    if (end - start >= 16) return true;
  }
  return false;
}

function exactNumber(value: number, source: string): number | bigint {
  if (Number.isSafeInteger(value) || !/^-?\d{1,19}$/.test(source)) return value;
  const exact = BigInt(source);
  return BigInt.asIntN(64, exact) === exact ? exact : value;
}

function syntaxError(code: string, line: number, column: number): ReflowError {
  const words = code.replace(/(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
  return new ReflowError("JSON_INVALID", `invalid JSON at line ${line + 1}, column ${column + 1}: ${words}`, {
    hint: "JSON takes double quotes, and no comments or trailing commas",
  });
}

function parseExactly(text: string): unknown {
  const root: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [root];
  let key = "";
  const add = (value: unknown): void => {
    const parent = open.at(-1) ?? root;
    if (Array.isArray(parent)) parent.push(value);
    else setOwn(parent, key, value);
  };
  const begin = (container: unknown[] | Record<string, unknown>): void => {
    if (open.length > MAX_DEPTH) throw tooDeep();
    add(container);
    open.push(container);
  };
  const visitor: JSONVisitor = {
    onObjectBegin: () => begin({}),
    onArrayBegin: () => begin([]),
    onObjectEnd: () => open.pop(),
    onArrayEnd: () => open.pop(),
    onObjectProperty: (name) => {
      key = name;
    },
    onLiteralValue: (value: unknown, offset, length) =>
      add(typeof value === "number" ? exactNumber(value, text.slice(offset, offset + length)) : value),
    onError: (code, _offset, _length, line, column) => {
      throw syntaxError(printParseErrorCode(code), line, column);
    },
  };
  visit(text, visitor, { disallowComments: true });
  return root[0];
}

/** `JSON.parse`, except that 64-bit integers stay exact and errors give line and column. */
export function parseJson(text: string): unknown {
  if (mayHoldBigInteger(text)) return parseExactly(text);
  try {
    return JSON.parse(text);
  } catch {
    return parseExactly(text);
  }
}

/** `JSON.stringify`, if that is exact. It is several times as fast without a replacer. */
function stringifyPlainly(value: unknown, indent?: number): string | undefined {
  try {
    const text = JSON.stringify(value, null, indent);
    return mayHoldBigInteger(text) ? undefined : text;
  } catch {
    // It has a bigint.
    return undefined;
  }
}

/** `JSON.stringify`, except that a `bigint` is written as its digits and bytes as an array. */
export function stringifyJson(value: unknown, indent?: number): string {
  const copy = copyJson(value) ?? null;
  const plain = stringifyPlainly(copy, indent);
  if (plain !== undefined) return plain;
  // JSON.stringify cannot emit raw digits, so they travel as strings that no input can predict.
  let marker: string | undefined;
  const markBigInteger = (_key: string, item: unknown): unknown => {
    // A huge float is written with an exponent, or it would be read back as an exact integer.
    const isHugeFloat = Number.isInteger(item) && !Number.isSafeInteger(item);
    if (typeof item !== "bigint" && !isHugeFloat) return item;
    marker ??= crypto.getRandomValues(new Uint32Array(4)).join("_");
    return `${marker}:${typeof item === "number" ? item.toExponential() : item}`;
  };
  const text = JSON.stringify(copy, markBigInteger, indent);
  return marker === undefined ? text : text.replace(new RegExp(`"${marker}:([^"]+)"`, "g"), "$1");
}

/** The keys that an object of this JSON has more than once. Only the last of each counts, so the rest are lost. */
export function repeatedKeys(text: string): { key: string; line: number; column: number }[] {
  const repeats: { key: string; line: number; column: number }[] = [];
  const open: Set<string>[] = [];
  const begin = (): void => {
    if (open.push(new Set()) > MAX_DEPTH) throw tooDeep();
  };
  visit(text, {
    onObjectBegin: begin,
    onArrayBegin: begin,
    onObjectEnd: () => open.pop(),
    onArrayEnd: () => open.pop(),
    onObjectProperty(key, _offset, _length, line, column) {
      if (open.at(-1)?.has(key)) repeats.push({ key, line: line + 1, column: column + 1 });
      open.at(-1)?.add(key);
    },
  });
  return repeats;
}

/** `stringifyJson` for a value that has no bytes, and so needs no copy. */
export function stringifyQuickly(value: unknown): string {
  return stringifyPlainly(value) ?? stringifyJson(value);
}
