import { countBreaks, errorAt, quote, withPlainBreaks } from "#graph/internal";
import { BadRow, type Parsed } from "../text/parsing.js";
import { invalidCsv, type ParseConfig } from "./config.js";
import { findLayout } from "./layout.js";
import { isBlank, LONGEST_ROW, type Records, readRecords } from "./records.js";
import { Table } from "./table.js";

const SAMPLED_LINES = 50;
const DELIMITER_LINE = /^"?sep=([^"\n])"?[,;\t]*\n/i;

/** Where the text goes on after `lines` lines, or its length if it has fewer. */
function afterLines(text: string, lines: number): number {
  let at = 0;
  for (let left = lines; left > 0 && at < text.length; left--) at = text.indexOf("\n", at) + 1 || text.length;
  return at;
}

async function readHead(texts: AsyncIterator<string>, lines: number): Promise<string> {
  let head = "";
  for (let count = 0; count < lines && head.length <= LONGEST_ROW; ) {
    const next = await texts.next();
    if (next.done) break;
    head += next.value;
    count += countBreaks(next.value);
  }
  return head;
}

async function* joined(head: string, rest: AsyncIterable<string>): AsyncGenerator<string> {
  yield head;
  yield* rest;
}

/** Adds the rows from `start` on to `rows`, and stops after a bad one. */
function readRun(
  records: Records,
  start: number,
  table: Table,
  rows: unknown[],
): [next: number, bad?: BadRow] {
  let index = start;
  try {
    for (; index < records.rows.length; index++) {
      const row = table.read(records.rows[index] as string[]);
      if (row) rows.push(row);
    }
    return [index];
  } catch (error) {
    const line = records.lineOf(index);
    return [index + 1, new BadRow(line, errorAt(`line ${line}`, error, "CSV_INVALID"), records.rows[index])];
  }
}

async function* readRows(batches: AsyncIterable<Records>, delimiter: string, config: ParseConfig): Parsed {
  let table = config.columns && new Table(undefined, delimiter, config);
  for await (const records of batches) {
    let start = 0;
    if (!table) {
      start = records.rows.findIndex((cells) => !isBlank(cells)) + 1;
      if (start === 0) continue;
      table = new Table(records.rows[start - 1], delimiter, config);
    }
    while (start < records.rows.length) {
      const rows: unknown[] = [];
      const [next, bad] = readRun(records, start, table, rows);
      yield rows;
      if (bad) yield bad;
      start = next;
    }
  }
  if (!table && Object.keys(config.types).length > 0) {
    throw invalidCsv("the file is empty: it has not even a header", "check the program that wrote it");
  }
}

/** The rows of a CSV text. What it makes of a file does not depend on where the pieces end. */
export async function* readCsv(
  pieces: AsyncIterable<string>,
  config: ParseConfig,
  note: (text: string) => void,
): Parsed {
  const reached = { line: 1 };
  const texts = withPlainBreaks(pieces, reached);
  const head = await readHead(texts, (config.skipLines ?? 0) + 1 + SAMPLED_LINES);
  const declared = DELIMITER_LINE.exec(head)?.[1];
  const skipped = Math.max(config.skipLines ?? 0, declared === undefined ? 0 : 1);
  const sample = head.slice(afterLines(head, skipped), afterLines(head, skipped + SAMPLED_LINES));
  const { delimiter, line, title } = findLayout(`${sample}\n`, skipped + 1, {
    ...(declared !== undefined && { delimiter: declared }),
    ...config,
  });
  if (title !== undefined) note(`the header is on line ${line}; skipped the title ${quote(title)}`);
  const body = joined(head.slice(afterLines(head, line - 1)), texts);
  yield* readRows(readRecords(body, delimiter, line, reached), delimiter, config);
}
