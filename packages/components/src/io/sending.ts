import { Stream } from "#core";
import { describeThrown } from "#graph/internal";

/** A wait for each row would cost as much as parsing it. So an inbox can be over its size by this many. */
const ROWS_PER_WAIT = 64;
/** Few, because an inbox can hold a thousand streams that nobody reads yet. */
const CHUNKS_AHEAD = 4;

interface Sender<Port, Value> {
  readonly signal: AbortSignal;
  readonly send: (port: Port, value: Value) => Promise<void>;
}

/** Sends each row, at the pace of the receivers. */
export async function sendRows<Port, Row>(
  { send, signal }: Sender<Port, Row>,
  port: NoInfer<Port>,
  rows: readonly NoInfer<Row>[],
): Promise<void> {
  for (let index = 0; index < rows.length; ) {
    signal.throwIfAborted();
    const end = Math.min(rows.length, index + ROWS_PER_WAIT);
    let room: Promise<void> | undefined;
    while (index < end) room = send(port, rows[index++] as Row);
    await room;
  }
}

/** Runs `work`, and cancels the stream if the tick is given up meanwhile, which ends any wait for it. */
export async function cancelOnAbort<Result>(
  stream: Stream | undefined,
  signal: AbortSignal,
  work: () => Promise<Result>,
): Promise<Result> {
  const cancel = (): void => stream?.cancel();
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
): Promise<void> {
  const stream = Stream.create({ bufferSize: CHUNKS_AHEAD, contentType });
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
