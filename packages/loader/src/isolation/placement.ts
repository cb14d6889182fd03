import type { Isolation, NodePolicy } from "#core";
import { ISOLATIONS } from "#core/internal";
import type { PackSettings } from "../pack.js";
import { mayUseNetwork } from "../wasm/sandbox.js";
import type { PackCode } from "./protocol.js";

/** Where an actor runs, and within what limits. */
export interface Placement {
  readonly isolation: Isolation;
  readonly replicas: number;
  readonly timeoutMs: number | undefined;
  /** How much a process may grow. WASM has its limit in the module instead. */
  readonly memoryLimit: number | undefined;
  readonly poolSize: number | undefined;
}

/** The strictest of what the host and the node ask for, in the lightest mode that can enforce it. */
export function placementOf(
  { candidate, sandbox }: PackCode,
  settings: PackSettings,
  policy: NodePolicy,
): Placement {
  const { kind } = candidate.build;
  const { replicas = 1 } = policy;
  const timeouts = [settings.timeoutMs, policy.timeoutMs].filter((ms) => ms !== undefined);
  const timeoutMs = timeouts.length > 0 ? Math.min(...timeouts) : undefined;
  const memoryLimit = kind === "wasm" ? undefined : settings.memoryLimit;
  const needs = [
    settings.isolation,
    policy.isolation,
    replicas > 1 && "worker",
    kind === "wasm" && mayUseNetwork(sandbox) && "worker",
    // A thread cannot be stopped while it runs native code.
    timeoutMs !== undefined && (kind === "napi" ? "process" : "worker"),
    memoryLimit !== undefined && "process",
  ];
  return {
    isolation: ISOLATIONS.findLast((mode) => needs.includes(mode)) ?? "inline",
    replicas,
    timeoutMs,
    memoryLimit,
    poolSize: settings.poolSize,
  };
}
