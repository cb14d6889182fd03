export const RUN_STATUSES = [
  "running",
  "paused",
  "awaiting",
  "completed",
  "failed",
  "stalled",
  "cancelled",
] as const;

/** `awaiting`: only a signal or a timer can move it. `stalled`: nothing can, and a join still lacks an input. */
export type RunStatus = (typeof RUN_STATUSES)[number];

/** Whether no more of its steps will run, unless it has failed and is retried. */
export function isOver(status: RunStatus): status is Exclude<RunStatus, "running" | "paused" | "awaiting"> {
  return status !== "running" && status !== "paused" && status !== "awaiting";
}

/** Over for good: only a failed run can be retried. */
export const isFinal = (status: RunStatus): boolean => isOver(status) && status !== "failed";
