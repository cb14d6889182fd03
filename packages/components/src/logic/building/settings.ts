import { ReflowError } from "#graph";

// Config keys and checks that several components share.

export const ARRAYS = {
  enum: ["items", "whole"],
  default: "items",
  description:
    "What a packet that is an array stands for. With `items` it is a collection of its own, and gets a result of its own. With `whole` it is one value like any other.",
} as const;

/** Whether a packet is a collection of its own, rather than one value of the flow. */
export function isCollection(value: unknown, config: { readonly arrays: string }): value is unknown[] {
  return Array.isArray(value) && config.arrays === "items";
}

export function limit(description: string) {
  return { type: "integer", minimum: 1, default: 1_000_000, description } as const;
}

export function overLimit(what: string, key: string, most: number): ReflowError {
  return new ReflowError("LIMIT_EXCEEDED", `the node would hold more than ${most} ${what}`, {
    hint: `raise ${key} in its config, if there is memory for more`,
  });
}

export function badKey(key: string, problem: string, hint: string): ReflowError {
  return new ReflowError("CONFIG_INVALID", `${key}: ${problem}`, { hint });
}

/** Throws if more than one of these keys is given. */
export function checkAtMostOne(config: object, keys: readonly string[]): void {
  const [first, second] = keys.filter((key) => (config as Record<string, unknown>)[key] !== undefined);
  if (second) throw badKey(second, `it cannot be used together with ${first}`, "remove one of them");
}

/** For `reconfigure`: what a node holds was worked out by `state.plan`, and would not fit another. */
export function adoptPlan(state: { plan: string }, plan: string, isHolding: boolean, keys: string): void {
  if (isHolding && plan !== state.plan) {
    throw badKey(keys, "this cannot change while the node holds packets", "replace the node instead");
  }
  state.plan = plan;
}
