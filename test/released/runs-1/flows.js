// The code of the runs in the stores beside it.
import { defineActor } from "reflow-ts";
import { createFlow, next } from "reflow-ts/durable";

export const tally = defineActor({
  id: "released.tally",
  inports: { in: "integer" },
  outports: { out: "integer" },
  state: { seen: new Set() },
  run: ({ in: n }, { state }) => ({ out: state.seen.add(n).size }),
});

const inner = createFlow("inner")
  .wait("approval", { timeout: "36000d" })
  .node("stamp", ({ input }) => next({ by: input, on: new Date(5) }))
  .edge("approval", "stamp");

export const order = createFlow("order", { merge: { total: "sum" } })
  .batch("lines", async ({ input, context }) => {
    await context.set("total", ((await context.get("total")) ?? 0) + input);
    if (input === 2) throw new Error("out of stock");
    return next("x".repeat(1000));
  })
  .subflow("approve", inner)
  .node("ship", ({ inputs }) => next([inputs.lines.length, inputs.approve]))
  .edge("lines", "ship")
  .edge("approve", "ship", { condition: "result.output.by !== 'nobody'" });

export const fragile = createFlow("fragile").node("only", ({ dependencies }) => next(dependencies.mended.value));
