import { ReflowError } from "#graph";
import { finite, multiply } from "./arithmetic.js";
import { rankOf, sign } from "./compare.js";
import { describeValue } from "./describe.js";
import { detached, keyOf } from "./keys.js";
import { isBlank, type Numeric, toNumber } from "./numbers.js";
import { checkTextLength, textOf } from "./text.js";
import { addToTotal, emptyTotal, meanOf, sumOf, type Total, totalOf } from "./total.js";

/** One way to sum up many values. Its tally is plain data. */
export interface Summary<Tally = unknown, Item = unknown> {
  /** Whether it takes blank values too. */
  readonly takesBlanks?: boolean;
  start(): Tally;
  /** Checks a value and changes nothing, so that a row which fails is in none of a group's tallies. */
  read(value: unknown, tally: Tally): Item;
  /** Cannot fail. Returns true if the tally now holds one more value in memory. */
  add(tally: Tally, item: Item): unknown;
  result(tally: Tally): unknown;
}

const summary = <Tally, Item>(definition: Summary<Tally, Item>): Summary => definition;

/** A summary whose tally is just its result so far. */
function running<Value>(first: Value, next: (value: unknown, before: Value) => Value): Summary {
  return summary({
    start: () => ({ value: first }),
    read: (value, tally) => next(value, tally.value),
    add(tally, value) {
      tally.value = value;
    },
    result: ({ value }) => value,
  });
}

function totalling(result: (total: Total) => unknown): Summary {
  return summary({ start: emptyTotal, read: toNumber, add: addToTotal, result });
}

function extreme(direction: 1 | -1): Summary {
  return running<Numeric | string | null>(null, (value, best) => {
    const rank = rankOf(value);
    if (best === null || rank === null) return detached(rank);
    if ((typeof rank === "string") !== (typeof best === "string")) {
      const problem = `${describeValue(value)} cannot be compared with ${describeValue(best)}`;
      throw new ReflowError("NUMBER_INVALID", problem, { hint: "give only numbers, or only texts" });
    }
    return sign(rank, best) === direction ? detached(rank) : best;
  });
}

function listing<Item>(read: (value: unknown) => Item, result: (items: Item[]) => unknown): Summary {
  return summary({ start: (): Item[] => [], read, add: (items, item) => items.push(item) > 0, result });
}

function distinct(result: (values: Map<string, unknown>) => unknown): Summary {
  return summary({
    start: () => new Map<string, unknown>(),
    read: (value) => ({ key: keyOf(value), value }),
    add: (values, { key, value }) => !values.has(key) && values.set(detached(key), detached(value)).size > 0,
    result,
  });
}

export function medianOf(values: readonly Numeric[]): Numeric | null {
  const sorted = values.toSorted(sign);
  return meanOf(totalOf(sorted.slice(Math.ceil(sorted.length / 2) - 1, Math.floor(sorted.length / 2) + 1)));
}

/** The standard deviation of a population, by Welford's method. */
const stddev = summary({
  start: () => ({ count: 0, mean: 0, squares: 0 }),
  read: (value) => Number(toNumber(value)),
  add(tally, value) {
    const distance = value - tally.mean;
    tally.mean += distance / ++tally.count;
    tally.squares += distance * (value - tally.mean);
  },
  result: ({ count, squares }) => (count === 0 ? null : finite(Math.sqrt(squares / count))),
});

const concat = running("", (value, before) => {
  const text = textOf(value);
  checkTextLength(before.length + text.length);
  return before + text;
});

export const SUMMARIES = {
  count: running(0, (_, count) => count + 1),
  sum: totalling(sumOf),
  avg: totalling(meanOf),
  min: extreme(-1),
  max: extreme(1),
  median: listing(toNumber, medianOf),
  stddev,
  product: running<Numeric>(1, (value, product) => multiply(product, toNumber(value))),
  first: running<unknown>(null, (value, first) => first ?? detached(value)),
  last: running<unknown>(null, (value) => value),
  concat,
  list: { ...listing((value) => detached(value ?? null), Array.from), takesBlanks: true },
  distinct: distinct((values) => [...values.values()]),
  countDistinct: distinct((values) => values.size),
} satisfies Record<string, Summary>;

export type SummaryName = keyof typeof SUMMARIES;

/** Returns true if the tally now holds one more value in memory. */
export function include(how: Summary, tally: unknown, value: unknown): boolean {
  return (how.takesBlanks || !isBlank(value)) && how.add(tally, how.read(value, tally)) === true;
}

export function summarise(how: Summary, values: readonly unknown[]): unknown {
  const tally = how.start();
  for (const value of values) include(how, tally, value);
  return how.result(tally);
}
