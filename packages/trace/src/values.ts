import { Message, Stream } from "#core";

// A packet may be huge, or even circular, so nothing here looks at all of it.

const MOST_VISITED = 10_000;
const MOST_DEPTH = 32;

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
