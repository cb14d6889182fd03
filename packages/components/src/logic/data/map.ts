import { defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import { andThen, mapInTurn } from "../building/eventually.js";
import { ARRAYS, checkAtMostOne, isCollection } from "../building/settings.js";
import { CONVERSION, compileConversion, OPERATIONS } from "./conversions.js";

const asOutput = (value: unknown): { output: unknown } => ({ output: value ?? null });

export const map = defineActor({
  id: "tpl_map",
  description: "Changes each packet. Of an array, it changes each item.",
  inports: {
    input: { type: "any", required: true, description: "One value, such as a row, or an array of them." },
  },
  outports: {
    output: {
      type: "any",
      description: "The new value, or an array of them. Where there is none, it is `null`.",
    },
  },
  config: configSchema(
    { ...CONVERSION, arrays: ARRAYS },
    { prepare: async (config) => ({ convert: await compileConversion(config), arrays: config.arrays }) },
  ),
  run({ input }, ctx) {
    const { config } = ctx;
    if (!isCollection(input, config)) return andThen(config.convert(input, ctx), asOutput);
    return andThen(
      mapInTurn(input, (item) => config.convert(item, ctx)),
      (items) => asOutput(items.map((item) => item ?? null)),
    );
  },
});

export const dataTransformer = defineActor({
  id: "tpl_data_transformer",
  description: "Changes each packet as a whole, even an array.",
  inports: { input: { type: "any", required: true, description: "The value to change." } },
  outports: { output: { type: "any", description: "The new value, or `null` if there is none." } },
  config: configSchema(
    {
      ...CONVERSION,
      transform_type: { enum: OPERATIONS, description: "Another name for `operation`." },
      field_name: { type: "string", description: "Another name for `field`." },
      field_value: { description: "Another name for `value`." },
    },
    {
      async prepare(config) {
        checkAtMostOne(config, ["operation", "transform_type"]);
        checkAtMostOne(config, ["field", "field_name"]);
        checkAtMostOne(config, ["value", "field_value"]);
        const {
          operation = config.transform_type,
          field = config.field_name,
          value = config.field_value,
        } = config;
        return { convert: await compileConversion({ ...config, operation, field, value }) };
      },
    },
  ),
  run: ({ input }, ctx) => andThen(ctx.config.convert(input, ctx), asOutput),
});
