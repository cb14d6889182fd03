import { Queue } from "#core/internal";
import type { ReflowError } from "#graph";
import { faultOf, lost, protocolFault } from "../errors.js";
import type { Connection } from "./connection.js";
import {
  FAULT,
  FULL_BYTES,
  GOODBYE,
  PART_HEAD_BYTES,
  type Part,
  readMessage,
  TOO_LARGE,
  writeMessage,
} from "./wire.js";

/** Every message acknowledges those received. Without one to send, that is done after so long, or so many bytes. */
const [ACK_MS, ACK_BYTES] = [50, 1 << 19];
/** Credit keeps a sound peer far below this. */
const MOST_UNACKNOWLEDGED_BYTES = 2 ** 31;

export interface SessionListener {
  onPart(part: Part): void;
  onCut(): void;
  /** Called once. With `isOverdue`, the peer has had its time to come back. */
  onEnd(error: ReflowError, isOverdue: boolean): void;
}

/** Parts that arrive once and in order, over one connection after another. */
export class Session {
  /** How many messages with parts have arrived. */
  received = 0;
  /** How many of its own the peer is known to have. */
  acknowledged = 0;
  failure: ReflowError | undefined;
  readonly #network: string;
  readonly #resumeMs: number;
  readonly #listener: SessionListener;
  readonly #unacknowledged = new Queue<readonly [message: Buffer, largest: number]>();
  readonly #earlierTraffic = { sent: 0, received: 0 };
  #unacknowledgedBytes = 0;
  #connection: Connection | undefined;
  #parts: Part[] = [];
  #partBytes = 0;
  /** The size of the largest packet among those parts. */
  #largest = 0;
  /** Of the messages that have arrived and not been acknowledged. */
  #owedBytes = 0;
  #ackTimer: NodeJS.Timeout | undefined;
  #deadline: NodeJS.Timeout | undefined;

  constructor(network: string, resumeMs: number, listener: SessionListener) {
    this.#network = network;
    this.#resumeMs = resumeMs;
    this.#listener = listener;
  }

  get connected(): boolean {
    return this.#connection !== undefined;
  }

  get traffic(): { sent: number; received: number } {
    const { sent = 0, received = 0 } = this.#connection?.traffic ?? {};
    return { sent: this.#earlierTraffic.sent + sent, received: this.#earlierTraffic.received + received };
  }

  /** Goes on over this connection, from the first message that the peer lacks. */
  attach(connection: Connection, theirCount: number): void {
    void this.#detach();
    clearTimeout(this.#deadline);
    this.#connection = connection;
    connection.listener = {
      onMessage: (data, isBinary) => this.#guard(() => this.#receive(data, isBinary)),
      onClose: (code, error) => this.#onClose(code, error),
    };
    this.#guard(() => this.#acknowledge(theirCount));
    for (let index = 0; index < this.#unacknowledged.length; index++)
      connection.send(...this.#unacknowledged.at(index));
  }

  /** `payload` must not be changed afterwards. What is sent in one turn of the event loop goes together. */
  send(kind: number, channel: number, payload: Uint8Array, largest = payload.length): void {
    if (this.failure) return;
    if (this.#partBytes + payload.length > 2 * FULL_BYTES) this.flush();
    if (this.#parts.push({ kind, channel, payload }) === 1) process.nextTick(this.flush);
    this.#largest = Math.max(this.#largest, largest);
    this.#partBytes += PART_HEAD_BYTES + payload.length;
  }

  readonly flush = (): void => {
    if (this.#parts.length === 0) return;
    const message = writeMessage(this.received, this.#parts);
    this.#unacknowledged.push([message, this.#largest]);
    this.#unacknowledgedBytes += message.length;
    this.#connection?.send(message, this.#largest);
    this.#parts = [];
    this.#partBytes = this.#largest = this.#owedBytes = 0;
    if (this.#unacknowledgedBytes > MOST_UNACKNOWLEDGED_BYTES)
      queueMicrotask(() => this.end(protocolFault("the peer acknowledges nothing"), FAULT));
  };

  /** Resolves when its connection is gone. */
  end(error: ReflowError, code = GOODBYE, isOverdue = false): Promise<void> {
    if (this.failure) return Promise.resolve();
    this.flush();
    this.failure = error;
    const gone = this.#detach(code);
    clearTimeout(this.#deadline);
    clearTimeout(this.#ackTimer);
    this.#unacknowledged.clear();
    this.#listener.onEnd(error, isOverdue);
    return gone;
  }

  #receive(data: Buffer, isBinary: boolean): void {
    if (!isBinary) throw protocolFault("a message is text");
    const { received, parts } = readMessage(data);
    this.#acknowledge(received);
    if (parts.length === 0) return;
    this.received++;
    this.#owedBytes += data.length;
    for (const part of parts) if (!this.failure) this.#listener.onPart(part);
    if (this.#owedBytes >= ACK_BYTES) this.#sendAck();
    if (this.#ackTimer || this.failure) return;
    this.#ackTimer = setTimeout(() => {
      this.#ackTimer = undefined;
      this.#sendAck();
    }, ACK_MS);
  }

  #sendAck(): void {
    if (this.#owedBytes > 0) this.#connection?.send(writeMessage(this.received, []));
    this.#owedBytes = 0;
  }

  /** A message that is sent again has the count that it had, so a lower one is no fault. */
  #acknowledge(count: number): void {
    if (count > this.acknowledged + this.#unacknowledged.length)
      throw protocolFault("the peer has received more than was sent");
    for (; this.acknowledged < count; this.acknowledged++)
      this.#unacknowledgedBytes -= this.#unacknowledged.shift()[0].length;
  }

  #guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      void this.end(faultOf(error), FAULT);
    }
  }

  #onClose(code: number, error: (Error & { code?: string }) | undefined): void {
    void this.#detach();
    if (code === GOODBYE) {
      void this.end(lost(this.#network, "has closed the link"));
    } else if (code === FAULT || code === TOO_LARGE || error?.code?.startsWith("WS_ERR")) {
      // The same bytes would only be refused again.
      void this.end(protocolFault(error?.message ?? `the peer has refused a message (${code})`));
    } else {
      const overdue = lost(this.#network, `has been out of reach for ${this.#resumeMs} ms`);
      this.#deadline = setTimeout(() => void this.end(overdue, GOODBYE, true), this.#resumeMs);
      this.#listener.onCut();
    }
  }

  #detach(code?: number): Promise<void> {
    const connection = this.#connection;
    Object.assign(this.#earlierTraffic, this.traffic);
    this.#connection = undefined;
    return connection?.listener ? connection.close(code) : Promise.resolve();
  }
}
