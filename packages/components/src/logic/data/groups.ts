import { errorAt, quote, setOwn } from "#graph/internal";
import { type Eventually, mapInTurn } from "../building/eventually.js";
import { overLimit } from "../building/settings.js";
import type { Expression, Scope } from "../expressions/expression.js";
import { detached, keyOf } from "../values/keys.js";
import { isBlank } from "../values/numbers.js";
import type { Summary } from "../values/summaries.js";

export interface Grouping {
  /** The fields of a result: first the keys, then one for each summary. */
  readonly names: readonly string[];
  /** One for each name. */
  readonly expressions: readonly Expression[];
  readonly keyCount: number;
  readonly summaries: readonly Summary[];
  readonly maxGroups: number;
  readonly maxItems: number;
}

export interface Group {
  readonly keys: unknown[];
  readonly tallies: unknown[];
}

/** With several keys, a map for each of them in turn, which is quicker than joining them into one text. */
export type Index = Map<string, Index | number>;

export interface Groups {
  /** In the order of their first rows. */
  readonly all: Group[];
  readonly index: Index;
  /** How many values the tallies hold. */
  held: number;
  /** For each name, whether any row has had a value for it. */
  readonly found: boolean[];
  foundAll: boolean;
}

const SKIP = Symbol("skip");

export function noGroups(): Groups {
  return { all: [], index: new Map(), held: 0, found: [], foundAll: false };
}

function findGroup({ all, index }: Groups, values: readonly unknown[], keyCount: number): Group | undefined {
  if (keyCount === 0) return all[0];
  let entry: Index | number | undefined = index;
  for (let key = 0; key < keyCount && entry !== undefined; key++)
    entry = (entry as Index).get(keyOf(values[key]));
  return entry === undefined ? undefined : all[entry as number];
}

function newGroup({ keyCount, summaries }: Grouping, values: readonly unknown[]): Group {
  return {
    keys: values.slice(0, keyCount).map((value) => detached(value ?? null)),
    tallies: summaries.map((summary) => summary.start()),
  };
}

function insertGroup(groups: Groups, group: Group): void {
  const keys = group.keys.map(keyOf);
  let level = groups.index;
  for (const key of keys.slice(0, -1)) {
    if (!level.has(key)) level.set(key, new Map());
    level = level.get(key) as Index;
  }
  level.set(keys.at(-1) ?? "", groups.all.push(group) - 1);
}

/** Turns each summary's value into its item, in place. */
function readItems({ keyCount, summaries, names }: Grouping, { tallies }: Group, values: unknown[]): void {
  let at = 0;
  try {
    for (; at < summaries.length; at++) {
      const summary = summaries[at] as Summary;
      const value = values[keyCount + at];
      values[keyCount + at] =
        isBlank(value) && !summary.takesBlanks ? SKIP : summary.read(value, tallies[at]);
    }
  } catch (error) {
    throw errorAt(quote(names[keyCount + at]), error, "ACTOR_FAILED");
  }
}

function addValues(groups: Groups, grouping: Grouping, values: unknown[]): undefined {
  const { keyCount, summaries, maxGroups, maxItems } = grouping;
  const known = findGroup(groups, values, keyCount);
  if (!known && groups.all.length >= maxGroups) throw overLimit("groups", "maxGroups", maxGroups);
  if (groups.held > maxItems) throw overLimit("values", "maxItems", maxItems);
  if (!groups.foundAll) {
    for (const [at, value] of values.entries()) groups.found[at] ||= value !== undefined;
    groups.foundAll = !groups.found.includes(false);
  }
  const group = known ?? newGroup(grouping, values);
  readItems(grouping, group, values);
  if (!known) insertGroup(groups, group);
  for (let at = 0; at < summaries.length; at++) {
    const item = values[keyCount + at];
    if (item !== SKIP && (summaries[at] as Summary).add(group.tallies[at], item) === true) groups.held++;
  }
}

/** A row that fails changes no group. */
export function addRow(
  groups: Groups,
  grouping: Grouping,
  row: unknown,
  scope: Scope,
): Eventually<undefined> {
  const { expressions } = grouping;
  const values: unknown[] = new Array(expressions.length);
  for (let at = 0; at < expressions.length; at++) {
    const value = (expressions[at] as Expression)(row, scope);
    if (typeof value === "object" && value instanceof Promise) {
      return addRowLater(groups, grouping, row, scope, [...values.slice(0, at), value]);
    }
    values[at] = value;
  }
  return addValues(groups, grouping, values);
}

async function addRowLater(
  groups: Groups,
  grouping: Grouping,
  row: unknown,
  scope: Scope,
  begun: unknown[],
): Promise<undefined> {
  const values = await mapInTurn(grouping.expressions, (read, at) =>
    at < begun.length ? begun[at] : read(row, scope),
  );
  return addValues(groups, grouping, values);
}

/** Without keys there is always one result, even for no rows. */
export function* resultsOf({ all }: Groups, grouping: Grouping): Generator<Record<string, unknown>> {
  const { names, keyCount, summaries } = grouping;
  for (const { keys, tallies } of all.length === 0 && keyCount === 0 ? [newGroup(grouping, [])] : all) {
    const values = [...keys, ...summaries.map((summary, at) => summary.result(tallies[at]))];
    const result: Record<string, unknown> = {};
    for (const [at, name] of names.entries()) setOwn(result, name, values[at]);
    yield result;
  }
}
