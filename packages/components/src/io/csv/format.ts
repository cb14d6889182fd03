import { defineActor } from "#core";
import { quote, stringifyJson } from "#graph/internal";
import { type Checked, configSchema } from "../../config-schema.js";
import { type RowFormat, STREAM_OUTPORT, WRITER_KEYS, writingRows } from "../text/row-writer.js";
import { isFields, wrongPacket } from "../values.js";
import { columnsOf } from "./column-order.js";
import { COLUMNS, DELIMITER, invalidCsv } from "./config.js";

const KEYS = {
  columns: { ...COLUMNS, description: "The fields to write, in order. By default those of the first row." },
  header: { type: "boolean", default: true, description: "Whether the first line names the columns." },
  delimiter: { ...DELIMITER, default: ",", description: "The character between values." },
  decimal: { enum: [".", ","], default: ".", description: "The decimal mark of numbers." },
  bom: {
    type: "boolean",
    default: false,
    description: "Begins with a byte-order mark, without which Excel does not read the file as UTF-8.",
  },
  ...WRITER_KEYS,
} as const;

type FormatConfig = Checked<typeof KEYS>;

/** Spreadsheets look past spaces, and some take the full-width signs too. */
const FORMULA = /^(?:[\t\r]|[\s\p{Cc}]*[-=+@\uFF1D\uFF0B\uFF0D\uFF20])/u;
const NEGATIVE_NUMBER = /^-\d[\d.,]*(?:e[-+]?\d+)?$/i;
/** Any of the usual delimiters, since the reader may guess another than ours. */
const NEEDS_QUOTES = /[",;|\t\r\n]|^\s|\s$|^sep=/i;

function cellText(value: unknown, decimal: string): string {
  if (value === null || value === undefined) return "";
  if (value instanceof Date) return value.toISOString();
  if (typeof value === "number" && Number.isFinite(value)) return String(value).replace(".", decimal);
  const text = typeof value === "object" ? stringifyJson(value) : String(value);
  return FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
}

class CsvFormat implements RowFormat {
  readonly contentType = "text/csv; charset=utf-8";
  readonly #config: FormatConfig;
  readonly #newline: string;
  #columns: ReadonlySet<string> | undefined;
  #begun = false;

  constructor(config: FormatConfig, newline: string) {
    this.#config = config;
    this.#newline = newline;
    this.#columns = config.columns && new Set(config.columns);
  }

  row(row: unknown): string {
    if (Array.isArray(row) && row.length > 0 && row.every(isFields)) {
      throw wrongPacket(
        "one row",
        row,
        'for a list of rows, set "perPacket": true or put tpl_split before this node',
      );
    }
    const isFirstObject = !this.#columns && isFields(row) && Object.keys(row).length > 0;
    const columns = isFirstObject ? new Set(columnsOf(row)) : this.#columns;
    const line = this.#line(Array.isArray(row) ? row : this.#valuesOf(row, columns));
    this.#columns = columns;
    const start = this.#begun ? "" : this.empty();
    this.#begun = true;
    return start + line;
  }

  empty(): string {
    const { bom, header } = this.#config;
    return (bom ? "\uFEFF" : "") + (header && this.#columns ? this.#line([...this.#columns]) : "");
  }

  #valuesOf(row: unknown, columns: ReadonlySet<string> | undefined): unknown[] {
    if (!isFields(row) || !columns) {
      throw wrongPacket(
        "an object with fields, or a list of values",
        row,
        "tpl_lines_format writes plain text",
      );
    }
    const extra = this.#config.columns ? undefined : Object.keys(row).find((key) => !columns.has(key));
    if (extra !== undefined) {
      throw invalidCsv(
        `a row has the field ${quote(extra)}, which the first row did not have`,
        'list the fields to write in "columns"',
      );
    }
    return Array.from(columns, (name) => (Object.hasOwn(row, name) ? row[name] : undefined));
  }

  #line(values: readonly unknown[]): string {
    const { delimiter, decimal } = this.#config;
    const cells = values.map((value) => {
      const text = cellText(value, decimal);
      const needsQuotes = text.includes(delimiter) || (typeof value !== "number" && NEEDS_QUOTES.test(text));
      return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
    });
    // An empty line would not count as a row.
    return (cells.join(delimiter) || '""') + this.#newline;
  }
}

export const csvFormat = defineActor({
  id: "tpl_csv_format",
  description: "Writes each packet as a row of one CSV stream. Text cannot become a spreadsheet formula.",
  inports: { in: { type: "any", required: true, description: "A row: an object, or a list of values." } },
  outports: { out: STREAM_OUTPORT },
  config: configSchema(KEYS),
  ...writingRows((config: FormatConfig, newline) => new CsvFormat(config, newline)),
});
