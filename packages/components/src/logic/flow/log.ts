import { defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import { andThen } from "../building/eventually.js";
import { compileExpression } from "../expressions/expression.js";
import { textOf } from "../values/text.js";

export const log = defineActor({
  id: "tpl_log",
  description:
    "Writes each packet to the network's log, which `reflow run` prints to stderr, and sends it on.",
  inports: { in: { type: "any", required: true, description: "The packets to log." } },
  outports: { out: { type: "any", description: "The same packets, unchanged." } },
  config: configSchema(
    {
      level: {
        enum: ["debug", "info", "warn", "error"],
        default: "info",
        description: "The level of the lines. `debug` is not printed by default.",
      },
      label: { type: "string", description: "A text to begin each line with." },
      expression: { type: "string", default: "$", description: "What to log of the packet." },
      maxLength: {
        type: "integer",
        minimum: 1,
        default: 2000,
        description: "The most characters of a value. The rest is cut off.",
      },
    },
    {
      prepare: async (config) => ({
        ...config,
        read: await compileExpression("expression", config.expression),
      }),
    },
  ),
  run({ in: input }, ctx) {
    const { level, label, maxLength, read } = ctx.config;
    const out = ctx.inputs.in;
    return andThen(read(input, ctx), (value) => {
      const text = textOf(value instanceof Uint8Array ? value.subarray(0, maxLength) : value);
      const shown = text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;
      ctx.log(level, label ? `${label} ${shown}` : shown);
      return { out };
    });
  },
});
