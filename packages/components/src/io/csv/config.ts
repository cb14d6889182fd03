import { ReflowError } from "#core";
import type { Checked } from "../../config-schema.js";
import { BAD_ROWS } from "../text/parsing.js";
import { ENCODING } from "../text/source.js";

export const DELIMITER = { type: "string", pattern: '^[^"\\r\\n\\uFEFF]$' } as const;
export const COLUMNS = { type: "array", items: { type: "string" }, minItems: 1, uniqueItems: true } as const;

export const PARSE_KEYS = {
  types: {
    type: "object",
    additionalProperties: { enum: ["string", "number", "integer", "boolean", "date"] },
    default: {},
    description:
      "Types by column name. These columns must be there, in any letter case. All others are read as text.",
  },
  columns: { ...COLUMNS, description: "The names of the columns, for a file that has no header row." },
  delimiter: {
    ...DELIMITER,
    description:
      "The character between values. By default a comma, semicolon, tab or bar, as the file shows.",
  },
  decimal: { enum: [".", ","], description: "The decimal mark of numbers. By default, as the file shows." },
  dateOrder: { enum: ["dmy", "mdy"], description: "How to read a date such as 01/02/2024." },
  encoding: ENCODING,
  skipLines: {
    type: "integer",
    minimum: 0,
    description:
      "How many lines come before the header. By default a title is skipped where it is plainly one.",
  },
  trim: { type: "boolean", default: true, description: "Removes the spaces around each value." },
  padRows: {
    type: "boolean",
    default: false,
    description: "Reads a row with too few values as if the rest were empty.",
  },
  totalRows: {
    enum: ["skip", "keep"],
    description:
      "What to do with a row whose first value is `Total`. By default it is a bad row, since it would count twice.",
  },
  badRows: BAD_ROWS,
} as const;

export type ParseConfig = Checked<typeof PARSE_KEYS>;
export type ColumnType = NonNullable<ParseConfig["types"][string]>;

export function invalidCsv(problem: string, ...hint: string[]): ReflowError {
  return new ReflowError("CSV_INVALID", problem, { hint });
}
