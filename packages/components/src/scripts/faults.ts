import { ReflowError } from "#graph";
import type { Fault } from "./protocol.js";

export function faultError({ kind, message: summary, trace }: Fault): ReflowError {
  const where = trace || undefined;
  switch (kind) {
    case "syntax":
      return new ReflowError("SCRIPT_INVALID", summary, { hint: where ?? "correct the script" });
    case "value":
      return new ReflowError("VALUE_UNSUPPORTED", summary, {
        hint: [where, 'convert it first; see "Values" in docs/scripts.md'],
      });
    case "size":
      return new ReflowError("FRAME_TOO_LARGE", summary, { hint: "spread the data over several ticks" });
    case "outputs":
      return new ReflowError("OUTPUTS_INVALID", summary, {
        hint: 'name the outport of each value, as in { "out": value }; use send for many',
      });
    case "memory":
      return new ReflowError("MEMORY_LIMIT", summary, {
        hint: "keep less in memory, or raise memoryLimit in the node's config",
      });
    case "crash":
      return new ReflowError("SCRIPT_CRASHED", summary, { hint: where ?? "see the node's log for a cause" });
    case "access":
      return new ReflowError("PERMISSION_DENIED", summary, { hint: where });
    default:
      return new ReflowError("ACTOR_FAILED", summary, { hint: where });
  }
}

export function timedOut(ms: number, key: string | undefined): ReflowError {
  return new ReflowError("TIMEOUT", `the script timed out after ${ms} ms`, {
    hint: key ? `look for an endless loop, or raise ${key} in the node's config` : "it had not begun to run",
  });
}

export function cancelled(): ReflowError {
  return new ReflowError("CANCELLED", "the script was stopped", {
    hint: "its node has ended, or its tick was given up",
  });
}
