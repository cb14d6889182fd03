import type { Tensor } from "../../packets/dtypes.js";

// What passes between an inference node and its engine's thread.

export interface ModelPort {
  readonly name: string;
  readonly dtype: string;
  /** Missing if the model does not say. Null is a size that varies. */
  readonly shape?: readonly (number | null)[] | undefined;
}

export interface Signature {
  readonly inputs: readonly ModelPort[];
  readonly outputs: readonly ModelPort[];
}

export type Tensors = ReadonlyMap<string, Tensor>;

/** A thread's first request. Its answer is the signature. */
export interface OpenRequest {
  /** The engine itself. */
  readonly wasm: Uint8Array;
  readonly model: Uint8Array;
}

/** Each later request. Its answer is the tensors. */
export interface RunRequest {
  readonly inputs: Tensors;
  readonly outputs: readonly string[];
}

/** After a trap, the engine's memory cannot be trusted. */
export type Answer =
  { readonly value: Signature | Tensors } | { readonly error: string; readonly trapped?: boolean };
