import type { Clock } from "../network/clock.js";
import type { RunningNode } from "../network/node.js";

interface Timer {
  readonly at: number;
  readonly node: RunningNode;
  readonly callback: () => void;
}

/** Time that passes only when it is told to. */
export class SimulatedTime {
  now: number;
  /** Whether any node goes by it. */
  isUsed = false;
  readonly #timers = new Set<Timer>();
  readonly #onWait: () => void;

  /** `onWait` is called when a node begins to wait. */
  constructor(start: number, onWait: () => void) {
    this.now = start;
    this.#onWait = onWait;
  }

  /** The ticks that cannot end until more time has passed. */
  get waitingTicks(): number {
    if (this.#timers.size === 0) return 0;
    const nodes = new Set([...this.#timers].map((timer) => timer.node));
    return [...nodes].reduce((sum, node) => sum + node.inFlight, 0);
  }

  clockOf(node: RunningNode): Clock {
    this.isUsed = true;
    return {
      now: () => this.now,
      after: (ms, callback) => {
        const timer = { at: this.now + Math.max(0, ms), node, callback };
        this.#timers.add(timer);
        this.#onWait();
        return () => void this.#timers.delete(timer);
      },
    };
  }

  /** Goes to the first timer that is due by `until`, and fires it. If there is none, goes to `until` and returns false. */
  advance(until: number): boolean {
    let next: Timer | undefined;
    for (const timer of this.#timers) if (timer.at <= until && (!next || timer.at < next.at)) next = timer;
    this.now = next?.at ?? until;
    if (!next) return false;
    this.#timers.delete(next);
    next.callback();
    return true;
  }
}
