import { Stream } from "#core";
import { describeThrown } from "#graph/internal";

export const STREAM_IN = {
  stream: { type: "stream", required: true, description: "The stream to read." },
} as const;

/** `tpl_stream_to_bytes` holds at most this much by default, and no chunk may be made larger. */
export const MOST_BYTES = 256 * 1024 * 1024;

export function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

export function* pieces(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

export function emptyLike({ contentType }: Stream, bufferSize?: number): Stream {
  return Stream.create({ contentType, bufferSize });
}

/**
 * Writes `chunks`, which come from `source`, to every copy, at the pace of the slowest. Unless `toTheEnd`, it stops when no copy
 * is wanted any more. A failure goes to the copies' readers, and is thrown too.
 */
export async function relay(
  source: Stream,
  chunks: AsyncIterable<Uint8Array>,
  copies: readonly Stream[],
  signal: AbortSignal,
  { toTheEnd = false } = {},
): Promise<void> {
  const cancel = (): void => {
    for (const stream of [source, ...copies]) stream.cancel();
  };
  signal.addEventListener("abort", cancel);
  try {
    for await (const chunk of chunks) {
      const wanted = await Promise.all(copies.map((copy) => copy.sendBytes(chunk)));
      if (!toTheEnd && !wanted.includes(true)) break;
    }
    for (const copy of copies) copy.end();
  } catch (error) {
    for (const copy of copies) copy.error(describeThrown(error).replace(/^the stream failed: |\n.*/gs, ""));
    throw error;
  } finally {
    signal.removeEventListener("abort", cancel);
  }
}
