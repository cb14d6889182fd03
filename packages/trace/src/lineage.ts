import type { TraceEvent } from "./model.js";

/** A packet that has gone round a cycle has as many ancestors as it made rounds. */
const MOST_ANCESTORS = 10_000;

/** An event and the nearest 10,000 that led to it, the oldest first. Those that `find` no longer has are left out. */
export function lineageOf(id: number, find: (id: number) => TraceEvent | undefined): TraceEvent[] {
  const wanted = new Set([id]);
  const found: TraceEvent[] = [];
  for (const next of wanted) {
    const event = find(next);
    if (event && found.push(event) > MOST_ANCESTORS) break;
    for (const parent of event?.parents ?? []) wanted.add(parent);
  }
  return found.sort((a, b) => a.id - b.id);
}
