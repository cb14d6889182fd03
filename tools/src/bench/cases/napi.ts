import { createRequire } from "node:module";
import { rate, sumAfterAdding } from "../measure.js";
import { OBJECTS_ADDON } from "../paths.js";

type Message = { type: string; data: number };

/** A bare loop, with no runtime around the calls. */
export function objectCalls(): Promise<number> {
  const { increment } = createRequire(import.meta.url)(OBJECTS_ADDON) as {
    increment(message: Message): Message;
  };
  const work = async (count: number): Promise<number> => {
    let sum = 0;
    for (let data = 0; data < count; data++) sum += increment({ type: "Integer", data }).data;
    return sum;
  };
  return rate(1e6, work, sumAfterAdding(1));
}
