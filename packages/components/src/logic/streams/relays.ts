import { type Clock, defineActor, type Stream } from "#core";
import { configSchema } from "../../config-schema.js";
import { waitUntil } from "../time/timers.js";
import { emptyLike, joined, MOST_BYTES, pieces, relay, STREAM_IN } from "./relay.js";

// Each of these stays in its tick until the stream has passed, so that the run does not end before that.

export const streamTee = defineActor({
  id: "tpl_stream_tee",
  description: "Makes two streams of one. Both get every byte, at the pace of the slower reader.",
  inports: STREAM_IN,
  outports: {
    stream_a: { type: "stream", description: "One copy." },
    stream_b: { type: "stream", description: "The other copy." },
  },
  config: configSchema({
    bufferSize: {
      type: "integer",
      minimum: 1,
      default: 64,
      description: "How many chunks one reader may be ahead of the other.",
    },
  }),
  run({ stream }, { config, send, signal }) {
    const copies = [emptyLike(stream, config.bufferSize), emptyLike(stream, config.bufferSize)] as const;
    void send("stream_a", copies[0]);
    void send("stream_b", copies[1]);
    return relay(stream, stream, copies, signal);
  },
});

async function* gathered(stream: Stream, size: number): AsyncGenerator<Uint8Array> {
  let waiting: Uint8Array[] = [];
  let count = 0;
  for await (const chunk of stream) {
    waiting.push(chunk);
    count += chunk.length;
    if (count < size) continue;
    const all = joined(waiting);
    count %= size;
    waiting = [all.subarray(all.length - count)];
    yield* pieces(all.subarray(0, all.length - count), size);
  }
  if (count > 0) yield joined(waiting);
}

export const streamBuffer = defineActor({
  id: "tpl_stream_buffer",
  description: "Passes a stream on in chunks of one size. Only the last may be shorter.",
  inports: STREAM_IN,
  outports: { stream: { type: "stream", description: "The same bytes." } },
  config: configSchema({
    bufferBytes: {
      type: "integer",
      minimum: 1,
      maximum: MOST_BYTES,
      default: 65_536,
      description: "The size of the chunks.",
    },
  }),
  run({ stream }, { config, send, signal }) {
    const copy = emptyLike(stream);
    void send("stream", copy);
    return relay(stream, gathered(stream, config.bufferBytes), [copy], signal);
  },
});

interface Pace {
  readonly config: { readonly bytesPerSecond?: number | undefined; readonly delayMs: number };
  readonly signal: AbortSignal;
}

/** A rate is kept in pieces of this length, so that a large chunk is not one burst and a long silence. */
const PIECE_MS = 100;

async function* paced(stream: Stream, clock: Clock, ctx: Pace): AsyncGenerator<Uint8Array> {
  let due = clock.now();
  for await (const chunk of stream) {
    const { bytesPerSecond: rate, delayMs } = ctx.config;
    for (const piece of rate ? pieces(chunk, Math.ceil((rate * PIECE_MS) / 1000)) : [chunk]) {
      if (due > clock.now()) await waitUntil(clock, due, ctx.signal);
      // A late timer is made up for, or the rate would sag; a longer stall is not.
      due = rate
        ? Math.max(due, clock.now() - PIECE_MS) + (piece.length * 1000) / rate
        : clock.now() + delayMs;
      yield piece;
    }
  }
}

export const streamThrottle = defineActor({
  id: "tpl_stream_throttle",
  description: "Slows a stream to a rate in bytes, or pauses between its chunks.",
  inports: STREAM_IN,
  outports: { stream: { type: "stream", description: "The same bytes." } },
  config: configSchema({
    bytesPerSecond: { type: "number", minimum: 0, description: "The rate." },
    delayMs: {
      type: "number",
      minimum: 0,
      default: 10,
      description: "Without a rate, the pause between two chunks.",
    },
  }),
  run({ stream }, ctx) {
    const copy = emptyLike(stream);
    void ctx.send("stream", copy);
    return relay(stream, paced(stream, ctx.host.clock, ctx), [copy], ctx.signal);
  },
});

export const streamStats = defineActor({
  id: "tpl_stream_stats",
  description: "Passes a stream on and measures it. It reads to the end even if nothing else does.",
  inports: STREAM_IN,
  outports: {
    stream: { type: "stream", description: "The same bytes." },
    stats: {
      type: "object",
      description:
        "After the end: `totalBytes`, `dataFrames` (chunks), `avgFrameBytes`, `durationMs`, `throughputBytesPerSec` and `contentType`.",
    },
  },
  config: configSchema({}),
  async run({ stream }, { send, signal, host: { clock } }) {
    const copy = emptyLike(stream);
    const start = clock.now();
    let [totalBytes, dataFrames] = [0, 0];
    async function* counted(): AsyncGenerator<Uint8Array> {
      for await (const chunk of stream) {
        totalBytes += chunk.length;
        dataFrames++;
        yield chunk;
      }
    }
    void send("stream", copy);
    await relay(stream, counted(), [copy], signal, { toTheEnd: true });
    const durationMs = clock.now() - start;
    const avgFrameBytes = dataFrames && Math.round(totalBytes / dataFrames);
    const throughputBytesPerSec = durationMs && Math.round((totalBytes * 1000) / durationMs);
    const contentType = stream.contentType ?? null;
    return {
      stats: { totalBytes, dataFrames, avgFrameBytes, durationMs, throughputBytesPerSec, contentType },
    };
  },
});
