import { Network, type Template } from "reflow-ts";
import { check } from "../measure.js";
import { adders } from "../networks.js";

function heldBytes(): number {
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** Builds and starts a chain. Its memory is measured when it is idle again, after a packet has passed every node. */
async function measure(nodes: number): Promise<{ ms: number; bytes: number }> {
  const before = heldBytes();
  const started = performance.now();
  const network = new Network().registerActor("add", adders(1)[0] as Template);
  for (let index = 0; index < nodes; index++) {
    network.addNode(`n${index}`, "add");
    if (index > 0) network.addConnection(`n${index - 1}`, "out", `n${index}`, "n");
  }
  const results = network.outputs(`n${nodes - 1}`, "out");
  await network.start();
  const ms = performance.now() - started;
  await network.send("n0", "n", 0);
  check((await results.next()).value.data, nodes);
  await network.idle();
  const bytes = heldBytes() - before;
  await network.end();
  return { ms, bytes };
}

const [SMALL, LARGE] = [10_000, 100_000];

export const smallStart = async (): Promise<number> => (await measure(SMALL)).ms;
export const largeStart = async (): Promise<number> => (await measure(LARGE)).ms;
export const smallMemory = async (): Promise<number> => (await measure(SMALL)).bytes / 2 ** 20;
export const largeMemory = async (): Promise<number> => (await measure(LARGE)).bytes / 2 ** 20;
export const bytesPerActor = async (): Promise<number> => (await measure(LARGE)).bytes / LARGE;
