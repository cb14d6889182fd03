import type { PortDescriptor } from "../../actors/descriptor.js";
import type { MaybeAsync } from "../../actors/template.js";
import type { Packet } from "../../messages/packet.js";
import type { Stream } from "../../messages/stream.js";
import { streamIn } from "../../messages/stream-routing.js";
import { afterEventLoop } from "../../network/scheduler.js";
import { READY, type TickSink } from "../../network/tick.js";
import { StreamPart } from "../format.js";
import type { Reply } from "./reply.js";

const nextTurn = (): Promise<void> => new Promise((resolve) => afterEventLoop(resolve));

/** Carries one served actor's outputs to the host. They can leave only in a reply, so between calls they wait. */
export class Outbox {
  readonly #outports: readonly PortDescriptor[];
  #current: Reply | undefined;
  #backlog: [number, Packet | StreamPart][] = [];
  #onOpen: (() => void)[] = [];
  /** For each outport, the streams being passed on. The ABI allows one at a time, so they take turns. */
  readonly #pumps = new Map<number, { stream: Stream; done: Promise<void> }[]>();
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

  /** Where a tick sends: to the reply of its own call for as long as that is open. */
  sink(reply: Reply | undefined, signalOwner: Reply): TickSink {
    const accept = (port: number, packet: Packet): void => {
      const stream = streamIn(packet);
      if (stream) this.#passOn(port, stream, reply);
      else this.#write(port, packet, reply);
    };
    return {
      outports: this.#outports,
      get signal() {
        return signalOwner.signal;
      },
      accept,
      acceptAll: (port, packets) => {
        for (const packet of packets) accept(port, packet);
      },
      // Before the first call nothing can make room, so `init` must not wait for it.
      room: () => (this.#current ? this.#room(reply) : READY),
    };
  }

  /** Waits for the streams that `mustEnd` picks, and passes on whatever the others have ready. */
  settleStreams(mustEnd: (stream: Stream) => boolean, always = false): MaybeAsync {
    return this.#pumps.size > 0 || always ? this.#settle(mustEnd) : undefined;
  }

  cancelStreams(): void {
    for (const { stream } of [...this.#pumps.values()].flat()) stream.cancel();
  }

  async #settle(mustEnd: (stream: Stream) => boolean): Promise<void> {
    for (let seen = -1; seen !== this.#partsWritten; ) {
      const pumps = [...this.#pumps.values()].flat();
      await Promise.all(pumps.filter(({ stream }) => mustEnd(stream)).map(({ done }) => done));
      await this.#target(undefined)?.room();
      seen = this.#partsWritten;
      await nextTurn();
    }
  }

  #target(preferred: Reply | undefined): Reply | undefined {
    if (preferred?.finished === false) return preferred;
    return this.#current?.finished === false ? this.#current : undefined;
  }

  #write(port: number, packet: Packet | StreamPart, preferred: Reply | undefined): void {
    const reply = this.#target(preferred);
    if (reply) reply.packet(port, packet);
    else this.#backlog.push([port, packet]);
  }

  #room(preferred: Reply | undefined): Promise<void> {
    return this.#target(preferred)?.room() ?? new Promise((resolve) => this.#onOpen.push(resolve));
  }

  #passOn(port: number, stream: Stream, reply: Reply | undefined): void {
    const reader = stream.takeReader();
    const queue = this.#pumps.get(port) ?? [];
    const write = (part: StreamPart["part"]): void => {
      this.#partsWritten++;
      this.#write(port, new StreamPart(part), reply);
    };
    const pump = async (before: Promise<void> | undefined): Promise<void> => {
      if (before) await before;
      write({ kind: "begin", contentType: stream.contentType ?? "" });
      let frame = await reader.recv();
      for (; frame.kind === "data"; frame = await reader.recv()) {
        write(frame);
        await this.#room(reply);
      }
      write(
        frame.kind === "end" ? { kind: "end" } : { kind: "error", error: frame.error ?? "it was cancelled" },
      );
      queue.shift();
      if (queue.length === 0) this.#pumps.delete(port);
    };
    queue.push({ stream, done: pump(queue.at(-1)?.done) });
    this.#pumps.set(port, queue);
  }
}
