// The numbers of the frame format. docs/abi.md is the specification.

/** A frame starts with its whole length, as a little-endian u32. */
export const HEADER_BYTES = 4;
export const MAX_FRAME_BYTES = 2 ** 30;

/** The first byte of a record. */
export const RECORD_PACKET = 0x01;
export const RECORD_DONE = 0x02;
export const RECORD_FAIL = 0x03;
export const RECORD_LOG = 0x04;
export const RECORD_MORE = 0x05;
export const RECORD_ENOUGH = 0x06;
export const RECORD_KEY = 0x07;

/** The first byte of a value. */
export const TAG_NULL = 0x00;
export const TAG_FALSE = 0x01;
export const TAG_TRUE = 0x02;
export const TAG_INT32 = 0x03;
export const TAG_INT64 = 0x04;
export const TAG_FLOAT = 0x05;
export const TAG_STRING = 0x06;
export const TAG_BYTES = 0x07;
export const TAG_ARRAY = 0x08;
export const TAG_OBJECT = 0x09;

/** The first byte of a message that is more than a value. These never nest. */
export const TAG_FLOW = 0x10;
export const TAG_EVENT = 0x11;
export const TAG_ENCODED = 0x12;
export const TAG_ERROR = 0x13;
export const TAG_OPTIONAL = 0x14;
export const TAG_ANY = 0x15;
export const TAG_STREAM_BEGIN = 0x18;
export const TAG_STREAM_DATA = 0x19;
export const TAG_STREAM_END = 0x1a;
export const TAG_STREAM_ERROR = 0x1b;
export const TAG_STREAM_NUMBER = 0x1c;

export const CALLS = ["register", "create", "process", "flush", "snapshot", "restore", "drop"] as const;
export type Call = (typeof CALLS)[number];

export const LOG_LEVELS = ["debug", "info", "warn", "error"] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

type StreamPartBody =
  | { readonly kind: "begin"; readonly contentType: string }
  | { readonly kind: "data"; readonly data: Uint8Array }
  | { readonly kind: "end" }
  | { readonly kind: "error"; readonly error: string };

/** A piece of a stream, as it crosses in a frame. */
export class StreamPart {
  readonly part: StreamPartBody;

  /** Tells apart streams that are open on one port at once. */
  readonly id: number;

  constructor(part: StreamPartBody, id = 0) {
    this.id = id;
    this.part = part;
  }
}
