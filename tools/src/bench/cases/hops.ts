import { type LoadOptions, loadPack, templateActor } from "reflow-ts";
import { integers, rate, sumAfterAdding } from "../measure.js";
import { itself, startChain } from "../networks.js";
import { conformancePack } from "../paths.js";
import { checksumOf, MEBIBYTES, OBJECTS, type Payload, packetsOf, STRINGS } from "../payloads.js";

const NATIVE = ["rust", { target: "native" }] as const;
const WASM = ["assemblyscript", {}] as const;

async function incrementing(sdk: string, options: LoadOptions): Promise<number> {
  await loadPack(conformancePack(sdk), options);
  const pass = await startChain([templateActor("abi.increment")], itself);
  return rate(1e7, (count) => pass(integers(count)), sumAfterAdding(1));
}

async function echoing<Value>(
  sdk: string,
  options: LoadOptions,
  payload: Payload<Value>,
  count: number,
): Promise<number> {
  await loadPack(conformancePack(sdk), options);
  const pass = await startChain([templateActor("abi.echo")], payload.weigh);
  return rate(count, (items) => pass(packetsOf(payload, items)), checksumOf(payload));
}

export const native = (): Promise<number> => incrementing(...NATIVE);
export const wasm = (): Promise<number> => incrementing(...WASM);
export const worker = (): Promise<number> => incrementing("assemblyscript", { isolation: "worker" });
export const process = (): Promise<number> => incrementing("assemblyscript", { isolation: "process" });

export const nativeStrings = (): Promise<number> => echoing(...NATIVE, STRINGS, 2e6);
export const nativeObjects = (): Promise<number> => echoing(...NATIVE, OBJECTS, 5e5);
export const wasmStrings = (): Promise<number> => echoing(...WASM, STRINGS, 2e6);
export const wasmObjects = (): Promise<number> => echoing(...WASM, OBJECTS, 3e5);
export const wasmPayloads = (): Promise<number> => echoing(...WASM, MEBIBYTES, 1500);
