import { ReflowError, Stream } from "#core";
import type { StreamPart } from "#core/abi";

interface OpenStream {
  readonly stream: Stream;
  /** The call that last wrote to it, and what that must wait for if the stream is full. */
  writer?: object;
  room?: Promise<unknown>;
}

/** Turns the stream parts that a pack actor sends back into streams. */
export class OutputStreams {
  readonly #open = new Map<string, OpenStream>();
  readonly #onUnread: (port: number, id: number) => void;

  /** `onUnread` is told of a stream that gets data though its reader has gone. */
  constructor(onUnread: (port: number, id: number) => void) {
    this.#onUnread = onUnread;
  }

  /** How many are open. */
  get count(): number {
    return this.#open.size;
  }

  /** Returns the new stream when the part begins one. */
  write(writer: object, port: number, { part, id }: StreamPart): Stream | undefined {
    const key = `${port} ${id}`;
    const current = this.#open.get(key);
    if (part.kind === "begin") {
      current?.stream.error("the actor began another stream on the same port");
      const stream = Stream.create({ contentType: part.contentType || undefined });
      this.#open.set(key, { stream, writer });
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
      current.writer = writer;
      current.room = current.stream.sendBytes(part.data).then((wanted) => {
        if (!wanted && this.#open.get(key) === current) this.#onUnread(port, id);
      });
      return undefined;
    }
    if (part.kind === "end") current.stream.end();
    else current.stream.error(part.error);
    this.#open.delete(key);
    return undefined;
  }

  /** A promise, if the reader of a stream that `writer` wrote to has fallen behind. */
  room(writer: object): Promise<unknown> | undefined {
    if (this.#open.size === 0) return undefined;
    const waits = [...this.#open.values()]
      .filter((open) => open.writer === writer && open.stream.full)
      .map(({ room }) => room);
    return waits.length > 0 ? Promise.all(waits) : undefined;
  }

  failAll(reason: string): void {
    for (const { stream } of this.#open.values()) stream.error(reason);
    this.#open.clear();
  }
}
