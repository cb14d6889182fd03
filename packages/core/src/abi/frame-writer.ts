import { ReflowError } from "#graph";
import { MAX_DEPTH, tooDeep } from "#graph/internal";
import { exactInteger, Message } from "../messages/message.js";
import type { Packet } from "../messages/packet.js";
import { Stream } from "../messages/stream.js";
import * as F from "./format.js";
import { Oversize } from "./oversize.js";

const FIRST_CAPACITY = 1 << 14;
/** Up to this length, a loop beats the call into the encoder. */
const SHORT_TEXT = 48;

const INTEGER_TICK_BYTES = 8;

const encoder = new TextEncoder();

function unsupported(what: string): ReflowError {
  return new ReflowError("VALUE_UNSUPPORTED", `${what} cannot be put in a frame`, {
    hint: "use strings, numbers, bigints, booleans, null, Uint8Arrays, arrays and plain objects",
  });
}

/** Returns where the text ends, or -1 if it has a surrogate. There must be room for three bytes a character. */
function encodeShort(text: string, bytes: Uint8Array, start: number): number {
  let at = start;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x80) {
      bytes[at++] = code;
      continue;
    }
    if (code >= 0xd800 && code < 0xe000) return -1;
    if (code >= 0x800) bytes[at++] = 0xe0 | (code >> 12);
    bytes[at++] = code >= 0x800 ? 0x80 | ((code >> 6) & 0x3f) : 0xc0 | (code >> 6);
    bytes[at++] = 0x80 | (code & 0x3f);
  }
  return at;
}

/** Builds one frame after another in the same buffer. */
export class FrameWriter {
  /** The frame's length so far. Set it back to drop what was written since. */
  length = F.HEADER_BYTES;
  private bytes = new Uint8Array(FIRST_CAPACITY);
  private readonly oversize = new Oversize();
  private view = new DataView(this.bytes.buffer);

  get empty(): boolean {
    return this.length === F.HEADER_BYTES;
  }

  /** Starts a new frame. The last one's bytes are overwritten. */
  reset(): this {
    if (this.oversize.isDue(this.bytes.length, this.length)) this.allocate(FIRST_CAPACITY);
    this.length = F.HEADER_BYTES;
    return this;
  }

  /** The frame, as a view that is valid until the next write. */
  finish(): Uint8Array {
    this.view.setUint32(0, this.length, true);
    return this.bytes.subarray(0, this.length);
  }

  packet(port: number, packet: Packet | F.StreamPart): this {
    const at = this.reserve(2);
    this.bytes[at] = F.RECORD_PACKET;
    this.bytes[at + 1] = port;
    if (typeof packet !== "object") this.value(packet, 0);
    else if (packet?.constructor === Object) this.container(packet, 0);
    else if (packet instanceof Message) this.message(packet);
    else if (packet instanceof F.StreamPart) this.streamPart(packet);
    else this.value(packet, 0);
    return this;
  }

  /**
   * Writes a tick for each packet from `start` on, for as long as they are small integers.
   * Returns the index of the first that it left. It does what `packet` and `done` do, at a fraction of the cost.
   */
  integerTicks(port: number, packets: readonly Packet[], start: number, end: number): number {
    let at = this.reserve((end - start) * INTEGER_TICK_BYTES);
    const { view } = this;
    const head = F.RECORD_PACKET | (port << 8) | (F.TAG_INT32 << 16);
    let index = start;
    for (; index < end; index++, at += INTEGER_TICK_BYTES) {
      const value = packets[index];
      if (typeof value !== "number" || !Object.is(value | 0, value)) break;
      view.setInt32(at, head | (value << 24), true);
      view.setInt32(at + 4, (value >>> 8) | (F.RECORD_DONE << 24), true);
    }
    this.length = at;
    return index;
  }

  /** Adds records that are encoded already. */
  records(bytes: Uint8Array): this {
    const at = this.reserve(bytes.length);
    this.bytes.set(bytes, at);
    return this;
  }

  done(): this {
    return this.byte(F.RECORD_DONE);
  }

  /** Gives the tick that follows its idempotency key. */
  key(key: string): this {
    return this.byte(F.RECORD_KEY).text(key);
  }

  fail(reason: string): this {
    return this.byte(F.RECORD_FAIL).text(reason);
  }

  log(level: F.LogLevel, text: string): this {
    return this.byte(F.RECORD_LOG).byte(F.LOG_LEVELS.indexOf(level)).text(text);
  }

  /** Ends a reply that is not complete yet. The host fetches the rest with `token`. */
  more(token: number): this {
    return this.byte(F.RECORD_MORE).u32(token);
  }

  /** Says that the actor wants no more of the stream on this inport. */
  enough(port: number): this {
    return this.byte(F.RECORD_ENOUGH).byte(port);
  }

  private message({ type, data }: Message): this {
    switch (type) {
      case "Flow":
        return this.byte(F.TAG_FLOW);
      case "Float":
        return this.float(data as number);
      case "Event":
        return this.byte(F.TAG_EVENT).value(data, 0);
      case "Encoded":
        return this.byte(F.TAG_ENCODED).blob(data as Uint8Array);
      case "Error":
        return this.byte(F.TAG_ERROR).text(data as string);
      case "Optional":
        return data === null ? this.byte(F.TAG_NULL) : this.byte(F.TAG_OPTIONAL).value(data, 0);
      case "Any":
        return this.byte(F.TAG_ANY).value(data, 0);
      default:
        return this.value(data, 0);
    }
  }

  private streamPart({ part, id }: F.StreamPart): this {
    if (id !== 0) this.byte(F.TAG_STREAM_NUMBER).u32(id);
    switch (part.kind) {
      case "begin":
        return this.byte(F.TAG_STREAM_BEGIN).text(part.contentType);
      case "data":
        return this.byte(F.TAG_STREAM_DATA).blob(part.data);
      case "end":
        return this.byte(F.TAG_STREAM_END);
      case "error":
        return this.byte(F.TAG_STREAM_ERROR).text(part.error);
    }
  }

  private value(value: unknown, depth: number): this {
    if (typeof value === "number") return this.number(value);
    if (typeof value === "string") return this.byte(F.TAG_STRING).text(value);
    if (typeof value === "boolean") return this.byte(value ? F.TAG_TRUE : F.TAG_FALSE);
    if (value === null || value === undefined) return this.byte(F.TAG_NULL);
    if (typeof value === "object") return this.container(value, depth);
    if (typeof value !== "bigint") throw unsupported(`a ${typeof value}`);
    const exact = exactInteger(value);
    return typeof exact === "number" ? this.number(exact) : this.int64(exact);
  }

  private number(value: number): this {
    if (!Number.isSafeInteger(value) || (value === 0 && 1 / value < 0)) return this.float(value);
    if ((value | 0) !== value) return this.int64(BigInt(value));
    const at = this.reserve(5);
    this.bytes[at] = F.TAG_INT32;
    this.view.setInt32(at + 1, value, true);
    return this;
  }

  private int64(value: bigint): this {
    const at = this.byte(F.TAG_INT64).reserve(8);
    this.view.setBigInt64(at, value, true);
    return this;
  }

  private float(value: number): this {
    const at = this.byte(F.TAG_FLOAT).reserve(8);
    this.view.setFloat64(at, value, true);
    return this;
  }

  private container(value: object, depth: number): this {
    if (value instanceof Uint8Array) return this.byte(F.TAG_BYTES).blob(value);
    if (depth >= MAX_DEPTH) throw tooDeep();
    if (Array.isArray(value)) {
      this.byte(F.TAG_ARRAY).u32(value.length);
      for (const item of value) this.value(item, depth + 1);
      return this;
    }
    if (value.constructor !== Object && value instanceof Stream)
      throw unsupported("a stream inside another value");
    if ("toJSON" in value && typeof value.toJSON === "function") return this.value(value.toJSON(), depth + 1);
    // A Map, a Set or a Float32Array keeps its contents where Object.keys would lose or mangle them.
    if (Symbol.toStringTag in value) throw unsupported(`a ${value[Symbol.toStringTag]}`);
    const countAt = this.byte(F.TAG_OBJECT).reserve(4);
    let count = 0;
    for (const key of Object.keys(value)) {
      const item = (value as Record<string, unknown>)[key];
      if (item === undefined) continue;
      this.text(key).value(item, depth + 1);
      count++;
    }
    this.view.setUint32(countAt, count, true);
    return this;
  }

  private blob(data: Uint8Array): this {
    return this.u32(data.length).records(data);
  }

  private text(text: string): this {
    const short = text.length <= SHORT_TEXT;
    const start = this.reserve(4 + text.length * (short ? 3 : 1)) + 4;
    const end = short ? encodeShort(text, this.bytes, start) : -1;
    if (end >= 0) this.length = end;
    const written = end >= 0 ? end - start : this.encodeAt(start, text);
    this.view.setUint32(start - 4, written, true);
    return this;
  }

  private encodeAt(start: number, text: string): number {
    let { read, written } = encoder.encodeInto(text, this.bytes.subarray(start));
    if (read < text.length) {
      const rest = encoder.encode(text.slice(read));
      this.length = start + written;
      const at = this.reserve(rest.length);
      this.bytes.set(rest, at);
      written += rest.length;
    }
    this.length = start + written;
    return written;
  }

  private byte(value: number): this {
    const at = this.reserve(1);
    this.bytes[at] = value;
    return this;
  }

  private u32(value: number): this {
    const at = this.reserve(4);
    this.view.setUint32(at, value, true);
    return this;
  }

  /** May replace `bytes` and `view`, so call it before reading either. */
  private reserve(count: number): number {
    const at = this.length;
    if (at + count > this.bytes.length) this.grow(at + count);
    this.length = at + count;
    return at;
  }

  private grow(needed: number): void {
    if (needed > F.MAX_FRAME_BYTES) {
      throw new ReflowError("FRAME_TOO_LARGE", "a packet does not fit in a frame of 1 GiB", {
        hint: "send large data as a stream",
      });
    }
    const written = this.bytes.subarray(0, this.length);
    this.allocate(Math.min(F.MAX_FRAME_BYTES, Math.max(needed + FIRST_CAPACITY, this.bytes.length * 2)));
    this.bytes.set(written);
  }

  private allocate(capacity: number): void {
    this.bytes = new Uint8Array(capacity);
    this.view = new DataView(this.bytes.buffer);
  }
}
