import { defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import { waitUntil } from "./timers.js";

export const throttle = defineActor({
  id: "tpl_throttle",
  description:
    "Lets at most `limit` packets through in any `intervalMs`. The others wait, which slows their senders, or are turned aside.",
  inports: { in: { type: "any", required: true, description: "The packets to pace." } },
  outports: {
    out: { type: "any", description: "The packets that pass, in order." },
    dropped: { type: "any", description: "In mode `drop`, the packets that came too soon." },
  },
  config: configSchema({
    limit: {
      type: "integer",
      minimum: 1,
      maximum: 1_000_000,
      default: 1,
      description: "How many packets may pass in an interval.",
    },
    intervalMs: {
      type: "number",
      exclusiveMinimum: 0,
      default: 1000,
      description: "The length of the interval.",
    },
    mode: {
      enum: ["wait", "drop"],
      default: "wait",
      description: "What becomes of a packet that comes too soon.",
    },
  }),
  /** When the latest packets passed, oldest first. */
  state: () => ({ passed: [] as number[] }),
  run(_, ctx) {
    const {
      inputs,
      state,
      host: { clock },
    } = ctx;
    const freeAt = (): number =>
      (state.passed.at(-ctx.config.limit) ?? Number.NEGATIVE_INFINITY) + ctx.config.intervalMs;
    const pass = (): { out: unknown } => {
      const { limit } = ctx.config;
      if (state.passed.push(clock.now()) > 2 * limit) state.passed.splice(0, limit);
      return { out: inputs.in };
    };
    const passLater = async (): Promise<{ out: unknown }> => {
      while (freeAt() > clock.now()) await waitUntil(clock, freeAt(), ctx.signal);
      return pass();
    };
    if (freeAt() <= clock.now()) return pass();
    return ctx.config.mode === "drop" ? { dropped: inputs.in } : passLater();
  },
});
