import { ReflowError, Stream } from "#core";
import { quote, stringifyJson, suggestName } from "#graph/internal";
import { isFields, wrongConfig } from "../values.js";

// libsql does not tell a statement's parameters, binds NULL for any that is missing, and ignores a second statement.

const TOKEN =
  /--[^\n]*|\/\*[\s\S]*?(?:\*\/|$)|'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|\?\d*|[:@$]?[\w$\u0080-\uffff]+|\S/g;
const MOST_PARAMETERS = 32_766;

export interface Statement {
  readonly text: string;
  /** If it is a SELECT: its text without a last semicolon, to be put inside another. */
  readonly query: string | undefined;
  /** Whether it changes rows, and so can share a transaction with others of its kind. */
  readonly writes: boolean;
  /** The parameters in SQLite's order: all names, or else how many there are. */
  readonly parameters: readonly string[] | number;
}

export type SqlValue = null | bigint | number | string | Uint8Array;

function parametersOf(tokens: readonly string[]): Statement["parameters"] {
  const names = new Set(tokens.filter((token) => /^[:@$]./.test(token)));
  let count = 0;
  for (const token of tokens) {
    if (token.startsWith("?")) count = token === "?" ? count + 1 : Math.max(count, Number(token.slice(1)));
  }
  if (count > MOST_PARAMETERS)
    throw wrongConfig("sql has too many parameters", `the most is ${MOST_PARAMETERS}`);
  if (names.size === 0) return count;
  if (count > 0) throw wrongConfig("sql has both named and ? parameters", "use one kind");
  return [...names].map((name) => name.slice(1));
}

export function readStatement(text: string): Statement {
  const tokens = (text.match(TOKEN) ?? []).filter((token) => !/^(--|\/\*)/.test(token));
  while (tokens.at(-1) === ";") tokens.pop();
  if (tokens.length === 0 || tokens.includes(";")) {
    throw wrongConfig("sql must be one statement", "put statements that run once in setup");
  }
  const [first = ""] = tokens;
  if (/^(begin|commit|end|rollback|savepoint|release)$/i.test(first)) {
    throw wrongConfig(
      "sql cannot begin or end a transaction",
      'to write rows all or nothing, set "bulk": true',
    );
  }
  const isWrite = (token: string, index: number): boolean =>
    /^(insert|update|delete|replace)$/i.test(token) && tokens[index + 1] !== "(";
  const writes = /^with$/i.test(first) ? tokens.some(isWrite) : isWrite(first, 0);
  const end = [...text.matchAll(TOKEN)].find(([token]) => token === ";")?.index;
  const query = !writes && /^(select|with|values)$/i.test(first) ? text.slice(0, end) : undefined;
  return { text, query, writes, parameters: parametersOf(tokens) };
}

function misfit(problem: string, ...hint: string[]): ReflowError {
  return new ReflowError("SQL_PARAMETERS", problem, { hint });
}

/** libsql binds every number as a float, and ends the process on a boolean. */
function sqlValue(value: unknown, name: string | number): SqlValue {
  if (typeof value === "string") {
    if (!value.includes("\0")) return value;
    throw misfit(
      `parameter ${name} has a NUL character, where SQLite would cut it off`,
      "remove it, or send bytes",
    );
  }
  if (typeof value === "boolean" || Number.isSafeInteger(value)) return BigInt(value as number);
  if (value === null || value === undefined) return null;
  if (value instanceof Uint8Array || (typeof value === "number" && !Number.isNaN(value))) return value;
  if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) return value;
  if (value instanceof Date) return value.toISOString();
  if (typeof value === "object" && !(value instanceof Stream)) return stringifyJson(value);
  throw misfit(`parameter ${name} cannot be stored`, "SQLite has no NaN, streams or integers beyond 64 bits");
}

/** The values for the statement's parameters, in order. */
export function bind({ parameters }: Statement, packet: unknown, missingAsNull: boolean): SqlValue[] {
  if (parameters === 0) return [];
  if (typeof parameters === "number") {
    const values = Array.isArray(packet) ? packet : [packet];
    if (values.length === parameters && !isFields(packet))
      return values.map((value, at) => sqlValue(value, at + 1));
    throw misfit(
      `the statement takes a list of ${parameters} values, but got ${isFields(packet) ? "an object" : values.length}`,
      "for the fields of an object, write :name in place of ?",
    );
  }
  if (!isFields(packet)) {
    throw misfit(
      "the statement has named parameters, but the packet is no object",
      'for a list of rows, set "bulk": true',
    );
  }
  return parameters.map((name) => {
    if (Object.hasOwn(packet, name)) return sqlValue(packet[name], name);
    if (missingAsNull) return null;
    throw misfit(
      `the packet has no field ${quote(name)}`,
      suggestName(name, Object.keys(packet), "fields"),
      'if it may be left out, set "missingAsNull": true',
    );
  });
}
