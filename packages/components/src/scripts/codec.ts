import type { Wire } from "./protocol.js";

// Values as JSON, which QuickJS and Python read and write in C, and which keeps NUL and lone surrogates.
// What JSON would change becomes `{ "$reflow": [kind, data] }`. Frames would replace lone surrogates, and would have
// to be read by interpreted code. Snapshots hold this format, so its kinds must keep their meaning.

export interface CodecHooks {
  /** Throws, for a value that cannot cross. */
  refuse(what: string): never;
  /** Gives the kind and data of an object that only one side knows, if it is one. */
  tag?(value: object): [string, unknown] | undefined;
  /** Gives the value of an `int` or a `float`, in place of a bigint or a number. */
  number?(kind: "int" | "float", digits: string): unknown;
}

export interface Codec {
  encode(value: unknown): Wire;
  decode(wire: Wire): unknown;
  /** `encode` in steps: the text of each of several values, and then the bytes of them all. */
  stringify(value: unknown): string;
  takeBytes(): Uint8Array | undefined;
}

interface Blob {
  readonly start: number;
  readonly bytes: Uint8Array;
}

/**
 * A state, unlike a packet, may also hold Maps, Sets, Dates and `undefined`, and comes back just as it was.
 * The sandbox gets this function as text, so it must use nothing from outside itself.
 */
export function createCodec(purpose: "packets" | "state", hooks: CodecHooks): Codec {
  const TAG = "$reflow";
  const MAX_DEPTH = 256;
  const UNSAFE = 2 ** 53;
  const { getPrototypeOf, keys: keysOf, prototype: PLAIN } = Object;
  const { isArray } = Array;
  const forState = purpose === "state";
  const tagged = (kind: string, data: unknown): object => ({ [TAG]: [kind, data] });
  const blobs: Blob[] = [];

  // Most arrays and objects need no change, and are not copied. QuickJS is slow to call, so plain items skip `write`.

  function writeItems(items: readonly unknown[], depth: number): readonly unknown[] {
    let copy: unknown[] | undefined;
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      if (typeof item === "string" || (typeof item === "number" && item > 0 && item < UNSAFE)) continue;
      const written = write(item, depth + 1);
      if (written === item) continue;
      copy ??= [...items];
      copy[at] = written;
    }
    return copy ?? items;
  }

  function writeRecord(record: Record<string, unknown>, depth: number): unknown {
    if (TAG in record) {
      const entries = Object.entries(record).filter(([, item]) => forState || item !== undefined);
      return tagged("object", writeItems(entries.flat(), depth));
    }
    let copy: Record<string, unknown> | undefined;
    const keys = keysOf(record);
    for (let at = 0; at < keys.length; at++) {
      const key = keys[at] as string;
      const item = record[key];
      if (typeof item === "string" || (typeof item === "number" && item > 0 && item < UNSAFE)) continue;
      if (item === undefined && !forState) continue;
      const written = write(item, depth + 1);
      if (written === item) continue;
      copy ??= Object.assign(Object.create(null) as Record<string, unknown>, record);
      copy[key] = written;
    }
    return copy ?? record;
  }

  function writeInstance(value: object, depth: number): unknown {
    if (value instanceof ArrayBuffer && !forState) return writeInstance(new Uint8Array(value), depth);
    if (value instanceof Uint8Array) {
      const last = blobs.at(-1);
      const start = last ? last.start + last.bytes.length : 0;
      blobs.push({ start, bytes: new Uint8Array(value) });
      return tagged("bytes", [start, value.length]);
    }
    const own = hooks.tag?.(value);
    if (own) return tagged(...own);
    const name = value.constructor?.name;
    if (forState) {
      if (name === "Map")
        return tagged(name, writeItems([...(value as Map<unknown, unknown>)].flat(), depth));
      if (name === "Set") return tagged(name, writeItems([...(value as Set<unknown>)], depth));
      if (name === "Date") return tagged(name, String(Number(value)));
    } else {
      if ("toJSON" in value && typeof value.toJSON === "function") return write(value.toJSON(), depth + 1);
      if (value instanceof Error) return String(value.message);
      const hidesContents = Symbol.toStringTag in value || value instanceof RegExp;
      if (!hidesContents) return writeRecord({ ...value }, depth);
    }
    return hooks.refuse(`an object of class ${name}`);
  }

  function write(value: unknown, depth: number): unknown {
    if (typeof value !== "object") return writeScalar(value);
    if (value === null) return null;
    if (depth >= MAX_DEPTH) hooks.refuse(`a value that contains itself or nests over ${MAX_DEPTH} deep`);
    const record = value as Record<string, unknown>;
    const prototype = getPrototypeOf(value);
    if (prototype === PLAIN) return writeRecord(record, depth);
    if (isArray(value)) return writeItems(value, depth);
    if (prototype !== null) return writeInstance(value, depth);
    return forState ? tagged("bare", writeRecord(record, depth)) : writeRecord(record, depth);
  }

  function writeScalar(value: unknown): unknown {
    if (typeof value === "number") {
      if (value === 0) return 1 / value < 0 ? tagged("float", "-0") : value;
      // Python would read a huge whole number as an integer.
      return value < UNSAFE && value > -UNSAFE ? value : tagged("float", `${value}`);
    }
    if (typeof value === "string" || typeof value === "boolean") return value;
    if (typeof value === "bigint") return tagged("int", `${value}`);
    if (value === undefined) return forState ? tagged("undefined", null) : null;
    return hooks.refuse(`a ${typeof value}`);
  }

  function pairs(items: unknown[]): [string, unknown][] {
    return Array.from({ length: items.length / 2 }, (_, at) => [items[2 * at] as string, items[2 * at + 1]]);
  }

  function readTags(parsed: unknown, bytes: Uint8Array = new Uint8Array()): unknown {
    let bytesLeft = bytes.length;
    function readTagged(kind: string, data: unknown): unknown {
      if (kind === "int" || kind === "float") {
        if (hooks.number) return hooks.number(kind, String(data));
        return kind === "int" ? BigInt(data as string) : Number(data);
      }
      if (kind === "bytes") {
        const [start, length] = data as [number, number];
        const view = bytes.subarray(start, start + length);
        // A script can forge its reply, and must not have the host copy the same bytes again and again.
        bytesLeft -= view.length;
        if (bytesLeft >= 0) return new Uint8Array(view);
      }
      if (kind === "object" && Array.isArray(data)) return Object.fromEntries(pairs(read(data) as unknown[]));
      if (forState) {
        if (kind === "Map") return new Map(pairs(read(data) as unknown[]));
        if (kind === "Set") return new Set(read(data) as unknown[]);
        if (kind === "Date") return new Date(Number(data));
        if (kind === "bare") return Object.setPrototypeOf(read(data), null);
        if (kind === "undefined") return undefined;
      }
      return hooks.refuse("a damaged value");
    }
    function read(value: unknown): unknown {
      if (typeof value !== "object" || value === null) return value;
      const holder = value as Record<string, unknown>;
      if (TAG in holder) {
        const [kind, data] = holder[TAG] as [string, unknown];
        return readTagged(kind, data);
      }
      // Assigning to an own property named __proto__ is safe.
      for (const key of Object.keys(holder)) holder[key] = read(holder[key]);
      return holder;
    }
    return read(parsed);
  }

  function decode({ text, bytes }: Wire): unknown {
    return text.includes(TAG) ? readTags(JSON.parse(text), bytes) : JSON.parse(text);
  }

  const stringify = (value: unknown): string => JSON.stringify(write(value, 0));

  function takeBytes(): Uint8Array | undefined {
    if (blobs.length === 0) return undefined;
    const taken = blobs.splice(0);
    if (taken.length === 1) return taken[0]?.bytes;
    const last = taken.at(-1) as Blob;
    const bytes = new Uint8Array(last.start + last.bytes.length);
    for (const blob of taken) bytes.set(blob.bytes, blob.start);
    return bytes;
  }

  function encode(value: unknown): Wire {
    // A value that was refused may have left some.
    blobs.length = 0;
    const text = stringify(value);
    return { text, bytes: takeBytes() };
  }

  return { encode, decode, stringify, takeBytes };
}
