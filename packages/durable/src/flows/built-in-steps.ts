import { type Config, ReflowError } from "#core";
import { quote } from "#graph/internal";
import { durationMs } from "./duration.js";
import {
  type Duration,
  hold,
  type StepContext,
  type StepFunction,
  type StepResult,
  suspend,
} from "./step.js";
import { type StepTemplate, type StepTraits, stepTemplate } from "./step-template.js";

/** The name of the signal that a wait node or a source of events goes by. */
export function signalOf(params: Config, nodeId: string): string {
  return String(params.signal ?? nodeId);
}

function sleep({ params, input, resumed }: StepContext): StepResult {
  return resumed ? { output: input } : suspend({ duration: params.duration as Duration });
}

function wait({ params, nodeId, resumed }: StepContext): StepResult {
  const name = signalOf(params, nodeId);
  if (!resumed) return suspend({ signal: name, duration: params.timeout as Duration | undefined });
  if (resumed.signal) return { output: resumed.signal.value, action: resumed.signal.action };
  throw new ReflowError("TIMEOUT", `the signal ${quote(name)} did not come within ${params.timeout}`, {
    hint: "give the node a failure edge, or send the signal and retry the run",
  });
}

function events({ params, nodeId, resumed }: StepContext): StepResult {
  const { value, action, last = false } = resumed?.signal ?? {};
  const sent = value === undefined && action === undefined ? hold() : { output: value, action };
  return last ? sent : { ...sent, suspend: { signal: signalOf(params, nodeId) } };
}

/** Its input is what the runtime makes of its condition. Flowcraft's loop passes nothing on, and ours the packet. */
function loop({ input, inputs, params }: StepContext): StepResult {
  const action = input ? "continue" : "break";
  if (params.passesOn) return { action, output: Object.values(inputs)[0] };
  return input ? { action } : { action, output: null };
}

function split({ input }: StepContext): StepResult {
  return { outputs: listOf(input) };
}

async function gather({ params, input, context }: StepContext): Promise<StepResult> {
  if (params.outputKey !== undefined) await context.set(String(params.outputKey), input);
  return { output: input };
}

export function listOf(input: unknown): unknown[] {
  if (Array.isArray(input)) return input;
  throw new ReflowError(
    "PACKET_TYPE",
    `its input must be an array, not ${input === null ? "null" : typeof input}`,
    {
      hint: "let the edge's transform or the node's inputs option pick the array",
    },
  );
}

const step = (id: string, run: StepFunction, traits?: StepTraits): [string, StepTemplate] => [
  id,
  stepTemplate(id, run, traits),
];

/** What passes a gate is what the nodes inside it have made. */
const passOn: StepFunction = ({ input }) => ({ output: input });

export const LOOP = "loop-controller";
export const SIGNALLED = ["wait", "events"];

/** Where Flowcraft has such a step, the id and params are its own. The application's templates hide these. */
export const BUILT_IN_STEPS: ReadonlyMap<string, StepTemplate> = new Map([
  step("sleep", sleep, { check: ({ duration }) => durationMs(duration) }),
  step("wait", wait, { check: ({ timeout = 0 }) => durationMs(timeout) }),
  step("events", events),
  step("split", split),
  step("batch", gather, { gate: "batch" }),
  step("batch-scatter", passOn, { gate: "batch" }),
  step("batch-gather", gather),
  step("subflow", passOn, { gate: "flow" }),
  step(LOOP, loop, { joinsAny: true }),
]);
