import { Stream, type StreamReader } from "#core";
import { FrameReader, FrameWriter, StreamPart } from "#core/abi";
import { Queue } from "#core/internal";
import type { ReflowError } from "#graph";
import { clipped } from "#graph/internal";
import { protocolFault } from "../errors.js";
import { Allowance, costOf, Sender, WINDOW_BYTES } from "./credit.js";
import type { Channel, Link } from "./link.js";
import { CLOSE, CREDIT, FRAME, FULL_BYTES, NOTHING } from "./wire.js";

// A stream has a channel and credit of its own, so one that nobody reads holds up no packet and no other stream.

/** Enough for a small stream to arrive whole while its packet waits in an inbox. */
const UNREAD_WINDOW_BYTES = 1 << 14;

const writer = new FrameWriter();

/** A stream that is being sent. It has no credit until the peer has taken its packet. */
export class OutgoingStream implements Channel {
  readonly begin: StreamPart;
  readonly #link: Link;
  readonly #reader: StreamReader;
  readonly #sender: Sender;
  /** Those of one actor that the peer has not taken up yet. */
  readonly #offers: Set<OutgoingStream>;
  #onCredit: (() => void) | undefined;
  #isOver = false;

  constructor(link: Link, stream: Stream, offers: Set<OutgoingStream>) {
    this.#link = link;
    this.#reader = stream.takeReader();
    this.#offers = offers.add(this);
    this.begin = new StreamPart({ kind: "begin", contentType: stream.contentType ?? "" }, link.open(this));
    this.#sender = new Sender((kind, payload) => link.session.send(kind, this.begin.id, payload), 0);
  }

  receive(kind: number, payload: Uint8Array): void {
    if (kind === CLOSE) this.lose();
    if (kind !== CREDIT) return;
    this.#sender.grant(payload);
    if (this.#offers.delete(this)) void this.#pump();
    else if (!this.#sender.full) this.#onCredit?.();
  }

  /** Its packet is not going to be delivered, though the peer may just have taken it up. */
  withdraw(): void {
    this.#link.session.send(CLOSE, this.begin.id, NOTHING);
    this.lose();
  }

  lose(): void {
    this.#isOver = true;
    this.#offers.delete(this);
    this.#link.forget(this.begin.id);
    this.#reader.cancel();
    this.#onCredit?.();
  }

  async #pump(): Promise<void> {
    for (let frame = await this.#reader.recv(); !this.#isOver; frame = await this.#reader.recv()) {
      if (frame.kind !== "data") {
        const error = clipped(frame.error ?? "it was cancelled");
        await this.#send(new StreamPart(frame.kind === "end" ? { kind: "end" } : { kind: "error", error }));
        this.#link.forget(this.begin.id);
        return;
      }
      for (let at = 0; at < frame.data.length && !this.#isOver; at += FULL_BYTES)
        await this.#send(new StreamPart({ kind: "data", data: frame.data.subarray(at, at + FULL_BYTES) }));
    }
  }

  async #send(part: StreamPart): Promise<void> {
    if (this.#sender.full) await new Promise<void>((resolve) => (this.#onCredit = resolve));
    if (!this.#isOver) this.#sender.send(FRAME, Buffer.from(writer.reset().packet(0, part).finish()));
  }
}

class IncomingStream implements Channel {
  readonly stream: Stream;
  readonly #link: Link;
  readonly #number: number;
  readonly #allowance: Allowance;
  readonly #parts = new Queue<{ part: StreamPart["part"]; cost: number }>();
  #isPumping = false;

  constructor(link: Link, number: number, contentType: string) {
    this.stream = Stream.create({ bufferSize: 1, contentType: contentType || undefined });
    this.#link = link;
    this.#number = number;
    this.#allowance = new Allowance((kind, payload) => link.session.send(kind, number, payload), 0);
    link.accept(number, this);
    this.#allowance.widen(UNREAD_WINDOW_BYTES);
  }

  receive(kind: number, payload: Uint8Array): void {
    if (kind === CLOSE) this.#add({ kind: "error", error: "its sender has stopped" }, 0);
    if (kind !== FRAME) return;
    this.#allowance.take(payload);
    const reader = new FrameReader(payload);
    const isPart = reader.next() === "packet" && reader.packet instanceof StreamPart;
    if (!isPart) throw protocolFault("a stream's frame holds no part of a stream");
    this.#add((reader.packet as StreamPart).part, costOf(payload));
  }

  lose({ summary }: ReflowError): void {
    this.#add({ kind: "error", error: summary }, 0);
  }

  #add(part: StreamPart["part"], cost: number): void {
    if (part.kind !== "data") this.#link.forget(this.#number);
    this.#parts.push({ part, cost });
    if (!this.#isPumping) void this.#pump();
  }

  async #pump(): Promise<void> {
    const { stream } = this;
    this.#isPumping = true;
    while (this.#parts.length > 0) {
      const { part, cost } = this.#parts.shift();
      if (part.kind === "end") return stream.end();
      if (part.kind !== "data") return stream.error(part.kind === "error" ? part.error : "it began twice");
      if (!(await stream.sendBytes(part.data))) return this.#refuse();
      this.#allowance.widen(WINDOW_BYTES);
      this.#allowance.free(cost);
    }
    this.#isPumping = false;
  }

  #refuse(): void {
    this.#parts.clear();
    this.#link.forget(this.#number);
    this.#link.session.send(CLOSE, this.#number, NOTHING);
  }
}

/** The stream that a packet announces. */
export function incomingStream(link: Link, { id, part }: StreamPart): Stream {
  if (part.kind !== "begin") throw protocolFault("a stream's data is among an actor's packets");
  return new IncomingStream(link, id, part.contentType).stream;
}
