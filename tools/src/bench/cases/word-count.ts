import { readFileSync } from "node:fs";
import { defaultRegistry, defineActor, loadPack, runGraph } from "reflow-ts";
import { MOBY_DICK } from "../../moby-dick.js";
import { fromRoot } from "../../paths.js";
import { check } from "../measure.js";
import { TEXT_PACK } from "../paths.js";

const BYTES = 50e6;
const WORD = /[\p{L}\p{N}]+/gu;

const topOf = (counts: ReadonlyMap<string, number>, times = 1): object[] =>
  [...counts]
    .sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1))
    .slice(0, 10)
    .map(([word, count]) => ({ word, count: count * times }));

const words = defineActor({
  id: "text.words",
  inports: { in: "string" },
  outports: { out: "string" },
  run(values, ctx) {
    for (const word of values.in.toLowerCase().match(WORD) ?? []) void ctx.send("out", word);
  },
});

const count = defineActor({
  id: "text.count",
  inports: { in: "string" },
  outports: { out: "object[]" },
  state: () => new Map<string, number>(),
  run: (values, { state }) => void state.set(values.in, (state.get(values.in) ?? 0) + 1),
  flush: ({ state }) => ({ out: topOf(state) as Record<string, unknown>[] }),
});

/** Moby Dick, over and over, a line to a packet. */
async function megabytesPerSecond(): Promise<number> {
  const book = readFileSync(MOBY_DICK);
  const lines = book.toString().split("\n");
  const graph = readFileSync(fromRoot("examples/word-count.graph.json"));
  const counts = new Map<string, number>();
  for (const word of book.toString().toLowerCase().match(WORD) ?? [])
    counts.set(word, (counts.get(word) ?? 0) + 1);

  const copies = Math.ceil(BYTES / book.length);
  let seconds = 0;
  for (const times of [3, copies]) {
    const text = Array.from({ length: times }, () => lines).flat();
    const started = performance.now();
    const { top } = await runGraph(graph, { text });
    seconds = (performance.now() - started) / 1000;
    check(JSON.stringify(top), JSON.stringify([topOf(counts, times)]));
  }
  return (copies * book.length) / 1e6 / seconds;
}

export const native = (): Promise<number> =>
  loadPack(TEXT_PACK, { target: "native" }).then(megabytesPerSecond);
export const wasm = (): Promise<number> => loadPack(TEXT_PACK, { target: "wasm" }).then(megabytesPerSecond);

export function typescript(): Promise<number> {
  defaultRegistry.register(words).register(count);
  return megabytesPerSecond();
}
