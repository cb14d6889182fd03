import type { PortDescriptor, Stream } from "#core";
import { hasOwnSource, type Packet, streamIn, type TickSink } from "#core/internal";
import { quote } from "#graph/internal";
import { encodeStream, encodeValue, MOST_BYTES, tooLarge } from "../../codec.js";

/** A stream's bytes are there once it has ended. */
export interface Sent {
  readonly port: number;
  bytes: Uint8Array | undefined;
}

/** A stream that gives nothing for so long after its tick is taken to wait for later ticks. */
const QUIET_MS = 1000;
/** What a packet takes in memory and in an entry, beyond its bytes. */
const OVERHEAD = 32;
const READY = Promise.resolve();

interface Reading {
  readonly stream: Stream;
  readonly done: Promise<void>;
  chunks: number;
}

/** What an actor sends for one step. Streams are read to their end, since only whole packets can be stored. */
export class Outbox {
  size = 0;
  readonly #outports: readonly PortDescriptor[];
  readonly #readings = new Set<Reading>();
  #sent: Sent[] = [];
  #failure: unknown;

  constructor(outports: readonly PortDescriptor[]) {
    this.#outports = outports;
  }

  /** What has been sent since the last call. */
  take(): Sent[] {
    const sent = this.#sent;
    this.#sent = [];
    return sent;
  }

  add(port: number, packet: Packet): void {
    const what = `a packet on port ${quote(this.#outports[port]?.name)}`;
    const stream = streamIn(packet);
    const sent = { port, bytes: stream ? undefined : encodeValue(packet, what) };
    this.#grow((sent.bytes?.length ?? 0) + OVERHEAD);
    this.#sent.push(sent);
    if (stream) this.#read(stream, sent, what);
  }

  /** Waits for the streams. Unless it is `patient`, it gives false for one that the actor seems to keep open. */
  async finish(patient: boolean): Promise<boolean> {
    for (const reading of this.#readings) {
      if (patient || hasOwnSource(reading.stream)) await reading.done;
      while (this.#readings.has(reading)) {
        const { chunks } = reading;
        let timer: NodeJS.Timeout | undefined;
        await Promise.race([reading.done, new Promise((resolve) => (timer = setTimeout(resolve, QUIET_MS)))]);
        clearTimeout(timer);
        if (this.#readings.has(reading) && reading.chunks === chunks) return false;
      }
    }
    if (this.#failure) throw this.#failure;
    return true;
  }

  cancel(): void {
    for (const { stream } of this.#readings) stream.cancel();
  }

  #grow(bytes: number): void {
    this.size += bytes;
    if (this.size > MOST_BYTES) throw tooLarge("what it sent in one step");
  }

  #read(stream: Stream, sent: Sent, what: string): void {
    const reader = stream.takeReader();
    const collect = async (): Promise<void> => {
      const chunks: Uint8Array[] = [];
      let frame = await reader.recv();
      for (; frame.kind === "data"; frame = await reader.recv()) {
        reading.chunks = chunks.push(frame.data);
        this.#grow(frame.data.length);
      }
      const error = frame.kind === "end" ? undefined : (frame.error ?? "it was cancelled");
      sent.bytes = encodeStream({ chunks, contentType: stream.contentType, error }, what);
    };
    const done = collect().catch((error: unknown) => {
      this.#failure ??= error;
      reader.cancel();
    });
    const reading = {
      stream,
      chunks: 0,
      done: done.finally(() => this.#readings.delete(reading)),
    } as Reading;
    this.#readings.add(reading);
  }
}

/** Where a tick's outputs go. `outbox` is asked each time, since an actor may send after its tick. */
export function sinkInto(
  outbox: () => Outbox | undefined,
  outports: readonly PortDescriptor[],
  signal: AbortSignal,
  idempotencyKey: string | undefined,
): TickSink {
  const accept = (port: number, packet: Packet): void => {
    const target = outbox();
    if (target) target.add(port, packet);
    else streamIn(packet)?.cancel();
  };
  return {
    outports,
    signal,
    idempotencyKey,
    accept,
    acceptAll: (port, packets) => packets.forEach((packet) => void accept(port, packet)),
    room: () => READY,
  };
}
