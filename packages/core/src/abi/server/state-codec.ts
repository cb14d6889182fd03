import { ReflowError } from "#graph";
import { isPlainObject, isRecord, MAX_DEPTH, setOwn, tooDeep } from "#graph/internal";
import { BoxedState } from "../../actors/template.js";

// A JavaScript actor's state as a value that a frame can carry. What a frame would change becomes
// `{ $js: kind, value }`; all else stays as it is, so that an actor in another language can take it over.
// Snapshots pass between versions of a pack, so these kinds must keep their meaning.

const TAG = "$js";
const VIEWS = [
  ...["Int8Array", "Uint8ClampedArray", "Int16Array", "Uint16Array", "Int32Array", "Uint32Array"],
  ...["Float32Array", "Float64Array", "BigInt64Array", "BigUint64Array"],
];

type Globals = Record<string, new (buffer: ArrayBuffer) => object> & {
  Buffer?: { from(bytes: Uint8Array): object };
};

const tagged = (kind: string, value: unknown): object => ({ [TAG]: kind, value });

function encodeBigint(value: bigint): unknown {
  const comesBackAsOne = !Number.isSafeInteger(Number(value)) && BigInt.asIntN(64, value) === value;
  return comesBackAsOne ? value : tagged("bigint", String(value));
}

export function encodeState(state: unknown): unknown {
  const seen = new Map<object, number>();
  const encode = (value: unknown, depth: number): unknown => {
    if (value === undefined) return tagged("undefined", null);
    if (typeof value === "bigint") return encodeBigint(value);
    if (typeof value !== "object" || value === null) return value;
    if (seen.has(value)) return tagged("same", seen.get(value));
    if (depth >= MAX_DEPTH) throw tooDeep();
    seen.set(value, seen.size);
    const each = (items: Iterable<unknown>): unknown[] =>
      Array.from(items, (item) => encode(item, depth + 1));
    const kind = Object.getPrototypeOf(value)?.constructor?.name;
    if (Array.isArray(value) && kind === "Array") return each(value);
    if (isPlainObject(value)) {
      if (kind === undefined || Object.hasOwn(value, TAG))
        return tagged(kind ?? "bare", each(Object.entries(value).flat()));
      const copy = {};
      for (const key of Object.keys(value)) setOwn(copy, key, encode(value[key], depth + 1));
      return copy;
    }
    if (value instanceof BoxedState) return tagged("box", encode(value.state, depth + 1));
    if (kind === "Map") return tagged(kind, each([...(value as Map<unknown, unknown>)].flat()));
    if (kind === "Set") return tagged(kind, each(value as Set<unknown>));
    if (kind === "Date") return tagged(kind, Number(value));
    if (kind === "Uint8Array") return value;
    if (ArrayBuffer.isView(value) && (kind === "Buffer" || VIEWS.includes(kind)))
      return tagged(kind, new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    throw new ReflowError("VALUE_UNSUPPORTED", `the state holds an object of class ${kind}`);
  };
  return encode(state, 0);
}

export function decodeState(snapshot: unknown): unknown {
  const seen: object[] = [];
  /** An object is numbered before its contents are, as it was when it was encoded. */
  const note = <Item extends object>(item: Item): Item => {
    seen.push(item);
    return item;
  };
  const eachPair = (items: unknown[], take: (key: unknown, item: unknown) => void): void => {
    for (let at = 0; at < items.length; at += 2) take(decode(items[at]), decode(items[at + 1]));
  };
  const decodeTagged = (kind: unknown, value: unknown): unknown => {
    const items = value as unknown[];
    if (kind === "undefined") return undefined;
    if (kind === "bigint") return BigInt(value as string);
    if (kind === "same") return seen[value as number];
    if (kind === "Date") return note(new Date(value as number));
    if (kind === "box") return Object.assign(note(new BoxedState(undefined)), { state: decode(value) });
    if (kind === "Set")
      return items.reduce<Set<unknown>>((set, item) => set.add(decode(item)), note(new Set()));
    if (kind === "Map" || kind === "Object" || kind === "bare") {
      const holder = note(
        kind === "Map" ? new Map() : Object.create(kind === "bare" ? null : Object.prototype),
      );
      eachPair(items, (key, item) =>
        kind === "Map" ? holder.set(key, item) : setOwn(holder, key as string, item),
      );
      return holder;
    }
    const [globals, bytes] = [globalThis as unknown as Globals, value as Uint8Array];
    if (kind === "Buffer") return note(globals.Buffer?.from(bytes) ?? bytes);
    const View = VIEWS.includes(kind as string) ? globals[kind as string] : undefined;
    if (View) return note(new View(bytes.slice().buffer));
    throw new ReflowError(
      "VALUE_UNSUPPORTED",
      `the snapshot holds a value of the unknown kind ${String(kind)}`,
    );
  };
  const decode = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (isRecord(value) && Object.hasOwn(value, TAG)) return decodeTagged(value[TAG], value.value);
    const holder = note(value) as Record<string, unknown>;
    if (!(value instanceof Uint8Array))
      for (const key of Object.keys(holder)) setOwn(holder, key, decode(holder[key]));
    return holder;
  };
  return decode(snapshot);
}
