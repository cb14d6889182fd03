import { andThen, type Eventually, mapInTurn } from "../building/eventually.js";
import type { Expression, Scope } from "../expressions/expression.js";
import { rankOf, sign } from "../values/compare.js";

type Rank = ReturnType<typeof rankOf>;

export interface Ranked {
  readonly value: unknown;
  readonly ranks: readonly Rank[];
}

export interface SortKey {
  readonly read: Expression;
  readonly descending: boolean;
}

export interface Ranking {
  rank(value: unknown, scope: Scope): Eventually<Ranked>;
  compare(a: Ranked, b: Ranked): number;
}

/** Numbers come before texts, and blanks last in either direction. */
export function ranking(
  keys: readonly SortKey[],
  compareTexts: (a: string, b: string) => number = sign,
): Ranking {
  const compareRanks = (a: Rank, b: Rank, descending: boolean): number => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const direction = descending ? -1 : 1;
    if (typeof a === "string") return direction * (typeof b === "string" ? compareTexts(a, b) : 1);
    return direction * (typeof b === "string" ? -1 : sign(a, b));
  };
  return {
    rank: (value, scope) =>
      andThen(
        mapInTurn(keys, ({ read }) => read(value, scope)),
        (values) => ({ value, ranks: values.map(rankOf) }),
      ),
    compare(a, b) {
      for (let at = 0; at < keys.length; at++) {
        const result = compareRanks(
          a.ranks[at] as Rank,
          b.ranks[at] as Rank,
          (keys[at] as SortKey).descending,
        );
        if (result !== 0) return result;
      }
      return 0;
    },
  };
}

export function sortItems(
  { rank, compare }: Ranking,
  items: readonly unknown[],
  scope: Scope,
): Eventually<unknown[]> {
  return andThen(
    mapInTurn(items, (item) => rank(item, scope)),
    (ranked) => ranked.sort(compare).map(({ value }) => value),
  );
}
