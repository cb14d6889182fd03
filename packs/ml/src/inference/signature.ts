import type { Tensor } from "../packets/dtypes.js";
import { formatShape } from "../packets/shape.js";
import { listNames, type TensorSet, tensorNamed } from "../packets/tensor-set.js";
import type { ModelPort, Signature } from "./engines/protocol.js";
import type { Manifest, TensorSpec } from "./manifest.js";

// Holds the model, and each tensor that goes in or comes out, to what the manifest says.

const describe = ({ dtype, shape }: Omit<ModelPort, "name">): string =>
  shape ? `${dtype} ${formatShape(shape)}` : dtype;

function agrees(spec: TensorSpec, { dtype, shape }: Omit<ModelPort, "name">): boolean {
  if (dtype !== spec.dtype) return false;
  if (!shape) return true;
  const sizeAgrees = (size: number | null, axis: number): boolean =>
    size === null || spec.shape[axis] === null || size === spec.shape[axis];
  return shape.length === spec.shape.length && shape.every(sizeAgrees);
}

export function checkTensor(side: string, spec: TensorSpec, found: Omit<ModelPort, "name">): void {
  if (agrees(spec, found)) return;
  throw new Error(`${side} "${spec.name}" is ${describe(found)}, but the manifest says ${describe(spec)}`);
}

function checkPorts(side: string, specs: readonly TensorSpec[], ports: readonly ModelPort[]): void {
  for (const spec of specs) {
    const port = ports.find(({ name }) => name === spec.name);
    if (!port) {
      const present = ports.map((each) => `"${each.name}" ${describe(each)}`).join(", ");
      throw new Error(`the model has no ${side} "${spec.name}"; it has ${present}`);
    }
    checkTensor(`the model's ${side}`, spec, port);
  }
}

/** A manifest may leave out outputs that it has no use for, but no input. */
export function checkSignature(manifest: Manifest, { inputs, outputs }: Signature): void {
  checkPorts("input", manifest.inputs, inputs);
  checkPorts("output", manifest.outputs, outputs);
  const unlisted = inputs.find((port) => !manifest.inputs.some(({ name }) => name === port.name));
  if (unlisted)
    throw new Error(`the manifest lacks the model's input "${unlisted.name}" ${describe(unlisted)}`);
}

/** A packet's only tensor serves as a model's only input, whatever its name. */
export function inputsFrom(set: TensorSet, specs: readonly TensorSpec[]): Map<string, Tensor> {
  if (specs.length > 1 && set.tensors.has(""))
    throw new Error(
      `the model has several inputs; send { tensors } with ${listNames(specs.map(({ name }) => name))}`,
    );
  const [only] = specs.length === 1 && set.tensors.size === 1 ? set.tensors.values() : [];
  const inputs = new Map<string, Tensor>();
  for (const spec of specs) {
    const tensor = only ?? tensorNamed(set, spec.name);
    checkTensor("input", spec, tensor);
    inputs.set(spec.name, tensor);
  }
  return inputs;
}
