import { setImmediate } from "node:timers/promises";
import { defineActor, templateActor } from "reflow-ts";
import { check } from "../measure.js";
import { itself, startChain } from "../networks.js";

const slowConsumer = defineActor({
  id: "slow",
  inports: { packet: "object" },
  outports: { out: "integer" },
  async run({ packet }) {
    if ((packet.n as number) % 64 === 0) await setImmediate();
    return { out: 1 };
  },
});

/**
 * The process's peak resident memory in MiB, while it feeds a consumer that is slower than the source.
 * It is sampled, because on Linux `maxRSS` starts at that of the parent process.
 */
async function peakMemory(count: number, texts = 2 ** 30 - 1): Promise<number> {
  let peak = 0;
  function* objects(): Generator<object> {
    for (let n = 1; n <= count; n++) {
      if (n % 10_000 === 0) peak = Math.max(peak, process.memoryUsage.rss());
      yield { n, text: `packet ${n % texts}` };
    }
  }
  const pass = await startChain([templateActor("tpl_passthrough"), slowConsumer], itself);
  check(await pass(objects()), count);
  return peak / 2 ** 20;
}

export const tenMillion = (): Promise<number> => peakMemory(1e7);
export const oneMillion = (): Promise<number> => peakMemory(1e6);

// V8 caches the text of each number, which so outlives its packet. With few numbers, the source leaves no such garbage.
export const tenMillionOfFewTexts = (): Promise<number> => peakMemory(1e7, 1000);
export const oneMillionOfFewTexts = (): Promise<number> => peakMemory(1e6, 1000);
