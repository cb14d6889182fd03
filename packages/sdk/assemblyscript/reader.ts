import { MAX_DEPTH, Tag } from "./format";
import { fail } from "./guard";
import { Value } from "./value";

export function malformed(): void {
  fail("malformed request");
}

/** A place in the request frame. Unmanaged, as are the other classes on the hot path, to skip the shadow stack. */
@unmanaged
export class Reader {
  at: usize = 0;
  end: usize = 0;

  /** Returns the address of the next `count` bytes, and moves past them. */
  @inline
  advance(count: usize): usize {
    const start = this.at;
    if (count > this.end - start) malformed();
    this.at = start + count;
    return start;
  }

  @inline
  byte(): i32 {
    return load<u8>(this.advance(1));
  }

  count(): u32 {
    return load<u32>(this.advance(4));
  }

  text(): string {
    const length = this.count();
    return String.UTF8.decodeUnsafe(this.advance(length), length);
  }

  blob(): Uint8Array {
    const length = this.count();
    const start = this.advance(length);
    const data = new Uint8Array(length);
    memory.copy(data.dataStart, start, length);
    return data;
  }

  /** Moves past a value without building it. */
  skip(depth: i32): void {
    const tag = this.byte();
    if (tag === Tag.Int32) this.advance(4);
    else if (tag === Tag.String || tag === Tag.Bytes) this.advance(this.count());
    else this.skipOther(tag, depth);
  }

  value(): Value {
    const tag = this.byte();
    switch (tag) {
      case Tag.False:
      case Tag.True:
        return Value.boolean(tag === Tag.True);
      case Tag.Int32:
        return Value.integer(load<i32>(this.advance(4)));
      case Tag.Int64:
        return Value.integer(load<i64>(this.advance(8)));
      case Tag.Float:
        return Value.float(load<f64>(this.advance(8)));
      case Tag.String:
        return Value.string(this.text());
      case Tag.Bytes:
        return Value.bytes(this.blob());
      case Tag.Array:
        return this.array();
      case Tag.Object:
        return this.object();
      case Tag.Flow:
        return Value.flow();
      case Tag.Event:
        return Value.event(this.value());
      case Tag.Encoded:
        return Value.encoded(this.blob());
      case Tag.Error:
        return Value.error(this.text());
      case Tag.Optional:
        return Value.optional(this.value());
      case Tag.Any:
        return Value.any(this.value());
      case Tag.StreamBegin:
        return Value.streamBegin(this.text());
      case Tag.StreamData:
        return Value.streamData(this.blob());
      case Tag.StreamEnd:
        return Value.streamEnd();
      case Tag.StreamError:
        return Value.streamError(this.text());
      default:
        return Value.none();
    }
  }

  private array(): Value {
    const items: Value[] = [];
    for (let left = this.count(); left > 0; left--) items.push(this.value());
    return Value.array(items);
  }

  private object(): Value {
    const keys: string[] = [];
    const items: Value[] = [];
    for (let left = this.count(); left > 0; left--) {
      keys.push(this.text());
      items.push(this.value());
    }
    return Value.objectOf(keys, items);
  }

  private skipOther(tag: i32, depth: i32): void {
    if (depth > MAX_DEPTH + 1) malformed();
    if (tag === Tag.Int64 || tag === Tag.Float) {
      this.advance(8);
    } else if (tag === Tag.Array || tag === Tag.Object) {
      for (let left = this.count(); left > 0; left--) {
        if (tag === Tag.Object) this.advance(this.count());
        this.skip(depth + 1);
      }
    } else if (tag === Tag.Event || tag === Tag.Optional || tag === Tag.Any) {
      this.skip(depth + 1);
    } else if (
      tag === Tag.Encoded ||
      tag === Tag.Error ||
      tag === Tag.StreamBegin ||
      tag === Tag.StreamData ||
      tag === Tag.StreamError
    ) {
      this.advance(this.count());
    } else if (tag > Tag.True && tag !== Tag.Flow && tag !== Tag.StreamEnd) {
      malformed();
    }
  }
}
