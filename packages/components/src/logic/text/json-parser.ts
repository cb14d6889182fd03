import { defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import { readJson } from "../data/conversions.js";
import { fieldReader } from "../values/fields.js";

export const jsonParser = defineActor({
  id: "tpl_json_parser",
  description: "Parses JSON. Integers stay exact to 64 bits.",
  inports: {
    input: {
      type: "any",
      required: true,
      description: "One JSON document, as a text or as bytes in UTF-8 or UTF-16.",
    },
  },
  outports: {
    output: {
      type: "any",
      description: "Its value; or the part at `path`, which is `null` if there is none.",
    },
  },
  config: configSchema(
    { path: { type: "string", description: "The part to send, such as `data.users[0].name`." } },
    { prepare: ({ path }) => ({ read: fieldReader(path) }) },
  ),
  run: ({ input }, { config }) => ({ output: config.read(readJson(input)) ?? null }),
});
