import type { ReflowError } from "#graph";
import type { PortDescriptor, TemplateDescriptor } from "../actors/descriptor.js";
import { type ActorInstance, ALL_PORTS, type MaybeAsync, NO_PORT } from "../actors/template.js";
import { admit } from "../messages/admit.js";
import type { Packet } from "../messages/packet.js";
import { Queue } from "../messages/queue.js";
import { nodeBuiltin } from "../node-builtin.js";
import { InboxBatch } from "./batch.js";
import type { Cycle } from "./cycles.js";
import { bury, failUnmatched, refuseLateOutput, route } from "./failures.js";
import { Inbox } from "./inbox.js";
import { Outlets, type Receiver } from "./outlets.js";
import type { NodePolicy } from "./policy.js";
import type { Run } from "./run.js";
import type { Task } from "./scheduler.js";
import { ActiveTick, READY, type TickSink } from "./tick.js";

const ERROR_PORT: PortDescriptor = {
  name: "error",
  type: { type: "any" },
  description: "The node's failures.",
};
const SUCCEEDED = { failed: false };
/** More than one, so that a replica need not idle while another has a slow tick ahead of its own. */
const TICKS_PER_REPLICA = 4;

const outportsWithError = new WeakMap<TemplateDescriptor, readonly PortDescriptor[]>();

/** Every node has an `error` outport, whether or not its template declares one. */
function nodeOutports(descriptor: TemplateDescriptor): readonly PortDescriptor[] {
  if (descriptor.outports.some((port) => port.name === ERROR_PORT.name)) return descriptor.outports;
  const ports = outportsWithError.get(descriptor) ?? [...descriptor.outports, ERROR_PORT];
  outportsWithError.set(descriptor, ports);
  return ports;
}

/** One actor in a running network: takes ticks from its inbox while its receivers have room. */
export class RunningNode implements Task, Receiver, TickSink {
  scheduled = false;
  quantum = 1;
  /** Whether it has been flushed since its last tick. */
  flushed = false;
  /** Whether its actor has been created and initialised. */
  started = false;
  ended = false;
  /** A node in a cycle is flushed and ended together with the others there, not when its own inputs end. */
  cycle: Cycle | undefined = undefined;
  actor: ActorInstance | undefined = undefined;
  readonly id: string;
  readonly component: string;
  readonly descriptor: TemplateDescriptor;
  readonly inports: readonly PortDescriptor[];
  readonly outports: readonly PortDescriptor[];
  readonly inbox: Inbox;
  readonly outlets: Outlets;
  /** How many ticks may be under way at once. */
  readonly concurrency: number;
  readonly run: Run;
  /** Whether one actor is given several ticks at once, which a batch would not do. */
  private readonly overlaps: boolean;
  /** A batch's packets stay in the inbox until they are settled, so no other tick may begin beside it. */
  private inBatch = false;
  /** Serves every synchronous tick. An asynchronous one keeps it, and the node makes another. */
  private spareTick: ActiveTick | undefined = undefined;
  /** The asynchronous ticks whose outputs have not all left, oldest first. */
  private line: Queue<ActiveTick> | undefined = undefined;
  private pausedSends: (() => void)[] | undefined = undefined;
  private controller: AbortController | undefined = undefined;

  constructor(
    run: Run,
    id: string,
    component: string,
    descriptor: TemplateDescriptor,
    { inboxSize = run.inboxSize, concurrency = 1, replicas = 1 }: NodePolicy,
  ) {
    this.run = run;
    this.id = id;
    this.component = component;
    this.descriptor = descriptor;
    this.overlaps = concurrency > 1;
    this.concurrency = Math.max(concurrency, replicas > 1 ? replicas * TICKS_PER_REPLICA : 1);
    this.inports = descriptor.inports;
    this.outports = descriptor.outports;
    this.inbox = new Inbox(this.inports.length, descriptor.awaitAllInports, inboxSize);
    this.outlets = new Outlets(id, nodeOutports(descriptor), run.events);
  }

  get inFlight(): number {
    return this.line?.length ?? 0;
  }

  /** Whether a tick is waiting in `send` for room. */
  get sending(): boolean {
    return this.pausedSends !== undefined;
  }

  get errorPort(): number {
    return this.outlets.ports.findIndex((port) => port.name === ERROR_PORT.name);
  }

  get signal(): AbortSignal {
    if (!this.controller) {
      this.controller = new AbortController();
      // Concurrent ticks share the signal, and Node would take their listeners for a leak.
      type Events = { setMaxListeners(most: number, target: EventTarget): void };
      nodeBuiltin<Events>("node:events")?.setMaxListeners(0, this.controller.signal);
      if (this.ended) this.controller.abort();
    }
    return this.controller.signal;
  }

  wake(): void {
    this.run.scheduler.wake(this);
  }

  turn(): number {
    if (this.ended || !this.started || this.run.failure) return 0;
    const full = this.outlets.pauseIfFull(this);
    if (!full) this.resumeSends();
    const ticks = full ? 0 : this.runTicks();
    if (this.run.failure) return ticks;
    if (this.inbox.joins && this.inFlight === 0) failUnmatched(this);
    if (full || this.sending || this.cycle || this.inbox.joins) this.inbox.resumeSenders();
    else this.inbox.resumeSendersSoon(this.run.scheduler.turnStart);

    if (ticks > 0) this.flushed = false;
    const hasWork = this.inbox.ticks > 0;
    this.run.setBlocked(this, full && (hasWork || this.sending));
    if (hasWork && !full && this.canBeginTick) this.wake();
    if (!hasWork && this.inFlight === 0 && !this.cycle && this.inbox.ended) {
      if (this.flushed) this.end();
      else this.flush();
    }
    return ticks;
  }

  flush(): void {
    this.flushed = true;
    const tick = new ActiveTick(this);
    tick.mode = "running";
    try {
      this.finishOrSuspend(tick, this.actor?.flush?.(tick));
    } catch (error) {
      this.failed(tick, error);
    }
    if (this.inFlight === 0) tick.mode = "open";
    this.wake();
  }

  /** Ends the node's outputs and disposes of its actor. With a `reason`, what has not run becomes dead letters. */
  end(reason?: ReflowError): void {
    if (this.ended) return;
    this.ended = true;
    if (reason) {
      while (this.line?.length) {
        const tick = this.line.shift();
        tick.giveUp();
        this.run.inFlight--;
        if (tick.port !== NO_PORT) bury(this, tick, reason);
      }
    }
    for (const inputs of this.inbox.drain()) bury(this, inputs, reason);
    this.controller?.abort(reason);
    this.resumeSends();
    this.inbox.resumeSenders();
    this.outlets.end();
    this.spareTick = undefined;
    this.run.setBlocked(this, false);
    this.run.retire(this);
  }

  accept(port: number, packet: Packet): void {
    if (!this.ended) this.outlets.deliver(port, packet);
    else refuseLateOutput(this, packet);
  }

  acceptAll(port: number, packets: readonly Packet[]): void {
    if (!this.ended) this.outlets.deliverAll(port, packets);
    else for (const packet of packets) refuseLateOutput(this, packet);
  }

  room(): Promise<void> {
    if (this.ended) return new Promise((resolve) => setTimeout(resolve));
    // Before the start nothing can make room, so `init` must not wait for it.
    if (!this.started) return READY;
    if (!this.outlets.pauseIfFull(this)) return this.run.scheduler.breathe() ?? READY;
    this.run.setBlocked(this, true);
    this.inbox.resumeSenders();
    this.run.scheduler.requestDrain();
    return new Promise((resolve) => {
      this.pausedSends ??= [];
      this.pausedSends.push(resolve);
    });
  }

  /** A tick's inputs as packets of their ports' types. Throws if they do not fit. */
  admit(port: number, packet: Packet): Packet {
    if (port !== ALL_PORTS) return admit(this.inports[port] as PortDescriptor, packet);
    return this.inports.map((inport, index) => admit(inport, (packet as Packet[])[index]));
  }

  private completed(tick: ActiveTick): void {
    tick.commit();
    if (this.run.events.observed && tick.port !== NO_PORT) this.report("ActorCompleted");
  }

  private failed(tick: ActiveTick, thrown: unknown): void {
    tick.discard();
    route(this, tick, thrown);
  }

  /** Whether the next ticks go to the actor as a batch. */
  private get batches(): boolean {
    const actor = this.actor as ActorInstance;
    return !this.overlaps && actor.runBatch !== undefined && !actor.oneByOne && !this.run.events.observed;
  }

  private get canBeginTick(): boolean {
    if (this.inFlight === 0) return true;
    return this.inFlight < this.concurrency && !this.inBatch && !this.batches;
  }

  private runTicks(): number {
    const most = Math.min(this.quantum, this.inbox.ticks);
    if (most === 0 || !this.canBeginTick) return 0;
    const actor = this.actor as ActorInstance;
    this.inBatch = false;
    if (this.inFlight > 0 || this.run.events.observed) return this.runOne(actor);
    if (!this.batches) return this.runMany(actor, most);
    return this.runBatch(actor, most) || this.runOne(actor);
  }

  private runOne(actor: ActorInstance): number {
    const tick = this.beginTick();
    this.inbox.take(tick);
    if (this.run.events.observed) this.report("ActorStarted");
    try {
      tick.packet = this.admit(tick.port, tick.packet);
      this.finishOrSuspend(tick, actor.run(tick));
    } catch (error) {
      this.failOrQueue(tick, error);
    }
    this.endTicks();
    return 1;
  }

  /** The hot loop. It runs ticks until one fails or turns asynchronous, and their outputs leave together. */
  private runMany(actor: ActorInstance, most: number): number {
    const { port, ports, packets, start, end } = this.inbox.peek(most);
    const { outlets } = this;
    const tick = this.beginTick();
    const outputs = tick.held.packets;
    const inport = ports ? undefined : this.inports[port];
    let next = start;
    let earlierOutputs = 0;
    let result: MaybeAsync;
    let failure: { error: unknown } | undefined;
    tick.port = port;
    try {
      do {
        const packet = packets[next] as Packet;
        if (ports) tick.port = ports[next] as number;
        next++;
        earlierOutputs = outputs.length;
        tick.packet = inport ? admit(inport, packet) : this.admit(tick.port, packet);
        result = actor.run(tick);
      } while (result === undefined && next < end && outputs.length < outlets.room);
    } catch (error) {
      failure = { error };
    }
    this.inbox.remove(next - start);
    if (failure) {
      tick.packet = packets[next - 1] as Packet;
      tick.held.release(this, earlierOutputs);
      this.failed(tick, failure.error);
    } else {
      this.finishOrSuspend(tick, result);
    }
    this.endTicks();
    return next - start;
  }

  private runBatch(actor: ActorInstance, most: number): number {
    const batch = new InboxBatch(this, this.inbox.peek(Math.min(most, this.inbox.size)));
    const result = actor.runBatch?.(batch);
    batch.commit();
    if (!result) return batch.settled;
    const settled = result.then(() => batch.commit());
    this.inBatch = true;
    this.finishOrSuspend(new ActiveTick(this), settled);
    return batch.run.end - batch.run.start;
  }

  private beginTick(): ActiveTick {
    this.spareTick ??= new ActiveTick(this);
    this.spareTick.mode = "running";
    return this.spareTick;
  }

  /** From here on, a callback that kept a synchronous tick's context sends straight out. */
  private endTicks(): void {
    if (this.spareTick) this.spareTick.mode = "open";
  }

  private finishOrSuspend(tick: ActiveTick, result: MaybeAsync): void {
    if (result === undefined && this.inFlight === 0) {
      this.completed(tick);
    } else if (result === undefined) {
      this.joinLine(tick).outcome = SUCCEEDED;
    } else {
      result.then(
        () => this.settle(tick, SUCCEEDED),
        (error: unknown) => this.settle(tick, { failed: true, error }),
      );
      this.joinLine(tick);
    }
  }

  private failOrQueue(tick: ActiveTick, error: unknown): void {
    tick.discard();
    if (this.inFlight === 0) route(this, tick, error);
    else this.joinLine(tick).outcome = { failed: true, error };
  }

  private joinLine(tick: ActiveTick): ActiveTick {
    if (this.spareTick === tick) this.spareTick = undefined;
    this.line ??= new Queue();
    this.line.push(tick);
    this.run.inFlight++;
    tick.suspend();
    if (this.line.length === 1) tick.open();
    return tick;
  }

  private settle(tick: ActiveTick, outcome: NonNullable<ActiveTick["outcome"]>): void {
    tick.outcome = outcome;
    while (this.line?.length) {
      const oldest = this.line.at(0);
      oldest.open();
      if (!oldest.outcome) break;
      this.line.shift();
      this.run.inFlight--;
      if (oldest.outcome.failed) this.failed(oldest, oldest.outcome.error);
      else this.completed(oldest);
    }
    this.wake();
  }

  private resumeSends(): void {
    const sends = this.pausedSends;
    this.pausedSends = undefined;
    if (sends) for (const resolve of sends) resolve();
  }

  private report(_type: "ActorStarted" | "ActorCompleted"): void {
    this.run.events.emit({ _type, actorId: this.id, component: this.component });
  }
}
