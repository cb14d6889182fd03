import { quote } from "#graph/internal";
import { type ColumnType, invalidCsv, type ParseConfig } from "./config.js";
import { trimmed } from "./layout.js";
import type { NumberReader } from "./numbers.js";
import type { CellReader } from "./row-maker.js";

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
  const text = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  const isInAnyMonth = Number(month) >= 1 && Number(month) <= 12 && Number(day) >= 1 && Number(day) <= 28;
  if (day.length > 2) return undefined;
  return isInAnyMonth || new Date(`${text}T00:00Z`).getUTCDate() === Number(day) ? text : undefined;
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

/** Whether there may be a space at either end. Looking is cheaper than trimming. */
export function mayBePadded(cell: string): boolean {
  const first = cell.charCodeAt(0);
  const last = cell.charCodeAt(cell.length - 1);
  return first <= 0x20 || first > 0x7e || last <= 0x20 || last > 0x7e;
}

const asItIs = (cell: string): string => cell;

function readText(cell: string): string {
  return cell !== "" && mayBePadded(cell) ? trimmed(cell) : cell;
}

export function cellReader(type: ColumnType, numbers: NumberReader, config: ParseConfig): CellReader {
  if (type === "string") return config.trim ? readText : asItIs;
  const read = {
    number: (text: string) => numbers.read(text),
    integer: (text: string) => readInteger(text, numbers),
    date: (text: string) => readDate(text, config.dateOrder),
    boolean: readBoolean,
  }[type];
  const carefully: CellReader = (cell) => {
    const text = readText(cell);
    return text === "" ? null : read(text);
  };
  if (type !== "number" && type !== "integer") return carefully;
  // Most numbers are bare digits, which need no trimming and no more checks.
  const takesFractions = type === "number";
  return (cell) => {
    const value = numbers.readPlain(cell);
    return (takesFractions ? !Number.isNaN(value) : Number.isInteger(value)) ? value : carefully(cell);
  };
}
