import type { Packet, StepSend, TracedStep } from "#core/internal";
import { decodePacket } from "../codec.js";
import type { Plan, PlanNode } from "../plan/plan.js";
import { type Effects, OUTSIDE } from "../state/entries.js";

function* sendsOf({ nodes }: Plan, node: PlanNode, { sends = [] }: Effects): Generator<StepSend> {
  for (const [target, lane, bytes] of sends) {
    const port = node.routes.findIndex((routes) =>
      routes.some((route) => route.target === target && route.lane === lane),
    );
    const receiver = target === OUTSIDE ? undefined : nodes[target];
    yield {
      fromPort: node.outports[port]?.name ?? "",
      to: receiver?.id ?? null,
      toPort: receiver?.step ? "input" : (receiver?.descriptor.inports[lane]?.name ?? ""),
      packet: () => (decodePacket(bytes) ?? null) as Packet,
    };
  }
}

/** What a committed step did, as a tracer takes it. */
export function traceOf(plan: Plan, node: PlanNode, effects: Effects): Parameters<TracedStep["end"]>[0] {
  const { took, failure, handled = [] } = effects;
  const errors = [...handled, ...(failure ? [failure] : [])].map(({ summary }) => summary);
  return { ticks: took, errors, sends: sendsOf(plan, node, effects) };
}
