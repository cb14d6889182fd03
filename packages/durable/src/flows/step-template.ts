import { type ActorTemplate, type Config, defineActor, ReflowError, type Template } from "#core";
import { isPlainObject, quote } from "#graph/internal";
import type { StepContext, StepFunction, StepLifecycle, StepResult } from "./step.js";

export type Lifecycle = StepLifecycle<Record<string, unknown>, unknown>;

/** What only the built-in steps have. */
export interface StepTraits {
  /** Throws if the params are wrong. */
  readonly check?: (params: Config) => unknown;
  /** The runtime itself takes such a step through the nodes inside it. */
  readonly gate?: "batch" | "flow";
  /** It fires for each edge by itself, whatever its node says. */
  readonly joinsAny?: true;
}

export interface StepTemplate extends ActorTemplate, StepTraits {
  lifecycleFor(params: Config, nodeId: string): Lifecycle;
}

const RESULT_FIELDS = ["output", "action", "outputs", "hold", "abort", "suspend"];

export function isStep(template: Template): template is StepTemplate {
  return "lifecycleFor" in template;
}

function lifecycleMaker(id: string, source: unknown): StepTemplate["lifecycleFor"] {
  const hasExec = (value: unknown): value is Lifecycle =>
    typeof (value as Lifecycle | undefined)?.exec === "function";
  if (hasExec(source)) return () => source;
  if (typeof source !== "function") {
    throw new ReflowError("DESCRIPTOR_INVALID", `what was given as step ${quote(id)} is not a step`, {
      hint: "give a function, or an object or class with an exec method",
    });
  }
  if (hasExec(source.prototype))
    return (params, nodeId) => new (source as new (params: Config, id: string) => Lifecycle)(params, nodeId);
  const lifecycle = { exec: (_: unknown, ctx: StepContext) => (source as StepFunction)(ctx) };
  return () => lifecycle;
}

export function stepTemplate(id: string, source: unknown, traits: StepTraits = {}): StepTemplate {
  const { descriptor } = defineActor({ id, inports: { in: "any" }, outports: { out: "any" }, run() {} });
  return {
    ...traits,
    descriptor,
    lifecycleFor: lifecycleMaker(id, source),
    create() {
      throw new ReflowError(
        "DURABLE_ONLY",
        `${quote(id)} is a workflow's step, which only a durable run can take`,
        {
          hint: 'use an Orchestrator; with the store ":memory:" it keeps nothing',
        },
      );
    },
  };
}

export function checkResult(returned: unknown): StepResult {
  if (returned === undefined || returned === null) return {};
  const { outputs = [], action = "" } = returned as StepResult;
  // Beside an output, other fields are harmless. Without one, they show that a value was returned bare.
  const stray =
    isPlainObject(returned) && !("output" in returned)
      ? Object.keys(returned).find((key) => !RESULT_FIELDS.includes(key))
      : undefined;
  if (isPlainObject(returned) && stray === undefined && Array.isArray(outputs) && typeof action === "string")
    return returned;
  const problem = stray === undefined ? "is not a result" : `has the field ${quote(stray)}`;
  throw new ReflowError("OUTPUTS_INVALID", `what the step returned ${problem}`, {
    hint: "return { output }, perhaps with an action, or one of nextAll(), hold(), abort() and suspend()",
  });
}
