import { exact, finite } from "./arithmetic.js";
import { fitInteger, isInteger, type Numeric } from "./numbers.js";

/** A running sum. Integers are added exactly, and floats with the rounding error carried along (Neumaier). */
export interface Total {
  count: number;
  integers: number;
  /** What did not fit `integers`. */
  spilled: Numeric;
  hasFloats: boolean;
  floats: number;
  lost: number;
}

export function emptyTotal(): Total {
  return { count: 0, integers: 0, spilled: 0, hasFloats: false, floats: 0, lost: 0 };
}

function addFloat(total: Total, value: number): void {
  const { floats } = total;
  const sum = floats + value;
  total.lost += Math.abs(floats) >= Math.abs(value) ? floats - sum + value : value - sum + floats;
  total.floats = sum;
  total.hasFloats = true;
}

export function addToTotal(total: Total, value: Numeric): void {
  total.count++;
  if (!isInteger(value)) addFloat(total, value as number);
  else if (typeof value === "number" && Number.isSafeInteger(total.integers + value)) total.integers += value;
  else total.spilled = BigInt(total.spilled) + BigInt(value);
}

const integersOf = (total: Total): bigint => BigInt(total.spilled) + BigInt(total.integers);

function floatSum(total: Total): number {
  const all = { ...total };
  addFloat(all, Number(integersOf(total)));
  return finite(all.floats + all.lost);
}

export function sumOf(total: Total): Numeric {
  return total.hasFloats ? floatSum(total) : exact(integersOf(total));
}

export function meanOf(total: Total): Numeric | null {
  if (total.count === 0) return null;
  const [integers, count] = [integersOf(total), BigInt(total.count)];
  const whole = !total.hasFloats && integers % count === 0n ? fitInteger(integers / count) : undefined;
  return whole ?? floatSum(total) / total.count;
}

export function totalOf(values: Iterable<Numeric>): Total {
  const total = emptyTotal();
  for (const value of values) addToTotal(total, value);
  return total;
}
