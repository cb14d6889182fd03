import { ReflowError } from "#graph";
import { clamp } from "./geometry.js";
import type { LayoutProgress } from "./model.js";

export type Report = (done: number) => Promise<void>;

const TURN_MS = 30;
const SHARES = { placing: [0, 0.7], routing: [0.7, 0.99], done: [1, 1] } as const;

/** Makes the reporter of each phase. Awaiting one gives the event loop a turn, or an abort could never arrive. */
export function trackProgress(
  signal: AbortSignal | undefined,
  listener: ((progress: LayoutProgress) => void) | undefined,
): (phase: LayoutProgress["phase"]) => Report {
  let turnStarted = performance.now();
  let reported = -1;
  return (phase) => async (share) => {
    if (performance.now() - turnStarted > TURN_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      turnStarted = performance.now();
    }
    if (signal?.aborted) {
      throw new ReflowError("CANCELLED", "the layout was aborted", { cause: signal.reason });
    }
    const [from, to] = SHARES[phase];
    const done = Math.round(100 * (from + (to - from) * clamp(share, 0, 1))) / 100;
    if (!(done > reported)) return;
    reported = done;
    listener?.({ phase, done });
  };
}
