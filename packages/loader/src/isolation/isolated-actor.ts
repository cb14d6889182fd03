import type { Handover } from "#core/internal";
import {
  type Batch,
  CircuitBreaker,
  type MaybeAsync,
  streamsIn,
  systemClock,
  type Tick,
} from "#core/internal";
import { ReflowError } from "#graph";
import { quote } from "#graph/internal";
import type { Runner } from "../actors/runner.js";
import { cameFromOutside, isLoss } from "./loss.js";
import { Pace } from "./pace.js";
import { type ActorPlan, Replica } from "./replica.js";
import { Slice } from "./slice.js";
import { type Turn, Turns } from "./turns.js";

const [CRASHES_IN_A_LOOP, OPEN_CIRCUIT_MS] = [5, 30_000];
const MOST_KILLS_FORGIVEN = 3;
/** Replicas wait for each other at the end of a batch, which costs too much when each has fewer ticks than this. */
const LEAST_SHARE = 8;

/**
 * A pack's actor in one or more guests. A batch's results and the state after it come back together, so a lost
 * guest leaves nothing half done. Its ticks then run again one by one, and the one that fails alone is the cause.
 */
export class IsolatedActor implements Runner {
  readonly #plan: ActorPlan;
  readonly #replicas: readonly Replica[];
  readonly #turns: Turns<Replica>;
  readonly #pace: Pace;
  /** Counts crashes in a row, unless the node has a breaker of its own. */
  readonly #breaker: CircuitBreaker | undefined;
  readonly #onAbort = (): void => {
    for (const replica of this.#replicas) replica.closeIfStuck();
  };
  /** How many of the next ticks were under way when a guest was lost. */
  #suspects = 0;
  #ticksBegun = 0;

  constructor(plan: ActorPlan) {
    const { placement, setup } = plan;
    const peers = {
      holdersOf: (replica: Replica) => this.#turns.holdersOf(replica),
      noteLoss: (replica: Replica) => this.#turns.noteLoss(replica),
    };
    this.#plan = plan;
    this.#replicas = Array.from({ length: placement.replicas }, () => new Replica(plan, peers));
    // What `init` sends leaves with the first replica's first tick, and must come before all other outputs.
    const [first] = this.#replicas as [Replica];
    this.#turns = new Turns(this.#replicas, (replica) => replica === first || first.initSent);
    this.#pace = new Pace(placement.timeoutMs);
    if (!setup.policy?.circuitBreaker)
      this.#breaker = new CircuitBreaker(
        CRASHES_IN_A_LOOP,
        OPEN_CIRCUIT_MS,
        setup.host?.clock ?? systemClock,
      );
  }

  /**
   * An asynchronous tick goes alone too: a checkpoint must follow it, or a crash would repeat its effects.
   * So does the tick of an actor that cannot restart, since a crash would take the whole batch with it.
   */
  get oneByOne(): boolean {
    const slow = this.#pace.ticks < (this.#replicas.length > 1 ? LEAST_SHARE : 2);
    return (
      slow ||
      this.#sharesState ||
      this.#suspects > 0 ||
      this.#replicas.some(({ live, waits, fragile }) => !live || waits || fragile)
    );
  }

  get sendsStreams(): boolean {
    return this.#replicas.some(({ actor }) => actor.sendsStreams);
  }

  async create(handover: Handover | undefined): Promise<this> {
    const [first, ...others] = this.#replicas as [Replica, ...Replica[]];
    this.#plan.setup.signal.addEventListener("abort", this.#onAbort);
    try {
      await first.create(handover);
      this.#checkStateless();
      const created = await Promise.allSettled(
        others.map((replica) => replica.create({ state: undefined, initSent: true })),
      );
      for (const result of created) if (result.status === "rejected") throw result.reason;
      return this;
    } catch (error) {
      await this.dispose().catch(() => {});
      throw error;
    }
  }

  /** Gives each replica a slice. Their results are read in order. */
  runBatch(batch: Batch): MaybeAsync {
    const { start, end } = batch.run;
    if (end - start < 2) return undefined;
    const share = Math.min(this.#pace.ticks, Math.ceil((end - start) / this.#replicas.length));
    let next = start;
    let unbroken: Promise<boolean> | undefined;
    for (const replica of this.#replicas) {
      const slice = new Slice(batch, next, Math.min(end, next + share));
      const ticks = replica.actor.writeBatch(slice);
      if (ticks === 0) break;
      next += ticks;
      unbroken = this.#runSlice(replica, slice, ticks, unbroken);
    }
    return unbroken;
  }

  async run(tick: Tick): Promise<void> {
    if (this.#suspects > 0) this.#suspects--;
    this.#checkStateless();
    this.#breaker?.enter();
    const replica = await this.#supervise(tick, "run");
    this.#notePace(replica, 1);
  }

  /** It is tried even while the circuit is open, since the state is intact and this is its last chance to leave. */
  async flush(tick: Tick): Promise<void> {
    await this.#supervise(tick, "flush");
  }

  handOver(): Promise<Handover> {
    return (this.#replicas[0] as Replica).handOver();
  }

  async dispose(): Promise<void> {
    try {
      const closed = await Promise.allSettled(this.#replicas.map((replica) => replica.close()));
      for (const result of closed) if (result.status === "rejected") throw result.reason;
    } finally {
      this.#plan.setup.signal.removeEventListener("abort", this.#onAbort);
    }
  }

  /** An actor may also gain a state only as it runs. */
  get #sharesState(): boolean {
    return this.#replicas.length > 1 && this.#replicas.some(({ hasState, fragile }) => hasState || fragile);
  }

  #checkStateless(): void {
    if (!this.#sharesState) return;
    throw new ReflowError(
      "OPTION_INVALID",
      `template ${quote(this.#plan.descriptor.id)} has state, so it cannot have replicas`,
      {
        hint: "each replica would see only some of the packets; leave replicas out",
      },
    );
  }

  /** Resolves to whether this slice and all before it have been settled. */
  async #runSlice(
    replica: Replica,
    slice: Slice,
    ticks: number,
    earlier: Promise<boolean> | undefined,
  ): Promise<boolean> {
    const turn = earlier?.then((unbroken) => {
      slice.muted = !unbroken;
    });
    await replica.actor.sendBatch(slice, ticks, turn);
    if (slice.muted) return false;
    if (slice.lost) {
      this.#suspects = ticks - slice.settled;
      if (slice.settled > 0 && replica.hasState) replica.unsaved = slice;
      return false;
    }
    this.#breaker?.succeeded();
    this.#notePace(replica, ticks);
    return true;
  }

  #notePace({ lastAnswer: { ms = 0, snapshotMs = 0 } }: Replica, ticks: number): void {
    this.#pace.record(ticks, ms, snapshotMs);
  }

  /** Runs one tick, and runs it again if its guest is lost for what may be another cause. */
  async #supervise(tick: Tick, hook: "run" | "flush"): Promise<Replica> {
    const order = ++this.#ticksBegun;
    const readsStreams = streamsIn(tick).length > 0;
    const overlaps =
      (this.#plan.setup.policy?.concurrency ?? 1) > 1 && this.#replicas.some(({ resumable }) => resumable);
    let repeatable = !readsStreams;
    const watched = watchSends(tick, () => {
      repeatable = false;
    });
    let turn = await this.#turns.take(order, !overlaps || readsStreams);
    try {
      for (let kills = 0; ; ) {
        try {
          await runOn(turn.replica, watched, hook, readsStreams);
          this.#breaker?.succeeded();
          return turn.replica;
        } catch (error) {
          const blameless =
            isLoss(error) && (turn.inCompany || (cameFromOutside(error) && kills++ < MOST_KILLS_FORGIVEN));
          if (!blameless && !turn.inCompany) this.#countFailure(turn);
          if (!blameless || !repeatable || tick.signal.aborted) throw error;
          if (turn.inCompany) turn = await this.#turns.take(order, true);
        }
      }
    } finally {
      this.#turns.release(turn);
    }
  }

  /** An ordinary failure shows that the guest works. */
  #countFailure({ replica }: Turn<Replica>): void {
    if (replica.live) this.#breaker?.succeeded();
    else this.#breaker?.failed();
  }
}

function watchSends(tick: Tick, onSend: () => void): Tick {
  return {
    port: tick.port,
    packet: tick.packet,
    signal: tick.signal,
    idempotencyKey: tick.idempotencyKey,
    emit: (port, value) => tick.emit(port, value),
    room: () => tick.room(),
    send(port, value) {
      onSend();
      return tick.send(port, value);
    },
  };
}

async function runOn(
  replica: Replica,
  tick: Tick,
  hook: "run" | "flush",
  readsStreams: boolean,
): Promise<void> {
  tick.signal.throwIfAborted();
  if (!replica.live) await replica.restart();
  // A stream takes many calls, and the state between them is that of no completed tick.
  replica.wantsCheckpoints = !readsStreams;
  try {
    await replica.actor[hook](tick);
  } finally {
    if (readsStreams && replica.live && !tick.signal.aborted) await replica.takeCheckpoint();
    replica.wantsCheckpoints = true;
  }
}
