import { defineActor } from "reflow-ts";
import { z } from "zod";

export const greet = defineActor({
  id: "my.pack.greet",
  inports: { name: "string" },
  outports: { out: "string" },
  config: z.strictObject({ greeting: z.string().default("Hello") }),
  run({ name }, { config }) {
    if (name === "") throw new Error("the name is empty");
    return { out: `${config.greeting}, ${name}!` };
  },
});
