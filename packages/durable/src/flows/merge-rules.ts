import { isDeepStrictEqual } from "node:util";
import { isRecord } from "#graph/internal";

/**
 * Merges a step's write with what others have committed since the step read the key.
 * `base` is what it read, and is `undefined` if it wrote without reading.
 */
export type MergeFunction<Value = unknown> = (
  current: Value,
  written: Value,
  base: Value | undefined,
) => Value;

export const MERGE_RULES = [
  "last",
  "first",
  "sum",
  "min",
  "max",
  "append",
  "union",
  "fields",
  "rerun",
] as const;
export type MergeRule = (typeof MERGE_RULES)[number];

function needing<Value>(
  kind: string,
  fits: (value: unknown) => boolean,
  merge: MergeFunction<Value>,
): MergeFunction {
  return (...values) => {
    if (fits(values[0]) && fits(values[1]) && (values[2] === undefined || fits(values[2])))
      return merge(...(values as [Value, Value, Value]));
    throw new Error(`its rule needs ${kind}`);
  };
}

const isNumber = (value: unknown): boolean => typeof value === "number" || typeof value === "bigint";
/** Texts, bigints and Dates compare too. */
const isBelow = (a: unknown, b: unknown): boolean => (a as number) < (b as number);
const holds = (list: readonly unknown[], item: unknown): boolean =>
  list.some((other) => isDeepStrictEqual(other, item));

function mergeFields(
  ...[current, written, base = {}]: Parameters<MergeFunction<Record<string, unknown>>>
): Record<string, unknown> {
  const kept = Object.entries(current).filter(
    ([key]) => Object.hasOwn(written, key) || !Object.hasOwn(base, key),
  );
  const changed = Object.entries(written).filter(
    ([key, value]) => !Object.hasOwn(base, key) || !isDeepStrictEqual(value, base[key]),
  );
  return Object.fromEntries([...kept, ...changed]);
}

/** `rerun` is no function: it takes the step again. */
export const MERGERS: Readonly<Record<Exclude<MergeRule, "rerun">, MergeFunction>> = {
  last: (_, written) => written,
  first: (current) => current,
  sum: needing<number>("numbers", isNumber, (current, written, base) =>
    base === undefined ? current + written : current + (written - base),
  ),
  min: (current, written) => (isBelow(written, current) ? written : current),
  max: (current, written) => (isBelow(current, written) ? written : current),
  append: needing<unknown[]>("arrays", Array.isArray, (current, written, base = []) => [
    ...current,
    ...written.slice(base.length),
  ]),
  union: needing<unknown[]>("arrays", Array.isArray, (current, written, base = []) => [
    ...current,
    ...written.filter((item, at) => !isDeepStrictEqual(item, base[at]) && !holds(current, item)),
  ]),
  fields: needing("objects", isRecord, mergeFields),
};
