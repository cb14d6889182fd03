/** Does `count` items of work, and returns a checksum of what came out. */
export type Work = (count: number) => Promise<number>;

export function check(actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`wrong output: ${actual}, not ${expected}`);
}

/** Items per second. A fifth of the work runs first, untimed, so that the code is compiled. */
export async function rate(count: number, work: Work, expected: (count: number) => number): Promise<number> {
  let seconds = 0;
  for (const items of [Math.ceil(count / 5), count]) {
    const started = performance.now();
    const checksum = await work(items);
    seconds = (performance.now() - started) / 1000;
    check(checksum, expected(items));
  }
  return count / seconds;
}

export function* integers(count: number): Generator<number> {
  for (let n = 0; n < count; n++) yield n;
}

/** The sum of `integers(count)`, after each has had `added` added. */
export const sumAfterAdding = (added: number) => (count: number) => (count * (count - 1)) / 2 + count * added;
