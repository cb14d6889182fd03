import { createFlow, type Flow, next } from "reflow-ts/durable";

/** Each step adds one, and saves that under an id of its own. The last one's is `last`. */
export function chainOf(steps: number): Flow {
  const flow = createFlow(`chain of ${steps}`);
  const id = (step: number): string => (step === steps ? "last" : `n${step}`);
  for (let step = 1; step <= steps; step++) {
    flow.node<number>(id(step), ({ input }) => next(input + 1));
    if (step > 1) flow.edge(id(step - 1), id(step));
  }
  return flow;
}

/** For `reflow worker`. Each item computes for some 20 ms, and gives 1. */
export const cpuBound: Flow = createFlow("cpu-bound").batch<number>("each", ({ input }) => {
  let hash = input;
  for (let round = 0; round < 1e7; round++) hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) | 1;
  return next(hash & 1);
});
