import type { Clock, TemplateDescriptor } from "#core";
import type { Handover } from "#core/internal";
import { type ActorSetup, pause, systemClock } from "#core/internal";
import type { ReflowError } from "#graph";
import { describeThrown, errorAt } from "#graph/internal";
import { PackActor } from "../actors/pack-actor.js";
import { holdsState, restoreRequest } from "../actors/snapshot.js";
import { Connection } from "../connection.js";
import type { Guest, Supervisor } from "./guest.js";
import type { Placement } from "./placement.js";
import type { Answer } from "./protocol.js";
import type { Slice } from "./slice.js";

export interface ActorPlan {
  readonly descriptor: TemplateDescriptor;
  readonly setup: ActorSetup;
  readonly config: object;
  readonly placement: Placement;
  openGuest(): Promise<Guest>;
}

const [FIRST_BACKOFF_MS, LONGEST_BACKOFF_MS] = [10, 5000];

/** One actor in a guest of its own. When the guest is lost, it starts another from the last checkpoint. */
export class Replica implements Supervisor {
  /** Turned off during a tick that takes many calls. */
  wantsCheckpoints = true;
  initSent = false;
  /** Whether a tick has ever been asynchronous. */
  waits = false;
  /** Whether the last snapshot failed, so that the actor could not restart. */
  fragile = false;
  /** The answer that completed the last tick or batch. */
  lastAnswer: Answer = {};
  /** Completed ticks that the checkpoint lacks, because the guest was lost later in their batch. */
  unsaved: Slice | undefined;
  /** It belongs to the guest that is live, or else to the last one. */
  actor!: PackActor;
  readonly clock: Clock;
  readonly timeoutMs: number | undefined;
  readonly #plan: ActorPlan;
  readonly #peers: { holdersOf(replica: Replica): number; noteLoss(replica: Replica): void };
  #guest: Guest | undefined;
  #ready = false;
  #starting: Promise<void> | undefined;
  /** The reply to the last `snapshot`. */
  #checkpoint!: Uint8Array;
  #lossesInARow = 0;
  #warned = false;
  #closed = false;

  constructor(
    plan: ActorPlan,
    peers: { holdersOf(replica: Replica): number; noteLoss(replica: Replica): void },
  ) {
    this.#plan = plan;
    this.#peers = peers;
    this.clock = plan.setup.host?.clock ?? systemClock;
    this.timeoutMs = plan.placement.timeoutMs;
  }

  get live(): boolean {
    return this.#ready && !this.#guest?.loss;
  }

  get resumable(): boolean {
    return this.#guest?.resumable ?? false;
  }

  get hasState(): boolean {
    return this.#checkpoint !== undefined && holdsState(this.#checkpoint);
  }

  /** A restart is for undoing what the tick did to the state, which is not worth other ticks, nor always possible. */
  get keepsAfterTimeout(): boolean {
    return !this.hasState || this.#peers.holdersOf(this) > 1;
  }

  async create(handover: Handover | undefined): Promise<void> {
    this.initSent = handover?.initSent ?? false;
    await this.#start(handover?.state);
  }

  /** Makes it live again. */
  restart(): Promise<void> {
    this.#starting ??= this.#restart().finally(() => {
      this.#starting = undefined;
    });
    return this.#starting;
  }

  async takeCheckpoint(): Promise<void> {
    this.#adopt(await this.actor.snapshot());
  }

  async handOver(): Promise<Handover> {
    if (this.unsaved) await this.restart();
    // A timer may have changed the state since the last tick. If the guest is lost now, the checkpoint stands.
    else if (this.live) await this.takeCheckpoint().catch(() => {});
    return { state: restoreRequest(this.#checkpoint), initSent: this.initSent };
  }

  onAnswer(answer: Answer): void {
    this.initSent = true;
    this.waits ||= answer.token !== undefined;
    if (answer.token !== undefined) return;
    this.lastAnswer = answer;
    this.#lossesInARow = 0;
    if (answer.snapshot) this.#adopt(answer.snapshot);
  }

  onLoss(error: ReflowError): void {
    if (this.#closed) return;
    this.#lossesInARow++;
    this.#peers.noteLoss(this);
    // A stream that the guest was pumping, or that a tick now undone began, will never be finished.
    if (this.resumable || !this.wantsCheckpoints) this.actor?.streams.failAll(error.summary);
    if (this.#ready && error.code !== "CANCELLED")
      this.#plan.setup.log("warn", `${error.summary}; the actor restarts`);
  }

  closeIfStuck(): void {
    void this.#guest?.closeIfStuck();
  }

  async close(): Promise<void> {
    this.#closed = true;
    try {
      if (this.live) await this.actor.dispose().finally(() => this.#guest?.drainOutput());
      else this.actor?.streams.failAll("the actor has ended");
    } catch (error) {
      if ((error as ReflowError).code !== "CANCELLED") throw error;
    } finally {
      await this.#guest?.close();
    }
  }

  #adopt(snapshot: Uint8Array): void {
    this.#checkpoint = snapshot;
    this.fragile = false;
    if (holdsState(snapshot)) return;
    try {
      restoreRequest(snapshot);
    } catch (error) {
      if (!this.#warned)
        this.#plan.setup.log("warn", `it cannot be restarted or upgraded, because ${describeThrown(error)}`);
      this.#warned = this.fragile = true;
    }
  }

  async #restart(): Promise<void> {
    const state = this.#stateForRestart();
    const backoff = Math.min(LONGEST_BACKOFF_MS, FIRST_BACKOFF_MS * 2 ** (this.#lossesInARow - 1));
    await pause(this.clock, backoff, this.#plan.setup.signal);
    await this.#start(state);
  }

  #stateForRestart(): Uint8Array | undefined {
    try {
      return restoreRequest(this.#checkpoint);
    } catch (error) {
      throw errorAt("it cannot restart after a crash", error, "STATE_LOST");
    }
  }

  async #start(state: Uint8Array | undefined): Promise<void> {
    const { descriptor, setup, config, openGuest } = this.#plan;
    this.#ready = false;
    const guest = await openGuest();
    this.#guest = guest;
    guest.supervisor = this;
    try {
      setup.signal.throwIfAborted();
      const connection = new Connection(guest);
      await connection.register();
      const streams = guest.resumable ? undefined : this.actor?.streams;
      this.actor = await new PackActor(connection, descriptor, setup, streams).create(config, {
        state,
        initSent: this.initSent,
      });
      await this.#replay(guest);
      if (!this.#checkpoint) await this.takeCheckpoint();
      if (this.#closed) setup.signal.throwIfAborted();
      this.#ready = true;
    } catch (error) {
      await guest.close();
      throw error;
    }
  }

  async #replay(guest: Guest): Promise<void> {
    const slice = this.unsaved;
    if (!slice) return;
    await this.actor.runBatch(slice.replay(slice.settled));
    if (guest.loss) throw guest.loss;
    this.unsaved = undefined;
  }
}
