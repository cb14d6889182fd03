import { setImmediate } from "node:timers/promises";
import { defineActor, templateActor } from "reflow-ts";
import { sumThroughChain } from "../networks.js";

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
  const consumed = await sumThroughChain(
    [templateActor("tpl_passthrough"), slowConsumer],
    objects(count),
    (n: number) => n,
  );
  if (consumed !== count) throw new Error(`wrong output: ${consumed} packets, not ${count}`);
  return process.resourceUsage().maxRSS / 1024;
}

export const tenMillion = (): Promise<number> => peakMemory(1e7);
export const oneMillion = (): Promise<number> => peakMemory(1e6);
