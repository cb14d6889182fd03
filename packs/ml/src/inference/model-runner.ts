import type { Tensor } from "../packets/dtypes.js";
import type { TensorSet } from "../packets/tensor-set.js";
import { EngineThread } from "./engine-thread.js";
import type { Tensors } from "./engines/protocol.js";
import { checkDigest, type Model } from "./model.js";
import { checkSignature, checkTensor, inputsFrom } from "./signature.js";

/** Runs a model on one packet after another, with a new engine after one has crashed or been stopped. */
export class ModelRunner {
  readonly #model: Model;
  #thread: EngineThread | undefined;
  #lastTurn: Promise<unknown> = Promise.resolve();

  constructor(model: Model) {
    checkDigest(model);
    this.#model = model;
  }

  /** Throws if the model is corrupt, or unlike its manifest. */
  async start(signal: AbortSignal): Promise<EngineThread> {
    signal.throwIfAborted();
    if (this.#thread && !this.#thread.ended) return this.#thread;
    const thread = new EngineThread(this.#model);
    this.#thread = thread;
    try {
      checkSignature(this.#model.manifest, await thread.open(signal));
      return thread;
    } catch (error) {
      await thread.stop();
      throw error;
    }
  }

  async run(set: TensorSet, signal: AbortSignal): Promise<Tensors> {
    const { manifest } = this.#model;
    const inputs = inputsFrom(set, manifest.inputs);
    // With `concurrency`, a node's ticks overlap.
    const turn = this.#lastTurn.then(async () => (await this.start(signal)).run(inputs, signal));
    this.#lastTurn = turn.catch(() => {});
    const outputs = await turn;
    for (const spec of manifest.outputs) checkTensor("output", spec, outputs.get(spec.name) as Tensor);
    return outputs;
  }

  async stop(): Promise<void> {
    await this.#thread?.stop();
  }
}
