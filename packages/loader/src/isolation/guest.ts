import type { Clock } from "#core";
import { type Call, systemClock } from "#core/internal";
import { ReflowError } from "#graph";
import { describeThrown } from "#graph/internal";
import type { PackModule } from "../backends/module.js";
import { crashed, loss } from "./loss.js";
import type { Placement } from "./placement.js";
import { type Answer, decode, encode, type Link, type Order, type PackCode } from "./protocol.js";

export type GuestPlan = Pick<Placement, "isolation" | "timeoutMs" | "memoryLimit" | "poolSize">;

/** Whoever runs ticks on a guest. */
export interface Supervisor {
  readonly clock: Clock;
  readonly timeoutMs: number | undefined;
  /** Whether the next tick's answer should come with a snapshot. */
  readonly wantsCheckpoints: boolean;
  /** Whether a guest that still answers is better kept than restarted, after one of its ticks has timed out. */
  readonly keepsAfterTimeout: boolean;
  onAnswer(answer: Answer): void;
  onLoss(error: ReflowError): void;
}

/** A call whose reply is not complete yet. */
interface OpenCall {
  readonly actor: number;
  readonly isTick: boolean;
  readonly checkpoint: boolean;
  /** The pack's time on the result that is unfinished. Waiting for room does not count. */
  spentMs: number;
}

const MOST_GUESTS = 512;
/** A timeout is meant for ticks, and loading or creating may fairly take longer. */
const LEAST_SETUP_MS = 5000;
/** How long a guest may take to answer before it counts as stuck: after a timeout, and after a shutdown. */
const [TIMEOUT_GRACE_MS, SHUTDOWN_GRACE_MS] = [100, 1000];

let guests = 0;

function timedOut(ms: number): ReflowError {
  return new ReflowError("TIMEOUT", `timed out after ${ms} ms`, {
    hint: "if it needs longer, raise timeoutMs",
  });
}

/** A pack's module in a thread or process of its own. Once it is lost, every call rejects with the reason. */
export class Guest implements PackModule<Promise<Uint8Array>> {
  abiVersion = 0;
  /** Whether its ticks can be asynchronous. */
  resumable = false;
  loss: ReflowError | undefined;
  supervisor: Supervisor;
  readonly #link: Link;
  readonly #pending = new Map<number, { resolve(answer: Answer): void; reject(error: unknown): void }>();
  readonly #openCalls = new Map<number, OpenCall>();
  #lastId = 0;
  #snapshotMs = 0;
  #ended: Promise<void> | undefined;

  private constructor(
    start: typeof import("./child-link.js").startChild,
    { timeoutMs, memoryLimit, poolSize = MOST_GUESTS }: GuestPlan,
  ) {
    if (guests >= Math.min(poolSize, MOST_GUESTS)) {
      throw new ReflowError(
        "TOO_MANY_GUESTS",
        `the pool of ${Math.min(poolSize, MOST_GUESTS)} threads and processes for packs is full`,
        {
          hint: "each isolated node or replica has its own; isolate fewer, or allow a larger pool",
        },
      );
    }
    this.supervisor = {
      clock: systemClock,
      timeoutMs,
      wantsCheckpoints: false,
      keepsAfterTimeout: false,
      onAnswer() {},
      onLoss() {},
    };
    this.#link = start(
      { onFrame: (frame) => this.#receive(frame), onLoss: (error) => this.#lose(error) },
      memoryLimit,
    );
    guests++;
  }

  static async open(code: PackCode, plan: GuestPlan): Promise<Guest> {
    const start =
      plan.isolation === "process"
        ? (await import("./child-link.js")).startChild
        : (await import("./worker-link.js")).startWorker;
    const guest = new Guest(start, plan);
    // Until it answers this, it has run none of the pack's code, so that time is not held against the pack.
    await guest.#ask({ do: "ping" });
    Object.assign(guest, (await guest.#askInTime({ do: "open", code }, undefined)).opened);
    return guest;
  }

  async call(name: Call, actor: number, request: Uint8Array): Promise<Uint8Array> {
    const isTick = name === "process" || name === "flush";
    const checkpoint = isTick && this.supervisor.wantsCheckpoints;
    const call = { actor, isTick, checkpoint, spentMs: 0 };
    return this.#frameOf(await this.#askInTime({ do: "call", name, actor, request, checkpoint }, call), call);
  }

  async resume(token: number): Promise<Uint8Array> {
    const call = this.#openCalls.get(token) as OpenCall;
    this.#openCalls.delete(token);
    const { actor, checkpoint } = call;
    return this.#frameOf(await this.#askInTime({ do: "resume", token, actor, checkpoint }, call), call);
  }

  cancel(token: number): void {
    this.#openCalls.delete(token);
    this.#ask({ do: "cancel", token }).catch(() => {});
  }

  closeStream(actor: number, port: number, stream: number): void {
    if (this.resumable) this.#ask({ do: "closeStream", which: [actor, port, stream] }).catch(() => {});
  }

  /** Closes it if it has work under way and does not answer, which would hold up a shutdown. */
  async closeIfStuck(): Promise<void> {
    if (this.#pending.size > 0 && !(await this.#answersWithin({ do: "ping" }, SHUTDOWN_GRACE_MS)))
      await this.close();
  }

  async drainOutput(): Promise<void> {
    if (this.resumable) await this.#answersWithin({ do: "drainOutput" }, SHUTDOWN_GRACE_MS);
  }

  async close(): Promise<void> {
    this.#lose(loss(new ReflowError("CANCELLED", "the pack's thread or process was closed")));
    await this.#ended;
  }

  #frameOf(answer: Answer, call: OpenCall): Uint8Array {
    this.#snapshotMs = answer.snapshotMs ?? this.#snapshotMs;
    call.spentMs = answer.results ? 0 : call.spentMs + (answer.ms ?? 0);
    if (answer.token !== undefined) this.#openCalls.set(answer.token, call);
    if (call.isTick) this.supervisor.onAnswer(answer);
    return answer.frame ?? new Uint8Array();
  }

  #ask(order: Order): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.loss) throw this.loss;
      const id = ++this.#lastId;
      this.#link.send(encode({ id, ...order }));
      this.#link.keepAlive(true);
      this.#pending.set(id, { resolve, reject });
    });
  }

  #askInTime(order: Order, call: OpenCall | undefined): Promise<Answer> {
    const { timeoutMs, clock } = this.supervisor;
    const answer = this.#ask(order);
    if (timeoutMs === undefined) return answer;
    const allowed = call?.isTick ? timeoutMs : Math.max(timeoutMs, LEAST_SETUP_MS);
    const id = this.#lastId;
    return new Promise((resolve, reject) => {
      let overdue = false;
      const giveUp = (): void => {
        overdue = this.#pending.has(id);
        if (overdue) void this.#interrupt(order, timedOut(allowed)).then(reject);
      };
      // If this thread was busy, the answer may be waiting to be read, and timers run before that.
      const cancelTimer = clock.after(allowed - (call?.spentMs ?? 0) + 2 * this.#snapshotMs, () =>
        setImmediate(giveUp),
      );
      answer
        .then(
          (value) => overdue || resolve(value),
          (error: unknown) => overdue || reject(error),
        )
        .finally(cancelTimer);
    });
  }

  /** Stops a call that has timed out, and returns the error for it. */
  async #interrupt(order: Order, error: ReflowError): Promise<ReflowError> {
    const cancelled =
      order.do === "resume" &&
      (await this.#answersWithin({ do: "cancel", token: order.token }, TIMEOUT_GRACE_MS));
    if (!cancelled || !this.supervisor.keepsAfterTimeout) this.#lose(loss(error));
    return this.loss ?? error;
  }

  #answersWithin(order: Order, ms: number): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => setImmediate(resolve, false), ms);
      this.#ask(order)
        .then(
          () => resolve(true),
          () => resolve(false),
        )
        .finally(() => clearTimeout(timer));
    });
  }

  #receive(frame: Uint8Array): void {
    try {
      const answer = decode<Answer>(frame);
      const { error, stuck } = answer;
      if (stuck && answer.id === this.#lastId) this.#link.keepAlive(false);
      if (stuck) return;
      if (error) this.#lose(loss(new ReflowError(error.code, error.summary, { hint: error.hints })));
      this.#pending.get(answer.id)?.resolve(answer);
      if (this.#pending.delete(answer.id) && this.#pending.size === 0) this.#link.keepAlive(false);
    } catch (error) {
      this.#lose(crashed(describeThrown(error)));
    }
  }

  #lose(error: ReflowError): void {
    if (this.loss) return;
    this.loss = error;
    guests--;
    this.#ended = this.#link.end();
    this.supervisor.onLoss(error);
    for (const { reject } of this.#pending.values()) reject(error);
    this.#pending.clear();
  }
}
