import { randomBytes } from "node:crypto";
import { ReflowError } from "#core";
import { quote } from "#graph/internal";
import { decodeRecord, decodeValue, encodeRecord, encodeValue, sameBytes } from "./codec.js";
import { type Definition, type ReadDefinition, readDefinition } from "./definition.js";
import type { Entry, Event } from "./state/entries.js";
import { type Applied, type RunData, RunState } from "./state/run-state.js";
import type { Task } from "./state/tasks.js";
import { type Addition, type Head, type Store, TAG_BYTES } from "./stores/store.js";

const PAGE = 256;
/** A checkpoint is taken once the log has grown by this, and by twice the last checkpoint. So its cost per step is flat. */
const CHECKPOINT_BYTES = 256 * 1024;

const nextTag = randomBytes(TAG_BYTES);

export interface Change {
  readonly event: Event;
  readonly state?: Addition["state"];
}

export type Observer = (entry: Entry, applied: Applied) => void;

export function encodeEntry(entry: Entry): Uint8Array {
  nextTag.writeBigUInt64LE(BigInt.asUintN(64, nextTag.readBigUInt64LE() + 1n));
  return Buffer.concat([
    nextTag,
    encodeRecord(entry, entry.kind === "step" ? "what the step sent" : "the input"),
  ]);
}

export function unknownRun(id: string, { label }: Store): ReflowError {
  return new ReflowError("RUN_UNKNOWN", `there is no run ${quote(id)} in store ${label}`, {
    hint: "reflow runs list shows those that there are",
  });
}

interface StoredRun {
  readonly read: ReadDefinition;
  readonly checkpoint: Uint8Array | undefined;
}

async function load(store: Store, id: string): Promise<StoredRun> {
  const stored = await store.load(id);
  const read = stored && (await readDefinition(store, stored.digest));
  if (!read) throw unknownRun(id, store);
  return { read, checkpoint: stored.checkpoint };
}

/** One process's copy of a run. It follows the run's log, and adds to it. */
export class Journal {
  readonly id: string;
  readonly definition: Definition;
  readonly state: RunState;
  readonly #store: Store;
  readonly #observer: Observer | undefined;
  #head: Head;
  #turn: Promise<unknown> = Promise.resolve();
  #checkpointBytes: number;
  #bytesSince = 0;
  #restMarkedAt = -1;

  private constructor(store: Store, id: string, stored: StoredRun, observer?: Observer) {
    const { definition, grouping, size } = stored.read;
    const checkpoint = observer ? undefined : stored.checkpoint;
    const saved = checkpoint && (decodeValue(checkpoint) as { head: Head; data: RunData });
    this.id = id;
    this.definition = definition;
    this.state = new RunState(definition.topology, grouping, saved?.data);
    this.#store = store;
    this.#observer = observer;
    this.#head = saved?.head ?? { length: 0, tag: new Uint8Array() };
    // Even the first is about as large as the graph.
    this.#checkpointBytes = checkpoint?.length ?? size;
  }

  /** An observer sees every entry from the first on. Without one, it starts from the last checkpoint. */
  static async open(store: Store, id: string, observer?: Observer): Promise<Journal> {
    const journal = new Journal(store, id, await load(store, id), observer);
    await journal.sync();
    return journal;
  }

  static async definitionOf(store: Store, id: string): Promise<Definition> {
    return (await load(store, id)).read.definition;
  }

  get length(): number {
    return this.#head.length;
  }

  /** Takes in what others have committed. */
  async sync(): Promise<void> {
    await this.#inTurn(() => this.#catchUp());
  }

  /**
   * Commits what `prepare` makes of the latest state, and gives the tasks that follow from it.
   * `prepare` is asked again whenever another process was quicker. It gives `undefined` to commit nothing.
   */
  commit(prepare: (state: RunState) => Change | undefined): Promise<Task[] | undefined> {
    return this.#inTurn(async () => {
      for (;;) {
        const change = prepare(this.state);
        if (!change) return undefined;
        const entry = { at: Date.now(), ...change.event };
        const bytes = encodeEntry(entry);
        const addition = { entry: bytes, state: change.state, wakes: this.state.status !== "running" };
        // After a lost connection a command is sent again, so a refused entry may be in the log after all.
        const applied = (await this.#store.append(this.id, this.#head, addition))
          ? this.#apply(entry, bytes)
          : await this.#catchUp(bytes);
        if (!applied) continue;
        if (this.#bytesSince > Math.max(CHECKPOINT_BYTES, 2 * this.#checkpointBytes))
          await this.#checkpoint();
        return applied.tasks;
      }
    });
  }

  /** Queues these tasks. If the run is at rest it is then listed so, and no sooner, as nothing looks after it from then on. */
  async dispatch(tasks: readonly Task[]): Promise<void> {
    const { state, id: run } = this;
    const { status, data } = state;
    const head = this.#head;
    const timers = status === "awaiting" ? state.tasks().map(({ at }) => at) : [];
    if (state.isActive && tasks.length > 0)
      await this.#store.enqueue(tasks.map((task) => ({ run, epoch: data.epoch, task })));
    if (status === "running" || this.#restMarkedAt === head.length) return;
    const wakeAt = timers.length > 0 ? timers.reduce((a, b) => Math.min(a, b)) : undefined;
    await this.#store.markRest(run, head, { status, restedAt: data.updatedAt, wakeAt });
    this.#restMarkedAt = head.length;
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => {});
    return result;
  }

  #apply(entry: Entry, bytes: Uint8Array): Applied {
    const applied = this.state.apply(entry);
    this.#head = { length: this.#head.length + 1, tag: Uint8Array.prototype.slice.call(bytes, 0, TAG_BYTES) };
    this.#bytesSince += bytes.length;
    this.#observer?.(entry, applied);
    return applied;
  }

  /** Returns what `own` led to, if that is among the new entries. */
  async #catchUp(own?: Uint8Array): Promise<Applied | undefined> {
    let found: Applied | undefined;
    for (let more = true; more; ) {
      const { length, tag } = this.#head;
      const entries = await this.#store.read(this.id, Math.max(0, length - 1), PAGE);
      more = entries.length === PAGE;
      const isSameLog =
        length === 0 ? entries.length > 0 : sameBytes(entries.shift()?.subarray(0, TAG_BYTES), tag);
      if (!isSameLog)
        throw (await this.#store.record(this.id)) ? this.#rolledBack() : unknownRun(this.id, this.#store);
      for (const bytes of entries) {
        const applied = this.#apply(decodeRecord<Entry>(bytes.subarray(TAG_BYTES)), bytes);
        if (sameBytes(bytes, own)) found = applied;
      }
    }
    return found;
  }

  #rolledBack(): ReflowError {
    return new ReflowError(
      "STORE_ROLLED_BACK",
      `store ${this.#store.label} has lost the last commits of run ${this.id}`,
      {
        hint: "workers go on from what is left; with appendfsync always, a restart of Redis loses nothing",
      },
    );
  }

  async #checkpoint(): Promise<void> {
    this.#bytesSince = 0;
    try {
      const bytes = encodeValue({ head: this.#head, data: this.state.data }, "the checkpoint");
      this.#checkpointBytes = bytes.length;
      await this.#store.saveCheckpoint(this.id, this.#head, bytes);
    } catch (error) {
      // The log has it all. A checkpoint only spares reading that.
      if (!(error instanceof ReflowError)) throw error;
      this.#checkpointBytes = 2 * Math.max(CHECKPOINT_BYTES, this.#checkpointBytes);
    }
  }
}
