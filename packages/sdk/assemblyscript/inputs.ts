import { Record, Tag } from "./format";
import { fail } from "./guard";
import { indexOfPort } from "./port-names";
import { malformed, Reader } from "./reader";
import { Kind, kindName, Value } from "./value";

const MOST_PACKETS = 256;
/** For each packet of the tick, its port and its address in the frame. */
const packets = memory.data(MOST_PACKETS * 8, 4);

/** A tick's packets: one, or one for each inport when the template awaits them all. Valid during the tick only. */
@unmanaged
export class Inputs {
  /** For the SDK: see `indexOfPort`. */
  ports: usize = 0;
  private count: i32 = 0;
  /** The address of the key's text in the frame, or 0. */
  private key: usize = 0;
  private reader: Reader = new Reader();

  /** For the SDK: notes where the next tick's packets are. They are decoded only if the actor asks for them. */
  @inline
  readTick(request: Reader): void {
    this.reader.end = request.end;
    this.key = 0;
    if (!this.readShortTick(request)) this.readAnyTick(request);
  }

  /** Most ticks are one small integer, or one string. */
  @inline
  private readShortTick(request: Reader): bool {
    const at = request.at;
    const left = request.end - at;
    if (left < 8 || i32(load<u8>(at)) !== Record.Packet) return false;
    const tag: i32 = load<u8>(at, 2);
    const length: usize = tag === Tag.Int32 ? 0 : load<usize>(at, 3);
    if (tag !== Tag.Int32 && tag !== Tag.String) return false;
    if (length > left - 8 || i32(load<u8>(at + length, 7)) !== Record.Done) return false;
    store<i32>(packets, load<u8>(at, 1));
    store<usize>(packets, at + 2, 4);
    this.count = 1;
    request.at = at + length + 8;
    return true;
  }

  private readAnyTick(request: Reader): void {
    let count = 0;
    for (let record = request.byte(); record !== Record.Done; record = request.byte()) {
      if (record === Record.Key) {
        this.key = request.at;
        request.text();
        continue;
      }
      if (record !== Record.Packet || count === MOST_PACKETS) malformed();
      store<i32>(packets + count * 8, request.byte());
      store<usize>(packets + count * 8, request.at, 4);
      request.skip(0);
      count++;
    }
    this.count = count;
  }

  /** For the SDK: a packet by its place, for the calls that have no named ports. */
  argument(position: i32): Value {
    if (position >= this.count) malformed();
    return this.readerAt(load<usize>(packets + position * 8, 4)).value();
  }

  /** In a durable run: the same each time that this tick is run, and unlike any other tick's. */
  idempotencyKey(): string | null {
    return this.key === 0 ? null : this.readerAt(this.key).text();
  }

  has(port: string): bool {
    return this.find(changetype<usize>(port)) !== 0;
  }

  /** The packet on `port`, of whatever kind. */
  get(port: string): Value {
    return this.readerAt(this.require(changetype<usize>(port))).value();
  }

  boolean(port: string): bool {
    const tag: i32 = load<u8>(this.require(changetype<usize>(port)));
    if (tag !== Tag.True && tag !== Tag.False) this.wrongKind(changetype<usize>(port), Kind.Boolean);
    return tag === Tag.True;
  }

  integer(port: string): i64 {
    const at = this.require(changetype<usize>(port));
    if (load<u8>(at) === Tag.Int32) return load<i32>(at, 1);
    if (load<u8>(at) !== Tag.Int64) this.wrongKind(changetype<usize>(port), Kind.Integer);
    return load<i64>(at, 1);
  }

  float(port: string): f64 {
    const at = this.require(changetype<usize>(port));
    const tag: i32 = load<u8>(at);
    if (tag === Tag.Int32 || tag === Tag.Int64) return f64(this.integer(port));
    if (tag !== Tag.Float) this.wrongKind(changetype<usize>(port), Kind.Float);
    return load<f64>(at, 1);
  }

  string(port: string): string {
    return this.after(Tag.String, port, Kind.String).text();
  }

  /** A String's UTF-8, which is quicker to get than the string. */
  utf8(port: string): Uint8Array {
    return this.after(Tag.String, port, Kind.String).blob();
  }

  /** Copies a String's UTF-8 to the start of `buffer` if it fits, and returns its length. It allocates nothing. */
  utf8Into(port: string, buffer: Uint8Array): i32 {
    const at = this.require(changetype<usize>(port));
    if (load<u8>(at) !== Tag.String) this.wrongKind(changetype<usize>(port), Kind.String);
    const length = load<i32>(at, 1);
    if (length <= buffer.length) memory.copy(buffer.dataStart, at + 5, length);
    return length;
  }

  bytes(port: string): Uint8Array {
    return this.after(Tag.Bytes, port, Kind.Bytes).blob();
  }

  private after(tag: i32, port: string, expected: Kind): Reader {
    const at = this.require(changetype<usize>(port));
    if (i32(load<u8>(at)) !== tag) this.wrongKind(changetype<usize>(port), expected);
    return this.readerAt(at + 1);
  }

  private readerAt(at: usize): Reader {
    this.reader.at = at;
    return this.reader;
  }

  @inline
  private find(port: usize): usize {
    const index = indexOfPort(this.ports, port);
    for (let position = 0; position < this.count; position++) {
      if (load<i32>(packets + position * 8) === index) return load<usize>(packets + position * 8, 4);
    }
    return 0;
  }

  @inline
  private require(port: usize): usize {
    const at = this.find(port);
    if (at === 0) this.missing(port);
    return at;
  }

  private missing(port: usize): void {
    fail(`no packet on port "${changetype<string>(port)}"`);
  }

  private wrongKind(port: usize, expected: Kind): void {
    const name = changetype<string>(port);
    fail(`port "${name}" holds ${kindName(this.get(name).kind)}, not ${kindName(expected)}`);
  }
}
