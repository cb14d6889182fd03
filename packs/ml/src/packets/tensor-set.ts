import { z } from "zod";
import type { Tensor } from "./dtypes.js";
import { parse } from "./parse.js";
import { readTensor } from "./tensor.js";

const TENSOR_SET = z.looseObject({ tensors: z.record(z.string(), z.unknown()) });

export interface TensorSet {
  /** A lone tensor has the name "". */
  readonly tensors: ReadonlyMap<string, Tensor>;
  /** The keys that are only passed on. */
  readonly others: Record<string, unknown>;
}

export const TENSORS_PORT = {
  type: "object",
  description: "A tensor, or `{ tensors }` with several by name.",
  required: true,
} as const;

export const listNames = (names: Iterable<string>): string =>
  [...names].map((name) => JSON.stringify(name)).join(", ") || "none";

function readNamed(name: string, packet: unknown): Tensor {
  try {
    const { dtype, shape, data } = readTensor(packet);
    return { dtype, shape, data };
  } catch (cause) {
    throw new Error(`tensor "${name}": ${(cause as Error).message}`, { cause });
  }
}

/** Takes one tensor, or `{ tensors }`. */
export function readTensorSet(packet: Record<string, unknown>): TensorSet {
  if (!Object.hasOwn(packet, "tensors")) {
    const { dtype, shape, data, ...others } = readTensor(packet);
    return { tensors: new Map([["", { dtype, shape, data }]]), others };
  }
  const { tensors, ...others } = parse(TENSOR_SET, packet, "a set of tensors");
  const named = Object.entries(tensors).map(([name, tensor]) => [name, readNamed(name, tensor)] as const);
  return { tensors: new Map(named), others };
}

export function tensorNamed({ tensors }: TensorSet, name: string): Tensor {
  const tensor = tensors.get(name);
  if (tensor) return tensor;
  const present = tensors.has("") ? "one tensor without a name" : listNames(tensors.keys());
  throw new Error(`the packet has no tensor "${name}"; it has ${present}`);
}
