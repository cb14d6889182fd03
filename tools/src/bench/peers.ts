import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PEERS } from "./paths.js";

/** A package that only the benchmark installs. Its types are not there when this is compiled, so callers give them. */
export async function importPeer<Module>(name: string): Promise<Module> {
  const { load } = await import(pathToFileURL(join(PEERS, "load.mjs")).href);
  const module = await load(name);
  return module.default ?? module;
}

const WINDOW = 1000;

/** Adds up results for a peer that has no backpressure. It is fed a window at a time, so that its queues stay short. */
export class Tally {
  #sum = 0;
  #awaited = 0;
  #onDone: () => void = () => {};

  add(value: number): void {
    this.#sum += value;
    if (--this.#awaited === 0) this.#onDone();
  }

  async feed(count: number, resultsEach: number, send: (n: number) => void): Promise<number> {
    this.#sum = 0;
    for (let start = 0; start < count; start += WINDOW) {
      const end = Math.min(count, start + WINDOW);
      await new Promise<void>((resolve) => {
        this.#awaited = (end - start) * resultsEach;
        this.#onDone = resolve;
        for (let n = start; n < end; n++) send(n);
      });
    }
    return this.#sum;
  }
}
