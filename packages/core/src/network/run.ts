import { ReflowError } from "#graph";
import { errorAt, quote } from "#graph/internal";
import type { Host } from "../actors/host.js";
import type { Config, MaybeAsync } from "../actors/template.js";
import { updateConfig } from "../config/update.js";
import { ActorLife } from "./actor-life.js";
import type { Clock } from "./clock.js";
import type { NodeCursor } from "./cursor.js";
import type { DeadLetters } from "./dead-letters.js";
import type { EventHub } from "./events.js";
import { Feeds } from "./feeds.js";
import type { LogEntry } from "./log.js";
import type { RunningNode } from "./node.js";
import { Scheduler } from "./scheduler.js";
import { findStall } from "./stall.js";
import { Topology } from "./topology.js";
import type { PendingNode } from "./wiring.js";

/** A full inbox is usually just a slow receiver, so the search for a stall waits this long, and runs no more often. */
const STALL_CHECK_MS = 100;
const PATIENCE_MS = 1000;

function failedToStart(node: RunningNode, error: unknown): ReflowError {
  return node.run.events.secrets.value(errorAt(`node ${quote(node.id)}`, error, "ACTOR_FAILED"));
}

/** What waits for a source only starts or stops it, so it is no loss. */
function endSources(nodes: readonly RunningNode[], reason: ReflowError): void {
  for (const node of nodes.filter(({ template }) => template.endless)) {
    node.inbox.remove(node.inbox.ticks);
    node.end(reason);
  }
}

/** The life of a network, from creating its actors to disposing of them. */
export class Run {
  /** Why the run was stopped, if it was. */
  failure: ReflowError | undefined;
  /** Asynchronous ticks under way in all nodes, and added nodes that are starting. */
  inFlight = 0;
  /** The run of synchronous ticks that is under way. */
  ticking: NodeCursor | undefined = undefined;
  /** Called whenever the scheduler has run out of work, or of time. */
  onDrain: (() => void) | undefined = undefined;
  readonly scheduler = new Scheduler(() => this.#afterDrain());
  readonly host: Host;
  readonly events: EventHub;
  readonly deadLetters: DeadLetters;
  readonly inboxSize: number;
  readonly feeds = new Feeds();
  readonly topology = new Topology();
  /** Resolves when every actor has been disposed of. */
  readonly finished: Promise<void>;
  readonly #clock: Clock;
  readonly #life: ActorLife;
  readonly #removals = new Map<RunningNode, (disposal: MaybeAsync) => void>();
  readonly #blocked = new Set<RunningNode>();
  /** Resolves some time after the run is stopped. A start waits no longer than that for an actor. */
  readonly #patience: Promise<void>;
  #losePatience: () => void = () => {};
  #cancelPatience: (() => void) | undefined;
  #cancelStallCheck: (() => void) | undefined;
  #lastUpdate: Promise<unknown> | undefined;
  #created = false;
  #started = false;
  #idleWaiters: (() => void)[] = [];
  #turnsWhenIdle = -1;
  /** Nodes that have not ended and disposals under way; and one each until the start is over and the input has ended. */
  #unfinished = 2;
  #finish: () => void = () => {};

  constructor(
    host: Host,
    events: EventHub,
    deadLetters: DeadLetters,
    inboxSize: number,
    onLog: (entry: LogEntry) => void,
  ) {
    this.#life = new ActorLife(onLog, (node, disposal) => this.#waitForDisposal(node, disposal));
    this.host = host;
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

  get isOver(): boolean {
    return this.#unfinished === 0;
  }

  get acceptsInput(): boolean {
    return !this.feeds.closing && !this.failure;
  }

  /** Creates every actor, then runs every `init`, so that a bad config stops the run before anything has acted. */
  async start(pending: readonly PendingNode[]): Promise<void> {
    this.#enlist(pending);
    this.topology.analyse();
    const creating = this.#createActors(pending);
    if (!this.#created) await Promise.race([creating, this.#patience]);
    this.#cancelPatience?.();
    if (!this.failure) this.#begin(pending);
    this.#release();
    if (!this.failure) return;
    await this.finished;
    throw this.failure;
  }

  /** Starts more nodes once `begun` has settled. Resolves to the first failure among them, if there is one. */
  async add(pending: readonly PendingNode[], begun: Promise<unknown>): Promise<ReflowError | undefined> {
    let failure: ReflowError | undefined;
    this.#enlist(pending);
    this.topology.changed();
    this.inFlight++;
    await begun.catch(() => {});
    for (const each of this.failure ? [] : pending) {
      await this.#life.startLate(each).catch((error: unknown) => {
        failure ??= failedToStart(each.node, error);
      });
    }
    this.inFlight--;
    this.scheduler.requestDrain();
    return failure;
  }

  /** Ends the inputs of `nodes`. Resolves when they have done their work and been disposed of. */
  async remove(nodes: readonly RunningNode[], reason: ReflowError): Promise<void> {
    this.topology.cutOff(nodes);
    this.feeds.closeAt(nodes, reason);
    const gone = nodes.map((node) => new Promise((resolve) => this.#removals.set(node, resolve)));
    // A tick may be what called this, so the nodes end after it.
    await undefined;
    endSources(nodes, reason);
    await Promise.all(gone);
  }

  /** Returns how many there were. */
  stopSources(): number {
    const sources = [...this.topology.nodes].filter(({ template }) => template.endless);
    const reason = new ReflowError("CANCELLED", "the source was stopped", {
      hint: "add a new node in its place",
    });
    queueMicrotask(() => endSources(sources, reason));
    return sources.length;
  }

  /** Updates take turns, so that each builds on the one before it. */
  updateConfig(id: string, changes: Config): Promise<void> {
    const update = (this.#lastUpdate ?? Promise.resolve()).then(() => updateConfig(this, id, changes));
    this.#lastUpdate = update.catch(() => {});
    return update;
  }

  closeInput(): void {
    const { nodes, leaving } = this.topology;
    if (!this.acceptsInput) return;
    this.feeds.close([...nodes].filter((node) => !leaving.has(node)));
    this.#release();
    this.scheduler.requestDrain();
  }

  /** Stops at once. Every packet that has not been processed becomes a dead letter with this reason. */
  stop(reason: ReflowError): void {
    if (this.failure || this.#unfinished === 0) return;
    const wasOpen = this.acceptsInput;
    this.failure = reason;
    this.feeds.interrupt(reason);
    const { nodes } = this.topology;
    if (nodes.size > 0 && !this.#created)
      this.#cancelPatience = this.#clock.after(PATIENCE_MS, this.#losePatience);
    // A tick or a listener may be what called this, so the turn is cut short and the nodes end after it.
    this.ticking?.cutShort();
    queueMicrotask(() => {
      for (const node of nodes) node.end(reason);
      if (wasOpen) this.#release();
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
    this.topology.forget(node);
    this.#life.retire(node);
    this.#release();
  }

  #enlist(pending: readonly PendingNode[]): void {
    for (const { node } of pending) this.topology.nodes.add(node);
    this.#unfinished += pending.length;
  }

  #waitForDisposal(node: RunningNode, disposal: MaybeAsync): void {
    const onGone = this.#removals.get(node);
    if (onGone && this.#removals.delete(node)) onGone(disposal);
    // An actor that outlasted the start's patience is disposed of after the run is over.
    if (!disposal || this.#unfinished === 0) return;
    this.#unfinished++;
    disposal.then(() => this.#release());
  }

  async #createActors(pending: readonly PendingNode[]): Promise<void> {
    const steps = [
      (each: PendingNode) => this.#life.create(each),
      ({ node }: PendingNode) => this.#life.init(node),
    ];
    for (const step of steps) {
      for (const each of pending) {
        if (this.failure) break;
        try {
          const stepping = step(each);
          if (stepping) await stepping;
        } catch (error) {
          this.stop(failedToStart(each.node, error));
        }
      }
    }
    this.#created = true;
  }

  #begin(pending: readonly PendingNode[]): void {
    this.#started = true;
    for (const { node } of pending) node.started = true;
    this.events.emit({ _type: "NetworkStarted" });
    for (const { node } of pending) if (node.inbox.ticks > 0) node.wake();
    this.scheduler.start();
  }

  #release(): void {
    if (--this.#unfinished > 0) return;
    this.#cancelStallCheck?.();
    if (!this.failure) this.#reportIdle();
    this.events.probe?.finish(this.failure ?? this.deadLetters.failure());
    this.events.emit({ _type: "NetworkShutdown" });
    this.#finish();
  }

  #isIdle(): boolean {
    const hasWork = !this.scheduler.quiet || this.inFlight > 0 || this.#blocked.size > 0 || this.feeds.busy;
    return this.#unfinished === 0 || (this.#started && !hasWork);
  }

  #afterDrain(): void {
    if (this.failure || this.#unfinished === 0) return;
    const { cycles, leaving, canStall } = this.topology;
    for (const cycle of this.feeds.closing || leaving.size > 0 ? cycles : []) {
      const endless = cycle.advance();
      if (endless) this.stop(endless);
    }
    this.onDrain?.();
    if (this.#isIdle()) this.#reportIdle();
    if (canStall && (this.#blocked.size > 0 || this.feeds.heldUpAt().length > 0)) {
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
    const stall = findStall([...this.topology.nodes], [...this.#blocked, ...this.feeds.heldUpAt()], (lane) =>
      this.feeds.lanes.has(lane),
    );
    if (stall) this.stop(stall);
  }
}
