import { errorAt, quote, suggestName } from "#graph/internal";
import { readCell } from "./cells.js";
import { type ColumnType, invalidCsv, type ParseConfig } from "./config.js";
import { columnIndex, trimmed } from "./layout.js";
import { NumberReader } from "./numbers.js";
import { isBlank } from "./records.js";

const TOTAL = /^ *(?:grand |sub)?totals?:? *$/i;

/** A name for each column: `column3` for one that has none, and `name_2` for a second `name`. */
function columnNames(header: readonly string[]): string[] {
  const given = header.slice(0, header.findLastIndex((name) => name !== "") + 1);
  const taken = new Set(given);
  const counts = new Map<string, number>();
  return given.map((written, index) => {
    const base = written || `column${index + 1}`;
    let count = (counts.get(base) ?? 0) + 1;
    const name = (): string => (count === 1 ? base : `${base}_${count}`);
    while (name() !== written && taken.has(name())) count++;
    counts.set(base, count);
    taken.add(name());
    return name();
  });
}

/** The header, with the config's spelling for the columns that the config names. */
function respelled(header: readonly string[], types: ReadonlyMap<string, unknown>): string[] {
  const names = [...header];
  for (const name of types.keys()) {
    const index = columnIndex(names, name);
    if (index < 0 || (names[index] !== name && types.has(names[index] as string))) {
      throw invalidCsv(`the header has no column ${quote(name)}`, suggestName(name, header, "columns"));
    }
    names[index] = name;
  }
  return names;
}

/** Whether there may be a space at either end. Looking is cheaper than trimming. */
function mayBePadded(cell: string): boolean {
  const first = cell.charCodeAt(0);
  const last = cell.charCodeAt(cell.length - 1);
  return first <= 0x20 || first > 0x7e || last <= 0x20 || last > 0x7e;
}

/** Turns the rows below a header into objects. */
export class Table {
  readonly #header: readonly string[] | undefined;
  readonly #names: readonly string[];
  readonly #types: readonly ColumnType[];
  /** Its copies have their shape from the start, and have `__proto__` as a key like any other. */
  readonly #emptyRow: Record<string, unknown>;
  readonly #numbers: NumberReader;
  readonly #config: ParseConfig;
  readonly #delimiter: string;
  /** That of the first row. Some programs end each row with a delimiter, but not the header. */
  #usualWidth: number | undefined;

  /** Without a `header`, the config has the names. */
  constructor(header: readonly string[] | undefined, delimiter: string, config: ParseConfig) {
    this.#header = header?.map(trimmed);
    const types = new Map(Object.entries(config.types));
    this.#names = config.columns ?? columnNames(respelled(this.#header ?? [], types));
    this.#types = this.#names.map((name) => types.get(name) ?? "string");
    this.#emptyRow = Object.fromEntries(this.#names.map((name) => [name, null]));
    this.#numbers = new NumberReader(config.decimal, delimiter);
    this.#config = config;
    this.#delimiter = delimiter;
  }

  /** Gives nothing for a blank row, and throws for a bad one. */
  read(cells: readonly string[]): Record<string, unknown> | undefined {
    const names = this.#names;
    const first = cells[0] as string;
    if ((first === "" || mayBePadded(first)) && isBlank(cells)) return undefined;
    this.#usualWidth ??= cells.length;
    if (TOTAL.test(first) && this.#isLeftOut(first)) return undefined;
    if (cells.length !== names.length) this.#checkWidth(cells);
    if (first === this.#header?.[0] || first.charCodeAt(0) === 0xfeff) this.#refuseHeader(cells);
    const row = { ...this.#emptyRow };
    let index = 0;
    try {
      for (; index < names.length; index++)
        row[names[index] as string] = this.#value(cells[index] ?? "", index);
    } catch (error) {
      throw errorAt(`column ${quote(names[index])}`, error, "CSV_INVALID");
    }
    return row;
  }

  #value(cell: string, index: number): unknown {
    const type = this.#types[index] as ColumnType;
    const text = cell !== "" && mayBePadded(cell) ? trimmed(cell) : cell;
    if (type === "string") return this.#config.trim ? text : cell;
    return text === "" ? null : readCell(text, type, this.#numbers, this.#config);
  }

  #checkWidth(cells: readonly string[]): void {
    const width = this.#names.length;
    const isShort = cells.length < width;
    // An unquoted delimiter also pushes an empty last value over the edge, so only a file's habit excuses one.
    const isPadding = cells.length === this.#usualWidth || cells.length === this.#header?.length;
    if (isShort ? this.#config.padRows : isPadding && isBlank(cells.slice(width))) return;
    throw invalidCsv(
      `the row has ${cells.length} of ${width} values: ${quote(cells.join(this.#delimiter))}`,
      isShort
        ? 'if the missing values are empty, set "padRows": true'
        : `put quotes around a value that has ${quote(this.#delimiter)} in it; if a title was taken for the header, set "skipLines"`,
      'to go on past such rows, set "badRows": "skip"',
    );
  }

  #isLeftOut(label: string): boolean {
    if (this.#config.totalRows) return this.#config.totalRows === "skip";
    throw invalidCsv(
      `the row ${quote(label)} could be data, or the sum of other rows`,
      'set "totalRows" to "skip" or "keep"',
    );
  }

  #refuseHeader(cells: readonly string[]): void {
    if (cells.length < 2 || !this.#header?.every((name, index) => name === trimmed(cells[index] ?? "")))
      return;
    throw invalidCsv("the row repeats the header", 'if files were joined, set "badRows": "skip"');
  }
}
