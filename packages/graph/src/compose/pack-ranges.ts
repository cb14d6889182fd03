import validRange from "semver/ranges/valid.js";
import { isRecord } from "../json-value.js";
import type { Metadata } from "../model.js";

/** The range of versions that lie in both. What is not a range is left for the pack's loader to refuse. */
function both(first: unknown, second: unknown): unknown {
  if (first === undefined || first === second) return second;
  const [one, other] = [first, second].map((range) => (typeof range === "string" ? validRange(range) : null));
  if (!one || !other) return one ? second : first;
  const pairs = one.split("||").flatMap((a) => other.split("||").map((b) => `${a} ${b}`));
  return [...new Set(pairs.map((pair) => validRange(pair)))].join(" || ");
}

/** The `packs` property of a graph that is made of graphs with these properties. */
export function combinedPacks(all: Iterable<Metadata>): { packs?: Metadata } {
  const ranges = new Map<string, unknown>();
  for (const { packs } of all) {
    for (const [name, range] of isRecord(packs) ? Object.entries(packs) : [])
      ranges.set(name, both(ranges.get(name), range));
  }
  return ranges.size > 0 ? { packs: Object.fromEntries(ranges) } : {};
}
