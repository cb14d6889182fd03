import { defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import { compileFormula, FUNCTION_NAMES } from "./formula.js";
import { PRECISION, RESULT, rounded } from "./operands.js";

export const mathExpression = defineActor({
  id: "tpl_math_expression",
  description: "Works out a formula for each packet.",
  inports: {
    input: {
      type: "any",
      required: true,
      description:
        "A number, which the formula names `x`, `$x` or `$input`; or an object, whose fields it names.",
    },
  },
  outports: { result: RESULT },
  config: configSchema(
    {
      expression: {
        type: "string",
        maxLength: 2000,
        description: `A formula such as \`sqrt(x ^ 2 + 1)\`, not JSONata. It has + - * / % ^, brackets, pi, tau, e, and the functions ${FUNCTION_NAMES.join(", ")}.`,
      },
      precision: PRECISION,
    },
    {
      required: ["expression"],
      prepare: async (config) => ({ ...config, formula: await compileFormula(config.expression) }),
    },
  ),
  run: ({ input }, { config }) => ({ result: rounded(config.formula(input), config) }),
});
