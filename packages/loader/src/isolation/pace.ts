/** A batch should be long beside a round trip, and short enough that its outputs are not held up. */
const TARGET_MS = 10;
const MOST_TICKS = 1 << 16;

/** How many ticks to send a guest at once, going by what they and its snapshots have cost. */
export class Pace {
  ticks = 1;
  readonly #longestMs: number;

  /** A batch has only one tick's time, so it is kept well within that. */
  constructor(timeoutMs = Number.POSITIVE_INFINITY) {
    this.#longestMs = timeoutMs / 4;
  }

  record(ticks: number, ms: number, snapshotMs: number): void {
    const target = Math.min(this.#longestMs, Math.max(TARGET_MS, 4 * snapshotMs));
    const fitting = Math.floor((ticks * target) / Math.max(ms, 1e-3));
    this.ticks = Math.max(1, Math.min(fitting, this.ticks * 4, MOST_TICKS));
  }
}
