import { defineActor } from "reflow-ts";
import { z } from "zod";
import { elementsOf, type Tensor } from "../packets/dtypes.js";
import {
  listNames,
  readTensorSet,
  TENSORS_PORT,
  type TensorSet,
  tensorNamed,
} from "../packets/tensor-set.js";

const MOST_VALUES = 2 ** 22;

function onlyTensor({ tensors }: TensorSet): Tensor {
  const [first] = tensors.values();
  if (first && tensors.size === 1) return first;
  throw new Error(`set name to one of the packet's tensors: ${listNames(tensors.keys())}`);
}

export const tensorToArray = defineActor({
  id: "tpl_ml_tensor_to_array",
  description: "Gives a tensor's elements as plain numbers, for expressions, scripts and files.",
  inports: { in: TENSORS_PORT },
  outports: { out: { type: "array", description: "A flat array, in row-major order." } },
  config: z.strictObject({
    name: z.string().optional().describe("Which tensor, if the packet has several."),
  }),
  run(values, { config: { name } }) {
    const set = readTensorSet(values.in);
    const elements = elementsOf(name === undefined ? onlyTensor(set) : tensorNamed(set, name));
    if (elements.length > MOST_VALUES)
      throw new Error(
        `the tensor has ${elements.length} elements, and the limit for an array is ${MOST_VALUES}`,
      );
    return { out: [...elements] };
  },
});
