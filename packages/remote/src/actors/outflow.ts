import { FrameWriter } from "#core/abi";
import { type Packet, streamIn } from "#core/internal";
import { Sender, WINDOW_BYTES } from "../link/credit.js";
import type { Link } from "../link/link.js";
import { OutgoingStream } from "../link/streams.js";
import { FRAME } from "../link/wire.js";

/** The peer can begin on so much while the rest is being written. */
const WORTH_SENDING_BYTES = 1 << 14;

/** What one end of an actor's channel sends. The records of one turn of the event loop share a frame. */
export class Outflow {
  readonly writer = new FrameWriter();
  readonly sender: Sender;
  readonly #link: Link;
  readonly #offers = new Set<OutgoingStream>();
  /** Of the packets in the frame. */
  #largest = 0;
  #flushComing = false;
  #isClosed = false;

  constructor(link: Link, channel: number) {
    this.#link = link;
    this.sender = new Sender(
      (kind, payload, largest) => link.session.send(kind, channel, payload, largest),
      WINDOW_BYTES,
    );
  }

  /** Adds a packet to those since `start`. If that throws, they are all withdrawn. */
  packet(port: number, packet: Packet, start = this.writer.length): void {
    const { writer } = this;
    try {
      const stream = streamIn(packet);
      writer.packet(port, stream ? new OutgoingStream(this.#link, stream, this.#offers).begin : packet);
      this.#link.checkSize(writer.length - start, "a packet");
      this.#largest = Math.max(this.#largest, writer.length - start);
    } catch (error) {
      writer.length = start;
      throw error;
    }
  }

  /** Call it wherever the frame may end. */
  written(): void {
    if (this.writer.length >= WORTH_SENDING_BYTES) this.#sendFrame();
    if (this.#flushComing) return;
    this.#flushComing = true;
    // From a promise callback, this waits for all the others, but not for the event loop.
    process.nextTick(this.#flushNow);
  }

  flush(): void {
    if (this.writer.empty) return;
    if (!this.#isClosed) this.sender.send(FRAME, Buffer.from(this.writer.finish()), this.#largest);
    this.#largest = 0;
    this.writer.reset();
  }

  /** It follows the frames so far. */
  send(kind: number, payload: Uint8Array): void {
    this.flush();
    if (!this.#isClosed) this.sender.send(kind, payload);
  }

  close(): void {
    this.#isClosed = true;
    for (const offer of [...this.#offers]) offer.withdraw();
  }

  readonly #flushNow = (): void => {
    this.#flushComing = false;
    this.#sendFrame();
  };

  #sendFrame(): void {
    this.flush();
    this.#link.session.flush();
  }
}
