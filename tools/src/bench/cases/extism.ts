import { createPlugin } from "@extism/extism";
import { rate, sumAfterAdding } from "../measure.js";
import { EXTISM_PLUGIN } from "../paths.js";
import { checksumOf, MEBIBYTES, OBJECTS, type Payload, packetsOf, STRINGS } from "../payloads.js";

const MANIFEST = { wasm: [{ path: EXTISM_PLUGIN }] };

async function incrementing(runInWorker: boolean, calls: number): Promise<number> {
  const plugin = await createPlugin(MANIFEST, { runInWorker });
  const work = async (count: number): Promise<number> => {
    let sum = 0;
    for (let data = 0; data < count; data++) {
      const reply = await plugin.call(
        "increment",
        JSON.stringify({ payload: { in: { type: "Integer", data } } }),
      );
      sum += reply?.json().outputs.out.data;
    }
    return sum;
  };
  return rate(calls, work, sumAfterAdding(1)).finally(() => plugin.close());
}

/** The plugin copies its input to its output, and does not parse it. */
async function echoing<Value>(payload: Payload<Value>, calls: number): Promise<number> {
  const plugin = await createPlugin(MANIFEST);
  const work = async (count: number): Promise<number> => {
    let sum = 0;
    for (const value of packetsOf(payload, count)) {
      const reply = await plugin.call("echo", value instanceof Uint8Array ? value : JSON.stringify(value));
      sum += payload.weigh(value instanceof Uint8Array ? reply?.bytes() : reply?.json());
    }
    return sum;
  };
  return rate(calls, work, checksumOf(payload));
}

export const jsonCalls = (): Promise<number> => incrementing(false, 70_000);
export const workerCalls = (): Promise<number> => incrementing(true, 6000);
export const strings = (): Promise<number> => echoing(STRINGS, 100_000);
export const objects = (): Promise<number> => echoing(OBJECTS, 70_000);
export const payloads = (): Promise<number> => echoing(MEBIBYTES, 30);
