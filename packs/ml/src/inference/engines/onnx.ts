// The thread of an ONNX model.
import { env, InferenceSession, Tensor as OnnxTensor } from "onnxruntime-web/wasm";
import { bytesOf, type Dtype, elementsOf, type Tensor } from "../../packets/dtypes.js";
import type { ModelPort, OpenRequest, RunRequest, Tensors } from "./protocol.js";
import { type Session, serveEngine } from "./serve-engine.js";

function portOf(metadata: InferenceSession.ValueMetadata): ModelPort {
  if (!metadata.isTensor) return { name: metadata.name, dtype: "a sequence or a map" };
  const shape = metadata.shape.map((size) => (typeof size === "number" && size >= 0 ? size : null));
  // The engine gives the same empty shape for a scalar and for a tensor of unknown rank.
  return { name: metadata.name, dtype: metadata.type, shape: shape.length > 0 ? shape : undefined };
}

function fromOnnx({ type, dims, data }: OnnxTensor): Tensor {
  return { dtype: type as Dtype, shape: [...dims], data: bytesOf(data as ArrayBufferView) };
}

async function run(session: InferenceSession, { inputs, outputs }: RunRequest): Promise<Tensors> {
  const feeds = [...inputs].map(([name, tensor]) => [
    name,
    new OnnxTensor(tensor.dtype, elementsOf(tensor), tensor.shape),
  ]);
  const results = await session.run(Object.fromEntries(feeds), outputs);
  return new Map(Object.entries(results).map(([name, tensor]) => [name, fromOnnx(tensor)]));
}

async function open({ wasm, model }: OpenRequest): Promise<Session> {
  env.wasm.wasmBinary = wasm;
  // Further threads would load the engine's script from a file.
  env.wasm.numThreads = 1;
  const session = await InferenceSession.create(model);
  return {
    signature: { inputs: session.inputMetadata.map(portOf), outputs: session.outputMetadata.map(portOf) },
    run: (request) => run(session, request),
  };
}

serveEngine(open);
