import { defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import { badKey } from "../building/settings.js";
import { finite } from "../values/arithmetic.js";
import { checkRange } from "./one-operand.js";
import { PRECISION, RESULT, rounded } from "./operands.js";

/** The fraction at a place in a seed's sequence: a counter through an integer hash, twice for 53 bits. */
function seededFraction(seed: number, place: number): number {
  const mix = (value: number): number => {
    const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
    return (second ^ (second >>> 16)) >>> 0;
  };
  const bits = (half: number): number => mix(mix(seed) + Math.imul(2 * place + half, 0x9e3779b9));
  return ((bits(1) >>> 11) * 2 ** 32 + bits(2)) / 2 ** 53;
}

export const random = defineActor({
  id: "tpl_math_random",
  description: "Sends a random number for each packet. It is not fit for secrets.",
  inports: { trigger: { type: "any", required: true, description: "Any packet asks for a number." } },
  outports: { result: RESULT },
  config: configSchema(
    {
      min: { type: "number", default: 0, description: "The lowest result." },
      max: {
        type: "number",
        default: 1,
        description: "Results are below this; with `integer`, up to and including it.",
      },
      integer: { type: "boolean", default: false, description: "Gives only whole numbers." },
      seed: {
        type: "integer",
        minimum: 0,
        maximum: 4294967295,
        description: "Makes the numbers the same in every run.",
      },
      precision: PRECISION,
    },
    {
      prepare(config) {
        const { min, max, integer } = checkRange(config);
        if (integer && ![min, max, Number(max) - Number(min)].every(Number.isSafeInteger)) {
          throw badKey(
            "integer",
            "min, max and the distance between them must be whole numbers below 2^53",
            "change them",
          );
        }
        return { ...config, min: Number(min), max: Number(max) };
      },
    },
  ),
  state: () => ({ drawn: 0 }),
  run(_, { config, state }) {
    const { min, max, integer, seed } = config;
    const fraction = seed === undefined ? Math.random() : seededFraction(seed, state.drawn++);
    const value = integer ? min + Math.floor(fraction * (max - min + 1)) : min + fraction * (max - min);
    return { result: rounded(finite(value), config) };
  },
});
