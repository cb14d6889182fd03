import { Stream } from "#core";
import { describeThrown } from "#graph/internal";

/** A wait for each row would cost as much as parsing it. So an inbox can be over its size by this many. */
const ROWS_PER_WAIT = 256;
/** Few, because an inbox can hold a thousand streams that nobody reads yet. */
const CHUNKS_AHEAD = 4;

/** So that a parser can say which file is wrong. */
export const filesOfStreams = new WeakMap<Stream, string>();

interface Sender<Port, Value> {
  readonly signal: AbortSignal;
  readonly send: (port: Port, value: Value) => Promise<void>;
}

export interface RowSender<Port> {
  readonly signal: AbortSignal;
  readonly sendMany: (port: Port, values: never[]) => Promise<unknown>;
}

/** Sends each row, at the pace of the receivers. */
export async function sendRows<Port>(
  { sendMany, signal }: RowSender<Port>,
  port: NoInfer<Port>,
  rows: readonly unknown[],
): Promise<void> {
  for (let at = 0; at < rows.length; at += ROWS_PER_WAIT) {
    signal.throwIfAborted();
    await sendMany(port, rows.slice(at, at + ROWS_PER_WAIT) as never[]);
  }
}

/** Runs `work`, and if the tick is given up meanwhile, cancels a packet that is a stream. That ends any wait for it. */
export async function cancelOnAbort<Result>(
  packet: unknown,
  signal: AbortSignal,
  work: () => Promise<Result>,
): Promise<Result> {
  const cancel = (): void => (packet instanceof Stream ? packet.cancel() : undefined);
  signal.throwIfAborted();
  signal.addEventListener("abort", cancel);
  try {
    return await work();
  } finally {
    signal.removeEventListener("abort", cancel);
  }
}

/** Sends the chunks as one stream. It lasts until the last is written, so a node has one source open at a time. */
export function sendStream<Port>(
  { send, signal }: Sender<Port, Stream>,
  port: NoInfer<Port>,
  chunks: AsyncIterable<Uint8Array>,
  contentType: string | undefined,
  file?: string,
): Promise<void> {
  const stream = Stream.create({ bufferSize: CHUNKS_AHEAD, contentType });
  if (file !== undefined) filesOfStreams.set(stream, file);
  return cancelOnAbort(stream, signal, async () => {
    void send(port, stream);
    try {
      for await (const chunk of chunks) if (!(await stream.sendBytes(chunk))) break;
      stream.end();
    } catch (error) {
      stream.error(describeThrown(error));
      throw error;
    }
  });
}
