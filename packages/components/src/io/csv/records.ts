import Papa from "papaparse";
import { countBreaks, quote } from "#graph/internal";
import { invalidCsv } from "./config.js";

/** In UTF-16 code units. Without a limit, one unclosed quote would draw the rest of a file into memory. */
export const LONGEST_ROW = 2 ** 24;

/** Rows as lists of text, with the lines that they begin on. */
export class Records {
  readonly rows: string[][];
  /** Where a quote is out of place, if one is. The rows end before it. */
  readonly faultAt: number | undefined;
  /** How much of the text the rows take up. */
  readonly length: number;
  #index = 0;
  #line: number;

  /** Unless the text is the `last`, it must end with a line break, and an unfinished row is left for later. */
  constructor(text: string, delimiter: string, firstLine: number, last: boolean) {
    // The library's streaming calls wrap this class. They cannot be paused cheaply, and lose the positions.
    const parser = new Papa.Parser({ delimiter, newline: "\n" });
    const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(text, 0, !last);
    const [fault] = errors;
    this.rows = fault ? data.slice(0, fault.row) : data;
    this.faultAt = fault && (fault.index ?? 1) - 1;
    this.length = meta.cursor;
    this.#line = firstLine;
  }

  /** Lines are counted only when asked for, so `index` may not go down from one call to the next. */
  lineOf(index: number): number {
    for (; this.#index < index; this.#index++) {
      this.#line += 1 + countBreaks(this.rows[this.#index]?.join("") ?? "");
    }
    return this.#line;
  }
}

export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === "");
}

function misplacedQuote(text: string, at: number, firstLine: number): Error {
  const line = firstLine + countBreaks(text.slice(0, at));
  const value = text.slice(at, at + 40).split("\n")[0];
  return invalidCsv(
    `line ${line}: the quotes of the value ${quote(value)} do not match`,
    'a value that begins with " must end with one, and each " inside it must be doubled',
  );
}

/** The rows in a text from `withPlainBreaks`, a batch for each piece of it. `reached` is that function's count of lines. */
export async function* readRecords(
  texts: AsyncIterable<string>,
  delimiter: string,
  firstLine: number,
  reached: { readonly line: number },
): AsyncGenerator<Records> {
  let [rest, line, nextTry] = ["", firstLine, 0];
  function* parse(text: string, last: boolean): Generator<Records> {
    const records = new Records(text, delimiter, line, last);
    yield records;
    if (records.faultAt !== undefined) throw misplacedQuote(text, records.faultAt, line);
    rest = text.slice(records.length);
    line = reached.line - countBreaks(rest);
  }
  for await (const text of texts) {
    const end = text.lastIndexOf("\n") + 1;
    if (end > 0 && rest.length + end >= nextTry) {
      // Unlike `+`, this gives one flat string, which the parser searches and cuts sooner.
      yield* parse([rest, text.slice(0, end)].join(""), false);
      // Each try at an unfinished row begins at its start, so a long one is tried ever less often.
      nextTry = Math.min(LONGEST_ROW - text.length, rest.length * 2);
      rest += text.slice(end);
    } else {
      rest += text;
    }
    if (rest.length > LONGEST_ROW) {
      throw invalidCsv(
        `line ${line}: the row is over ${LONGEST_ROW} characters long`,
        "look for an unclosed quote",
      );
    }
  }
  // DOS programs end a file with Ctrl-Z.
  if (rest.endsWith("\x1a")) rest = rest.slice(0, -1);
  if (rest !== "") yield* parse(`${rest}\n`, true);
}
