/** Does `count` items of work, and returns a checksum of what came out. */
export type Work = (count: number) => Promise<number>;

/** Items per second. A tenth of the work runs first, untimed, so that the code is compiled. */
export async function rate(count: number, work: Work, expected: (count: number) => number): Promise<number> {
  let seconds = 0;
  for (const items of [Math.ceil(count / 10), count]) {
    const started = performance.now();
    const checksum = await work(items);
    seconds = (performance.now() - started) / 1000;
    if (checksum !== expected(items)) throw new Error(`wrong output: ${checksum}, not ${expected(items)}`);
  }
  return count / seconds;
}

export function* integers(count: number): Generator<number> {
  for (let n = 0; n < count; n++) yield n;
}

/** The sum of `integers(count)`, after each has had `added` added. */
export const sumAfterAdding = (added: number) => (count: number) => (count * (count - 1)) / 2 + count * added;
