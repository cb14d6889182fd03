import { decodeText } from "reflow-ts";
import { z } from "zod";
import { DTYPES } from "../packets/dtypes.js";
import { parse } from "../packets/parse.js";

const VERSION = 1;

const NO_SIZE = "expected a size, or null for any";

const TENSOR_SPEC = z.object({
  name: z.string().min(1),
  dtype: z.enum(DTYPES),
  shape: z.array(z.int(NO_SIZE).nonnegative(NO_SIZE).nullable()),
});

const TENSOR_SPECS = z
  .array(TENSOR_SPEC)
  .min(1)
  .refine((specs) => new Set(specs.map(({ name }) => name)).size === specs.length, "a name is given twice");

const MANIFEST = z.object({
  version: z.literal(VERSION),
  format: z.enum(["onnx", "tflite"]),
  file: z.string().min(1),
  sha256: z
    .string()
    .regex(/^[0-9a-f]{64}$/i, "expected 64 hexadecimal digits")
    .toLowerCase(),
  inputs: TENSOR_SPECS,
  outputs: TENSOR_SPECS,
});

/** In a shape, null stands for any size. */
export type TensorSpec = z.output<typeof TENSOR_SPEC>;
export type Manifest = z.output<typeof MANIFEST>;

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(decodeText(bytes));
  } catch (cause) {
    throw new Error(`this is not a model manifest, which is JSON: ${(cause as Error).message}`, { cause });
  }
}

export function parseManifest(bytes: Uint8Array): Manifest {
  const json = parseJson(bytes);
  const { version } = Object(json) as { version?: unknown };
  if (typeof version === "number" && version > VERSION)
    throw new Error(
      `the manifest has version ${version}, and this pack reads ${VERSION}; upgrade reflow.pack.ml`,
    );
  return parse(MANIFEST, json, "a model manifest");
}
