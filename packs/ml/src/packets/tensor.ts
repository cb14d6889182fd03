import { z } from "zod";
import { ARRAYS, bytesOf, DTYPES, type Dtype, type Tensor } from "./dtypes.js";
import { parse } from "./parse.js";
import { countElements, formatShape } from "./shape.js";

const TENSOR = z.looseObject({
  dtype: z.enum(DTYPES),
  shape: z.array(z.int().nonnegative()).max(16),
  data: z.custom<Uint8Array | unknown[]>(
    (value) => value instanceof Uint8Array || Array.isArray(value),
    "expected Bytes or a flat array of numbers",
  ),
});

/** A packet with the keys that are only passed on. */
export type WithOthers<Packet> = Packet & Record<string, unknown>;

export const TENSOR_PORT = {
  type: "object",
  description: "A tensor: `{ dtype, shape, data }`.",
  required: true,
} as const;

function packValues(dtype: Dtype, values: readonly unknown[]): Uint8Array {
  const elements = new ARRAYS[dtype](values.length);
  for (const [index, given] of values.entries()) {
    const value = dtype === "int64" && Number.isInteger(given) ? BigInt(given as number) : given;
    const hasType = typeof value === typeof elements[index];
    if (hasType) elements[index] = value as never;
    // A float is rounded, but an integer that is stored as another has overflowed.
    const isKept = dtype.startsWith("float") || elements[index] === value;
    if (!hasType || !isKept || (dtype === "bool" && Number(value) > 1))
      throw new Error(`element ${index} of the tensor's data is not a value of type ${dtype}`);
  }
  return bytesOf(elements);
}

export function readTensor(packet: unknown): WithOthers<Tensor> {
  const tensor = parse(TENSOR, packet, "a tensor");
  const { dtype, shape, data } = tensor;
  const isBytes = data instanceof Uint8Array;
  const length = countElements(shape) * (isBytes ? ARRAYS[dtype].BYTES_PER_ELEMENT : 1);
  if (data.length !== length) {
    const unit = isBytes ? "bytes" : "elements";
    throw new Error(
      `a tensor of ${dtype} ${formatShape(shape)} has ${length} ${unit}, but its data has ${data.length}`,
    );
  }
  return { ...tensor, data: isBytes ? data : packValues(dtype, data) };
}
