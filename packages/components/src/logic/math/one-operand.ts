import type { StandardSchemaV1 } from "@standard-schema/spec";
import { type ActorTemplate, type Config, defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import { badKey } from "../building/settings.js";
import { absolute, higher, lower, ROUNDINGS, round, squareRoot } from "../values/arithmetic.js";
import { type Numeric, toNumber } from "../values/numbers.js";
import { operand, PRECISION, RESULT, rounded } from "./operands.js";

function defineFunction<Settings>(
  name: string,
  description: string,
  config: StandardSchemaV1<Config, Settings>,
  operate: (value: Numeric, config: Settings) => Numeric,
): ActorTemplate {
  return defineActor({
    id: `tpl_math_${name}`,
    description,
    inports: { input: operand("The operand.") },
    outports: { result: RESULT },
    config,
    run: ({ input }, ctx) => ({ result: operate(toNumber(input), ctx.config) }),
  });
}

export function checkRange<Range extends { min: number; max: number }>(range: Range): Range {
  if (range.min > range.max)
    throw badKey("min", `it is above max, which is ${range.max}`, "set both of them");
  return range;
}

const precisionOnly = configSchema({ precision: PRECISION });

export const oneOperandTemplates = [
  defineFunction("sqrt", "Gives the square root. A negative number fails.", precisionOnly, (value, config) =>
    rounded(squareRoot(value), config),
  ),
  defineFunction("absolute", "Gives the number without its sign.", precisionOnly, (value, config) =>
    rounded(absolute(value), config),
  ),
  defineFunction(
    "clamp",
    "Gives the nearest number from `min` to `max`.",
    configSchema(
      {
        min: { type: "number", default: 0, description: "The lowest result." },
        max: { type: "number", default: 1, description: "The highest result." },
        precision: PRECISION,
      },
      { prepare: checkRange },
    ),
    (value, config) => rounded(higher(config.min, lower(value, config.max)), config),
  ),
  defineFunction(
    "round",
    "Rounds a number as it is written, so that 1.005 gives 1.01.",
    configSchema({
      mode: {
        enum: Object.keys(ROUNDINGS) as (keyof typeof ROUNDINGS)[],
        default: "round",
        description:
          "`round` goes to the nearest, with halves away from zero; `floor` goes down, `ceil` up, and `trunc` towards zero.",
      },
      precision: { ...PRECISION, default: 0, description: "How many decimals to keep." },
    }),
    (value, { precision, mode }) => round(value, precision, mode),
  ),
];
