import { setImmediate as nextTurn } from "node:timers/promises";
import type { Clock } from "#core";

interface Timer {
  readonly time: number;
  readonly order: number;
  readonly callback: () => void;
}

/**
 * The clock of an actor with timers. It moves only when it is told to, so that the timers ring within a step,
 * and the time of the next one can be committed in place of waiting for it.
 */
export class StoredClock implements Clock {
  /** How many timers have been set. */
  count = 0;
  #now: number;
  readonly #timers = new Set<Timer>();

  constructor(now: number) {
    this.#now = now;
  }

  now(): number {
    return this.#now;
  }

  after(ms: number, callback: () => void): () => void {
    return this.at(this.#now + ms, callback);
  }

  at(time: number, callback: () => void): () => void {
    const timer = { time, order: this.count++, callback };
    this.#timers.add(timer);
    return () => void this.#timers.delete(timer);
  }

  /** When the next timer rings, of those set since `count` was `since`. */
  next(since = 0): number | undefined {
    let earliest: number | undefined;
    for (const { time, order } of this.#timers)
      if (order >= since) earliest = Math.min(time, earliest ?? time);
    return earliest === undefined ? undefined : Math.ceil(earliest);
  }

  /** Rings every timer that is due by then, and lets what they set off run its course. */
  async advance(time: number): Promise<void> {
    this.#now = Math.max(this.#now, time);
    for (;;) {
      const due = [...this.#timers]
        .filter((timer) => timer.time <= this.#now)
        .sort((a, b) => a.time - b.time);
      if (due.length === 0) return;
      for (const timer of due) if (this.#timers.delete(timer)) timer.callback();
      await nextTurn();
    }
  }
}
