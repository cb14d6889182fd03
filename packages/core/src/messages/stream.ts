import { ReflowError } from "#graph";
import { brand, describeThrown } from "#graph/internal";
import { nodeBuiltin } from "../node-builtin.js";
import { Channel } from "./channel.js";
import { Message } from "./message.js";
import { StreamReader } from "./stream-reader.js";

export interface StreamOptions {
  /** How many chunks may wait before the writer is paused: 16 by default, and 0 for no bound. */
  bufferSize?: number | undefined;
  contentType?: string | undefined;
}

type Chunk = Uint8Array | string;

/** A Node stream, a Web stream, or any other source of chunks. Strings become UTF-8. */
export type ByteSource = ReadableStream<Chunk> | AsyncIterable<Chunk> | Iterable<Chunk>;

/** Node's `stream.Readable`, in programs that have Node's types. Importing the type would force them on all. */
type NodeReadable = typeof globalThis extends { process: { stdin: { take(limit: number): infer Readable } } }
  ? Readable
  : AsyncIterable<Uint8Array>;

interface NodeStreams {
  Readable: { from(source: AsyncIterable<Uint8Array>, options: object): NodeReadable };
}

const DEFAULT_BUFFER_SIZE = 16;
const encoder = new TextEncoder();

export function isByteSource(value: unknown): value is ByteSource {
  return value instanceof ReadableStream || Symbol.asyncIterator in Object(value);
}

const sourced = new WeakSet<Stream>();

/** Whether the stream was made by `Stream.from`, and so ends without anyone's help. */
export function hasOwnSource(stream: Stream): boolean {
  return sourced.has(stream);
}

async function* chunksOf(reader: ReadableStreamDefaultReader<Chunk>): AsyncGenerator<Chunk> {
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

/** Bytes that arrive over time, with backpressure. It travels as one StreamHandle message. */
export class Stream implements AsyncIterable<Uint8Array> {
  readonly contentType: string | undefined;
  readonly #channel: Channel;
  #taken = false;

  private constructor({ bufferSize = DEFAULT_BUFFER_SIZE, contentType }: StreamOptions) {
    if (!Number.isSafeInteger(bufferSize) || bufferSize < 0) {
      throw new ReflowError("OPTION_INVALID", "bufferSize must be a whole number from 0", {
        hint: "it counts chunks, and 0 means no bound",
      });
    }
    this.contentType = contentType;
    this.#channel = new Channel(bufferSize || Number.POSITIVE_INFINITY);
  }

  static create(options: StreamOptions = {}): Stream {
    return new Stream(options);
  }

  /** A stream that reads `source` only as fast as it is itself read. Cancelling it closes `source`. */
  static from(source: ByteSource, options: StreamOptions = {}): Stream {
    const stream = new Stream(options);
    sourced.add(stream);
    if (source instanceof ReadableStream) {
      const reader = source.getReader();
      stream.#channel.onCancel = () => void reader.cancel().catch(() => {});
      void stream.#pump(chunksOf(reader));
    } else {
      stream.#channel.onCancel = () => (source as { destroy?(): void }).destroy?.();
      void stream.#pump(source instanceof Uint8Array || typeof source === "string" ? [source] : source);
    }
    return stream;
  }

  /** Whether a writer should wait before it sends more. */
  get full(): boolean {
    return this.#channel.full;
  }

  /** Whether someone has begun to read. */
  get taken(): boolean {
    return this.#taken;
  }

  /**
   * Adds a chunk, which must not be changed afterwards. Resolves once there is room for more: to `true`,
   * or to `false` if the stream was cancelled and the writer should stop.
   */
  sendBytes(chunk: Uint8Array): Promise<boolean> {
    if (!(chunk instanceof Uint8Array)) {
      throw new ReflowError("MESSAGE_INVALID", "a stream's chunks must be Uint8Arrays", {
        hint: "encode text with TextEncoder first",
      });
    }
    if (this.#channel.finished) {
      throw new ReflowError("STREAM_CLOSED", "the stream has already ended", { hint: "call end() last" });
    }
    this.#channel.put({ kind: "data", data: chunk });
    return this.#channel.room();
  }

  end(): void {
    if (!this.#channel.finished) this.#channel.put({ kind: "end" });
  }

  /** Ends the stream with a failure, which the reader gets after the chunks before it. */
  error(reason: string | Error): void {
    if (!this.#channel.finished) this.#channel.put({ kind: "error", error: describeThrown(reason) });
  }

  /** Discards what has not been read, and tells the writer to stop. */
  cancel(): void {
    this.#channel.cancel();
  }

  intoMessage(): Message<"StreamHandle"> {
    return new Message("StreamHandle", this);
  }

  takeReader(): StreamReader {
    if (this.#taken) {
      throw new ReflowError("STREAM_TAKEN", "the stream already has a reader", {
        hint: "a stream can be read once; connect its port to two nodes to give each a copy",
      });
    }
    this.#taken = true;
    return new StreamReader(this.#channel);
  }

  [Symbol.asyncIterator](): AsyncIterator<Uint8Array, undefined> {
    return this.takeReader()[Symbol.asyncIterator]();
  }

  toWeb(): ReadableStream<Uint8Array> {
    const chunks = this[Symbol.asyncIterator]();
    let cancelled = false;
    return new ReadableStream<Uint8Array>({
      pull: async (controller) => {
        const next = await chunks.next();
        if (cancelled) return;
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
      cancel: () => {
        cancelled = true;
        void chunks.return?.();
      },
    });
  }

  toNode(): NodeReadable {
    const streams = nodeBuiltin<NodeStreams>("node:stream");
    if (streams) return streams.Readable.from(this.takeReader(), { objectMode: false });
    throw new ReflowError("NODE_ONLY", "Node streams do not exist here", { hint: "use toWeb()" });
  }

  toJSON(): { contentType: string | null } {
    return { contentType: this.contentType ?? null };
  }

  async #pump(source: AsyncIterable<Chunk> | Iterable<Chunk>): Promise<void> {
    try {
      for await (const chunk of source) {
        if (!(await this.sendBytes(typeof chunk === "string" ? encoder.encode(chunk) : chunk))) break;
      }
      this.end();
    } catch (error) {
      this.error(describeThrown(error));
    }
  }
}
brand(Stream, "Stream");
