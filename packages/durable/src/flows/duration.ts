import { ReflowError } from "#core";
import { millisecondsIn, quote } from "#graph/internal";

const LONGEST = 36_500 * 86_400_000;

export function durationMs(duration: unknown): number {
  const ms = typeof duration === "number" ? duration : millisecondsIn(String(duration));
  if (ms >= 0 && ms <= LONGEST) return Math.ceil(ms);
  throw new ReflowError("OPTION_INVALID", `${quote(duration)} is not a duration`, {
    hint: 'give it a unit, as in "250ms", "30s", "5m", "2h" or "3d", and keep it from 0 to 100 years',
  });
}
