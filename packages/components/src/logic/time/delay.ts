import { defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import { waitUntil } from "./timers.js";

export const delay = defineActor({
  id: "tpl_delay",
  description:
    "Waits, then sends the packet on. It takes one packet at a time, so the waits add up; with the node's `concurrency` policy they overlap.",
  inports: { input: { type: "any", required: true, description: "The packets to delay." } },
  outports: { output: { type: "any", description: "The same packets, in order." } },
  config: configSchema({
    delayMs: { type: "number", minimum: 0, default: 1000, description: "How long to wait." },
  }),
  async run(_, { inputs, config, host: { clock }, signal }) {
    await waitUntil(clock, clock.now() + config.delayMs, signal);
    return { output: inputs.input };
  },
});
