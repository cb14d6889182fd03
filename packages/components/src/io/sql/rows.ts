import { ReflowError } from "#core";
import { quote } from "#graph/internal";

export type Row = Record<string, unknown>;

/** How a statement's results become rows. */
export interface Columns {
  readonly names: readonly string[];
  /** Whether the results come from `withTextAsBytes`. */
  readonly textIsBytes: boolean;
}

const UTF_8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/**
 * libsql ends the process on TEXT that is not UTF-8, so a query's texts are fetched as bytes. One more column at the end
 * has a 1 for each of them. The offset keeps SQLite from evaluating an expression once for each mention of it.
 */
export function withTextAsBytes(query: string, columnCount: number): string {
  const names = Array.from({ length: columnCount }, (_, index) => `c${index}`);
  const values = names.map((name) => `iif(typeof(${name}) = 'text', CAST(${name} AS BLOB), ${name})`);
  const marks = names.map((name) => `(typeof(${name}) = 'text')`);
  return `WITH "the query"(${names.join(", ")}) AS (SELECT * FROM (${query}\n) LIMIT -1 OFFSET 0)
    SELECT ${values.join(", ")}, '' || ${marks.join(" || ")} FROM "the query"`;
}

function plainValue(value: unknown): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  return value instanceof Uint8Array || value instanceof ArrayBuffer
    ? new Uint8Array(value as ArrayBuffer)
    : value;
}

function textOf(bytes: unknown, column: string): string {
  try {
    return UTF_8.decode(bytes as Uint8Array);
  } catch {
    throw new ReflowError("TEXT_ENCODING", `column ${quote(column)} has text that is not valid UTF-8`, {
      hint: "select it as CAST(… AS BLOB) to get its bytes",
    });
  }
}

export function takeRows(
  cursor: Iterator<unknown, undefined>,
  { names, textIsBytes }: Columns,
  most: number,
): Row[] {
  const rows: Row[] = [];
  while (rows.length < most) {
    const next = cursor.next();
    if (next.done) break;
    const values = next.value as unknown[];
    const marks = textIsBytes ? String(values[names.length]) : "";
    const read = (name: string, index: number): unknown =>
      marks[index] === "1" ? textOf(values[index], name) : plainValue(values[index]);
    rows.push(Object.fromEntries(names.map((name, index) => [name, read(name, index)])));
  }
  return rows;
}
