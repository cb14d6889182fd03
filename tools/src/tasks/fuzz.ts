import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";
import { pick, randomFor } from "../fuzz/mutate.js";
import { PARSERS, type ParserName } from "../fuzz/parsers.js";
import { samples } from "../fuzz/samples.js";
import type { Job } from "../fuzz/thread.js";
import { fromRoot } from "../paths.js";

const HANG_MS = 10_000;
const HEAP_MIB = 96;

/** Returns how many of the inputs the parser accepted. */
async function runJob(job: Job): Promise<number> {
  const worker = new Worker(new URL("../fuzz/thread.js", import.meta.url), {
    workerData: job,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MIB },
  });
  let seen = -1;
  const watch = setInterval(() => {
    if (Atomics.load(job.current, 0) === seen) worker.emit("error", new Error("it hangs"));
    seen = Atomics.load(job.current, 0);
  }, HANG_MS);
  try {
    return (await once(worker, "message"))[0];
  } finally {
    clearInterval(watch);
    await worker.terminate();
  }
}

function saveInput({ parser, samples, seed, current }: Job): string {
  const random = randomFor(seed, Atomics.load(current, 0));
  const file = `build/fuzz-${parser}.bin`;
  writeFileSync(fromRoot(file), PARSERS[parser].mutate(pick(random, samples), random));
  return file;
}

/** `--inputs N` for each parser, made from `--seed N`. Other arguments name the parsers to run. */
export default async function fuzz(args: readonly string[]): Promise<void> {
  const options = { seed: { type: "string" }, inputs: { type: "string", default: "200000" } } as const;
  const { values, positionals } = parseArgs({ args: [...args], options, allowPositionals: true });
  const [seed, inputs] = [Number(values.seed ?? Date.now() % 2 ** 30), Number(values.inputs)];
  const all = samples();
  console.log(`seed ${seed}`);
  for (const parser of (positionals.length > 0 ? positionals : Object.keys(PARSERS)) as ParserName[]) {
    const job = {
      parser,
      samples: all[parser],
      seed,
      inputs,
      current: new Int32Array(new SharedArrayBuffer(4)),
    };
    try {
      const accepted = await runJob(job);
      console.log(`${parser}: ${accepted} accepted, ${inputs - accepted} refused`);
    } catch (error) {
      console.error(`${parser} fails on input ${job.current[0]}, which is in ${saveInput(job)}:`, error);
      process.exitCode = 1;
    }
  }
}
