const POWERS: Readonly<Record<string, number>> = { "": 0, k: 1, m: 2, g: 3 };
const SPANS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

/** Reads a size such as `64MiB`, in which every unit is a power of 1,024. Gives NaN for any other text. */
export function bytesIn(text: string): number {
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?) ?(?:([kmg])i?)?b?$/i.exec(text) ?? [];
  return Math.round(Number(amount) * 1024 ** (POWERS[unit.toLowerCase()] as number));
}

/** Reads a duration such as `30s`. Gives NaN for any other text. */
export function millisecondsIn(text: string): number {
  const [, amount, unit = "ms"] = /^(\d+(?:\.\d+)?) ?(ms|[smhd])$/.exec(text) ?? [];
  return Number(amount) * (SPANS[unit] as number);
}
