import type { Packet } from "../messages/packet.js";
import { nodeBuiltin } from "../node-builtin.js";
import * as F from "./format.js";

/** A packet record's kind and port, the tag, and the length. */
const HEAD_BYTES = 7;
/** Up to this length, every byte of a head is ASCII, so a whole run can be checked and decoded as one text. */
const LONGEST = 0x7f;
/** The engine copies a shorter substring. A longer one would keep the whole run's text alive, unless it is joined to something first. */
const LONGEST_COPIED = 12;
const MOST_SCANNED = 1 << 18;
const STRING_ON_PORT_0 = F.RECORD_PACKET | (F.TAG_STRING << 16);

const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const isUtf8 = nodeBuiltin<{ isUtf8(bytes: Uint8Array): boolean }>("node:buffer")?.isUtf8;

let scratch = new DataView(new ArrayBuffer(0));
let scratchStarts = new Uint32Array(0);
const MOST_RESULTS = 1024;
const scratchEnds = new Uint32Array(MOST_RESULTS);

function isText(bytes: Uint8Array): boolean {
  try {
    return isUtf8?.(bytes) ?? decoder.decode(bytes) !== undefined;
  } catch {
    return false;
  }
}

/** Short strings that a pack has sent, laid out as the ticks of a request. Another pack takes them as they are. */
export class EncodedStrings {
  /** One slot for each string, filled by `decode`. */
  readonly packets: Packet[];
  private decoded = false;
  private readonly bytes: Uint8Array;
  /** For each result that sent them, how many had been sent by its end. The next scan overwrites it. */
  readonly ends = scratchEnds;
  /** Where each tick starts, and then where the last one ends. */
  private readonly starts: Uint32Array;

  private constructor(bytes: Uint8Array, starts: Uint32Array) {
    this.bytes = bytes;
    this.starts = starts;
    this.packets = new Array(starts.length - 1);
  }

  /**
   * Takes up to `most` results from a frame, for as long as they succeed with only short strings on port 0.
   * Returns how many, where they end, and their strings if there are any.
   */
  static scan(
    frame: DataView,
    from: number,
    frameEnd: number,
    most: number,
    stringsFit: boolean,
  ): { results: number; end: number; strings?: EncodedStrings } {
    const end = Math.min(frameEnd, from + MOST_SCANNED);
    // Each string gains a done, and is copied 16 bytes at a time.
    const capacity = (end - from) * 2 + HEAD_BYTES;
    if (scratch.byteLength < capacity) {
      scratch = new DataView(new ArrayBuffer(capacity * 2));
      scratchStarts = new Uint32Array(Math.ceil(capacity / HEAD_BYTES) + 1);
    }
    const out = scratch;
    const starts = scratchStarts;
    let at = from;
    let written = 0;
    let count = 0;
    let results = 0;
    let resultsEnd = from;
    let kept = 0;
    const mostResults = Math.min(most, MOST_RESULTS);
    while (results < mostResults && at < end) {
      if (frame.getUint8(at) === F.RECORD_DONE) {
        scratchEnds[results++] = count;
        resultsEnd = ++at;
        kept = count;
        continue;
      }
      if (!stringsFit || at + HEAD_BYTES > end || (frame.getInt32(at, true) & 0xffffff) !== STRING_ON_PORT_0)
        break;
      const size = frame.getUint32(at + 3, true) + HEAD_BYTES;
      if (size > LONGEST + HEAD_BYTES || at + size + 16 > end) break;
      // Copying too much is cheaper than a loop whose length changes with every string.
      for (let offset = 0; offset < size; offset += 16) {
        out.setInt32(written + offset, frame.getInt32(at + offset, true), true);
        out.setInt32(written + offset + 4, frame.getInt32(at + offset + 4, true), true);
        out.setInt32(written + offset + 8, frame.getInt32(at + offset + 8, true), true);
        out.setInt32(written + offset + 12, frame.getInt32(at + offset + 12, true), true);
      }
      out.setUint8(written + size, F.RECORD_DONE);
      at += size;
      written += size + 1;
      starts[++count] = written;
    }
    if (kept === 0) return { results, end: resultsEnd };
    const bytes = new Uint8Array(out.buffer, 0, starts[kept]).slice();
    if (!isText(bytes)) return { results: 0, end: from };
    return { results, end: resultsEnd, strings: new EncodedStrings(bytes, starts.slice(0, kept + 1)) };
  }

  /** The ticks from `start` to `end`, each for port 0. */
  ticks(start: number, end: number): Uint8Array {
    return this.bytes.subarray(this.starts[start], this.starts[end]);
  }

  get length(): number {
    return this.packets.length;
  }

  /** One of them, at less cost than all. */
  at(index: number): string {
    const from = (this.starts[index] as number) + HEAD_BYTES;
    const to = (this.starts[index + 1] as number) - 1;
    // For a word, a call to the decoder costs several times this loop.
    let text = "";
    for (let at = from; at < to; at++) {
      const byte = this.bytes[at] as number;
      if (byte >= 0x80 || to - from > LONGEST_COPIED) return decoder.decode(this.bytes.subarray(from, to));
      text += String.fromCharCode(byte);
    }
    return text;
  }

  decode(): readonly Packet[] {
    const { bytes, starts, packets } = this;
    if (this.decoded) return packets;
    this.decoded = true;
    const text = decoder.decode(bytes);
    const ascii = text.length === bytes.length;
    let at = 0;
    for (let index = 0; index < packets.length; index++) {
      const from = (starts[index] as number) + HEAD_BYTES;
      const to = (starts[index + 1] as number) - 1;
      const length = ascii ? to - from : utf16Length(bytes, from, to);
      at += HEAD_BYTES;
      const part = text.slice(at, at + length);
      packets[index] = length <= LONGEST_COPIED ? part : ` ${part}`.slice(1);
      at += length + 1;
    }
    return packets;
  }
}

function utf16Length(bytes: Uint8Array, from: number, to: number): number {
  let length = 0;
  for (let at = from; at < to; at++) {
    const byte = bytes[at] as number;
    if (byte < 0x80 || byte >= 0xc0) length += byte >= 0xf0 ? 2 : 1;
  }
  return length;
}
