import { Readable, Transform, type TransformCallback, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { defineActor } from "reflow-ts";
import { integers, rate, sumAfterAdding } from "../measure.js";
import { sumThroughChain } from "../networks.js";

const ports = { id: "add", inports: { n: "integer" }, outports: { out: "integer" } } as const;

// Each step is a function of its own, as in a real graph, so that the engine cannot inline one for all.
const ACTORS = [
  defineActor({ ...ports, run: ({ n }) => ({ out: n + 1 }) }),
  defineActor({ ...ports, run: ({ n }) => ({ out: n + 2 }) }),
  defineActor({ ...ports, run: ({ n }) => ({ out: n + 3 }) }),
  defineActor({ ...ports, run: ({ n }) => ({ out: n + 4 }) }),
  defineActor({ ...ports, run: ({ n }) => ({ out: n + 5 }) }),
  defineActor({ ...ports, run: ({ n }) => ({ out: n + 6 }) }),
  defineActor({ ...ports, run: ({ n }) => ({ out: n + 7 }) }),
  defineActor({ ...ports, run: ({ n }) => ({ out: n + 8 }) }),
  defineActor({ ...ports, run: ({ n }) => ({ out: n + 9 }) }),
  defineActor({ ...ports, run: ({ n }) => ({ out: n + 10 }) }),
];

const TRANSFORMS: ((n: number, encoding: string, done: TransformCallback) => void)[] = [
  (n, _encoding, done) => done(null, n + 1),
  (n, _encoding, done) => done(null, n + 2),
  (n, _encoding, done) => done(null, n + 3),
  (n, _encoding, done) => done(null, n + 4),
  (n, _encoding, done) => done(null, n + 5),
  (n, _encoding, done) => done(null, n + 6),
  (n, _encoding, done) => done(null, n + 7),
  (n, _encoding, done) => done(null, n + 8),
  (n, _encoding, done) => done(null, n + 9),
  (n, _encoding, done) => done(null, n + 10),
];

export function actors(): Promise<number> {
  return rate(1e6, (count) => sumThroughChain(ACTORS, integers(count), (n: number) => n), sumAfterAdding(55));
}

export function nodeStreams(): Promise<number> {
  const work = async (count: number): Promise<number> => {
    let sum = 0;
    const sink = new Writable({
      objectMode: true,
      write(n: number, _encoding, done) {
        sum += n;
        done();
      },
    });
    const steps = TRANSFORMS.map((transform) => new Transform({ objectMode: true, transform }));
    await pipeline([Readable.from(integers(count)), ...steps, sink]);
    return sum;
  };
  return rate(1e6, work, sumAfterAdding(55));
}
