// Feeds one parser. It is a thread with a small heap, so that a hang or a runaway allocation can be caught.
import { parentPort, workerData } from "node:worker_threads";
import { ReflowError } from "reflow-ts";
import { pick, randomFor } from "./mutate.js";
import { PARSERS, type ParserName } from "./parsers.js";

export interface Job {
  readonly parser: ParserName;
  readonly samples: readonly Uint8Array[];
  readonly seed: number;
  readonly inputs: number;
  /** Holds the number of the input that is being parsed. */
  readonly current: Int32Array;
}

/** No sample is a hundredth of this. */
const MOST_ALLOCATED = 1 << 25;

const { parser, samples, seed, inputs, current } = workerData as Job;
const { mutate, parse } = PARSERS[parser];
let accepted = 0;
for (let number = 0; number < inputs; number++) {
  const random = randomFor(seed, number);
  const input = mutate(pick(random, samples), random);
  const before = process.memoryUsage().arrayBuffers;
  Atomics.store(current, 0, number);
  try {
    parse(input);
    accepted++;
  } catch (error) {
    if (!(error instanceof ReflowError)) throw error;
  }
  const allocated = process.memoryUsage().arrayBuffers - before;
  if (allocated > MOST_ALLOCATED) throw new Error(`${input.length} bytes made it allocate ${allocated}`);
}
parentPort?.postMessage(accepted);
