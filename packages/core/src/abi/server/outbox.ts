import type { PortDescriptor } from "../../actors/descriptor.js";
import type { MaybeAsync } from "../../actors/template.js";
import type { Packet } from "../../messages/packet.js";
import { hasOwnSource, type Stream } from "../../messages/stream.js";
import { abandon, streamIn } from "../../messages/stream-routing.js";
import { afterEventLoop } from "../../network/scheduler.js";
import { READY, type TickSink } from "../../network/tick.js";
import { StreamPart } from "../format.js";
import type { Reply } from "./reply.js";

/** A stream that is being passed on to the host. */
export interface Pump {
  readonly port: number;
  readonly id: number;
  readonly stream: Stream;
  /** The call whose tick sent it. */
  readonly origin: Reply;
  done: Promise<void>;
}

const nextTurn = (): Promise<void> => new Promise((resolve) => afterEventLoop(resolve));

/** The host delivers streams in the order of their ticks, and a reader may finish one before it starts the next. */
function goesBefore(first: Pump, second: Pump, firstBegunFirst: boolean): boolean {
  const earlier = first.origin === second.origin ? firstBegunFirst : first.origin.token < second.origin.token;
  // A tick waits for a stream with its own source, so that must not wait for one that later ticks may write.
  return (
    first.port === second.port && earlier && (hasOwnSource(first.stream) || !hasOwnSource(second.stream))
  );
}

/** Carries one served actor's outputs to the host. They can leave only in a reply, so between calls they wait. */
export class Outbox {
  readonly #outports: readonly PortDescriptor[];
  #current: Reply | undefined;
  #backlog: [number, Packet | StreamPart][] = [];
  #onOpen: (() => void)[] = [];
  #pumps: Pump[] = [];
  #lastId = 0;
  #partsWritten = 0;

  constructor(outports: readonly PortDescriptor[]) {
    this.#outports = outports;
  }

  /** Lets outputs leave in `reply`, starting with those that have been waiting. */
  open(reply: Reply): void {
    this.#current = reply;
    if (this.#backlog.length > 0)
      for (const [port, packet] of this.#backlog.splice(0)) reply.packet(port, packet);
    if (this.#onOpen.length > 0) for (const resolve of this.#onOpen.splice(0)) resolve();
  }

  /**
   * Where a tick sends: to its own call's reply while that is open and `carries` outputs, and else to a later one.
   * A tick that runs `alone` cannot be overtaken by another, so its stream needs no number.
   */
  sink(origin: Reply, carries: boolean, alone: boolean, idempotencyKey?: string): TickSink {
    const own = carries ? origin : undefined;
    const accept = (port: number, packet: Packet): void => {
      const stream = streamIn(packet);
      if (origin.cancelled) abandon(packet);
      else if (stream) this.#passOn(port, stream, origin, this.#target(own), alone);
      else this.#write(port, packet, this.#target(own));
    };
    return {
      outports: this.#outports,
      idempotencyKey,
      get signal() {
        return origin.signal;
      },
      accept,
      acceptAll: (port, packets) => {
        for (const packet of packets) accept(port, packet);
      },
      room: () => {
        if (origin.cancelled) return nextTurn();
        // Before the first call nothing can make room, so `init` must not wait for it.
        return this.#current ? (this.#target(own)?.room() ?? this.#opened()) : READY;
      },
    };
  }

  /** Waits for the streams that `mustEnd` picks, and passes on whatever the others have ready. */
  settleStreams(reply: Reply, mustEnd: (pump: Pump) => boolean, always = false): MaybeAsync {
    return this.#pumps.length > 0 || always ? this.#settle(reply, mustEnd) : undefined;
  }

  cancelStreams(which: (pump: Pump) => boolean): void {
    for (const { stream } of this.#pumps.filter(which)) stream.cancel();
  }

  /** Before the first call: forgets what is waiting to leave. */
  withdraw(): void {
    this.cancelStreams(() => true);
    this.#backlog = [];
    this.#pumps = [];
  }

  async #settle(reply: Reply, mustEnd: (pump: Pump) => boolean): Promise<void> {
    for (let seen = -1; seen !== this.#partsWritten && !reply.finished; ) {
      await Promise.all(this.#pumps.filter(mustEnd).map(({ done }) => done));
      await reply.room();
      seen = this.#partsWritten;
      await nextTurn();
    }
  }

  #target(preferred: Reply | undefined): Reply | undefined {
    if (preferred?.finished === false) return preferred;
    return this.#current?.finished === false ? this.#current : undefined;
  }

  #opened(): Promise<void> {
    return new Promise((resolve) => this.#onOpen.push(resolve));
  }

  #write(port: number, packet: Packet | StreamPart, reply: Reply | undefined): void {
    if (reply) reply.packet(port, packet);
    else this.#backlog.push([port, packet]);
  }

  #passOn(port: number, stream: Stream, origin: Reply, reply: Reply | undefined, alone: boolean): void {
    const reader = stream.takeReader();
    const id =
      alone && !this.#pumps.some((other) => other.port === port && other.id === 0) ? 0 : ++this.#lastId;
    const pump: Pump = { port, id, stream, origin, done: READY };
    const ahead = (): Pump | undefined =>
      this.#pumps.find(
        (other, index) => other !== pump && goesBefore(other, pump, index < this.#pumps.indexOf(pump)),
      );
    const run = async (): Promise<void> => {
      let carrier = reply;
      for (let open = true; open; ) {
        const frame = await reader.recv();
        for (let other = ahead(); other; other = ahead()) await other.done;
        // Parts stay in one reply until the host has all of it, or one in another reply could overtake them.
        while (carrier?.finished !== false) {
          await carrier?.delivered();
          carrier = this.#target(undefined);
          if (!carrier) await this.#opened();
        }
        if (!this.#pumps.includes(pump)) return;
        open = frame.kind === "data";
        const ending =
          frame.kind === "end"
            ? ({ kind: "end" } as const)
            : ({ kind: "error", error: frame.error ?? "it was cancelled" } as const);
        carrier.packet(port, new StreamPart(frame.kind === "data" ? frame : ending, id));
        this.#partsWritten++;
        if (open) await carrier.room();
      }
      this.#pumps = this.#pumps.filter((other) => other !== pump);
    };
    this.#write(port, new StreamPart({ kind: "begin", contentType: stream.contentType ?? "" }, id), reply);
    this.#pumps.push(pump);
    pump.done = run();
  }
}
