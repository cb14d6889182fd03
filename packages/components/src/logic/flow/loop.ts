import { defineActor } from "#core";
import { configSchema } from "../../config-schema.js";

export const loop = defineActor({
  id: "tpl_loop",
  description: "Sends each item of an array as a packet of its own, at the pace of the receivers.",
  inports: { collection: { type: "array", required: true, description: "The items." } },
  outports: {
    value: { type: "any", description: "Each item." },
    item: { type: "object", description: "Each item with its place, from 0, as `{value, index}`." },
    completed: { type: "boolean", description: "`true`, after the last item of each array." },
  },
  config: configSchema({}),
  async run({ collection }, { send, signal }) {
    for (let index = 0; index < collection.length; index++) {
      signal.throwIfAborted();
      const value = collection[index] ?? null;
      void send("value", value);
      await send("item", { value, index });
    }
    return { completed: true };
  },
});

export const split = defineActor({
  id: "tpl_split",
  description: "Splits an array into its first item and the rest. To send every item, use `tpl_loop`.",
  inports: { input: { type: "array", required: true, description: "The array." } },
  outports: {
    head: { type: "any", description: "The first item, if there is one." },
    tail: { type: "array", description: "The other items." },
    count: { type: "integer", description: "The length of the whole array." },
  },
  config: configSchema({}),
  run: ({ input }) => ({ head: input[0], tail: input.slice(1), count: input.length }),
});
