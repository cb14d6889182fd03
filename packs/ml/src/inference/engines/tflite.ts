// The thread of a TFLite model.
import { compileFunction } from "node:vm";
import {
  type CompiledModel,
  Tensor as LiteRtTensor,
  loadAndCompile,
  loadLiteRt,
  type TensorDetails,
} from "@litertjs/core";
import readLoader from "@litertjs/core/wasm/litert_wasm_compat_internal.js?bytes";
import { bytesOf, elementsOf, type Tensor } from "../../packets/dtypes.js";
import type { ModelPort, OpenRequest, RunRequest, Tensors } from "./protocol.js";
import { type Session, serveEngine } from "./serve-engine.js";

/** LiteRT.js expects to be in a Web Worker, where a script that it imports sets the global `ModuleFactory`. */
async function startEngine(wasmBinary: Uint8Array): Promise<void> {
  const script = `${new TextDecoder().decode(readLoader())}\nreturn ModuleFactory;`;
  const importScripts = (): void => {
    const ModuleFactory: unknown = compileFunction(script, ["require", "__dirname"])(
      process.getBuiltinModule,
      "",
    );
    Object.assign(globalThis, { ModuleFactory });
  };
  Object.assign(globalThis, { self: globalThis, importScripts, Module: { wasmBinary } });
  await loadLiteRt("");
}

function portOf({ name, dtype, shape }: TensorDetails): ModelPort {
  return { name, dtype, shape: [...shape].map((size) => (size < 0 ? null : size)) };
}

function fromLiteRt(tensor: LiteRtTensor): Tensor {
  const { dtype, layout } = tensor.type;
  return { dtype, shape: [...layout.dimensions], data: bytesOf(tensor.toTypedArray()) };
}

async function run(model: CompiledModel, { inputs, outputs }: RunRequest): Promise<Tensors> {
  const feeds = new Map<string, LiteRtTensor>();
  let results: Record<string, LiteRtTensor> = {};
  try {
    for (const [name, tensor] of inputs)
      feeds.set(name, new LiteRtTensor(elementsOf(tensor) as Float32Array<ArrayBuffer>, tensor.shape));
    results = await model.run(Object.fromEntries(feeds));
    return new Map(outputs.map((name) => [name, fromLiteRt(results[name] as LiteRtTensor)]));
  } finally {
    // They are in the engine's memory, which has no garbage collector.
    for (const tensor of [...feeds.values(), ...Object.values(results)]) tensor.delete();
  }
}

async function open(request: OpenRequest): Promise<Session> {
  await startEngine(request.wasm);
  const model = await loadAndCompile(request.model, { accelerator: "wasm" });
  return {
    signature: { inputs: model.getInputDetails().map(portOf), outputs: model.getOutputDetails().map(portOf) },
    run: (each) => run(model, each),
  };
}

serveEngine(open);
