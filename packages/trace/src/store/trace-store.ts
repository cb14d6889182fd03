import { callSafely, checkNumber } from "#core/internal";
import { ReflowError } from "#graph";
import { checkOptionNames, printable } from "#graph/internal";
import { EventBatch } from "../batch.js";
import { compileFilter, type EventFilter, type Filter } from "../filter.js";
import { lineageOf } from "../lineage.js";
import type { TraceEvent, TraceObserver, TraceRun } from "../model.js";
import { demand } from "../options.js";
import { sizeOf } from "../values.js";
import { TraceFile } from "./file.js";
import { applyRetention, type Retention } from "./retention.js";

export interface TraceStoreOptions {
  /** Beyond this size the oldest events and runs are deleted. The default is 1 GiB. */
  readonly maxBytes?: number | undefined;
  /** Beyond this age they are too. By default there is no such limit. */
  readonly maxAgeMs?: number | undefined;
  /** Refuses to create the file. */
  readonly mustExist?: boolean | undefined;
  /** Hears that a write has failed, and its events are lost. The runs go on. By default it goes to the console. */
  readonly onError?: ((error: ReflowError) => void) | undefined;
}

export interface RunFilter {
  /** Its id, its name, or an attribute as `VALUE` or `KEY=VALUE`. If no run has that, the beginning of its id. */
  readonly match?: string | undefined;
  /** The default is 100. */
  readonly limit?: number | undefined;
}

const WRITE_MS = 200;
const MOST_WAITING_BYTES = 2 ** 20;
const PAGE = 16;
/** A shorter text is likelier a wrong name than the beginning of an id. */
const SHORTEST_PREFIX = 6;
const LEAST_BYTES = 2 ** 20;

/** Traces in a SQLite file. As an observer it writes them. Several processes can write and read one file. */
export class TraceStore implements TraceObserver {
  /** How many events could not be written. */
  lost = 0;
  readonly #file: TraceFile;
  readonly #retention: Retention;
  readonly #onError: (error: ReflowError) => void;
  readonly #subscriptions = new Set<() => void>();
  #runs = new Map<string, TraceRun>();
  #batches: EventBatch[] = [];
  #waitingBytes = 0;
  #timer: NodeJS.Timeout | undefined;
  #failing = false;

  /** `path` may be `":memory:"`. */
  constructor(path: string, options: TraceStoreOptions = {}) {
    checkOptionNames(options, ["maxBytes", "maxAgeMs", "mustExist", "onError"], "the trace store's options");
    const { maxBytes = 2 ** 30, maxAgeMs = Infinity, mustExist = false } = options;
    demand(typeof path === "string" && path !== "", "the trace file", path, "a path");
    demand(maxBytes >= LEAST_BYTES, "maxBytes", maxBytes, `at least ${LEAST_BYTES}`);
    demand(maxAgeMs > 0, "maxAgeMs", maxAgeMs, "more than 0");
    this.#retention = { maxBytes, maxAgeMs };
    this.#onError = options.onError ?? (({ message }) => console.error("%s", printable(`error: ${message}`)));
    this.#file = new TraceFile(path, mustExist);
  }

  onRun(run: TraceRun): void {
    this.#runs.set(run.id, run);
    this.#timer ??= setTimeout(() => this.flush(), WRITE_MS);
  }

  onEvents(events: Iterable<TraceEvent>): void {
    if (!(events instanceof EventBatch))
      throw new ReflowError("OPTION_INVALID", "a trace store takes only a tracer's own batches of events");
    this.#batches.push(events);
    this.#waitingBytes += events.data.rows.length + sizeOf(events.data.extras);
    if (this.#waitingBytes >= MOST_WAITING_BYTES) this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), WRITE_MS);
  }

  /** Writes at once what it has been given. Otherwise that takes up to 200 ms. */
  flush(): void {
    const [runs, batches] = [this.#runs, this.#batches];
    clearTimeout(this.#timer);
    [this.#runs, this.#batches, this.#waitingBytes, this.#timer] = [new Map(), [], 0, undefined];
    if (runs.size + batches.length === 0) return;
    try {
      this.#file.transaction(() => {
        for (const batch of batches) this.#file.addBatch(batch);
        for (const run of runs.values()) this.#file.putRun(run);
        applyRetention(this.#file, this.#retention);
      });
      this.#failing = false;
    } catch (error) {
      for (const { count } of batches) this.lost += count;
      if (!this.#failing) callSafely(this.#onError, error as ReflowError);
      this.#failing = true;
    }
  }

  /** The newest first. */
  runs(filter: RunFilter = {}): TraceRun[] {
    checkOptionNames(filter, ["match", "limit"], "the filter");
    const { match = "", limit = 100 } = filter;
    checkNumber(limit, "limit", 1, true);
    this.flush();
    const find = (condition: string): TraceRun[] =>
      this.#file.runsWhere(`${condition} ORDER BY number DESC LIMIT ?2`, String(match), limit);
    const attributes = "SELECT 1 FROM json_each(runs.json, '$.attributes')";
    const isExact = `id = ?1 OR name = ?1 OR EXISTS (${attributes} WHERE ?1 IN (CAST(value AS TEXT), key || '=' || value))`;
    const exact = match === "" ? [] : find(isExact);
    return exact.length > 0 || (match !== "" && String(match).length < SHORTEST_PREFIX)
      ? exact
      : find("substr(id, 1, length(?1)) = ?1");
  }

  /** The events in the order in which they were stored. They are read as they are asked for. */
  events(filter: EventFilter = {}): Generator<TraceEvent> {
    this.flush();
    return this.#read(filter, compileFilter(filter), { after: 0 });
  }

  /** An event and those that led to it, the oldest first. */
  lineage({ run, id }: Pick<TraceEvent, "run" | "id">): TraceEvent[] {
    this.flush();
    let near: EventBatch[] = [];
    const findNear = (wanted: number): TraceEvent | undefined =>
      near.map((each) => each.find(wanted)).find(Boolean);
    return lineageOf(id, (wanted) => {
      const found = findNear(wanted);
      if (found) return found;
      const batches = this.#file.batchesWhere("run = ?1 AND ?2 BETWEEN first_id AND last_id", run, wanted);
      near = batches.map(({ batch }) => batch);
      return findNear(wanted);
    });
  }

  /** Calls `listener` with each event that any process stores from now on. Returns a function that unsubscribes. */
  subscribe(filter: EventFilter, listener: (event: TraceEvent) => void): () => void {
    const compiled = compileFilter(filter);
    this.flush();
    const cursor = { after: this.#file.number("SELECT max(number) FROM batches") ?? 0 };
    const stop = (): void => {
      clearInterval(timer);
      this.#subscriptions.delete(stop);
    };
    const timer = setInterval(() => {
      try {
        for (const event of this.#read(filter, compiled, cursor)) {
          callSafely(listener, event);
          if (!this.#subscriptions.has(stop)) return;
        }
      } catch (error) {
        stop();
        callSafely(this.#onError, error as ReflowError);
      }
    }, WRITE_MS);
    this.#subscriptions.add(stop);
    return stop;
  }

  /** Writes what is left, and ends the subscriptions. */
  close(): void {
    for (const stop of this.#subscriptions) stop();
    this.flush();
    this.#file.close();
  }

  /** Reads as far as the file goes now, however fast others add to it. */
  *#read(
    { run, since = 0, until = Number.MAX_VALUE }: EventFilter,
    filter: Filter,
    cursor: { after: number },
  ) {
    const last = this.#file.number("SELECT max(number) FROM batches") ?? 0;
    const where = `${run === undefined ? "" : "run = ? AND"} number > ? AND number <= ?
      AND last_time >= ? AND first_time <= ? ORDER BY number LIMIT ${PAGE}`;
    while (cursor.after < last) {
      const page = this.#file.batchesWhere(
        where,
        ...(run === undefined ? [] : [run]),
        cursor.after,
        last,
        since,
        until,
      );
      cursor.after = page.at(-1)?.number ?? last;
      for (const { batch } of page.filter((each) => each.batch.data.sites.some(filter.concerns)))
        for (const event of batch) if (filter.matches(event)) yield event;
    }
  }
}
