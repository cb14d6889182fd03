import { Readable, Transform, type TransformCallback, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { distinct } from "../distinct.js";
import { integers, rate, sumAfterAdding } from "../measure.js";

type Step = (n: number, encoding: string, done: TransformCallback) => void;

export function chain(): Promise<number> {
  const transforms = distinct<Step>(10, (added) => `(n, encoding, done) => done(null, n + ${added})`);
  const work = async (count: number): Promise<number> => {
    const total = { sum: 0 };
    const sink = new Writable({
      objectMode: true,
      write(n: number, _encoding, done) {
        total.sum += n;
        done();
      },
    });
    const steps = transforms.map((transform) => new Transform({ objectMode: true, transform }));
    await pipeline([Readable.from(integers(count)), ...steps, sink]);
    return total.sum;
  };
  return rate(1e6, work, sumAfterAdding(55));
}
