import { ReflowError } from "#graph";
import { sign } from "./compare.js";
import { fitInteger, isInteger, type Numeric } from "./numbers.js";

// Integers give exact integers, or an error. Nothing gives Infinity or NaN.

function overflow(): ReflowError {
  return new ReflowError("MATH_FAILED", "the result does not fit a 64-bit integer", {
    hint: "integers go from -2^63 to 2^63 - 1; scale the values down first",
  });
}

export function exact(value: bigint): Numeric {
  const fitted = fitInteger(value);
  if (fitted === undefined) throw overflow();
  return fitted;
}

export function finite(value: number): number {
  // Adding zero turns -0 into 0.
  if (Number.isFinite(value)) return value + 0;
  const summary = Number.isNaN(value) ? "the result is not a real number" : "the result is infinite";
  throw new ReflowError("MATH_FAILED", summary, { hint: "filter out such inputs first" });
}

function checkDivisor(divisor: Numeric): void {
  if (divisor !== 0) return;
  throw new ReflowError("MATH_FAILED", "division by zero", { hint: "filter out such inputs first" });
}

const bothIntegers = (a: Numeric, b: Numeric): boolean => isInteger(a) && isInteger(b);

/** Whether floats were enough: no digit can have been lost on the way to `result`. */
function isSmall(a: Numeric, b: Numeric, result: number): boolean {
  return typeof a === "number" && typeof b === "number" && Math.abs(result) <= Number.MAX_SAFE_INTEGER;
}

export function add(a: Numeric, b: Numeric): Numeric {
  const sum = Number(a) + Number(b);
  return isSmall(a, b, sum) || !bothIntegers(a, b) ? finite(sum) : exact(BigInt(a) + BigInt(b));
}

export function subtract(a: Numeric, b: Numeric): Numeric {
  return add(a, -b);
}

export function multiply(a: Numeric, b: Numeric): Numeric {
  const product = Number(a) * Number(b);
  return isSmall(a, b, product) || !bothIntegers(a, b) ? finite(product) : exact(BigInt(a) * BigInt(b));
}

export function divide(a: Numeric, b: Numeric): Numeric {
  checkDivisor(b);
  const quotient = Number(a) / Number(b);
  if (isSmall(a, b, quotient) || !bothIntegers(a, b) || BigInt(a) % BigInt(b) !== 0n) return finite(quotient);
  return exact(BigInt(a) / BigInt(b));
}

/** It has the sign of `a`. */
export function remainder(a: Numeric, b: Numeric): Numeric {
  checkDivisor(b);
  const rest = Number(a) % Number(b);
  return isSmall(a, b, rest) || !bothIntegers(a, b) ? finite(rest) : exact(BigInt(a) % BigInt(b));
}

export function power(base: Numeric, exponent: Numeric): Numeric {
  if (exponent < 0) checkDivisor(base);
  if (!bothIntegers(base, exponent) || exponent < 0) return finite(Number(base) ** Number(exponent));
  if (exponent < 64) return exact(BigInt(base) ** BigInt(exponent));
  if (base > 1 || base < -1) throw overflow();
  return base === -1 && BigInt(exponent) % 2n === 0n ? 1 : base;
}

export function negate(value: Numeric): Numeric {
  return subtract(0, value);
}

export function absolute(value: Numeric): Numeric {
  return value < 0 ? negate(value) : value;
}

export function squareRoot(value: Numeric): number {
  return finite(Math.sqrt(Number(value)));
}

export const ROUNDINGS = {
  round: (value: number): number => Math.sign(value) * Math.round(Math.abs(value)),
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
};

/** Moves the decimal point in the text, since 1.005 * 100 is not 100.5. */
function shifted(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

export function round(value: Numeric, decimals = 0, mode: keyof typeof ROUNDINGS = "round"): Numeric {
  if (typeof value === "bigint" || Number.isInteger(value)) return value;
  const scaled = shifted(value, decimals);
  return Number.isInteger(scaled) ? value : finite(shifted(ROUNDINGS[mode](scaled), -decimals));
}

/** `Math.min` and `Math.max` take no `bigint`. */
export const lower = (a: Numeric, b: Numeric): Numeric => (sign(a, b) > 0 ? b : a);
export const higher = (a: Numeric, b: Numeric): Numeric => (sign(a, b) < 0 ? b : a);
