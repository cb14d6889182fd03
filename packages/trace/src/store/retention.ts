import type { TraceFile } from "./file.js";

export interface Retention {
  readonly maxBytes: number;
  readonly maxAgeMs: number;
}

function usedBytes(file: TraceFile): number {
  const pragma = (name: string): number => file.number(`PRAGMA ${name}`) ?? 0;
  return (pragma("page_count") - pragma("freelist_count")) * pragma("page_size");
}

/** Deletes the oldest batch, or the runs that were last seen before it. Returns false if the file has neither. */
function dropOldest(file: TraceFile): boolean {
  const oldest = file.number("SELECT last_time FROM batches ORDER BY number LIMIT 1") ?? Number.MAX_VALUE;
  const runs = "SELECT number FROM runs WHERE seen_at < ? ORDER BY seen_at LIMIT 16";
  return (
    file.run(`DELETE FROM runs WHERE number IN (${runs})`, oldest) > 0 ||
    file.run("DELETE FROM batches WHERE number = (SELECT min(number) FROM batches)") > 0
  );
}

/** SQLite fills the freed pages again, so the file stops growing without ever shrinking. */
export function applyRetention(file: TraceFile, { maxBytes, maxAgeMs }: Retention): void {
  if (maxAgeMs < Infinity) {
    const limit = Date.now() - maxAgeMs;
    const firstKept = "SELECT number FROM batches WHERE last_time >= ? ORDER BY number LIMIT 1";
    file.run("DELETE FROM runs WHERE seen_at < ?", limit);
    file.run(
      `DELETE FROM batches WHERE number < coalesce((${firstKept}), ?)`,
      limit,
      Number.MAX_SAFE_INTEGER,
    );
  }
  while (usedBytes(file) > maxBytes) if (!dropOldest(file)) return;
}
