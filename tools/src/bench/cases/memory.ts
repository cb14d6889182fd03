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

function* objects(count: number): Generator<object> {
  for (let n = 0; n < count; n++) yield { n, text: `packet ${n}` };
}

/** The process's peak resident memory in MiB, after feeding a consumer that is slower than the source. */
async function peakMemory(count: number): Promise<number> {
  const pass = await startChain([templateActor("tpl_passthrough"), slowConsumer], itself);
  check(await pass(objects(count)), count);
  return process.resourceUsage().maxRSS / 1024;
}

export const tenMillion = (): Promise<number> => peakMemory(1e7);
export const oneMillion = (): Promise<number> => peakMemory(1e6);
