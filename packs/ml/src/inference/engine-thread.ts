import { once } from "node:events";
import type { Worker } from "node:worker_threads";
import readLiteRt from "@litertjs/core/wasm/litert_wasm_compat_internal.wasm?bytes";
import readOnnxRuntime from "onnxruntime-web/ort-wasm-simd-threaded.wasm?bytes";
import startOnnx from "./engines/onnx.ts?worker";
import type { Answer, OpenRequest, RunRequest, Signature, Tensors } from "./engines/protocol.js";
import startTflite from "./engines/tflite.ts?worker";
import type { Model } from "./model.js";

const ENGINES = {
  onnx: { name: "ONNX Runtime", start: startOnnx, readWasm: readOnnxRuntime },
  tflite: { name: "LiteRT", start: startTflite, readWasm: readLiteRt },
};

/**
 * One model in an engine of its own. In a thread, the engine's globals stay out of the host, a long run does not
 * block the network and can be stopped, and its memory is given back.
 */
export class EngineThread {
  /** Whether the thread has crashed or been stopped. */
  ended = false;
  readonly #model: Model;
  readonly #engine: (typeof ENGINES)[keyof typeof ENGINES];
  readonly #worker: Worker;

  constructor(model: Model) {
    this.#model = model;
    this.#engine = ENGINES[model.manifest.format];
    this.#worker = this.#engine.start().on("error", () => {
      this.ended = true;
    });
  }

  open(signal: AbortSignal): Promise<Signature> {
    const { manifest, bytes } = this.#model;
    const request = { wasm: this.#engine.readWasm(), model: bytes };
    return this.#ask(request, `cannot load ${manifest.file}`, signal) as Promise<Signature>;
  }

  run(inputs: Tensors, signal: AbortSignal): Promise<Tensors> {
    const { file, outputs } = this.#model.manifest;
    const request = { inputs, outputs: outputs.map(({ name }) => name) };
    return this.#ask(request, `cannot run ${file}`, signal) as Promise<Tensors>;
  }

  async stop(): Promise<void> {
    this.ended = true;
    await this.#worker.terminate();
  }

  async #ask(
    request: OpenRequest | RunRequest,
    failure: string,
    signal: AbortSignal,
  ): Promise<Signature | Tensors> {
    let answer: Answer;
    try {
      this.#worker.ref();
      this.#worker.postMessage(request);
      [answer] = (await once(this.#worker, "message", { signal })) as [Answer];
      this.#worker.unref();
    } catch (error) {
      await this.stop();
      signal.throwIfAborted();
      answer = { error: `it crashed: ${(error as Error).message}` };
    }
    if ("value" in answer) return answer.value;
    if (answer.trapped) await this.stop();
    throw new Error(`${this.#engine.name} ${failure}: ${answer.error}`);
  }
}
