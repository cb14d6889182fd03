import type { ReflowError } from "#graph";
import type { PortDescriptor, TemplateDescriptor } from "../actors/descriptor.js";
import {
  type ActorInstance,
  type ActorTemplate,
  ALL_PORTS,
  type Config,
  NO_PORT,
  type Pipeline,
} from "../actors/template.js";
import { admit } from "../messages/admit.js";
import type { Packet } from "../messages/packet.js";
import type { Queue } from "../messages/queue.js";
import { nodeBuiltin } from "../node-builtin.js";
import type { Cycle } from "./cycles.js";
import { bury, failUnmatched, refuseLateOutput } from "./failures.js";
import { Inbox } from "./inbox.js";
import { Outlets, type Receiver } from "./outlets.js";
import type { NodePolicy } from "./policy.js";
import type { NodeProbe } from "./probe.js";
import type { Run } from "./run.js";
import type { Task } from "./scheduler.js";
import { type ActiveTick, READY, type TickSink } from "./tick.js";
import { canBeginTick, runFlush, runTicks } from "./ticking.js";

const ERROR_PORT: PortDescriptor = {
  name: "error",
  type: { type: "any" },
  description: "The node's failures.",
};
/** More than one, so that a replica need not idle while another has a slow tick ahead of its own. */
const TICKS_PER_REPLICA = 4;

const outportsWithError = new WeakMap<object, readonly PortDescriptor[]>();

/** Every node has an `error` outport, whether or not its template declares one. */
export function nodeOutports(descriptor: Pick<TemplateDescriptor, "outports">): readonly PortDescriptor[] {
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
  /** With its secrets still as references. */
  config: Config;
  /** As it was registered, before any `forConfig`. */
  readonly template: ActorTemplate;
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
  readonly overlaps: boolean;
  /** A batch's packets stay in the inbox until they are settled, so no other tick may begin beside it. */
  inBatch = false;
  /** The batch under way, if it takes further ticks. */
  pipeline: Pipeline | undefined = undefined;
  /** The asynchronous ticks whose outputs have not all left, oldest first. */
  line: Queue<ActiveTick> | undefined = undefined;
  private pausedSends: (() => void)[] | undefined = undefined;
  private controller: AbortController | undefined = undefined;

  constructor(
    run: Run,
    id: string,
    {
      component,
      template,
      descriptor,
      config,
    }: Pick<RunningNode, "component" | "template" | "descriptor" | "config">,
    { inboxSize = run.inboxSize, concurrency = 1, replicas = 1 }: NodePolicy,
  ) {
    this.run = run;
    this.id = id;
    this.template = template;
    this.config = config;
    this.component = component;
    this.descriptor = descriptor;
    this.overlaps = concurrency > 1;
    this.concurrency = Math.max(concurrency, replicas > 1 ? replicas * TICKS_PER_REPLICA : 1);
    this.inports = descriptor.inports;
    this.outports = descriptor.outports;
    this.inbox = new Inbox(this.inports.length, descriptor.awaitAllInports, inboxSize);
    this.outlets = new Outlets(id, nodeOutports(descriptor), run.events);
    this.outlets.probe = run.events.probe?.probeNode(this);
  }

  get probe(): NodeProbe | undefined {
    return this.outlets.probe;
  }

  get inFlight(): number {
    return this.line?.length ?? 0;
  }

  /** Whether a tick is waiting in `send` for room. */
  get sending(): boolean {
    return this.pausedSends !== undefined;
  }

  /** Whether the next ticks go to the actor as a batch. */
  get batches(): boolean {
    const { actor } = this;
    if (actor?.runPipeline) return true;
    return !this.overlaps && actor?.runBatch !== undefined && !actor.oneByOne && !this.run.events.observed;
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
    this.pipeline?.onArrival?.();
    const ticks = full ? 0 : runTicks(this);
    if (this.run.failure) return ticks;
    if (this.inbox.joins && this.inFlight === 0) failUnmatched(this);
    if (full) this.inbox.resumeSenders();
    else this.resumeSenders(this.run.scheduler.turnStart);

    if (ticks > 0) this.flushed = false;
    const hasWork = this.inbox.ticks > 0;
    this.run.setBlocked(this, full && (hasWork || this.sending));
    if (hasWork && !full && canBeginTick(this)) this.wake();
    if (!hasWork && this.inFlight === 0 && !this.cycle && this.inbox.ended) {
      if (this.flushed) this.end();
      else this.flush();
    }
    return ticks;
  }

  flush(): void {
    this.flushed = true;
    runFlush(this);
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
        tick.traced?.end(0);
        this.run.inFlight--;
        if (tick.port !== NO_PORT) bury(this, tick, reason);
      }
    }
    for (const inputs of this.inbox.drain()) bury(this, inputs, reason);
    this.controller?.abort(reason);
    this.resumeSends();
    this.inbox.resumeSenders();
    this.outlets.end();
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
    this.probe?.blocked(true);
    this.inbox.resumeSenders();
    this.run.scheduler.requestDrain();
    this.run.scheduler.hurry();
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

  /** Lets paused senders go on: at once where they may be needed to get going, and else when it is worth it. */
  resumeSenders(now: number): void {
    if (this.sending || this.cycle || this.inbox.joins) this.inbox.resumeSenders();
    else this.inbox.resumeSendersSoon(now);
  }

  private resumeSends(): void {
    const sends = this.pausedSends;
    this.pausedSends = undefined;
    if (!sends) return;
    this.probe?.blocked(false);
    for (const resolve of sends) resolve();
  }
}
