import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { check, integers, sumAfterAdding } from "../measure.js";
import { adders, chainOf, itself, startChain } from "../networks.js";

/** From `send` until the result is read, in a network that has been idle for a millisecond. */
export async function lonePacket(): Promise<number> {
  const network = chainOf(adders(10));
  const results = network.outputs("n9", "out");
  await network.start();
  const times: number[] = [];
  for (const n of integers(1500)) {
    await sleep(1);
    const started = performance.now();
    void network.send("n0", "n", n);
    const { value } = await results.next();
    times.push(performance.now() - started);
    check(value.data, n + 55);
  }
  return times.sort((a, b) => a - b)[Math.floor(times.length * 0.99)] as number;
}

/** The time between the runs of a 1 ms timer, while the chain is fed as fast as it can go. */
export async function eventLoop(): Promise<number> {
  const count = 3e6;
  const pass = await startChain(adders(10), itself);
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  check(await pass(integers(count)), sumAfterAdding(55)(count));
  return delays.percentile(99) / 1e6;
}
