// A workflow that waits for a person. Start it, and answer it days later from another process:
//   reflow run examples/order-approval.js --durable --context 'order={"id":"A-17","total":1800}'
//   reflow runs signal RUN_ID approval '{"by":"finance"}' --action approve --resume
import { createFlow, next } from "reflow-ts/durable";

export default createFlow("order-approval")
  .node("review", ({ input }) => next(input, input.total > 1000 ? "large" : "small"), { inputs: "order" })
  .wait("approval", { timeout: "7d" })
  .node(
    "charge",
    // A payment service takes this key, so that a repeated step charges only once.
    ({ input, idempotencyKey }) => next({ amount: input.total, reference: idempotencyKey }),
    { inputs: "order", join: "any", retry: { attempts: 5, delayMs: 2000 } },
  )
  .node("decline", ({ input }) => next(`order ${input.id} is declined`), { inputs: "order", join: "any" })
  .edge("review", "charge", { action: "small" })
  .edge("review", "approval", { action: "large" })
  .edge("approval", "charge", { action: "approve" })
  .edge("approval", "decline")
  .edge("approval", "decline", { from: "error" });
