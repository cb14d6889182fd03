import { round } from "../values/arithmetic.js";
import type { Numeric } from "../values/numbers.js";

// The ports take `any`, because a `float` port would round an integer beyond 2^53, and refuse a number in text.

export const PRECISION = {
  type: "integer",
  minimum: 0,
  maximum: 100,
  description: "How many decimals to round a result to. By default it is not rounded.",
} as const;

export const RESULT = {
  type: "any",
  description: "An Integer if it is a whole number of up to 64 bits, else a Float.",
} as const;

export function operand(what: string) {
  return {
    type: "any",
    required: true,
    description: `${what} It is a number, or a text that spells one.`,
  } as const;
}

export function rounded(value: Numeric, { precision }: { readonly precision?: number | undefined }): Numeric {
  return precision === undefined ? value : round(value, precision);
}
