import { ReflowError } from "#core";
import { checkOptionNames, isRecord, setOwn } from "#graph/internal";
import { decodeValue, encodeValue } from "../../codec.js";
import { durationMs } from "../../flows/duration.js";
import type { AnyContext, StepContext, StepResult, Suspension } from "../../flows/step.js";
import type { StepTemplate } from "../../flows/step-template.js";
import type { Effects, Park } from "../../state/entries.js";
import type { WaitingTick } from "../../state/node-data.js";
import { type Assignment, idempotencyKey } from "../assignment.js";
import { applyRule, Dispatch, failureOf, passing } from "../routing.js";
import { enterGate, leaveGate } from "./gates.js";
import { Phases, throughMiddleware } from "./phases.js";

const isEmpty = (config: object): boolean => Object.keys(config).length === 0;

function inputOf({ node, draft }: Assignment, { lane, packets }: WaitingTick): unknown {
  const packet = packets.at(-1) as Uint8Array;
  if (node.condition) return applyRule(node.condition, passing(packet, undefined, draft));
  const { inputs } = node.metadata;
  // Flowcraft writes this key for the edge's value into a blueprint that it has run.
  const takesEdge = inputs === undefined || inputs === `_inputs.${node.key}`;
  if (takesEdge || node.lanes[lane < 0 ? packets.length - 1 : lane]?.transforms) return decodeValue(packet);
  const read = (key: unknown): unknown => draft.get(String(key).replace(/^_outputs\./, ""));
  return isRecord(inputs)
    ? Object.fromEntries(Object.entries(inputs).map(([name, key]) => [name, read(key)]))
    : read(inputs);
}

function inputsOf({ node }: Assignment, { lane, packets }: WaitingTick): Record<string, unknown> {
  const inputs: Record<string, unknown> = {};
  for (const [at, packet] of packets.entries()) {
    const name = node.lanes[lane < 0 ? at : lane]?.name;
    if (name) setOwn(inputs, name, decodeValue(packet));
  }
  return inputs;
}

function parkFor(suspension: Suspension, round: number): Park {
  checkOptionNames(suspension, ["signal", "duration", "state"], "suspend");
  const { signal, duration, state } = suspension;
  if (signal === undefined && duration === undefined)
    throw new ReflowError("OPTION_INVALID", "nothing could end this suspension", {
      hint: "give a signal or a duration",
    });
  return {
    round,
    signal: signal === undefined ? undefined : String(signal),
    until: duration === undefined ? undefined : Date.now() + durationMs(duration),
    memo: encodeValue(state, "the state that it suspends with"),
  };
}

function effectsOf({ node, draft }: Assignment, result: StepResult, round: number): Effects {
  const dispatch = new Dispatch(node, draft);
  const isQuiet = result.hold || (result.suspend && !("output" in result || "outputs" in result));
  const value = result.outputs ?? result.output;
  if (node.settles !== undefined) {
    if (!result.suspend) dispatch.settle({ value });
  } else if (!isQuiet) {
    const saved = encodeValue(value, "its output");
    // A step that gives no output, and has set the key of its own id, means that value to stay.
    if (value !== undefined || !draft.data.writes.has(node.key)) draft.put(node.key, saved);
    for (const packet of result.outputs?.map((item) => encodeValue(item, "its output")) ?? [saved])
      dispatch.send(0, packet, result.action);
  }
  const park = result.suspend && parkFor(result.suspend, round + 1);
  return { took: park ? 0 : 1, sends: dispatch.sends, park };
}

/** Runs one tick of a workflow's step. What it throws is a failure that no edge may handle. */
export async function takeStep(assignment: Assignment): Promise<Effects> {
  const { runId, plan, node, task, state, draft, services, signal, log } = assignment;
  const tick = state.node(node.index).inbox.items.get(task.tick) as WaitingTick;
  const { park, retry, signal: received, caught } = tick;
  const round = park?.round ?? 0;
  let phases: Phases | undefined;
  let result: StepResult;
  try {
    if (caught) throw new ReflowError(caught.code, caught.summary, { hint: caught.hints });
    const input = park?.inner ? leaveGate(assignment) : inputOf(assignment, tick);
    if (node.inner && !park) return enterGate(assignment, input);
    const params = isEmpty(node.config)
      ? {}
      : structuredClone(await plan.secrets.resolve(node.config, node.template));
    const ctx: StepContext = {
      runId,
      input,
      params,
      signal,
      log,
      nodeId: node.key,
      inputs: inputsOf(assignment, tick),
      context: draft.view(),
      dependencies: services.dependencies as AnyContext,
      attempt: (retry?.failed ?? 0) + 1,
      idempotencyKey: idempotencyKey(
        assignment,
        round > 0 ? `${task.tick}.${round}${received ? "s" : ""}` : task.tick,
      ),
      resumed: park && {
        state: park.memo && decodeValue(park.memo),
        signal: received && {
          value: received.value && decodeValue(received.value),
          action: received.action,
          last: received.last ?? false,
        },
      },
    };
    const own = new Phases(
      assignment,
      (node.step as StepTemplate).lifecycleFor(params, node.key),
      ctx,
      retry,
    );
    phases = own;
    result = await throughMiddleware(services.middleware, ctx, () => own.run());
  } catch (error) {
    draft.data.writes.clear();
    const handled = phases?.handled ?? [];
    if (phases?.retry) return { took: 0, retry: phases.retry, handled };
    const failure = failureOf(plan, node, error);
    const input = tick.packets.at(-1) as Uint8Array;
    const report = (): object => ({
      node: node.key,
      code: failure.code,
      message: failure.summary,
      input: decodeValue(input),
    });
    const dispatch = new Dispatch(node, draft);
    if (!dispatch.fail(failure, report, input)) return { took: 0, failure, handled };
    return { took: 1, sends: dispatch.sends, handled: [...handled, failure], diverted: true };
  }
  const handled = phases.handled.length > 0 ? phases.handled : undefined;
  if (result.abort === undefined) return { handled, ...effectsOf(assignment, result, round) };
  const failure = failureOf(plan, node, new ReflowError("ABORTED", `aborted: ${result.abort}`));
  return { took: 0, failure, aborts: true, handled };
}
