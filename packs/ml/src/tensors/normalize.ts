import { defineActor } from "reflow-ts";
import { z } from "zod";
import { bytesOf, elementsOf } from "../packets/dtypes.js";
import { countElements, formatShape } from "../packets/shape.js";
import { readTensor, TENSOR_PORT } from "../packets/tensor.js";

/** How many elements in a row belong to one channel. Throws unless each list has one number, or one a channel. */
function runLength(shape: readonly number[], axis: number, lists: Record<string, readonly number[]>): number {
  for (const [name, { length }] of Object.entries(lists)) {
    if (length === 1 || length === shape.at(axis)) continue;
    throw new Error(
      `${name} has ${length} numbers, which do not fit axis ${axis} of shape ${formatShape(shape)}; ` +
        "set axis to that of the channels",
    );
  }
  return axis === -1 ? 1 : countElements(shape.slice(axis + 1));
}

export const normalize = defineActor({
  id: "tpl_ml_normalize",
  description: "Computes (value × scale − mean) ÷ std for each element of a tensor.",
  inports: { in: TENSOR_PORT },
  outports: { out: { type: "object", description: "A float32 tensor of the same shape." } },
  config: z.strictObject({
    scale: z.number().default(1).describe("What each value is multiplied by first."),
    mean: z.array(z.number()).min(1).default([0]).describe("One number, or one for each channel."),
    std: z.array(z.number().positive()).min(1).default([1]).describe("One number, or one for each channel."),
    axis: z.int().default(-1).describe("The axis of the channels: -1, the last, for nhwc, and 1 for nchw."),
  }),
  run(values, { config: { scale, mean, std, axis } }) {
    const tensor = readTensor(values.in);
    const run = runLength(tensor.shape, axis, { mean, std });
    const elements = elementsOf(tensor);
    const results = new Float32Array(elements.length);
    for (let at = 0; at < results.length; at++) {
      const channel = Math.floor(at / run);
      const centered = Number(elements[at]) * scale - (mean[channel % mean.length] as number);
      results[at] = centered / (std[channel % std.length] as number);
    }
    return { out: { ...tensor, dtype: "float32", data: bytesOf(results) } };
  },
});
