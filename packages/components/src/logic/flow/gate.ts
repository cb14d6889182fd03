import { defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import { shapedTemplate } from "../building/shaped.js";
import { equal, truthy } from "../values/compare.js";

const config = configSchema({
  mode: {
    enum: ["pair", "latch"],
    default: "pair",
    description:
      "With `pair`, each packet waits for a control packet of its own. With `latch`, the gate stays as the last control packet left it.",
  },
  open: {
    type: "boolean",
    default: false,
    description: "In mode `latch`, whether the gate is open before the first control packet.",
  },
  invert: {
    type: "boolean",
    default: false,
    description: "Makes a true control packet close the gate, and a false one open it.",
  },
});

export const gate = shapedTemplate(
  ({ mode }) => mode !== "latch",
  (pairs, keepPorts) =>
    defineActor({
      id: "tpl_gate",
      description: "Lets packets through or turns them aside, as its control packets say.",
      inports: {
        input: { type: "any", required: true, description: "The packets to let through." },
        control: {
          type: "any",
          required: pairs,
          description:
            'A truthy value or a Flow opens the gate. Anything else closes it, as do "false" and "0".',
        },
      },
      outports: {
        output: { type: "any", description: "The packets that came while it was open." },
        blocked: { type: "any", description: "The packets that came while it was closed." },
      },
      awaitAllInports: pairs,
      config: keepPorts(config),
      state: () => ({ signal: null as boolean | null }),
      run({ control: value }, { inputs: { input, control }, config, state }) {
        if (control)
          state.signal =
            control.type === "Flow" || (truthy(value) && !equal(value, false) && !equal(value, 0));
        const isOpen = state.signal === null ? config.open : state.signal !== config.invert;
        return isOpen ? { output: input } : { blocked: input };
      },
    }),
);
