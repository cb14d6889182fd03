import type { ReflowError } from "#graph";
import { errorAt, quote } from "#graph/internal";
import { type ActorInstance, type ActorSetup, isThenable, NO_PORT } from "../actors/template.js";
import type { Clock } from "./clock.js";
import { type Cycle, findCycles } from "./cycles.js";
import type { DeadLetters } from "./dead-letters.js";
import { callSafely, type EventHub } from "./events.js";
import { withPolicy } from "./failure-policy.js";
import type { Lane } from "./lane.js";
import type { LogEntry } from "./log.js";
import type { RunningNode } from "./node.js";
import { Scheduler } from "./scheduler.js";
import { findStall } from "./stall.js";
import { ActiveTick } from "./tick.js";
import type { PendingNode } from "./wiring.js";

/** A full inbox is usually just a slow receiver, so the search for a stall waits this long, and runs no more often. */
const STALL_CHECK_MS = 100;

/** The life of a network, from creating its actors to disposing of them. */
export class Run {
  started = false;
  /** Why the run was stopped, if it was. */
  failure: ReflowError | undefined;
  /** Asynchronous ticks under way, in all nodes. */
  inFlight = 0;
  readonly scheduler = new Scheduler(() => this.#afterDrain());
  readonly events: EventHub;
  readonly deadLetters: DeadLetters;
  readonly inboxSize: number;
  /** The lanes that the application has sent to. */
  readonly fedLanes = new Set<Lane>();
  /** Resolves when every actor has been disposed of. */
  readonly finished: Promise<void>;
  readonly #clock: Clock;
  readonly #onLog: (entry: LogEntry) => void;
  readonly #blocked = new Set<RunningNode>();
  /** How to interrupt each `feed` under way. */
  readonly #feeds = new Set<(reason: ReflowError) => void>();
  #nodes: readonly RunningNode[] = [];
  #cycles: readonly Cycle[] = [];
  #canStall = false;
  #cancelStallCheck: (() => void) | undefined;
  #input: "open" | "closing" | "closed" = "open";
  #idleWaiters: (() => void)[] = [];
  #turnsWhenIdle = -1;
  /** Actors not yet disposed of, and one more until they have all been created. */
  #unfinished = 1;
  #finish: () => void = () => {};

  constructor(
    events: EventHub,
    deadLetters: DeadLetters,
    inboxSize: number,
    onLog: (entry: LogEntry) => void,
  ) {
    this.#onLog = onLog;
    this.events = events;
    this.deadLetters = deadLetters;
    this.inboxSize = inboxSize;
    this.#clock = events.clock;
    this.finished = new Promise((resolve) => {
      this.#finish = resolve;
    });
  }

  get acceptsInput(): boolean {
    return this.#input === "open" && !this.failure;
  }

  /** Creates every actor, then runs every `init`, so that a bad config stops the run before anything has acted. */
  async start(pending: readonly PendingNode[]): Promise<void> {
    this.#nodes = pending.map(({ node }) => node);
    this.#cycles = findCycles(this.#nodes);
    this.#canStall = this.#cycles.length > 0 || this.#nodes.some((node) => node.inbox.joins);
    let current: RunningNode | undefined;
    try {
      for (const { node, template, config, policy } of pending) {
        if (this.failure) break;
        current = node;
        const created = template.create({ nodeId: node.id, config, log: this.#logFor(node.id) });
        const actor = isThenable(created) ? await created : created;
        this.#adopt(node, withPolicy(actor, node.descriptor, policy, this.#clock));
      }
      for (const node of this.#nodes) {
        if (this.failure) break;
        current = node;
        const initialised = node.actor?.init?.(new ActiveTick(node));
        if (initialised) await initialised;
      }
    } catch (error) {
      this.stop(errorAt(`node ${quote(current?.id)}`, error, "ACTOR_FAILED"));
    }
    if (!this.failure) this.#begin();
    this.#release();
    if (!this.failure) return;
    await this.finished;
    throw this.failure;
  }

  /** Ends the application's input, once the feeds under way are done. */
  closeInput(): void {
    if (this.#input === "open") this.#input = "closing";
    if (this.#input === "closed" || this.#feeds.size > 0) return;
    this.#input = "closed";
    this.fedLanes.clear();
    for (const node of this.#nodes) {
      for (const lane of node.inbox.lanes) lane.senders--;
      node.wake();
    }
  }

  /** Stops at once. Every packet that has not been processed becomes a dead letter with this reason. */
  stop(reason: ReflowError): void {
    if (this.failure || this.#unfinished === 0) return;
    this.failure = reason;
    for (const interrupt of this.#feeds) interrupt(reason);
    // A tick or a listener may be what called this, so the turn is cut short and the nodes end after it.
    for (const node of this.#nodes) node.outlets.room = 0;
    queueMicrotask(() => {
      for (const node of this.#nodes) node.end(reason);
    });
    this.#wakeIdleWaiters();
  }

  /** Keeps the input open while `pump` runs. */
  async feeding(pump: () => Promise<void>): Promise<void> {
    let interrupt: (reason: ReflowError) => void = () => {};
    try {
      await new Promise<void>((resolve, reject) => {
        interrupt = reject;
        this.#feeds.add(interrupt);
        pump().then(resolve, reject);
      });
    } finally {
      this.#feeds.delete(interrupt);
      if (this.#input === "closing") this.closeInput();
      this.scheduler.requestDrain();
    }
  }

  async idle(): Promise<void> {
    if (!this.failure && !this.#isIdle())
      await new Promise<void>((resolve) => this.#idleWaiters.push(resolve));
    if (this.failure) throw this.failure;
  }

  /** A blocked node has work, but no room for its outputs. */
  setBlocked(node: RunningNode, blocked: boolean): void {
    if (blocked) this.#blocked.add(node);
    else if (this.#blocked.size > 0) this.#blocked.delete(node);
  }

  /** Disposes of the actor of a node that has ended. */
  retire(node: RunningNode): void {
    if (!node.actor) return;
    const report = (error: unknown): void => node.bury({ port: NO_PORT, packet: null }, error);
    let disposed: PromiseLike<unknown> | undefined;
    try {
      disposed = node.actor.dispose?.(new ActiveTick(node));
    } catch (error) {
      report(error);
    }
    if (disposed) disposed.then(undefined, report).then(() => this.#release());
    else this.#release();
  }

  #logFor(node: string): ActorSetup["log"] {
    return (level, text) => callSafely(this.#onLog, { node, level, text: String(text) });
  }

  #adopt(node: RunningNode, actor: ActorInstance): void {
    node.actor = actor;
    this.#unfinished++;
    if (node.ended) this.retire(node);
  }

  #begin(): void {
    this.started = true;
    this.events.emit({ _type: "NetworkStarted" });
    for (const node of this.#nodes) if (node.inbox.ticks > 0) node.wake();
    this.scheduler.start();
  }

  #release(): void {
    if (--this.#unfinished > 0) return;
    this.#cancelStallCheck?.();
    if (!this.failure) this.#reportIdle();
    this.events.emit({ _type: "NetworkShutdown" });
    this.#finish();
  }

  #isIdle(): boolean {
    const hasWork =
      !this.scheduler.quiet || this.inFlight > 0 || this.#blocked.size > 0 || this.#feeds.size > 0;
    return this.#unfinished === 0 || (this.started && !hasWork);
  }

  #afterDrain(): void {
    if (this.failure || this.#unfinished === 0) return;
    if (this.#input === "closed") for (const cycle of this.#cycles) cycle.advance();
    if (this.#isIdle()) this.#reportIdle();
    if (this.#canStall && this.#blocked.size > 0) {
      this.#cancelStallCheck ??= this.#clock.after(STALL_CHECK_MS, () => this.#checkForStall());
    }
  }

  #reportIdle(): void {
    const turns = this.scheduler.turns;
    if (this.events.observed && turns !== this.#turnsWhenIdle) this.events.emit({ _type: "NetworkIdle" });
    this.#turnsWhenIdle = turns;
    this.#wakeIdleWaiters();
  }

  #wakeIdleWaiters(): void {
    if (this.#idleWaiters.length > 0) for (const resolve of this.#idleWaiters.splice(0)) resolve();
  }

  #checkForStall(): void {
    this.#cancelStallCheck = undefined;
    const stall = findStall(this.#nodes, this.#blocked, (lane) => this.fedLanes.has(lane));
    if (stall) this.stop(stall);
  }
}
