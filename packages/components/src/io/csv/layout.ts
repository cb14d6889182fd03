import { quote, suggestName } from "#graph/internal";
import { invalidCsv, type ParseConfig } from "./config.js";
import { isBlank, Records } from "./records.js";

// What the first lines of a file show: its delimiter, and where its header is.

const DELIMITERS = [",", ";", "\t", "|"];
const NUMERIC = /^[-+]?\d[\d.,:/ -]*$/;

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** The sample as one delimiter reads it. */
interface Reading {
  readonly delimiter: string;
  /** Those that are not blank. */
  readonly rows: readonly Row[];
  /** The most common number of values in a row, and how many rows have it. */
  readonly width: number;
  readonly fitting: number;
  /** The first row that has all the columns that the config names. */
  readonly named: Row | undefined;
}

export interface Layout {
  readonly delimiter: string;
  /** The line of the header, or of the first row where there is none. */
  readonly line: number;
  /** What was taken for a title, if anything was. */
  readonly title: string | undefined;
}

/** A value without the spaces around it. The parser takes quotes that follow a space for text. */
export function trimmed(cell: string): string {
  const text = cell.trim();
  if (text.length === cell.length || !/^ +"([^"]|"")*" *$/.test(cell)) return text;
  return text.slice(1, -1).replaceAll('""', '"').trim();
}

/** Where the header has a column that the config names, or -1. The exact spelling comes first. */
export function columnIndex(header: readonly string[], name: string): number {
  const exact = header.indexOf(name);
  return exact >= 0 ? exact : header.findIndex((cell) => cell.toLowerCase() === name.toLowerCase());
}

function read(sample: string, delimiter: string, firstLine: number, wanted: readonly string[]): Reading {
  const records = new Records(sample, delimiter, firstLine, false);
  const rows = records.rows
    .map((cells, index) => ({ line: records.lineOf(index), cells: cells.map(trimmed) }))
    .filter(({ cells }) => !isBlank(cells));
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width, fitting] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [0, 0];
  const hasAll = ({ cells }: Row): boolean => wanted.every((name) => columnIndex(cells, name) >= 0);
  return { delimiter, rows, width, fitting, named: wanted.length > 0 ? rows.find(hasAll) : undefined };
}

function chooseReading(all: readonly Reading[], columns: number | undefined): Reading {
  const named = all.filter((reading) => reading.named || reading.width === columns);
  const even = named.filter((reading) => reading.named?.cells.length === reading.width);
  const readings = [even, named].find(({ length }) => length > 0) ?? all;
  // A file with ragged rows may have no common width, but its first row still shows the delimiter.
  const splitting = readings.filter(({ width, rows }) => width > 1 || (rows[0]?.cells.length ?? 0) > 1);
  const score = ({ width, fitting }: Reading): number => (width > 1 ? fitting : 0);
  const [best, second] = splitting.sort((a, b) => score(b) - score(a));
  if (best && second && score(best) === score(second)) {
    throw invalidCsv(
      `line ${best.rows[0]?.line}: the delimiter could be ${quote(best.delimiter)} or ${quote(second.delimiter)}`,
      `name it, as in "delimiter": ${quote(second.delimiter)}`,
    );
  }
  return best ?? (readings[0] as Reading);
}

function isLone({ cells }: Row): boolean {
  return cells[0] !== "" && isBlank(cells.slice(1));
}

/** The first row, unless that is a title. One column of text with commas in it looks much like a titled table. */
function findHeader({ rows, width }: Reading): Row | undefined {
  const [first] = rows;
  const at = rows.findIndex((row) => !isLone(row));
  const [above, header, below] = [rows[at - 1], rows[at], rows[at + 1]];
  if (!first || !above || !header || width < 2) return first;
  const hasNumber = (row: Row | undefined): boolean => row?.cells.some((cell) => NUMERIC.test(cell)) ?? false;
  const setApart = header.line > above.line + 1 || above.cells.length > 2;
  if (!hasNumber(header) && !isBlank(header.cells.slice(0, 1)) && (setApart || hasNumber(below)))
    return header;
  throw invalidCsv(
    `line ${first.line}: ${quote(first.cells[0])} could be a title, or the header of the only column`,
    `for a title, set "skipLines": ${header.line - 1}, or name a column in "types"`,
    'for one column, set "delimiter" to a character that the file does not have',
  );
}

function missingColumn({ rows }: Reading, wanted: readonly string[]): Error | undefined {
  const likeness = ({ cells }: Row): number => wanted.filter((name) => columnIndex(cells, name) >= 0).length;
  const tables = rows.filter((row) => !isLone(row));
  const header = (tables.length > 0 ? tables : rows).toSorted((a, b) => likeness(b) - likeness(a))[0];
  const name = wanted.find((each) => columnIndex(header?.cells ?? [], each) < 0);
  if (!header || name === undefined) return undefined;
  return invalidCsv(
    `line ${header.line}: the header has no column ${quote(name)}`,
    suggestName(name, header.cells, "columns"),
  );
}

/** `sample` is whole lines, from `firstLine` on. */
export function findLayout(sample: string, firstLine: number, config: ParseConfig): Layout {
  const wanted = config.columns ? [] : Object.keys(config.types);
  const delimiters = config.delimiter === undefined ? DELIMITERS : [config.delimiter];
  const readings = delimiters.map((delimiter) => read(sample, delimiter, firstLine, wanted));
  const reading = chooseReading(readings, config.columns?.length);
  const { delimiter, rows, named } = reading;
  const missing = named ? undefined : missingColumn(reading, wanted);
  if (missing) throw missing;
  const isFixed = config.columns !== undefined || config.skipLines !== undefined;
  const header = isFixed ? rows[0] : (named ?? findHeader(reading));
  return {
    delimiter,
    line: header?.line ?? firstLine,
    title: header === rows[0] ? undefined : rows[0]?.cells[0],
  };
}
