import { defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import { andThen } from "../building/eventually.js";
import { checkAtMostOne } from "../building/settings.js";
import { type Condition, comparison, expressionCondition, FIELD, TEST_NAMES, VALUE } from "./conditions.js";
import { compileRules, RULE_SET, RULE_SET_TEXT } from "./rules.js";

export const ifBranch = defineActor({
  id: "tpl_if_branch",
  description:
    "Sends each packet, unchanged, one way or the other. With no config, it tests whether the packet is truthy.",
  inports: {
    data: { type: "any", required: true, description: "The packet to test. An array is tested as a whole." },
  },
  outports: {
    true_output: { type: "any", description: "The packets that pass the test." },
    false_output: { type: "any", description: "The packets that do not." },
  },
  config: configSchema(
    {
      expression: { type: "string", description: "The test, such as `status >= 400`." },
      condition_type: {
        enum: TEST_NAMES,
        description:
          "A named test, instead of an expression. By default `equals` if there is a `value`, else `truthy`.",
      },
      field: FIELD,
      value: VALUE,
      condition_field: { type: "string", description: "Another name for `field`." },
      condition_value: { description: "Another name for `value`." },
      decisionRules: { ...RULE_SET, description: `Rules, instead of an expression. ${RULE_SET_TEXT}` },
    },
    {
      async prepare(config): Promise<{ test: Condition }> {
        const { expression, decisionRules, condition_type: test } = config;
        for (const keys of [["condition_type"], ["field", "condition_field"], ["value", "condition_value"]]) {
          checkAtMostOne(config, ["expression", "decisionRules", ...keys]);
        }
        if (expression !== undefined) return { test: await expressionCondition("expression", expression) };
        if (decisionRules) return { test: await compileRules("decisionRules", decisionRules) };
        const { field = config.condition_field, value = config.condition_value } = config;
        return { test: comparison("value", { test, field, value }) };
      },
    },
  ),
  run({ data }, ctx) {
    const packet = ctx.inputs.data;
    return andThen(ctx.config.test(data, ctx), (passes) =>
      passes ? { true_output: packet } : { false_output: packet },
    );
  },
});
