import type { ActorContext } from "#core";
import { isRecord, quote, suggestName } from "#graph/internal";

// A misspelt field is just a missing value to an expression, so a node that read one says so at its end.

export interface FieldWatch {
  /** The fields that no row has had yet. */
  unseen: readonly string[];
  /** The fields of the latest row that was looked at. */
  known: readonly string[] | null;
  rows: number;
}

/** Listing the fields of more rows would slow a node whose expression reads one that is rarely there. */
const ROWS_LISTED = 100;

export function watchFields(fields: readonly string[]): FieldWatch {
  return { unseen: fields, known: null, rows: 0 };
}

/** Takes a row, or an array of them. */
export function noteFields(watch: FieldWatch, input: unknown): void {
  for (const row of Array.isArray(input) ? input : [input]) {
    if (watch.unseen.length === 0) return;
    if (!isRecord(row) || row instanceof Uint8Array) continue;
    if (watch.rows++ < ROWS_LISTED) watch.known = Object.keys(row);
    const isThere = (name: string): boolean => Object.hasOwn(row, name);
    if (watch.unseen.some(isThere)) watch.unseen = watch.unseen.filter((name) => !isThere(name));
  }
}

export function warnOfUnseen({ unseen, known }: FieldWatch, log: ActorContext["log"]): void {
  if (!known) return;
  for (const name of unseen)
    log("warn", `no row had a field ${quote(name)}; ${suggestName(name, known, "fields")}`);
}
