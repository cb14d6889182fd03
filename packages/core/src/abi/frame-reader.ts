import { ReflowError } from "#graph";
import { MAX_DEPTH, setOwn } from "#graph/internal";
import { exactInteger, Message } from "../messages/message.js";
import { floatPacket, type Packet } from "../messages/packet.js";
import { EncodedStrings } from "./encoded-strings.js";
import * as F from "./format.js";

/** Up to this length, a loop beats the call into the decoder. */
const SHORT_TEXT = 12;

const INTEGER_RESULT_BYTES = 8;

const LONGEST_KEPT_KEY = 32;
/** Recent keys that are ASCII, so that their characters are their bytes. */
const keys: string[] = Array(509).fill("");

const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function malformedFrame(problem: string): ReflowError {
  return new ReflowError("FRAME_MALFORMED", `malformed frame: ${problem}`, {
    hint: "this is a fault in the pack or its SDK; docs/abi.md specifies the frames",
  });
}

/** Reads a frame record by record. It trusts nothing in it, and what it returns shares no memory with it. */
export class FrameReader {
  /** After a `packet` or `enough` record. */
  port = 0;
  /** After a `packet` record. */
  packet: Packet | F.StreamPart = null;
  /** After a `fail`, `log` or `key` record. */
  text = "";
  /** After a `log` record. */
  level: F.LogLevel = "info";
  /** After a `more` record. */
  token = 0;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly end: number;
  private at = F.HEADER_BYTES;

  /** `bytes` starts with the frame, and may go on after it. */
  constructor(bytes: Uint8Array) {
    if (bytes.length < F.HEADER_BYTES) throw malformedFrame("it is shorter than its header");
    // A Buffer's slice() would share memory, where a plain Uint8Array's copies.
    this.bytes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.end = this.view.getUint32(0, true);
    if (this.end < F.HEADER_BYTES || this.end > Math.min(bytes.length, F.MAX_FRAME_BYTES)) {
      throw malformedFrame(`its header gives an impossible length of ${this.end} bytes`);
    }
  }

  /** The frame's length, with its header. */
  get length(): number {
    return this.end;
  }

  /** Where the next record starts. */
  get offset(): number {
    return this.at;
  }

  /** Reads the next record into this reader's fields and returns its kind. */
  next(): "packet" | "done" | "fail" | "log" | "more" | "enough" | "key" | "end" {
    if (this.at === this.end) return "end";
    const record = this.bytes[this.at++] as number;
    switch (record) {
      case F.RECORD_PACKET:
        this.port = this.byte();
        this.packet = this.message();
        return "packet";
      case F.RECORD_DONE:
        return "done";
      case F.RECORD_FAIL:
        this.text = this.string();
        return "fail";
      case F.RECORD_LOG:
        this.level = F.LOG_LEVELS[this.byte()] ?? this.refuse("unknown log level", 1);
        this.text = this.string();
        return "log";
      case F.RECORD_ENOUGH:
        this.port = this.byte();
        return "enough";
      case F.RECORD_KEY:
        this.text = this.string();
        return "key";
      case F.RECORD_MORE:
        this.token = this.u32();
        return this.at === this.end ? "more" : this.refuse("records follow a more record", 0);
      default:
        return this.refuse(`unknown record ${record}`, 1);
    }
  }

  /**
   * Reads up to `most` results, for as long as each is one small integer on `port`, and returns the integers.
   * It does what `next` does, at a fraction of the cost.
   */
  integerResults(port: number, most: number): number[] {
    const { view } = this;
    const head = F.RECORD_PACKET | (port << 8) | (F.TAG_INT32 << 16);
    const last = Math.min(this.end, this.at + most * INTEGER_RESULT_BYTES) - INTEGER_RESULT_BYTES;
    const values: number[] = [];
    let at = this.at;
    for (; at <= last; at += INTEGER_RESULT_BYTES) {
      if ((view.getInt32(at, true) & 0xffffff) !== head || view.getUint8(at + 7) !== F.RECORD_DONE) break;
      values.push(view.getInt32(at + 3, true));
    }
    this.at = at;
    return values;
  }

  /** Like `integerResults`, for results that have nothing or, if they fit, short strings on port 0. */
  stringResults(most: number, stringsFit: boolean): { results: number; strings?: EncodedStrings } {
    const scanned = EncodedStrings.scan(this.view, this.at, this.end, most, stringsFit);
    this.at = scanned.end;
    return scanned;
  }

  private message(): Packet | F.StreamPart {
    const tag = this.byte();
    if (tag === F.TAG_FLOAT) return floatPacket(this.view.getFloat64(this.advance(8), true));
    if (tag < F.TAG_FLOW) return this.tagged(tag, 0);
    switch (tag) {
      case F.TAG_FLOW:
        return Message.flow();
      case F.TAG_EVENT:
        return new Message("Event", this.value(0));
      case F.TAG_ENCODED:
        return new Message("Encoded", this.blob());
      case F.TAG_ERROR:
        return new Message("Error", this.string());
      case F.TAG_OPTIONAL:
        return new Message("Optional", this.value(0));
      case F.TAG_ANY:
        return new Message("Any", this.value(0));
      case F.TAG_STREAM_NUMBER: {
        const id = this.u32();
        return this.streamPart(this.byte(), id);
      }
      default:
        return this.streamPart(tag, 0);
    }
  }

  private streamPart(tag: number, id: number): F.StreamPart {
    switch (tag) {
      case F.TAG_STREAM_BEGIN:
        return new F.StreamPart({ kind: "begin", contentType: this.string() }, id);
      case F.TAG_STREAM_DATA:
        return new F.StreamPart({ kind: "data", data: this.blob() }, id);
      case F.TAG_STREAM_END:
        return new F.StreamPart({ kind: "end" }, id);
      case F.TAG_STREAM_ERROR:
        return new F.StreamPart({ kind: "error", error: this.string() }, id);
      default:
        return this.refuse(`unknown tag ${tag}`, 1);
    }
  }

  private value(depth: number): Packet {
    return this.tagged(this.byte(), depth);
  }

  private tagged(tag: number, depth: number): Packet {
    switch (tag) {
      case F.TAG_INT32:
        return this.view.getInt32(this.advance(4), true);
      case F.TAG_STRING:
        return this.string();
      case F.TAG_NULL:
        return null;
      case F.TAG_FALSE:
        return false;
      case F.TAG_TRUE:
        return true;
      case F.TAG_INT64:
        return exactInteger(this.view.getBigInt64(this.advance(8), true));
      case F.TAG_FLOAT:
        return this.view.getFloat64(this.advance(8), true);
      case F.TAG_BYTES:
        return this.blob();
      case F.TAG_ARRAY:
        return this.array(depth);
      case F.TAG_OBJECT:
        return this.object(depth);
      default:
        return this.refuse(`unknown tag ${tag}`, 1);
    }
  }

  private array(depth: number): unknown[] {
    const items: unknown[] = [];
    for (let left = this.count(depth); left > 0; left--) items.push(this.value(depth + 1));
    return items;
  }

  private object(depth: number): Record<string, unknown> {
    const record: Record<string, unknown> = {};
    for (let left = this.count(depth); left > 0; left--) setOwn(record, this.key(), this.value(depth + 1));
    return record;
  }

  /** Objects mostly repeat their keys, and a string that has been a key before is much quicker to use as one. */
  private key(): string {
    const { bytes } = this;
    const start = this.at + 4;
    const length = start <= this.end ? this.view.getUint32(this.at, true) : 0;
    if (length === 0 || length > LONGEST_KEPT_KEY || start + length > this.end) return this.string();
    const slot =
      (length * 67 + (bytes[start] as number) * 31 + (bytes[start + length - 1] as number) * 7) % keys.length;
    const known = keys[slot] as string;
    let same = 0;
    if (known.length === length)
      while (same < length && known.charCodeAt(same) === bytes[start + same]) same++;
    if (same === length) {
      this.at = start + length;
      return known;
    }
    const key = this.string();
    if (key.length === length) keys[slot] = key;
    return key;
  }

  private count(depth: number): number {
    if (depth >= MAX_DEPTH) this.refuse(`a value is nested more than ${MAX_DEPTH} levels deep`, 1);
    const count = this.u32();
    if (count > this.end - this.at) this.refuse(`a count of ${count} items overruns the frame`, 4);
    return count;
  }

  private blob(): Uint8Array {
    const start = this.advance(this.u32());
    return this.bytes.slice(start, this.at);
  }

  private string(): string {
    const start = this.advance(this.u32());
    const { bytes, at: end } = this;
    if (end - start <= SHORT_TEXT) {
      let text = "";
      let index = start;
      for (; index < end && (bytes[index] as number) < 0x80; index++)
        text += String.fromCharCode(bytes[index] as number);
      if (index === end) return text;
    }
    try {
      return decoder.decode(bytes.subarray(start, end));
    } catch {
      return this.refuse("text is not valid UTF-8", end - start);
    }
  }

  private byte(): number {
    return this.bytes[this.advance(1)] as number;
  }

  private u32(): number {
    return this.view.getUint32(this.advance(4), true);
  }

  private advance(count: number): number {
    const start = this.at;
    if (count > this.end - start) this.refuse("a record overruns the frame", 0);
    this.at = start + count;
    return start;
  }

  private refuse(problem: string, back: number): never {
    throw malformedFrame(`${problem}, at byte ${this.at - back}`);
  }
}
