import { defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import { badKey, limit, overLimit } from "../building/settings.js";

interface Collected {
  readonly items: unknown[];
}

function take(state: Collected): { output: unknown[]; count: number } {
  const output = state.items.splice(0);
  return { output, count: output.length };
}

export const collect = defineActor({
  id: "tpl_collect",
  description:
    "Gathers all its packets into one array, and sends that when its input ends. With `count`, it sends an array of each so many.",
  inports: { input: { type: "any", required: true, description: "The items." } },
  outports: {
    output: {
      type: "array",
      description: "The items in order. Without `count`, it is sent even if it is empty.",
    },
    count: { type: "integer", description: "How many items the array has." },
  },
  config: configSchema(
    {
      count: {
        type: "integer",
        minimum: 1,
        description: "How many items make an array. The last may have fewer.",
      },
      maxItems: limit("The most items to hold. Later ones fail."),
    },
    {
      prepare(config) {
        if ((config.count ?? 0) > config.maxItems)
          throw badKey("count", "it is more than maxItems", "raise maxItems too");
        return config;
      },
    },
  ),
  state: (): Collected => ({ items: [] }),
  run({ input }, { config: { count = Number.POSITIVE_INFINITY, maxItems }, state }) {
    if (state.items.length >= maxItems) throw overLimit("items", "maxItems", maxItems);
    return state.items.push(input) >= count ? take(state) : undefined;
  },
  flush: ({ config, state }) =>
    state.items.length > 0 || config.count === undefined ? take(state) : undefined,
});
