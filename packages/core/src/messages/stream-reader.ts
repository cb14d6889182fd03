import { ReflowError } from "#graph";
import type { Channel, StreamFrame } from "./channel.js";

export function streamFailed(reason = "it was cancelled"): ReflowError {
  return new ReflowError("STREAM_FAILED", `the stream failed: ${reason}`, {
    hint: "the data read so far is incomplete",
  });
}

/** The reading end of a byte stream. */
export class StreamReader implements AsyncIterable<Uint8Array> {
  readonly #channel: Channel;

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  /** The next frame. After `end` or `error`, and after `cancel()`, it is `closed`. */
  recv(timeoutMs?: number): Promise<StreamFrame> {
    return this.#channel.take(timeoutMs);
  }

  /** Discards the rest, and tells the writer to stop. */
  cancel(): void {
    this.#channel.cancel();
  }

  /** The chunks. Throws if the stream fails; leaving the loop early cancels the stream. */
  [Symbol.asyncIterator](): AsyncIterator<Uint8Array, undefined> {
    let ended = false;
    // Not a generator: its return() would wait behind a pending next(), and so could not cancel it.
    return {
      next: async () => {
        const frame = await this.recv();
        if (frame.kind === "data") return { done: false, value: frame.data };
        ended ||= frame.kind === "end";
        if (ended) return { done: true, value: undefined };
        throw streamFailed(frame.error);
      },
      return: async () => {
        ended = true;
        this.cancel();
        return { done: true, value: undefined };
      },
    };
  }
}
