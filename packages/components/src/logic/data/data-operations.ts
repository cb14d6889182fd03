import type { FromSchema } from "json-schema-to-ts";
import { defineActor } from "#core";
import { isRecord } from "#graph/internal";
import { configSchema } from "../../config-schema.js";
import { andThen, type Eventually, mapInTurn } from "../building/eventually.js";
import { badKey } from "../building/settings.js";
import { compileExpression, type Expression, type Scope } from "../expressions/expression.js";
import { ID } from "../flow/rules.js";
import { truthy } from "../values/compare.js";
import { withFields } from "../values/fields.js";
import { SUMMARIES, type SummaryName, summarise } from "../values/summaries.js";
import { textOf } from "../values/text.js";
import { ranking, sortItems } from "./ranking.js";

const TEXT = { type: "string" } as const;

const OPERATION = {
  type: "object",
  properties: {
    id: ID,
    description: ID,
    type: { enum: ["map", "filter", "sort", "transform", "group", "aggregate"] },
    enabled: { type: "boolean" },
    mapping: {
      type: "array",
      items: {
        type: "object",
        properties: { id: ID, sourceField: TEXT, targetField: TEXT, transform: TEXT },
        required: ["targetField"],
        additionalProperties: false,
      },
    },
    filterExpression: TEXT,
    sortField: TEXT,
    sortDirection: { enum: ["asc", "desc"] },
    transformExpression: TEXT,
    groupByField: TEXT,
    aggregateField: TEXT,
    aggregateFunction: { enum: Object.keys(SUMMARIES) as SummaryName[] },
  },
  required: ["type"],
  additionalProperties: false,
} as const;

type Operation = FromSchema<typeof OPERATION>;
type ListStep = (items: unknown[], scope: Scope) => unknown;

/** Graphs from the Rust Reflow write a field as `item.price` or `data.price`, which would silently find nothing. */
async function compile(key: string, source: string | undefined): Promise<Expression> {
  if (!source) throw badKey(key, "this operation needs it", "give an expression");
  const expression = await compileExpression(key, source);
  if (!/(?<![\w.$])(item|data)\b/.test(source)) return expression;
  return (value, scope) => expression({ item: value, data: value, ...(isRecord(value) && value) }, scope);
}

const each = (read: Expression, items: readonly unknown[], scope: Scope): Eventually<unknown[]> =>
  mapInTurn(items, (item) => read(item, scope));

function group(items: readonly unknown[], keys: readonly unknown[]): object {
  const groups = new Map<string, unknown[]>();
  for (const [at, item] of items.entries()) {
    const key = textOf(keys[at] ?? null);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return Object.fromEntries(groups);
}

async function listStep(key: string, operation: Operation): Promise<ListStep> {
  const { type, mapping = [], aggregateField } = operation;
  if (type === "map") {
    const names = mapping.map(({ targetField }) => targetField);
    const readers = await mapInTurn(mapping, (field, at) =>
      compile(
        `${key}.mapping.${at}.${field.transform ? "transform" : "sourceField"}`,
        field.transform || field.sourceField,
      ),
    );
    return (items, scope) =>
      mapInTurn(items, (item) =>
        andThen(
          mapInTurn(readers, (read) => read(item, scope)),
          (values) => withFields(item, names, values),
        ),
      );
  }
  if (type === "filter") {
    const test = await compile(`${key}.filterExpression`, operation.filterExpression);
    return (items, scope) =>
      andThen(each(test, items, scope), (results) => items.filter((_, at) => truthy(results[at])));
  }
  if (type === "sort") {
    const how = ranking([
      {
        read: await compile(`${key}.sortField`, operation.sortField),
        descending: operation.sortDirection === "desc",
      },
    ]);
    return (items, scope) => sortItems(how, items, scope);
  }
  if (type === "group") {
    const read = await compile(`${key}.groupByField`, operation.groupByField);
    return (items, scope) => andThen(each(read, items, scope), (keys) => group(items, keys));
  }
  const { aggregateFunction: name = aggregateField ? "sum" : "count" } = operation;
  const read = await compile(`${key}.aggregateField`, aggregateField || "$");
  return (items, scope) =>
    andThen(each(read, items, scope), (values) => ({ [name]: summarise(SUMMARIES[name], values) }));
}

/** A step that gives `undefined` has dropped the packet. */
async function compileStep(key: string, operation: Operation): Promise<Expression> {
  if (operation.type === "transform") {
    const transform = await compile(`${key}.transformExpression`, operation.transformExpression);
    return (value, scope) => andThen(transform(value, scope), (result) => result ?? null);
  }
  const step = await listStep(key, operation);
  const unwrap = (result: unknown): unknown => (Array.isArray(result) ? result[0] : result);
  return (value, scope) =>
    Array.isArray(value) ? step(value, scope) : andThen(step([value], scope), unwrap);
}

export const dataOperations = defineActor({
  id: "tpl_data_operations",
  description: "Takes each packet through a list of operations on its items.",
  inports: {
    data: {
      type: "any",
      required: true,
      description: "An array of items. Any other value is one item, and stays outside an array.",
    },
  },
  outports: {
    output: {
      type: "any",
      description: "The result of each set of operations. Nothing, for a single item that is filtered out.",
    },
  },
  config: configSchema(
    {
      dataOperations: {
        type: "array",
        items: {
          type: "object",
          properties: { id: ID, name: ID, operations: { type: "array", items: OPERATION } },
          required: ["operations"],
          additionalProperties: false,
        },
        description:
          "Sets of operations, each `{operations: […]}`, that each begin from the packet. An operation has a `type` and its keys: `map` with `mapping`, a list of `{targetField, sourceField}` or `{targetField, transform}`; `filter` with `filterExpression`; `sort` with `sortField` and `sortDirection`; `group` with `groupByField`; `aggregate` with `aggregateField` and `aggregateFunction`; `transform` with `transformExpression`, which gets the whole value. What reads a value is an expression. `enabled: false` skips an operation.",
      },
    },
    {
      async prepare({ dataOperations = [{ operations: [] }] }) {
        const sets = await mapInTurn(dataOperations, ({ operations }, set) =>
          mapInTurn(
            operations,
            (operation, at): Eventually<Expression> =>
              operation.enabled === false
                ? (value) => value
                : compileStep(`dataOperations.${set}.operations.${at}`, operation),
          ),
        );
        return { sets };
      },
    },
  ),
  run({ data }, ctx) {
    const through = (steps: readonly Expression[]): unknown =>
      steps.reduce(
        (before: unknown, step) =>
          andThen(before, (value) => (value === undefined ? value : step(value, ctx))),
        data,
      );
    return andThen(mapInTurn(ctx.config.sets, through), (results) => {
      for (const result of results) if (result !== undefined) void ctx.send("output", result);
      return undefined;
    });
  },
});
