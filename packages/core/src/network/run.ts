import type { ReflowError } from "#graph";
import { errorAt, quote } from "#graph/internal";
import { type ActorSetup, type Config, isThenable, NO_PORT } from "../actors/template.js";
import type { Clock } from "./clock.js";
import { type Cycle, findCycles } from "./cycles.js";
import type { DeadLetters } from "./dead-letters.js";
import { callSafely, type EventHub } from "./events.js";
import { withPolicy } from "./failure-policy.js";
import { Feeds } from "./feeds.js";
import type { LogEntry } from "./log.js";
import type { RunningNode } from "./node.js";
import { Scheduler } from "./scheduler.js";
import { findStall } from "./stall.js";
import { ActiveTick } from "./tick.js";
import type { PendingNode } from "./wiring.js";

/** A full inbox is usually just a slow receiver, so the search for a stall waits this long, and runs no more often. */
const STALL_CHECK_MS = 100;
const PATIENCE_MS = 1000;

class NodeSetup implements ActorSetup {
  readonly nodeId: string;
  readonly config: Config;
  readonly #node: RunningNode;
  readonly #onLog: (entry: LogEntry) => void;

  constructor(node: RunningNode, config: Config, onLog: (entry: LogEntry) => void) {
    this.nodeId = node.id;
    this.config = config;
    this.#node = node;
    this.#onLog = onLog;
  }

  get signal(): AbortSignal {
    return this.#node.signal;
  }

  get log(): ActorSetup["log"] {
    return (level, text) => callSafely(this.#onLog, { node: this.nodeId, level, text: String(text) });
  }
}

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
  readonly feeds = new Feeds();
  /** Resolves when every actor has been disposed of. */
  readonly finished: Promise<void>;
  readonly #clock: Clock;
  readonly #onLog: (entry: LogEntry) => void;
  readonly #blocked = new Set<RunningNode>();
  /** Resolves some time after the run is stopped. A start waits no longer than that for an actor. */
  readonly #patience: Promise<void>;
  #losePatience: () => void = () => {};
  #cancelPatience: (() => void) | undefined;
  /** The node whose `init` is under way. It is disposed of only after that. */
  #initialising: RunningNode | undefined;
  #nodes: readonly RunningNode[] = [];
  #cycles: readonly Cycle[] = [];
  #canStall = false;
  #cancelStallCheck: (() => void) | undefined;
  #created = false;
  #idleWaiters: (() => void)[] = [];
  #turnsWhenIdle = -1;
  /** Nodes that have not ended, disposals under way, and one more until the start is over. */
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
    this.#patience = new Promise((resolve) => {
      this.#losePatience = resolve;
    });
    this.finished = new Promise((resolve) => {
      this.#finish = resolve;
    });
  }

  get acceptsInput(): boolean {
    return !this.feeds.closing && !this.failure;
  }

  /** Creates every actor, then runs every `init`, so that a bad config stops the run before anything has acted. */
  async start(pending: readonly PendingNode[]): Promise<void> {
    this.#nodes = pending.map(({ node }) => node);
    this.#unfinished += this.#nodes.length;
    this.#cycles = findCycles(this.#nodes);
    this.#canStall = this.#cycles.length > 0 || this.#nodes.some((node) => node.inbox.joins);
    const creating = this.#createActors(pending);
    if (!this.#created) await Promise.race([creating, this.#patience]);
    this.#cancelPatience?.();
    if (!this.failure) this.#begin();
    this.#release();
    if (!this.failure) return;
    await this.finished;
    throw this.failure;
  }

  closeInput(): void {
    this.feeds.close(this.#nodes);
    this.scheduler.requestDrain();
  }

  /** Stops at once. Every packet that has not been processed becomes a dead letter with this reason. */
  stop(reason: ReflowError): void {
    if (this.failure || this.#unfinished === 0) return;
    this.failure = reason;
    this.feeds.interrupt(reason);
    if (this.#nodes.length > 0 && !this.#created)
      this.#cancelPatience = this.#clock.after(PATIENCE_MS, this.#losePatience);
    // A tick or a listener may be what called this, so the turn is cut short and the nodes end after it.
    for (const node of this.#nodes) node.outlets.room = 0;
    queueMicrotask(() => {
      for (const node of this.#nodes) node.end(reason);
    });
    this.#wakeIdleWaiters();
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

  /** Takes note that a node has ended. */
  retire(node: RunningNode): void {
    if (node !== this.#initialising) this.#dispose(node);
    this.#release();
  }

  #dispose(node: RunningNode): void {
    if (!node.actor) return;
    const report = (error: unknown): void => node.bury({ port: NO_PORT, packet: null }, error);
    let disposed: PromiseLike<unknown> | undefined;
    try {
      disposed = node.actor.dispose?.(new ActiveTick(node));
    } catch (error) {
      report(error);
    }
    if (!disposed) return;
    const handled = disposed.then(undefined, report);
    // An actor that outlasted the start's patience is disposed of after the run is over.
    if (this.#unfinished === 0) return;
    this.#unfinished++;
    handled.then(() => this.#release());
  }

  async #createActors(pending: readonly PendingNode[]): Promise<void> {
    let current: RunningNode | undefined;
    try {
      for (const { node, template, config, policy } of pending) {
        if (this.failure) break;
        current = node;
        const created = template.create(new NodeSetup(node, config, this.#onLog));
        node.actor = withPolicy(
          isThenable(created) ? await created : created,
          node.descriptor,
          policy,
          this.#clock,
        );
        if (node.ended) this.#dispose(node);
      }
      for (const node of this.#nodes) {
        if (this.failure) break;
        current = node;
        const initialised = node.actor?.init?.(new ActiveTick(node));
        if (initialised) await this.#waitForInit(node, initialised);
      }
    } catch (error) {
      this.stop(errorAt(`node ${quote(current?.id)}`, error, "ACTOR_FAILED"));
    }
    this.#created = true;
  }

  async #waitForInit(node: RunningNode, initialised: PromiseLike<unknown>): Promise<void> {
    this.#initialising = node;
    try {
      await initialised;
    } finally {
      this.#initialising = undefined;
      if (node.ended) this.#dispose(node);
    }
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
    const hasWork = !this.scheduler.quiet || this.inFlight > 0 || this.#blocked.size > 0 || this.feeds.busy;
    return this.#unfinished === 0 || (this.started && !hasWork);
  }

  #afterDrain(): void {
    if (this.failure || this.#unfinished === 0) return;
    for (const cycle of this.feeds.closing ? this.#cycles : []) {
      const endless = cycle.advance();
      if (endless) this.stop(endless);
    }
    if (this.#isIdle()) this.#reportIdle();
    if (this.#canStall && (this.#blocked.size > 0 || this.feeds.heldUpAt().length > 0)) {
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
    const stall = findStall(this.#nodes, [...this.#blocked, ...this.feeds.heldUpAt()], (lane) =>
      this.feeds.lanes.has(lane),
    );
    if (stall) this.stop(stall);
  }
}
