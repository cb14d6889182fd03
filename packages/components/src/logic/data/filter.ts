import { defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import { andThen, mapInTurn } from "../building/eventually.js";
import { ARRAYS, checkAtMostOne, isCollection } from "../building/settings.js";
import { compileExpression } from "../expressions/expression.js";
import { type Condition, comparison, conditionOf, FIELD, TEST_NAMES, VALUE } from "../flow/conditions.js";
import { noteFields, warnOfUnseen, watchFields } from "./unseen-fields.js";

const route = (passes: boolean, packet: unknown): { output?: unknown; rejected?: unknown } =>
  passes ? { output: packet } : { rejected: packet };

export const filter = defineActor({
  id: "tpl_filter",
  description: "Keeps the packets that pass a test. Of an array, it keeps the items that pass.",
  inports: {
    input: { type: "any", required: true, description: "One value, such as a row, or an array of them." },
  },
  outports: {
    output: { type: "any", description: "Each packet that passes, or an array of the items that do." },
    rejected: {
      type: "any",
      description: "Each packet that does not pass, or an array of the items that do not.",
    },
  },
  config: configSchema(
    {
      expression: { type: "string", description: 'The test, such as `amount > 100 and region = "EU"`.' },
      condition: {
        enum: TEST_NAMES,
        description:
          "A named test, instead of an expression. By default `equals` if there is a `value`, else `truthy`.",
      },
      field: FIELD,
      value: VALUE,
      arrays: ARRAYS,
    },
    {
      async prepare(config) {
        const { expression, condition, field, value, arrays } = config;
        for (const key of ["condition", "field", "value"]) checkAtMostOne(config, ["expression", key]);
        const compiled =
          expression === undefined ? undefined : await compileExpression("expression", expression);
        const test: Condition = compiled
          ? conditionOf(compiled)
          : comparison("value", { test: condition, field, value });
        return { test, fields: compiled?.fields ?? [], arrays };
      },
    },
  ),
  state: ({ fields }) => watchFields(fields),
  run({ input }, ctx) {
    const { config, state } = ctx;
    if (state.unseen.length > 0) noteFields(state, input);
    if (isCollection(input, config)) {
      return andThen(
        mapInTurn(input, (item) => config.test(item, ctx)),
        (passes) => ({
          output: input.filter((_, index) => passes[index]),
          rejected: input.filter((_, index) => !passes[index]),
        }),
      );
    }
    // A row is passed on bare, which is quicker; anything else keeps its kind.
    const packet = input?.constructor === Object ? input : ctx.inputs.input;
    const passes = config.test(input, ctx);
    return typeof passes === "boolean" ? route(passes, packet) : passes.then((known) => route(known, packet));
  },
  flush: ({ state, log }) => warnOfUnseen(state, log),
  reconfigure(ctx) {
    ctx.state = watchFields(ctx.config.fields);
  },
});
