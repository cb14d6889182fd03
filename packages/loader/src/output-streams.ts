import { ReflowError, Stream } from "#core";
import type { StreamPart } from "#core/abi";

/** Turns the stream parts that a pack actor sends back into streams. Each outport has one open at most. */
export class OutputStreams {
  readonly #open = new Map<number, { stream: Stream; room?: Promise<boolean> }>();

  /** Returns the new stream when the part begins one. */
  write(port: number, { part }: StreamPart): Stream | undefined {
    const current = this.#open.get(port);
    if (part.kind === "begin") {
      current?.stream.error("the actor began another stream on the same port");
      const stream = Stream.create({ contentType: part.contentType || undefined });
      this.#open.set(port, { stream });
      return stream;
    }
    if (!current) {
      throw new ReflowError(
        "STREAM_CLOSED",
        `the actor sent stream ${part.kind} on a port with no open stream`,
        {
          hint: "begin a stream first",
        },
      );
    }
    if (part.kind === "data") {
      current.room = current.stream.sendBytes(part.data);
      return undefined;
    }
    if (part.kind === "end") current.stream.end();
    else current.stream.error(part.error);
    this.#open.delete(port);
    return undefined;
  }

  /** A promise, if some stream's reader has fallen behind. */
  room(): Promise<unknown> | undefined {
    if (this.#open.size === 0) return undefined;
    const waits = [...this.#open.values()].filter(({ stream }) => stream.full).map(({ room }) => room);
    return waits.length > 0 ? Promise.all(waits) : undefined;
  }

  failAll(reason: string): void {
    for (const { stream } of this.#open.values()) stream.error(reason);
    this.#open.clear();
  }
}
