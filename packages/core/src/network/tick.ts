import { ReflowError } from "#graph";
import type { PortDescriptor } from "../actors/descriptor.js";
import { NO_PORT, type Tick } from "../actors/template.js";
import { admit } from "../messages/admit.js";
import type { Packet } from "../messages/packet.js";
import { abandon } from "../messages/stream-routing.js";
import { HeldOutputs, type PacketSink } from "./held-outputs.js";
import type { TracedTick } from "./probe.js";

/** Where a tick's outputs go: a node, or the tick that an attempt belongs to. */
export interface TickSink extends PacketSink {
  readonly outports: readonly PortDescriptor[];
  readonly signal: AbortSignal;
  readonly idempotencyKey?: string | undefined;
  room(): Promise<void>;
}

export const READY = Promise.resolve();

/** How many outputs a tick may hold for its turn before `send` pauses it. */
const MOST_HELD = 1024;

/** `value` as a packet for the outport with this index. Throws if it does not fit. */
export function admitOutput(outports: readonly PortDescriptor[], port: number, value: unknown): Packet {
  const outport = outports[port];
  if (outport) return admit(outport, value);
  throw new ReflowError("PORT_UNKNOWN", `the actor has no outport number ${port}`, {
    hint: "ports are counted from 0, in the order of the descriptor",
  });
}

/** A tick, and the outputs that it holds back until it has succeeded or until earlier ticks are done. */
export class ActiveTick implements Tick, TickSink {
  port = NO_PORT;
  packet: Packet = null;
  /** `running` while its synchronous part runs; `waiting` behind an earlier tick; `void` once given up. */
  mode: "running" | "waiting" | "open" | "void" = "open";
  /** How an asynchronous tick ended, once it has. */
  outcome: { readonly failed: boolean; readonly error?: unknown } | undefined = undefined;
  readonly outports: readonly PortDescriptor[];
  protected readonly sink: TickSink;
  context: unknown = undefined;
  traced: TracedTick | undefined = undefined;
  readonly held = new HeldOutputs();
  /** How much of `held` was sent by an asynchronous tick, and so leaves even if the tick fails. */
  private sentCount = 0;
  private onOpen: (() => void)[] | undefined = undefined;

  constructor(sink: TickSink) {
    this.sink = sink;
    this.outports = sink.outports;
  }

  get signal(): AbortSignal {
    return this.sink.signal;
  }

  get idempotencyKey(): string | undefined {
    return this.sink.idempotencyKey;
  }

  emit(port: number, value: unknown): void {
    this.held.add(port, admitOutput(this.outports, port, value));
  }

  send(port: number, value: unknown): Promise<void> {
    this.accept(port, admitOutput(this.outports, port, value));
    return this.room();
  }

  sendMany(port: number, values: readonly unknown[]): Promise<void> {
    const packets = values.map((value) => admitOutput(this.outports, port, value));
    (this.mode === "open" ? this.sink : this).acceptAll(port, packets);
    return this.room();
  }

  accept(port: number, packet: Packet): void {
    if (this.mode === "open") this.sink.accept(port, packet);
    else if (this.mode === "void") abandon(packet);
    else this.held.add(port, packet);
    if (this.mode === "waiting") this.sentCount = this.held.packets.length;
  }

  acceptAll(port: number, packets: readonly Packet[]): void {
    for (const packet of packets) this.accept(port, packet);
  }

  room(): Promise<void> {
    if (this.mode === "open") return this.sink.room();
    // A tick that ignores its signal and sends in a loop would otherwise never let the event loop run.
    if (this.mode === "void") return new Promise((resolve) => setTimeout(resolve));
    if (this.mode === "running" || this.held.packets.length < MOST_HELD) return READY;
    return new Promise((resolve) => {
      this.onOpen ??= [];
      this.onOpen.push(resolve);
    });
  }

  /** The tick has turned asynchronous: what it has sent so far stays sent. */
  suspend(): void {
    this.mode = "waiting";
    this.sentCount = this.held.packets.length;
  }

  /** It is this tick's turn: what it sent leaves now, and what it sends later leaves at once. */
  open(): void {
    if (this.mode !== "waiting") return;
    this.mode = "open";
    this.held.release(this.sink, this.sentCount);
    this.sentCount = 0;
    this.resumeSenders();
  }

  commit(): void {
    this.held.release(this.sink);
  }

  discard(): void {
    this.held.truncate(0);
    this.sentCount = 0;
  }

  giveUp(): void {
    this.mode = "void";
    this.discard();
    this.resumeSenders();
  }

  private resumeSenders(): void {
    if (this.onOpen) for (const resolve of this.onOpen.splice(0)) resolve();
  }
}
