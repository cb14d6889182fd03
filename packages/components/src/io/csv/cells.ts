import { quote } from "#graph/internal";
import { type ColumnType, invalidCsv, type ParseConfig } from "./config.js";
import type { NumberReader } from "./numbers.js";

const DATE = /^(\d{4}|\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d?)(?:[ T]0?0:00(?::00(?:\.0+)?)?)?$/;
const BOOLEANS = new Map(
  Object.entries({ true: true, yes: true, 1: true, false: false, no: false, 0: false }),
);

function readBoolean(text: string): boolean {
  const value = BOOLEANS.get(text.toLowerCase());
  if (value !== undefined) return value;
  throw invalidCsv(`${quote(text)} is not a boolean`, "write true, false, yes, no, 1 or 0");
}

function readInteger(text: string, numbers: NumberReader): number | bigint {
  const value = numbers.read(text);
  // A spreadsheet shows a long id as 1.23457E+15, and saves what it shows.
  if (typeof value === "bigint" || (Number.isSafeInteger(value) && (value < 1e11 || !/e/i.test(text))))
    return value;
  throw invalidCsv(
    `${quote(text)} is not an exact integer`,
    'write all its digits, or give the column the type "number"',
  );
}

function isoDate(year: string, month: string, day: string): string | undefined {
  const date = new Date(`${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}T00:00Z`);
  return date.getUTCDate() === Number(day) ? date.toISOString().slice(0, 10) : undefined;
}

function readDate(text: string, given: ParseConfig["dateOrder"]): string {
  const [, first = "", mark, second = "", third = ""] = DATE.exec(text) ?? [];
  // Nobody who writes dots puts the month first.
  const order = given ?? (mark === "." && first.length < 4 ? "dmy" : undefined);
  let date = first.length === 4 ? isoDate(first, second, third) : undefined;
  if (first.length < 4 && third.length === 4) {
    const readings = { dmy: isoDate(third, second, first), mdy: isoDate(third, first, second) };
    if (!order && readings.dmy && readings.mdy && readings.dmy !== readings.mdy) {
      throw invalidCsv(
        `${quote(text)} could be ${readings.dmy} or ${readings.mdy}`,
        `set "dateOrder": "dmy" for ${readings.dmy}, or "mdy" for ${readings.mdy}`,
      );
    }
    date = order ? readings[order] : (readings.dmy ?? readings.mdy);
  }
  if (date !== undefined) return date;
  throw invalidCsv(
    `${quote(text)} is not a date${order ? ` in the order ${order}` : ""}`,
    'write it as 2024-01-31, 31.01.2024 or 01/31/2024, or give the column the type "string"',
  );
}

/** The value of a cell that is trimmed and not empty. */
export function readCell(
  text: string,
  type: Exclude<ColumnType, "string">,
  numbers: NumberReader,
  config: ParseConfig,
): unknown {
  if (type === "number") return numbers.read(text);
  if (type === "integer") return readInteger(text, numbers);
  return type === "date" ? readDate(text, config.dateOrder) : readBoolean(text);
}
