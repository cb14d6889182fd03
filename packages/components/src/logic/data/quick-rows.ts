import type { Closure } from "../expressions/closures.js";
import type { Expression } from "../expressions/expression.js";
import { keyOf } from "../values/keys.js";
import { parseNumber } from "../values/numbers.js";
import { SUMMARIES, type Summary } from "../values/summaries.js";
import { addToTotal, type Total } from "../values/total.js";
import type { Group, Groups, Index } from "./groups.js";

// Most rows add plain numbers to the counts, sums and extremes of a group that exists. This does just that,
// in half the time of `addRow`, and leaves every other row to it.

/** One aggregate. The source of `count()` is empty. */
export interface Column {
  readonly summary: Summary;
  readonly source: string;
  readonly read: Expression;
}

/** Returns false, having changed nothing, if the row is not of the common kind. */
export type QuickAdder = (groups: Groups, row: unknown) => boolean;

const [COUNT, TOTAL, MIN, MAX] = [0, 1, 2, 3];

function kindOf({ summary, source }: Column): number | undefined {
  if (summary === SUMMARIES.count) return source === "" ? COUNT : undefined;
  if (summary === SUMMARIES.sum || summary === SUMMARIES.avg) return TOTAL;
  return summary === SUMMARIES.min ? MIN : summary === SUMMARIES.max ? MAX : undefined;
}

function findGroup({ all, index }: Groups, keys: readonly Closure[], row: unknown): Group | undefined {
  let entry: Index | number | undefined = keys.length === 0 ? 0 : index;
  for (let at = 0; at < keys.length && entry !== undefined; at++) {
    entry = (entry as Index).get(keyOf((keys[at] as Closure)(row, undefined)));
  }
  return entry === undefined ? undefined : all[entry as number];
}

function readNumbers(inputs: readonly Closure[], row: unknown, into: Float64Array): boolean {
  for (let at = 0; at < inputs.length; at++) {
    const value = (inputs[at] as Closure)(row, undefined);
    const number = typeof value === "string" ? parseNumber(value) : value;
    if (typeof number !== "number" || !Number.isFinite(number)) return false;
    into[at] = number;
  }
  return true;
}

export function quickAdder(keyExpressions: readonly Expression[], columns: readonly Column[]): QuickAdder {
  const readers = [
    ...new Map(columns.filter(({ source }) => source).map(({ source, read }) => [source, read])),
  ];
  const keys = keyExpressions.map(({ closure }) => closure as Closure);
  const inputs = readers.map(([, { closure }]) => closure as Closure);
  const kinds = columns.map(kindOf);
  if ([...keys, ...inputs, ...kinds].includes(undefined)) return () => false;
  const inputOf = columns.map((column) =>
    Math.max(
      readers.findIndex(([source]) => source === column.source),
      0,
    ),
  );
  const extremes = [...kinds.keys()].filter((at) => kinds[at] === MIN || kinds[at] === MAX);
  const numbers = new Float64Array(inputs.length + 1);

  return (groups, row) => {
    let group: Group | undefined;
    try {
      group = findGroup(groups, keys, row);
      if (!group || !groups.foundAll || !readNumbers(inputs, row, numbers)) return false;
    } catch {
      return false;
    }
    const tallies = group.tallies as (Total & { value: number })[];
    for (let at = 0; at < extremes.length; at++) {
      if (typeof tallies[extremes[at] as number]?.value !== "number") return false;
    }
    for (let at = 0; at < kinds.length; at++) {
      const kind = kinds[at];
      const tally = tallies[at] as Total & { value: number };
      const number = numbers[inputOf[at] as number] as number;
      if (kind === COUNT) tally.value++;
      else if (kind === TOTAL) addToTotal(tally, number);
      else if (kind === MIN ? number < tally.value : number > tally.value) tally.value = number;
    }
    return true;
  };
}
