import type { Database, Written } from "./database.js";

export type Outcome = Written | { readonly error: unknown };

export function isBusy(sqliteError: unknown): boolean {
  return String((sqliteError as { code?: unknown } | undefined)?.code).startsWith("SQLITE_BUSY");
}

/**
 * Does the writes in as few transactions as it can, with the same outcomes as if each had its own.
 * A failure may undo more than its own statement, or show only at the commit. So the group is rolled back and halved.
 */
export function writeTogether(database: Database, writes: readonly (() => Written)[]): Outcome[] {
  try {
    return database.transaction(() => writes.map((write) => write()));
  } catch (error) {
    // Each would wait for the lock all over again.
    if (writes.length === 1 || isBusy((error as Error).cause)) return writes.map(() => ({ error }));
    const half = writes.length >> 1;
    return [
      ...writeTogether(database, writes.slice(0, half)),
      ...writeTogether(database, writes.slice(half)),
    ];
  }
}
