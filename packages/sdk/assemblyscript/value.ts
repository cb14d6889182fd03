import { fail } from "./guard";

/** The kinds from `Flow` on are whole packets only; they cannot be inside an array or an object. */
export enum Kind {
  Null,
  Boolean,
  Integer,
  Float,
  String,
  Bytes,
  Array,
  Object,
  Flow,
  Event,
  Encoded,
  Error,
  Optional,
  Any,
  StreamBegin,
  StreamData,
  StreamEnd,
  StreamError,
}

const KIND_NAMES: StaticArray<string> = [
  "Optional",
  "Boolean",
  "Integer",
  "Float",
  "String",
  "Bytes",
  "Array",
  "Object",
  "Flow",
  "Event",
  "Encoded",
  "Error",
  "Optional",
  "Any",
  "StreamBegin",
  "StreamData",
  "StreamEnd",
  "StreamError",
];

/** The kind as the host names it. There, a packet that is null is an Optional without a value. */
export function kindName(kind: Kind): string {
  return KIND_NAMES[kind];
}

/** A packet, a part of one, a config or a snapshot. Reading it as another kind fails the tick. */
export class Value {
  readonly kind: Kind;
  private bits: i64 = 0;
  private text: string | null = null;
  private data: Uint8Array | null = null;
  private names: string[] | null = null;
  private children: Value[] | null = null;

  private constructor(kind: Kind) {
    this.kind = kind;
  }

  static none(): Value {
    return new Value(Kind.Null);
  }

  static flow(): Value {
    return new Value(Kind.Flow);
  }

  static boolean(value: bool): Value {
    return Value.ofBits(Kind.Boolean, i64(value));
  }

  static integer(value: i64): Value {
    return Value.ofBits(Kind.Integer, value);
  }

  static float(value: f64): Value {
    return Value.ofBits(Kind.Float, reinterpret<i64>(value));
  }

  static string(text: string): Value {
    return Value.ofText(Kind.String, text);
  }

  static error(text: string): Value {
    return Value.ofText(Kind.Error, text);
  }

  static bytes(data: Uint8Array): Value {
    return Value.ofData(Kind.Bytes, data);
  }

  static encoded(data: Uint8Array): Value {
    return Value.ofData(Kind.Encoded, data);
  }

  static array(items: Value[] = []): Value {
    return Value.ofChildren(Kind.Array, items);
  }

  /** An empty object. Fill it with `set`. */
  static object(): Value {
    return Value.objectOf([], []);
  }

  /** An object from its keys, which must all differ, and their values. */
  static objectOf(keys: string[], items: Value[]): Value {
    if (keys.length !== items.length) fail("an object needs as many values as keys");
    const value = Value.ofChildren(Kind.Object, items);
    value.names = keys;
    return value;
  }

  static event(inner: Value): Value {
    return Value.ofChildren(Kind.Event, [inner]);
  }

  static optional(inner: Value): Value {
    return inner.kind === Kind.Null ? inner : Value.ofChildren(Kind.Optional, [inner]);
  }

  static any(inner: Value): Value {
    return Value.ofChildren(Kind.Any, [inner]);
  }

  /** A stream is sent, and arrives, as one packet per part: begin, data, then end or error. */
  static streamBegin(contentType: string = ""): Value {
    return Value.ofText(Kind.StreamBegin, contentType);
  }

  static streamData(data: Uint8Array): Value {
    return Value.ofData(Kind.StreamData, data);
  }

  static streamEnd(): Value {
    return new Value(Kind.StreamEnd);
  }

  static streamError(reason: string): Value {
    return Value.ofText(Kind.StreamError, reason);
  }

  asBoolean(): bool {
    this.expect(this.kind === Kind.Boolean, "Boolean");
    return this.bits !== 0;
  }

  asInteger(): i64 {
    this.expect(this.kind === Kind.Integer, "Integer");
    return this.bits;
  }

  /** Also reads an integer, because JavaScript cannot tell `2.0` from `2` inside a value. */
  asFloat(): f64 {
    if (this.kind === Kind.Integer) return f64(this.bits);
    this.expect(this.kind === Kind.Float, "Float");
    return reinterpret<f64>(this.bits);
  }

  /** The text of a String, Error or StreamError, or the content type of a StreamBegin. */
  asString(): string {
    this.expect(this.text !== null, "String");
    return this.text as string;
  }

  /** The data of Bytes, Encoded or StreamData. */
  asBytes(): Uint8Array {
    this.expect(this.data !== null, "Bytes");
    return this.data as Uint8Array;
  }

  /** An array's items, or an object's values in the order of `keys()`. */
  items(): Value[] {
    this.expect(this.kind === Kind.Array || this.kind === Kind.Object, "Array");
    return this.children as Value[];
  }

  keys(): string[] {
    this.expect(this.kind === Kind.Object, "Object");
    return this.names as string[];
  }

  has(key: string): bool {
    return this.keys().includes(key);
  }

  /** An object's entry, or a null value if there is none. */
  get(key: string): Value {
    const index = this.keys().indexOf(key);
    return index < 0 ? Value.none() : this.items()[index];
  }

  set(key: string, item: Value): Value {
    let index = this.keys().indexOf(key);
    if (index < 0) index = this.keys().push(key) - 1;
    this.items()[index] = item;
    return this;
  }

  /** What an Event, Optional or Any holds. Any other value is its own content. */
  unwrap(): Value {
    const wraps = this.kind === Kind.Event || this.kind === Kind.Optional || this.kind === Kind.Any;
    return wraps ? (this.children as Value[])[0] : this;
  }

  private expect(fits: bool, expected: string): void {
    if (!fits) fail(`expected ${expected}, but the value is ${kindName(this.kind)}`);
  }

  private static ofBits(kind: Kind, bits: i64): Value {
    const value = new Value(kind);
    value.bits = bits;
    return value;
  }

  private static ofText(kind: Kind, text: string): Value {
    const value = new Value(kind);
    value.text = text;
    return value;
  }

  private static ofData(kind: Kind, data: Uint8Array): Value {
    const value = new Value(kind);
    value.data = data;
    return value;
  }

  private static ofChildren(kind: Kind, children: Value[]): Value {
    const value = new Value(kind);
    value.children = children;
    return value;
  }
}
