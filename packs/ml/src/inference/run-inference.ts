import { defineActor, type Host } from "reflow-ts";
import { z } from "zod";
import { readTensorSet, TENSORS_PORT } from "../packets/tensor-set.js";
import { BUILT_IN_MODELS } from "./built-in-models.js";
import { type Model, readModel } from "./model.js";
import { ModelRunner } from "./model-runner.js";

const CONFIG = z.strictObject({
  manifest: z
    .string()
    .min(1)
    .optional()
    .describe("The model's manifest, a JSON file, relative to the working directory. Give this or model."),
  model: z
    .enum(Object.keys(BUILT_IN_MODELS) as (keyof typeof BUILT_IN_MODELS)[])
    .optional()
    .describe("A model that is inside the pack."),
});

async function chooseModel({ manifest, model }: z.output<typeof CONFIG>, host: Host): Promise<Model> {
  if (model && !manifest) return BUILT_IN_MODELS[model]();
  if (manifest && !model) return readModel(host, manifest);
  throw new Error("set either manifest or model");
}

export const runInference = defineActor({
  id: "tpl_ml_run_inference",
  description: "Runs an ONNX or TFLite model.",
  inports: { in: TENSORS_PORT },
  outports: {
    out: {
      type: "object",
      description: "`{ tensors }` with the outputs by name, and the input's other keys.",
    },
  },
  config: CONFIG,
  state: (): ModelRunner | undefined => undefined,
  // A node that restarts loads its model again.
  snapshot: () => undefined,
  async init(ctx) {
    try {
      ctx.state = new ModelRunner(await chooseModel(ctx.config, ctx.host));
      await ctx.state.start(ctx.signal);
    } catch (cause) {
      const { manifest } = ctx.config;
      throw manifest ? new Error(`${manifest}: ${(cause as Error).message}`, { cause }) : cause;
    }
  },
  async run(values, { state, signal }) {
    const set = readTensorSet(values.in);
    const outputs = await (state as ModelRunner).run(set, signal);
    return { out: { ...set.others, tensors: Object.fromEntries(outputs) } };
  },
  dispose: ({ state }) => state?.stop(),
});
