import { MAX_DEPTH, Tag } from "./format";
import { fail } from "./guard";
import { Kind, kindName, Value } from "./value";

/** The allocator's largest block is just under the frame's own limit of 1 GiB. */
const MOST_BYTES: usize = (1 << 30) - (1 << 24);

/** A growing buffer outside the collected heap. */
@unmanaged
export class Writer {
  start: usize = 0;
  length: usize = 0;
  private capacity: usize = 0;

  /** Returns the address of `count` new bytes. Earlier addresses may no longer hold. */
  @inline
  reserve(count: usize): usize {
    const at = this.length;
    if (count > this.capacity - at) this.grow(at + count);
    this.length = at + count;
    return this.start + at;
  }

  @inline
  byte(value: i32): void {
    store<u8>(this.reserve(1), value);
  }

  @inline
  integer(value: i64): void {
    const small = i64(i32(value)) === value;
    const at = this.reserve(small ? 5 : 9);
    store<u8>(at, small ? Tag.Int32 : Tag.Int64);
    if (small) store<i32>(at, i32(value), 1);
    else store<i64>(at, value, 1);
  }

  float(value: f64): void {
    const at = this.reserve(9);
    store<u8>(at, Tag.Float);
    store<f64>(at, value, 1);
  }

  /** Writes one leading byte, then the data with its length. */
  blob(tag: i32, source: usize, length: usize): void {
    const at = this.reserve(5 + length);
    store<u8>(at, tag);
    store<u32>(at, length, 1);
    memory.copy(at + 5, source, length);
  }

  text(tag: i32, text: string): void {
    this.byte(tag);
    this.bareText(text);
  }

  value(value: Value, depth: i32): void {
    const kind = value.kind;
    if (kind === Kind.Null) this.byte(Tag.Null);
    else if (kind === Kind.Boolean) this.byte(value.asBoolean() ? Tag.True : Tag.False);
    else if (kind === Kind.Integer) this.integer(value.asInteger());
    else if (kind === Kind.Float) this.float(value.asFloat());
    else if (kind === Kind.String) this.text(Tag.String, value.asString());
    else if (kind === Kind.Bytes) this.bytes(Tag.Bytes, value.asBytes());
    else if (kind === Kind.Array || kind === Kind.Object) this.container(value, depth);
    else fail(`${kindName(kind)} cannot be inside another value`);
  }

  message(value: Value): void {
    const kind = value.kind;
    if (kind < Kind.Flow) this.value(value, 0);
    else if (kind === Kind.Flow) this.byte(Tag.Flow);
    else if (kind === Kind.Encoded) this.bytes(Tag.Encoded, value.asBytes());
    else if (kind === Kind.Error) this.text(Tag.Error, value.asString());
    else if (kind === Kind.StreamBegin) this.text(Tag.StreamBegin, value.asString());
    else if (kind === Kind.StreamData) this.bytes(Tag.StreamData, value.asBytes());
    else if (kind === Kind.StreamEnd) this.byte(Tag.StreamEnd);
    else if (kind === Kind.StreamError) this.text(Tag.StreamError, value.asString());
    else {
      this.byte(kind === Kind.Event ? Tag.Event : kind === Kind.Optional ? Tag.Optional : Tag.Any);
      this.value(value.unwrap(), 0);
    }
  }

  bytes(tag: i32, data: Uint8Array): void {
    this.blob(tag, data.dataStart, data.length);
  }

  private container(value: Value, depth: i32): void {
    if (depth >= MAX_DEPTH) fail(`a value is nested more than ${MAX_DEPTH} levels deep`);
    const items = value.items();
    const isObject = value.kind === Kind.Object;
    this.byte(isObject ? Tag.Object : Tag.Array);
    store<u32>(this.reserve(4), items.length);
    for (let index = 0; index < items.length; index++) {
      if (isObject) this.bareText(value.keys()[index]);
      this.value(items[index], depth + 1);
    }
  }

  private bareText(text: string): void {
    const length = String.UTF8.byteLength(text);
    const at = this.reserve(4 + length);
    store<u32>(at, length);
    // A lone surrogate is not UTF-8. Its replacement character takes the same three bytes.
    String.UTF8.encodeUnsafe(
      changetype<usize>(text),
      text.length,
      at + 4,
      false,
      String.UTF8.ErrorMode.REPLACE,
    );
  }

  private grow(needed: usize): void {
    if (needed > MOST_BYTES) fail("the outputs do not fit in a frame of 1 GiB; send large data as a stream");
    const capacity = min<usize>(MOST_BYTES, max<usize>(needed + 4096, this.capacity * 2));
    this.start = this.start === 0 ? heap.alloc(capacity) : heap.realloc(this.start, capacity);
    this.capacity = capacity;
  }
}
