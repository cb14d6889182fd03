import { Message, Stream } from "#core";
import { setOwn } from "#graph/internal";

// A packet may be huge, or even circular, so nothing here looks at all of it.

const MOST_VISITED = 10_000;
const MOST_DEPTH = 32;
const CUT = "…";

let visitsLeft = 0;

function measure(value: unknown, depth: number): number {
  if (typeof value === "string") return Buffer.byteLength(value);
  if (typeof value !== "object" || value === null) return 8;
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (value instanceof Message) return value.data === undefined ? 0 : measure(value.data, depth);
  if (value instanceof Stream || depth >= MOST_DEPTH) return 0;
  const keys = Array.isArray(value) ? undefined : Object.keys(value);
  const count = keys ? keys.length : (value as unknown[]).length;
  let [bytes, seen] = [0, 0];
  for (; seen < count && (visitsLeft-- > 0 || seen === 0); seen++) {
    const key = keys?.[seen];
    bytes += (key?.length ?? 0) + measure((value as Record<string, unknown>)[key ?? seen], depth + 1);
  }
  return seen === count ? bytes : Math.round((bytes * count) / seen);
}

/** See `FlowEvent.size`. Beyond 10,000 values, the rest are taken to be like those before them. */
export function sizeOf(value: unknown): number {
  if (typeof value === "number") return 8;
  visitsLeft = MOST_VISITED;
  try {
    return measure(value, 0);
  } catch {
    // A getter has thrown, which is for whoever reads the packet to find.
    return 0;
  }
}

/** A copy that JSON can hold, of about `bytes` at most. An ellipsis stands where something is left out. */
export function excerptOf(value: unknown, bytes: number): unknown {
  let left = bytes;
  const copy = (item: unknown, depth: number): unknown => {
    left -= 2;
    if (typeof item === "string") {
      const room = Math.max(0, left);
      left -= item.length;
      // Joining copies the characters, where a slice would keep the whole text alive.
      return item.length > room ? [item.slice(0, room), CUT].join("") : item;
    }
    if (typeof item === "function" || typeof item === "symbol") return CUT;
    if (typeof item !== "object" || item === null) return item ?? null;
    if (item instanceof Message) return copy(item.data, depth);
    if (item instanceof Date) return item.toJSON();
    if (item instanceof Stream || depth >= MOST_DEPTH) return CUT;
    if (ArrayBuffer.isView(item) && !(item instanceof Uint8Array)) return CUT;
    // Any other iterable could be used up by being read.
    if (Array.isArray(item) || item instanceof Uint8Array || item instanceof Set || item instanceof Map) {
      const items: unknown[] = [];
      for (const each of item as Iterable<unknown>) {
        if (left <= 0) return [...items, CUT];
        items.push(copy(each, depth + 1));
      }
      return items;
    }
    const fields = {};
    for (const key of Object.keys(item)) {
      if (left <= 0) return Object.assign(fields, { [CUT]: CUT });
      setOwn(fields, copy(key, depth) as string, copy((item as Record<string, unknown>)[key], depth + 1));
    }
    return fields;
  };
  try {
    return copy(value, 0);
  } catch {
    return CUT;
  }
}
