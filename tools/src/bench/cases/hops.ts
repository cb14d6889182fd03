import { loadPack, templateActor } from "reflow-ts";
import { conformancePack } from "../../packs.js";
import { integers, rate, sumAfterAdding } from "../measure.js";
import { sumThroughChain } from "../networks.js";

async function throughPack(sdk: string, target: string): Promise<number> {
  await loadPack(conformancePack(sdk), { target });
  const chain = [templateActor("abi.increment")];
  return rate(5e6, (count) => sumThroughChain(chain, integers(count), (n: number) => n), sumAfterAdding(1));
}

export const wasm = (): Promise<number> => throughPack("assemblyscript", "wasm");
