import { fork } from "node:child_process";
import { once } from "node:events";
import type { Tracing, WorkName } from "../slices.js";

const [WARM_SLICES, SLICES] = [5, 25];

async function slicer(name: WorkName, tracing: Tracing) {
  const child = fork(new URL("../slices.js", import.meta.url), [name, tracing]);
  child.on("exit", (status) => status && process.exit(status));
  const ask = async (order: "slice" | "count"): Promise<number> => {
    child.send(order);
    return (await once(child, "message"))[0];
  };
  await once(child, "message");
  return { ask, end: () => child.disconnect() };
}

/**
 * The time with tracing over the time without. This machine's speed changes by more than the difference from one
 * second to the next, so two processes take turns at short slices of the work.
 */
async function timeRatio(name: WorkName, tracing: Tracing): Promise<number> {
  const sides = [await slicer(name, "plain"), await slicer(name, tracing)] as const;
  let [plainMs, tracedMs] = [0, 0];
  for (let slice = 0; slice < WARM_SLICES + SLICES; slice++) {
    if (slice === WARM_SLICES) [plainMs, tracedMs] = [0, 0];
    plainMs += await sides[0].ask("slice");
    tracedMs += await sides[1].ask("slice");
  }
  if (tracing !== "off" && (await sides[1].ask("count")) < 100_000)
    throw new Error("too few events were stored");
  for (const side of sides) side.end();
  return tracedMs / plainMs;
}

export const off = (): Promise<number> => timeRatio("chain", "off");
export const chain = (): Promise<number> => timeRatio("chain", "0.01");
export const asyncChain = (): Promise<number> => timeRatio("asyncChain", "0.01");
export const wordCount = (): Promise<number> => timeRatio("wordCount", "0.01");

/** All of a fully traced run's time, divided by the events in its file. */
export async function perEvent(): Promise<number> {
  const { ask, end } = await slicer("shortChain", "1");
  let ms = 0;
  for (let slice = 0; slice < WARM_SLICES; slice++) ms += await ask("slice");
  const stored = await ask("count");
  end();
  return (1000 * ms) / stored;
}
