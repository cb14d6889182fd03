import { setOwn } from "#graph/internal";
import { Message } from "./message.js";
import { Stream } from "./stream.js";

const MOST_DEPTH = 32;
const CUT = "…";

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
