// A process that does one slice of some work whenever it is told to, and answers with the time that took.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadPack, type NetworkOptions, runGraph } from "reflow-ts";
import { MOBY_DICK } from "../moby-dick.js";
import { fromRoot } from "../paths.js";
import { check, integers, sumAfterAdding } from "./measure.js";
import { adders, itself, startChain } from "./networks.js";
import { TEXT_PACK } from "./paths.js";

/** `plain` never loads the tracing library. `off` has traced this same work before, and has no tracer now. */
export type Tracing = "plain" | "off" | `${number}`;
export type WorkName = keyof typeof WORKS;

type Slice = () => Promise<void>;

const chain =
  (prefix: "" | "async", count: number) =>
  async (options: NetworkOptions): Promise<Slice> => {
    const pass = await startChain(adders(10, prefix), itself, undefined, options);
    return async () => check(await pass(integers(count)), sumAfterAdding(55)(count));
  };

async function wordCount(options: NetworkOptions): Promise<Slice> {
  await loadPack(TEXT_PACK);
  const lines = readFileSync(MOBY_DICK, "utf8").split("\n");
  const [graph, text] = [
    readFileSync(fromRoot("examples/word-count.graph.json")),
    [...lines, ...lines, ...lines],
  ];
  return async () => {
    const { top } = await runGraph(graph, { text }, options);
    check(JSON.stringify(top).slice(0, 15), '[[{"word":"the"');
  };
}

const WORKS = {
  chain: chain("", 4e5),
  shortChain: chain("", 2e4),
  asyncChain: chain("async", 4e4),
  wordCount,
};

/** Each traced event is written to a file within the slice's time. */
async function tracedSlice(name: WorkName, sample: number): Promise<{ slice: Slice; stored(): number }> {
  const { createTracer, TraceStore } = await import("reflow-ts/trace");
  const folder = mkdtempSync(join(tmpdir(), "reflow-bench-"));
  const store = new TraceStore(join(folder, "trace.db"));
  const tracer = createTracer({ sample, observers: [store] });
  const work = await WORKS[name]({ tracer });
  process.on("exit", () => rmSync(folder, { recursive: true }));
  return {
    async slice() {
      await work();
      tracer.flush();
      store.flush();
    },
    stored() {
      let count = 0;
      for (const _ of store.events()) count++;
      return count;
    },
  };
}

const [name, tracing] = process.argv.slice(2) as [WorkName, Tracing];
if (tracing === "off") await (await tracedSlice(name, 0.01)).slice();
const isTraced = tracing !== "plain" && tracing !== "off";
const { slice, stored } = isTraced
  ? await tracedSlice(name, Number(tracing))
  : { slice: await WORKS[name]({}), stored: () => 0 };

process.on("message", async (order: "slice" | "count") => {
  const started = performance.now();
  if (order === "slice") await slice();
  process.send?.(order === "slice" ? performance.now() - started : stored());
});
process.send?.(0);
