import { quote, suggestName } from "#graph/internal";
import { cellReader, mayBePadded } from "./cells.js";
import { rememberOrder, wouldBeReordered } from "./column-order.js";
import { invalidCsv, type ParseConfig } from "./config.js";
import { columnIndex, trimmed } from "./layout.js";
import { NumberReader } from "./numbers.js";
import { isBlank } from "./records.js";
import { type Row, RowMaker } from "./row-maker.js";

const TOTAL = /^ *(?:grand |sub)?totals?:? *$/i;

/** It ends with a letter, a colon or a space. Most first columns have numbers. */
function mayBeTotal(cell: string): boolean {
  const last = cell.charCodeAt(cell.length - 1);
  return last < 0x30 || last > 0x39;
}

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

/** Turns the rows below a header into objects. */
export class Table {
  readonly #header: readonly string[] | undefined;
  readonly #names: readonly string[];
  readonly #losesOrder: boolean;
  readonly #rows: RowMaker;
  readonly #config: ParseConfig;
  readonly #delimiter: string;
  /** That of the first row. Some programs end each row with a delimiter, but not the header. */
  #usualWidth: number | undefined;

  /** Without a `header`, the config has the names. */
  constructor(header: readonly string[] | undefined, delimiter: string, config: ParseConfig) {
    this.#header = header?.map(trimmed);
    const types = new Map(Object.entries(config.types));
    this.#names = config.columns ?? columnNames(respelled(this.#header ?? [], types));
    const numbers = new NumberReader(config.decimal, delimiter);
    const readers = this.#names.map((name) => cellReader(types.get(name) ?? "string", numbers, config));
    this.#rows = new RowMaker(this.#names, readers);
    this.#losesOrder = wouldBeReordered(this.#names);
    this.#config = config;
    this.#delimiter = delimiter;
  }

  /** Gives nothing for a blank row, and throws for a bad one. */
  read(cells: readonly string[]): Row | undefined {
    const first = cells[0] as string;
    if ((first === "" || mayBePadded(first)) && isBlank(cells)) return undefined;
    this.#usualWidth ??= cells.length;
    if (mayBeTotal(first) && TOTAL.test(first) && this.#isLeftOut(first)) return undefined;
    if (cells.length !== this.#names.length) this.#checkWidth(cells);
    if (first === this.#header?.[0] || first.charCodeAt(0) === 0xfeff) this.#refuseHeader(cells);
    const row = this.#rows.make(cells);
    if (this.#losesOrder) rememberOrder(row, this.#names);
    return row;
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
