import type { StandardSchemaV1 } from "@standard-schema/spec";
import { type ActorTemplate, type Config, defineActor, type Ports } from "#core";
import { configSchema } from "../../config-schema.js";
import { limit, overLimit } from "../building/settings.js";
import { isBlank, type Numeric, toNumber } from "../values/numbers.js";
import { include, SUMMARIES, type Summary } from "../values/summaries.js";
import { PRECISION, RESULT, rounded } from "./operands.js";

interface Settings {
  readonly precision?: number | undefined;
  readonly maxItems?: number;
}

/** Each outport's summary and description. */
type Figures = Readonly<Record<string, readonly [Summary, string]>>;

function defineFigures(
  name: string,
  what: string,
  config: StandardSchemaV1<Config, Settings>,
  figures: Figures,
): ActorTemplate {
  const ports = Object.entries(figures).map(([port, [summary, description]]) => ({
    port,
    summary,
    description,
  }));
  const start = (): unknown[] => ports.map(({ summary }) => summary.start());
  const add = (tallies: readonly unknown[], value: unknown): void => {
    if (isBlank(value)) return;
    const number = toNumber(value);
    for (const [at, { summary }] of ports.entries()) include(summary, tallies[at], number);
  };
  const results = (tallies: readonly unknown[], settings: Settings): Record<string, Numeric> => {
    const sent: Record<string, Numeric> = {};
    for (const [at, { port, summary }] of ports.entries()) {
      const value = summary.result(tallies[at]) as Numeric | null;
      if (value !== null) sent[port] = rounded(value, settings);
    }
    return sent;
  };
  return defineActor({
    id: `tpl_math_${name}`,
    description: `Gives the ${what} of an array at once, and of all its other packets when its input ends. Blank values are skipped.`,
    inports: {
      values: {
        type: "any",
        required: true,
        description: "A number, a text that spells one, or an array of them.",
      },
    },
    outports: Object.fromEntries(
      ports.map(({ port, description }) => [
        port,
        { type: port === "count" ? "integer" : "any", description },
      ]),
    ) as Ports,
    config,
    state: () => ({ tallies: start(), count: 0, hasSent: false }),
    run({ values }, { config, state }) {
      if (Array.isArray(values)) {
        const tallies = start();
        state.hasSent = true;
        for (const value of values) add(tallies, value);
        return results(tallies, config);
      }
      if (config.maxItems && state.count >= config.maxItems)
        throw overLimit("values", "maxItems", config.maxItems);
      add(state.tallies, values);
      state.count++;
      return undefined;
    },
    flush(ctx) {
      const { tallies, count, hasSent } = ctx.state;
      const outputs = count > 0 || !hasSent ? results(tallies, ctx.config) : undefined;
      ctx.state = { tallies: start(), count: 0, hasSent: true };
      return outputs;
    },
  });
}

const precisionOnly = configSchema({ precision: PRECISION });

export const manyValueTemplates = [
  defineFigures("sum", "sum", precisionOnly, { result: [SUMMARIES.sum, RESULT.description] }),
  defineFigures("average", "mean", precisionOnly, {
    result: [SUMMARIES.avg, "The mean. Nothing is sent for no values."],
  }),
  defineFigures(
    "statistics",
    "main figures",
    configSchema({
      precision: PRECISION,
      maxItems: limit("The most single values to hold for the median. Later ones fail."),
    }),
    {
      mean: [SUMMARIES.avg, "The mean."],
      median: [SUMMARIES.median, "The middle value, or the mean of the two in the middle."],
      stddev: [SUMMARIES.stddev, "The standard deviation of the values as a whole population."],
      min: [SUMMARIES.min, "The lowest value."],
      max: [SUMMARIES.max, "The highest value."],
      count: [SUMMARIES.count, "How many values there were. For none, only this is sent."],
    },
  ),
];
