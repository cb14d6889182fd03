import { createPlugin } from "@extism/extism";
import { EXTISM_PLUGIN } from "../fixtures.js";
import { rate, sumAfterAdding } from "../measure.js";

export async function jsonCalls(): Promise<number> {
  const plugin = await createPlugin({ wasm: [{ path: EXTISM_PLUGIN }] });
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
  return rate(50_000, work, sumAfterAdding(1));
}
