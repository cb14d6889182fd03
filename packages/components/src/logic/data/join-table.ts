import { ReflowError } from "#graph";
import { quote } from "#graph/internal";
import { overLimit } from "../building/settings.js";
import { keyOf } from "../values/keys.js";

export type Side = "left" | "right";
export type Row = Record<string, unknown>;

export interface JoinTable {
  /** The rows that a later one may match, by key. */
  readonly byKey: Map<string, Record<Side, Row[]> & { matched: boolean }>;
  held: number;
}

interface Limits {
  readonly unique: "none" | Side | "both";
  readonly maxItems: number;
}

const otherSide = (side: Side): Side => (side === "left" ? "right" : "left");

/** Takes a row in, and returns the rows of the other side that it matches. */
export function match(
  table: JoinTable,
  side: Side,
  keyValue: unknown,
  row: Row,
  { unique, maxItems }: Limits,
): readonly Row[] {
  const other = otherSide(side);
  const isUnique = (which: Side): boolean => unique === which || unique === "both";
  const key = keyOf(keyValue);
  const entry = table.byKey.get(key) ?? { left: [], right: [], matched: false };
  if (isUnique(side) && entry[side].length > 0) {
    throw new ReflowError("NAME_TAKEN", `a second ${side} row has the key ${quote(key.replace("\0", ""))}`, {
      hint: "remove the duplicates with tpl_dedupe, or change unique in the config",
    });
  }
  const partners = entry[other];
  // Once its only possible partner has come, a row need not be kept.
  const keepsRow = !(isUnique(other) && partners.length > 0);
  const held = table.held + Number(keepsRow) - (isUnique(side) ? partners.length : 0);
  if (held > maxItems && held > table.held) throw overLimit("rows", "maxItems", maxItems);
  table.held = held;
  entry.matched ||= partners.length > 0;
  if (isUnique(side)) entry[other] = [];
  if (keepsRow) entry[side].push(row);
  if (entry.left.length + entry.right.length > 0) table.byKey.set(key, entry);
  else table.byKey.delete(key);
  return partners;
}

/** Empties the table, and returns the rows that never had a partner. */
export function takeUnmatched(table: JoinTable): Record<Side, Row[]> {
  const lonely = [...table.byKey.values()].filter(({ matched }) => !matched);
  table.byKey.clear();
  table.held = 0;
  return { left: lonely.flatMap(({ left }) => left), right: lonely.flatMap(({ right }) => right) };
}
