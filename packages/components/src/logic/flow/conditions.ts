import { isRecord } from "#graph/internal";
import { andThen, type Eventually } from "../building/eventually.js";
import { badKey } from "../building/settings.js";
import { compileExpression, type Expression, type Scope } from "../expressions/expression.js";
import { equal, order, truthy } from "../values/compare.js";
import { fieldReader } from "../values/fields.js";
import { isBlank } from "../values/numbers.js";
import { textOf } from "../values/text.js";

export type Condition = (value: unknown, scope: Scope) => Eventually<boolean>;

function contains(value: unknown, part: unknown): boolean {
  if (Array.isArray(value)) return value.some((item) => equal(item, part));
  return !isBlank(value) && typeof value !== "object" && textOf(value).includes(textOf(part));
}

function isEmpty(value: unknown): boolean {
  if (Array.isArray(value) || value instanceof Uint8Array) return value.length === 0;
  return isBlank(value) || (isRecord(value) && !truthy(value));
}

const OF_ONE = {
  truthy,
  not_null: (value: unknown) => value !== undefined && value !== null,
  empty: isEmpty,
  is_empty: isEmpty,
  not_empty: (value: unknown) => !isEmpty(value),
};

const OF_TWO = {
  equals: equal,
  is: equal,
  is_not: (value, other) => value !== undefined && !equal(value, other),
  greater_than: (value, other) => order(value, other) > 0,
  greater_equal: (value, other) => order(value, other) >= 0,
  less_than: (value, other) => order(value, other) < 0,
  less_equal: (value, other) => order(value, other) <= 0,
  between: (value, range) =>
    order(value, (range as unknown[])[0]) >= 0 && order(value, (range as unknown[])[1]) <= 0,
  contains,
  not_contains: (value, part) => value !== undefined && !contains(value, part),
} satisfies Record<string, (value: unknown, other: unknown) => boolean>;

type TestName = keyof typeof OF_ONE | keyof typeof OF_TWO;

export const TEST_NAMES = Object.keys({ ...OF_ONE, ...OF_TWO }) as TestName[];

export const FIELD = {
  type: "string",
  description: "The field to test, or a path such as `user.tags[0]`. Without it, the whole value is tested.",
} as const;

export const VALUE = {
  description: "What to compare with. For `between`, the lowest and the highest value in an array.",
} as const;

interface Comparison {
  readonly test?: TestName | undefined;
  readonly field?: string | undefined;
  readonly value?: unknown;
}

/** `key` is where the config has, or lacks, the value. */
export function comparison(key: string, { test, field, value }: Comparison): (value: unknown) => boolean {
  const read = fieldReader(field);
  const name = test ?? (value === undefined ? "truthy" : "equals");
  if (name in OF_ONE) return (input) => OF_ONE[name as keyof typeof OF_ONE](read(input));
  if (value === undefined)
    throw badKey(key, `the test ${name} needs a value`, "give the value to compare with");
  if (name === "between" && !(Array.isArray(value) && value.length === 2)) {
    throw badKey(key, "the test between needs two values", "write them as [lowest, highest]");
  }
  const compare = OF_TWO[name as keyof typeof OF_TWO];
  return (input) => compare(read(input), value);
}

export async function expressionCondition(key: string, source: string): Promise<Condition> {
  return conditionOf(await compileExpression(key, source));
}

export function conditionOf(expression: Expression): Condition {
  return (value, scope) => {
    const result = expression(value, scope);
    return typeof result === "boolean" ? result : andThen(result, truthy);
  };
}
