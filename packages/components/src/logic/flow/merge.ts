import { defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import { badKey } from "../building/settings.js";
import { checkPortName, portNames, shapedTemplate } from "../building/shaped.js";

const DEFAULT_INPUTS = ["a", "b", "c", "d"] as const;

const config = configSchema(
  {
    inputs: {
      type: "array",
      items: { type: "string" },
      minItems: 1,
      uniqueItems: true,
      default: DEFAULT_INPUTS,
      description: "The names of the inports.",
    },
    mode: {
      enum: ["object", "array", "interleave"],
      default: "object",
      description:
        "Whether to send the values as an `object` by inport, or as an `array` in the order of the inports. `interleave` sends each packet on as it is.",
    },
    when: {
      enum: ["any", "all", "end"],
      default: "any",
      description:
        "With `any`, each packet sends the latest value of every inport that has had one. With `all`, it waits for a packet on every inport, and takes one from each. With `end`, it sends the latest values once, when its inputs end.",
    },
  },
  {
    prepare(given) {
      for (const name of given.inputs) checkPortName("inputs", name);
      if (given.mode === "interleave" && given.when !== "any") {
        throw badKey("when", "it has no meaning in mode interleave", "remove it");
      }
      return given;
    },
  },
);

function combine(latest: ReadonlyMap<string, unknown>, ports: readonly string[], mode: string): unknown {
  const entries = ports.filter((port) => latest.has(port)).map((port) => [port, latest.get(port)]);
  return mode === "array" ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

export const merge = shapedTemplate(
  ({ inputs = DEFAULT_INPUTS, when }) => ({ ports: portNames(inputs), pairs: when === "all" }),
  ({ ports, pairs }, keepPorts) =>
    defineActor({
      id: "tpl_merge",
      description: "Combines the packets of several inports into one object or array, or into one flow.",
      inports: Object.fromEntries(
        ports.map((port) => [
          port,
          { type: "any", required: pairs, description: "A value to combine." } as const,
        ]),
      ),
      outports: { output: { type: "any", description: "The combined values." } },
      awaitAllInports: pairs,
      config: keepPorts(config),
      state: () => ({ latest: new Map<string, unknown>() }),
      run(values, ctx) {
        const { config, state } = ctx;
        if (config.mode === "interleave") return { output: Object.values(ctx.inputs)[0] };
        for (const [port, value] of Object.entries(values)) state.latest.set(port, value);
        return config.when === "end" ? undefined : { output: combine(state.latest, ports, config.mode) };
      },
      flush({ config, state }) {
        if (config.when !== "end" || state.latest.size === 0) return undefined;
        const output = combine(state.latest, ports, config.mode);
        state.latest.clear();
        return { output };
      },
    }),
);
