import { Message, type MessageKind, ReflowError, Stream } from "#core";
import { FrameReader, FrameWriter } from "#core/abi";
import { decodeState, encodeState, type Packet } from "#core/internal";
import { describeThrown } from "#graph/internal";

// All that a run stores is an ABI frame of one packet. The packet's port says how to read it.
const [VALUE, MESSAGE, STREAM] = [0, 1, 2];

/** Of one packet, context value or actor's state; and of all that one step commits. Redis takes twice that. */
export const MOST_BYTES = 256 * 2 ** 20;

const writer = new FrameWriter();

export function tooLarge(what: string): ReflowError {
  return new ReflowError("VALUE_UNSTORABLE", `${what} cannot be stored: it is over 256 MiB`, {
    hint: "keep large data in a file or a database, and pass on its name",
  });
}

function frame(port: number, what: string, content: () => unknown): Uint8Array {
  let bytes: Uint8Array;
  try {
    const packet = content() as Packet;
    bytes = writer.reset().packet(port, packet).finish();
  } catch (error) {
    const cause = error instanceof ReflowError ? error.summary : describeThrown(error);
    const plain = cause
      .replace("the state holds", "it holds")
      .replace(/(.*) cannot be put in a frame/, "it holds $1");
    throw new ReflowError("VALUE_UNSTORABLE", `${what} cannot be stored: ${plain}`, {
      hint: "use plain objects, arrays, strings, numbers, bigints, booleans, Dates, Maps, Sets and typed arrays",
      cause: error,
    });
  }
  if (bytes.length > MOST_BYTES) throw tooLarge(what);
  return bytes.slice();
}

function read(bytes: Uint8Array): FrameReader {
  try {
    const reader = new FrameReader(bytes);
    if (reader.next() === "packet") return reader;
    throw new Error("it is empty");
  } catch (error) {
    throw new ReflowError("STORE_CORRUPT", "a record in the store is damaged", {
      hint: "restore the store from a backup",
      cause: error,
    });
  }
}

/** For our own records, which hold only JSON's values and bytes. Fields that are `undefined` are left out. */
export function encodeRecord(record: object, what: string): Uint8Array {
  return frame(VALUE, what, () => record);
}

export function decodeRecord<Fields>(bytes: Uint8Array): Fields {
  return read(bytes).packet as Fields;
}

/** `what` names the value in an error. */
export function encodeValue(value: unknown, what: string): Uint8Array {
  if (value instanceof Message) return frame(MESSAGE, what, () => encodeState([value.type, value.data]));
  // In an array, because a frame gives a whole float back as a Message.
  return frame(VALUE, what, () => [encodeState(value)]);
}

/** All that a stream gave, and its error if it ended with one. */
export interface WholeStream {
  readonly chunks: readonly Uint8Array[];
  readonly contentType: string | undefined;
  readonly error: string | undefined;
}

export function encodeStream(stream: WholeStream, what: string): Uint8Array {
  return frame(STREAM, what, () => stream);
}

function* replay({ chunks, error }: WholeStream): Generator<Uint8Array> {
  yield* chunks;
  if (error !== undefined) throw new Error(error);
}

/** A new copy of a packet, as an actor gets it. */
export function decodePacket(bytes: Uint8Array): unknown {
  const { port, packet } = read(bytes);
  if (port === VALUE) return decodeState((packet as unknown[])[0]);
  if (port === MESSAGE) {
    const [type, data] = decodeState(packet) as [MessageKind, never];
    return new Message(type, data);
  }
  const whole = packet as WholeStream;
  return Stream.from(replay(whole), { contentType: whole.contentType }).intoMessage();
}

/** A new copy of the plain value. That of a stream is its bytes. */
export function decodeValue(bytes: Uint8Array): unknown {
  const { port, packet } = read(bytes);
  if (port === VALUE) return decodeState((packet as unknown[])[0]);
  if (port === MESSAGE) return (decodeState(packet) as unknown[])[1] ?? null;
  return new Uint8Array(Buffer.concat((packet as WholeStream).chunks));
}

export function sameBytes(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && Buffer.compare(a, b) === 0);
}
