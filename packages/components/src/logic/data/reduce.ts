import { defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import { andThen, type Eventually, mapInTurn } from "../building/eventually.js";
import { ARRAYS, adoptPlan, checkAtMostOne, isCollection, limit, overLimit } from "../building/settings.js";
import { compileExpression, type Expression, type Scope } from "../expressions/expression.js";
import { fieldReader } from "../values/fields.js";
import { include, SUMMARIES, type Summary, type SummaryName } from "../values/summaries.js";

interface Fold {
  readonly tally: unknown;
  /** How many values the tally holds. */
  held: number;
}

interface Reducer extends Pick<Summary, "start" | "result"> {
  add(fold: Fold, value: unknown, scope: Scope): Eventually<undefined>;
}

function bySummary(summary: Summary, read: (value: unknown) => unknown, maxItems: number): Reducer {
  return {
    ...summary,
    add(fold, value) {
      if (fold.held > maxItems) throw overLimit("values", "maxItems", maxItems);
      if (include(summary, fold.tally, read(value))) fold.held++;
    },
  };
}

function byExpression(next: Expression, initial: unknown): Reducer {
  type Tally = { acc: unknown };
  return {
    start: (): Tally => ({ acc: initial }),
    add: ({ tally }, value, scope) =>
      andThen(next(value, scope, tally as Tally), (acc) => {
        // A blank cell gives no value, which must not wipe out the result so far.
        if (acc !== undefined) (tally as Tally).acc = acc;
        return undefined;
      }),
    result: (tally) => (tally as Tally).acc,
  };
}

export const reduce = defineActor({
  id: "tpl_reduce",
  description:
    "Reduces all its packets to one value, and sends that when its input ends. An array is reduced by itself, at once.",
  inports: { input: { type: "any", required: true, description: "One value, or an array of them." } },
  outports: { output: { type: "any", description: "The result." } },
  config: configSchema(
    {
      operation: {
        enum: Object.keys(SUMMARIES) as SummaryName[],
        description: "What to work out; `sum` by default. All but `list` skip blank values.",
      },
      field: {
        type: "string",
        description: "The field that the operation reads. Without it, the whole value.",
      },
      expression: {
        type: "string",
        description:
          "Instead of an operation: the next result, from the value and from `$acc`, the result so far. For example `$acc + price * quantity`.",
      },
      initial: { default: 0, description: "The first `$acc`." },
      maxItems: limit(
        "Packets fail once `median`, `list`, `distinct` or `countDistinct` holds more values than this.",
      ),
      arrays: ARRAYS,
    },
    {
      async prepare(config) {
        const { operation = "sum", field, expression, initial, maxItems, arrays } = config;
        for (const key of ["operation", "field"]) checkAtMostOne(config, ["expression", key]);
        if (expression === undefined) {
          return {
            reducer: bySummary(SUMMARIES[operation], fieldReader(field), maxItems),
            plan: operation,
            arrays,
          };
        }
        const next = await compileExpression("expression", expression, ["acc"]);
        return { reducer: byExpression(next, initial), plan: "expression", arrays };
      },
    },
  ),
  state: ({ plan }) => ({ plan, fold: null as Fold | null, hasSent: false }),
  run({ input }, ctx) {
    const { config, state } = ctx;
    const { reducer } = config;
    if (!isCollection(input, config)) {
      state.fold ??= { tally: reducer.start(), held: 0 };
      return reducer.add(state.fold, input, ctx);
    }
    state.hasSent = true;
    const fold = { tally: reducer.start(), held: 0 };
    return andThen(
      mapInTurn(input, (item) => reducer.add(fold, item, ctx)),
      () => ({ output: reducer.result(fold.tally) }),
    );
  },
  flush({ config: { reducer }, state }) {
    if (!state.fold && state.hasSent) return undefined;
    const output = reducer.result(state.fold ? state.fold.tally : reducer.start());
    Object.assign(state, { fold: null, hasSent: true });
    return { output };
  },
  reconfigure: ({ config, state }) => adoptPlan(state, config.plan, state.fold !== null, "operation"),
});
