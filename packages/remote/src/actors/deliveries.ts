import type { DeadLetter, LogLevel } from "#core";
import { FrameReader } from "#core/abi";
import { type Packet, Queue } from "#core/internal";
import type { ReflowError } from "#graph";
import { faultOf, protocolFault } from "../errors.js";
import type { Link } from "../link/link.js";
import { FAULT } from "../link/wire.js";
import { readReport } from "./reports.js";
import { packetOf } from "./requests.js";

/** Takes the outputs of the oldest unsettled tick. None of its methods may throw. */
export interface Outputs {
  emit(port: number, packet: Packet): void;
  /** Resolves once there is room for more. */
  release(): Promise<unknown>;
}

export interface Results extends Outputs {
  /** Without an error, the tick has succeeded. */
  settle(error?: ReflowError): void;
  /** Settles a tick for each, with that as its output on port 0. */
  settleIntegers?: ((outputs: number[]) => void) | undefined;
}

/** Takes what belongs to no tick. */
export interface CallOwner extends Outputs {
  log(level: LogLevel, text: string): void;
  letter(letter: DeadLetter): void;
  /** The actor is gone. `ticks` unsettled ones are about to fail for that. */
  onLost(error: ReflowError, ticks: number): void;
}

/** How many records are delivered before the receivers are asked for room again. */
const MOST_AT_ONCE = 1024;

/** A frame; or the actor's end: `null` if that is the proper one, and else why it has had none. */
type Reply = Uint8Array | ReflowError | null;

/** Hands an actor's replies to the ticks that they belong to, no faster than their receivers take them. */
export class Deliveries {
  readonly #link: Link;
  readonly #outports: number;
  readonly #onDelivered: (frame: Uint8Array) => void;
  readonly #pending = new Queue<{ readonly results: Results; left: number }>();
  readonly #replies = new Queue<Reply>();
  #owner: CallOwner | undefined;
  /** Of the first reply. */
  #reader: FrameReader | undefined;
  #isDelivering = false;

  constructor(link: Link, outports: number, onDelivered: (frame: Uint8Array) => void) {
    this.#link = link;
    this.#outports = outports;
    this.#onDelivered = onDelivered;
  }

  begin(owner: CallOwner): void {
    this.#owner = owner;
    void this.#deliver();
  }

  expect(results: Results, ticks: number): void {
    const last = this.#pending.length > 0 ? this.#pending.at(this.#pending.length - 1) : undefined;
    if (last?.results === results) last.left += ticks;
    else this.#pending.push({ results, left: ticks });
  }

  add(reply: Reply): void {
    this.#replies.push(reply);
    void this.#deliver();
  }

  discard(): void {
    this.#replies.clear();
    this.#reader = undefined;
  }

  get #oldest(): { readonly results: Results; left: number } | undefined {
    return this.#pending.length > 0 ? this.#pending.at(0) : undefined;
  }

  async #deliver(): Promise<void> {
    if (this.#isDelivering) return;
    this.#isDelivering = true;
    while (this.#owner && this.#replies.length > 0) {
      const owner = this.#owner;
      const receiver = this.#oldest?.results ?? owner;
      const reply = this.#replies.at(0);
      if (reply instanceof Uint8Array) this.#readSome(reply, owner);
      else this.#finish(reply ?? undefined, owner);
      await receiver.release();
    }
    this.#isDelivering = false;
  }

  #finish(error: ReflowError | undefined, owner: CallOwner): void {
    let ticks = 0;
    for (let index = 0; index < this.#pending.length; index++) ticks += this.#pending.at(index).left;
    const failure = error ?? (ticks > 1 ? protocolFault("an actor has ended before its ticks") : undefined);
    this.#owner = undefined;
    this.discard();
    if (failure) owner.onLost(failure, ticks);
    while (this.#pending.length > 0) this.#settle(failure);
  }

  /** Reads for one receiver, and no more than it can be expected to have room for. */
  #readSome(frame: Uint8Array, owner: CallOwner): void {
    try {
      this.#reader ??= new FrameReader(frame);
      const reader = this.#reader;
      if (!this.#readIntegers(reader)) this.#readRecords(reader, owner);
      if (reader !== this.#reader || reader.offset < reader.length) return;
      this.#reader = undefined;
      this.#replies.shift();
      this.#onDelivered(frame);
    } catch (error) {
      this.discard();
      this.add(faultOf(error));
      void this.#link.session.end(faultOf(error), FAULT);
    }
  }

  #readIntegers(reader: FrameReader): boolean {
    const oldest = this.#oldest;
    if (!oldest?.results.settleIntegers) return false;
    const outputs = reader.integerResults(0, Math.min(oldest.left, MOST_AT_ONCE));
    if (outputs.length === 0) return false;
    oldest.left -= outputs.length;
    if (oldest.left === 0) this.#pending.shift();
    oldest.results.settleIntegers(outputs);
    return true;
  }

  #readRecords(reader: FrameReader, owner: CallOwner): void {
    const oldest = this.#oldest;
    for (let count = 0; count < MOST_AT_ONCE && oldest?.left !== 0 && reader === this.#reader; count++) {
      const record = reader.next();
      if (record === "end") return;
      if (record === "packet" && reader.port < this.#outports) {
        (oldest?.results ?? owner).emit(reader.port, packetOf(this.#link, reader));
      } else if (record === "log") {
        owner.log(reader.level, reader.text);
      } else if (record === "done" && oldest) {
        this.#settle(undefined);
      } else if (record === "fail") {
        const { error, letter } = readReport(this.#link.peer.network, reader.text);
        if (letter) owner.letter(letter);
        else if (oldest) this.#settle(error);
      } else {
        throw protocolFault(`a ${record} record has no place here`);
      }
    }
  }

  #settle(error: ReflowError | undefined): void {
    const oldest = this.#pending.at(0);
    if (--oldest.left === 0) this.#pending.shift();
    oldest.results.settle(error);
  }
}
