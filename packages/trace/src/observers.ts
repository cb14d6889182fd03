import { checkNumber, Queue } from "#core/internal";
import { checkOptionNames, keepLatest, printable, quote } from "#graph/internal";
import { describeEvent, showMs } from "./describe.js";
import { compileFilter, type EventFilter } from "./filter.js";
import { lineageOf } from "./lineage.js";
import type { TraceEvent, TraceObserver, TraceRun } from "./model.js";

const MOST_RUNS = 1000;

/** Keeps the latest events and runs, for tests and for user interfaces. */
export class MemoryObserver implements TraceObserver {
  /** How many events have made way for later ones. */
  dropped = 0;
  readonly #most: number;
  readonly #events = new Queue<TraceEvent>();
  readonly #runs = new Map<string, TraceRun>();

  /** It keeps 100,000 events by default, and 1,000 runs. */
  constructor(options: { maxEvents?: number | undefined } = {}) {
    checkOptionNames(options, ["maxEvents"], "the observer's options");
    this.#most = options.maxEvents ?? 100_000;
    checkNumber(this.#most, "maxEvents", 1, true);
  }

  onRun(run: TraceRun): void {
    keepLatest(this.#runs, MOST_RUNS, run.id, run);
  }

  onEvents(events: Iterable<TraceEvent>): void {
    for (const event of events) this.#events.push(event);
    for (; this.#events.length > this.#most; this.dropped++) this.#events.shift();
  }

  /** The newest first. */
  runs(): TraceRun[] {
    return [...this.#runs.values()].reverse();
  }

  events(filter: EventFilter = {}): TraceEvent[] {
    const all = Array.from({ length: this.#events.length }, (_, index) => this.#events.at(index));
    return all.filter(compileFilter(filter).matches);
  }

  /** An event and those that led to it, the oldest first. */
  lineage({ run, id }: Pick<TraceEvent, "run" | "id">): TraceEvent[] {
    const byId = new Map(this.events({ run }).map((event) => [event.id, event]));
    return lineageOf(id, (wanted) => byId.get(wanted));
  }
}

export interface LogObserverOptions {
  /** Takes each line. By default they go to the console's error stream. */
  readonly write?: ((line: string) => void) | undefined;
  readonly filter?: EventFilter | undefined;
}

/** Writes a line for each event, and one at the end of each run. */
export function logObserver(options: LogObserverOptions = {}): TraceObserver {
  checkOptionNames(options, ["write", "filter"], "the observer's options");
  const { write = (line) => console.error("%s", line), filter = {} } = options;
  const { matches } = compileFilter(filter);
  return {
    onEvents(events) {
      for (const event of events) if (matches(event)) write(describeEvent(event));
    },
    onRun({ id, name, status, startedAt, endedAt }) {
      if (endedAt !== null)
        write(printable(`run ${quote(name || id)} ${status} after ${showMs(endedAt - startedAt)}`));
    },
  };
}
