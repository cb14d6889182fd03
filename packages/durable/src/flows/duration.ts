import { ReflowError } from "#core";
import { quote } from "#graph/internal";

const UNITS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const LONGEST = 36_500 * 86_400_000;

export function durationMs(duration: unknown): number {
  const [, amount, unit = "ms"] = /^(\d+(?:\.\d+)?) ?(ms|[smhd])$/.exec(String(duration)) ?? [];
  const ms = typeof duration === "number" ? duration : Number(amount) * (UNITS[unit] as number);
  if (ms >= 0 && ms <= LONGEST) return Math.ceil(ms);
  throw new ReflowError("OPTION_INVALID", `${quote(duration)} is not a duration`, {
    hint: 'give it a unit, as in "250ms", "30s", "5m", "2h" or "3d", and keep it from 0 to 100 years',
  });
}
