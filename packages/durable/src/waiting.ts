import type { EventEmitter } from "node:events";
import { decodeValue } from "./codec.js";
import { Journal, unknownRun } from "./journal.js";
import type { WaitOptions } from "./options.js";
import { pendingWork } from "./reports.js";
import type { Send } from "./state/entries.js";
import type { RunState } from "./state/run-state.js";
import { isOver } from "./status.js";
import type { Store } from "./stores/store.js";

const [FIRST_POLL_MS, LAST_POLL_MS] = [5, 200];

function hasArrived(state: RunState, until: WaitOptions["until"]): boolean {
  const { status } = state;
  if (status === "running" || until === "end") return isOver(status);
  if (status === "awaiting" && state.tasks().some(({ at }) => at <= Date.now())) return false;
  return (
    status !== "awaiting" ||
    until === "idle" ||
    !pendingWork(state).some(({ waitsFor }) => waitsFor === "timer")
  );
}

/** Resolves after `ms`, or as soon as a worker in this process says that the run is at rest, with that worker's journal. */
function nap(
  rests: EventEmitter,
  id: string,
  ms: number,
  signal: AbortSignal | undefined,
): Promise<Journal | undefined> {
  return new Promise((resolve) => {
    const wake = (cause?: unknown): void => {
      clearTimeout(timer);
      rests.off(id, wake);
      signal?.removeEventListener("abort", wake);
      resolve(cause instanceof Journal ? cause : undefined);
    };
    const timer = setTimeout(wake, ms);
    rests.on(id, wake);
    signal?.addEventListener("abort", wake);
  });
}

/** Follows a run's log from its start, for the sake of its outputs. */
class OutputReader {
  readonly #store: Store;
  readonly #id: string;
  readonly #take: (lane: number, value: unknown) => void;
  /** By outport: how many have been passed on, which a log that has lost its end will repeat. */
  readonly #passed: number[] = [];
  #journal: Journal | undefined;

  constructor(store: Store, id: string, take: (lane: number, value: unknown) => void) {
    this.#store = store;
    this.#id = id;
    this.#take = take;
  }

  async read(): Promise<Journal> {
    try {
      await this.#journal?.sync();
    } catch (error) {
      if ((error as { code?: string }).code !== "STORE_ROLLED_BACK") throw error;
      this.#journal = undefined;
    }
    const seen: number[] = [];
    const pass = ([, lane, packet]: Send): void => {
      seen[lane] = (seen[lane] ?? 0) + 1;
      if (seen[lane] <= (this.#passed[lane] ?? 0)) return;
      this.#passed[lane] = seen[lane];
      this.#take(lane, decodeValue(packet));
    };
    this.#journal ??= await Journal.open(this.#store, this.#id, (_, { outputs }) => outputs.forEach(pass));
    return this.#journal;
  }
}

export async function waitFor(
  store: Store,
  rests: EventEmitter,
  id: string,
  { until, signal, onOutput }: WaitOptions,
): Promise<{ journal: Journal; outputs: Record<string, unknown[]> }> {
  const { outports } = (await Journal.definitionOf(store, id)).topology;
  const collected = outports.map((): unknown[] => []);
  const reader = new OutputReader(store, id, (lane, value) =>
    onOutput ? onOutput(outports[lane] as string, value) : collected[lane]?.push(value),
  );
  let completed: Journal | undefined;
  for (let ms = FIRST_POLL_MS, lookedAt = -1; ; ms = Math.min(1.5 * ms, LAST_POLL_MS)) {
    signal?.throwIfAborted();
    const record = await store.record(id);
    if (!record) throw unknownRun(id, store);
    // Reading the log costs more than asking for the status, so it is done only when there may be news.
    const hasNews =
      record.status !== "running" && (record.restedAt !== lookedAt || record.status !== "awaiting");
    if (hasNews || (onOutput && outports.length > 0)) {
      const journal =
        outports.length > 0 ? await reader.read() : (completed ?? (await Journal.open(store, id)));
      const outputs = Object.fromEntries(outports.map((name, lane) => [name, collected[lane] as unknown[]]));
      if (record.status !== "running" && hasArrived(journal.state, until)) return { journal, outputs };
      if (Date.now() > record.restedAt + 1) lookedAt = record.restedAt;
    }
    const rested = await nap(rests, id, ms, signal);
    // Nothing can follow in the log of a completed run, so it need not be read again.
    completed = rested?.state.status === "completed" ? rested : undefined;
  }
}
