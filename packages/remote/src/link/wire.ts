import { FrameReader, FrameWriter } from "#core/abi";
import { isRecord } from "#graph/internal";
import { protocolFault } from "../errors.js";

// The bytes of a link's messages. docs/link-protocol.md is the specification.

export const PROTOCOL = "reflow-link.1";

/** With status 410 from a server: why a part of a graph has ended, percent-encoded. */
export const REASON_HEADER = "reflow-reason";

/** The first byte of a part. */
export const CATALOG = 1;
export const OPEN = 2;
export const ANSWER = 3;
export const FRAME = 4;
export const CREDIT = 5;
export const CONFIGURE = 6;
export const END = 7;
export const CLOSE = 8;
export const HURRY = 9;

/** WebSocket close codes after which there is nothing to resume. */
export const GOODBYE = 4000;
export const FAULT = 4002;
export const TOO_LARGE = 1009;

export interface Part {
  readonly kind: number;
  readonly channel: number;
  readonly payload: Uint8Array;
}

const COUNT_BYTES = 6;
export const PART_HEAD_BYTES = 9;
/** A stream is sent in pieces of this size, and parts share a message up to twice that. */
export const FULL_BYTES = 1 << 16;
/** How much larger a message can be than its largest packet. */
export const SLACK_BYTES = 4 * FULL_BYTES;

export const NOTHING = new Uint8Array(0);

/** `received` counts the messages with parts that have come the other way. */
export function writeMessage(received: number, parts: readonly Part[]): Buffer {
  let length = COUNT_BYTES;
  for (const { payload } of parts) length += PART_HEAD_BYTES + payload.length;
  const message = Buffer.allocUnsafe(length);
  let at = message.writeUIntLE(received, 0, COUNT_BYTES);
  for (const { kind, channel, payload } of parts) {
    at = message.writeUInt8(kind, at);
    at = message.writeUInt32LE(channel, at);
    at = message.writeUInt32LE(payload.length, at);
    message.set(payload, at);
    at += payload.length;
  }
  return message;
}

export function readMessage(message: Buffer): { received: number; parts: Part[] } {
  if (message.length < COUNT_BYTES) throw protocolFault("a message is shorter than its header");
  const parts: Part[] = [];
  for (let at = COUNT_BYTES; at < message.length; ) {
    const start = at + PART_HEAD_BYTES;
    const end = start <= message.length ? start + message.readUInt32LE(at + 5) : start;
    if (end > message.length) throw protocolFault("a part overruns its message");
    const payload = message.subarray(start, end);
    parts.push({ kind: message[at] as number, channel: message.readUInt32LE(at + 1), payload });
    at = end;
  }
  return { received: message.readUIntLE(0, COUNT_BYTES), parts };
}

const writer = new FrameWriter();

/** An object as a frame of one packet. */
export function writeFields(fields: object): Uint8Array {
  return Buffer.from(
    writer
      .reset()
      .packet(0, { ...fields })
      .finish(),
  );
}

export function readFields(payload: Uint8Array): Record<string, unknown> {
  const reader = new FrameReader(payload);
  if (reader.next() === "packet" && isRecord(reader.packet)) return reader.packet;
  throw protocolFault("a part does not hold an object");
}

export function writeCredit(bytes: number): Uint8Array {
  const payload = Buffer.allocUnsafe(4);
  payload.writeUInt32LE(bytes);
  return payload;
}

export function readCredit(payload: Uint8Array): number {
  if (payload.length !== 4) throw protocolFault("a credit is not four bytes");
  return new DataView(payload.buffer, payload.byteOffset, 4).getUint32(0, true);
}
