import { loadPack, templateActor } from "reflow-ts";
import { rate } from "../measure.js";
import { startChain } from "../networks.js";
import { faultyPack } from "../paths.js";

/** Each tick computes for a few milliseconds. */
async function spinning(replicas: number): Promise<number> {
  await loadPack(faultyPack("assemblyscript"), { isolation: "worker" });
  const pass = await startChain([templateActor("fault.plain")], (text) => Number(text === "spin"), {
    replicas,
  });
  return rate(
    400,
    (count) => pass(Array(count).fill("spin")),
    (count) => count,
  );
}

export const one = (): Promise<number> => spinning(1);
export const two = (): Promise<number> => spinning(2);
