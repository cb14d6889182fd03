import { ReflowError } from "#graph";
import { checkOptionNames, isRecord, quote, suggestName } from "#graph/internal";
import { outportIndex } from "../actors/ports.js";
import type { ActorTemplate } from "../actors/template.js";

/** Where a pack's code runs, from the least apart to the most. */
export const ISOLATIONS = ["inline", "worker", "process"] as const;
export type Isolation = (typeof ISOLATIONS)[number];

type FallbackOutputs = Readonly<Record<string, unknown>>;

/** How the network treats one node. In a graph file it is the node's `metadata.policy`. */
export interface NodePolicy {
  /** How many packets may wait for this node. The default is the network's. */
  inboxSize?: number;
  /** How many asynchronous ticks may run at once. Outputs keep the order of the inputs. */
  concurrency?: number;
  /** Fails an attempt that takes longer. Time spent waiting for room downstream does not count. */
  timeoutMs?: number | undefined;
  /** For a pack's actor: at least how far apart it runs. */
  isolation?: Isolation;
  /** For a pack's actor without state: how many threads or processes share its ticks. Outputs keep their order. */
  replicas?: number;
  /** `attempts` includes the first. The wait starts at `delayMs` (100) and grows by `factor` (2) to `maxDelayMs` (30,000). */
  retry?: { attempts: number; delayMs?: number; factor?: number; maxDelayMs?: number };
  /** After `failures` failed ticks in a row, ticks fail at once for `resetMs` (30,000); then one is tried. */
  circuitBreaker?: { failures: number; resetMs?: number };
  /** Outputs to send in place of a failed tick's, or a function that gives them. */
  fallback?: FallbackOutputs | ((error: unknown, values: Record<string, unknown>) => unknown);
}

/** How long to wait after so many attempts have failed. */
export function backoffMs(retry: NodePolicy["retry"], failed: number): number {
  const { delayMs = 100, factor = 2, maxDelayMs = 30_000 } = retry ?? {};
  return Math.min(maxDelayMs, delayMs && delayMs * factor ** (failed - 1));
}

/** Timers overflow beyond this, and then fire at once. */
const LARGEST = 2 ** 31 - 1;

export function checkNumber(value: unknown, name: string, least: number, whole: boolean): void {
  if (typeof value === "number" && value >= least && value <= LARGEST && (!whole || Number.isInteger(value)))
    return;
  throw new ReflowError("OPTION_INVALID", `${name} is ${String(value)}`, {
    hint: `it must be a ${whole ? "whole " : ""}number from ${least} to ${LARGEST}`,
  });
}

export function checkIsolation(value: unknown): void {
  if (ISOLATIONS.includes(value as Isolation)) return;
  throw new ReflowError("OPTION_INVALID", `there is no isolation ${quote(value)}`, {
    hint: suggestName(String(value), ISOLATIONS, "modes"),
  });
}

export function checkPolicy(policy: NodePolicy): NodePolicy {
  const names = [
    "inboxSize",
    "concurrency",
    "timeoutMs",
    "retry",
    "circuitBreaker",
    "fallback",
    "isolation",
    "replicas",
  ];
  checkOptionNames(policy, names, "the policy");
  const { inboxSize = 1, concurrency = 1, timeoutMs = 1, retry, circuitBreaker, fallback = {} } = policy;
  checkNumber(inboxSize, "inboxSize", 1, true);
  checkNumber(concurrency, "concurrency", 1, true);
  checkNumber(timeoutMs, "timeoutMs", 1, false);
  checkNumber(policy.replicas ?? 1, "replicas", 1, true);
  checkIsolation(policy.isolation ?? "inline");
  if (retry !== undefined) {
    checkOptionNames(retry, ["attempts", "delayMs", "factor", "maxDelayMs"], "retry");
    checkNumber(retry.attempts, "retry.attempts", 1, true);
    checkNumber(retry.delayMs ?? 0, "retry.delayMs", 0, false);
    checkNumber(retry.factor ?? 1, "retry.factor", 1, false);
    checkNumber(retry.maxDelayMs ?? 0, "retry.maxDelayMs", 0, false);
  }
  if (circuitBreaker !== undefined) {
    checkOptionNames(circuitBreaker, ["failures", "resetMs"], "circuitBreaker");
    checkNumber(circuitBreaker.failures, "circuitBreaker.failures", 1, true);
    checkNumber(circuitBreaker.resetMs ?? 0, "circuitBreaker.resetMs", 0, false);
  }
  if (typeof fallback !== "function" && !isRecord(fallback)) {
    throw new ReflowError("OPTION_INVALID", "fallback must be an object of outputs or a function", {
      hint: "name the outport of each value, as in { out: 0 }",
    });
  }
  return policy;
}

/** Checks what `checkPolicy` cannot, without the template. */
export function checkPolicyFits(policy: NodePolicy, { descriptor, isolates }: ActorTemplate): void {
  for (const port of isRecord(policy.fallback) ? Object.keys(policy.fallback) : [])
    outportIndex(descriptor.outports, port);
  if (isolates || ((policy.isolation ?? "inline") === "inline" && (policy.replicas ?? 1) === 1)) return;
  throw new ReflowError(
    "OPTION_INVALID",
    `template ${quote(descriptor.id)} is not from a pack, so it can only run inline`,
    { hint: "for isolation or replicas, build it into a pack: reflow-pack new DIR --lang typescript" },
  );
}
