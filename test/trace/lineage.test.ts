import fc from "fast-check";
import { defineActor, Graph, Network, runGraph, TemplateRegistry } from "reflow-ts";
import { createTracer, MemoryObserver } from "reflow-ts/trace";
import { describe, expect, it } from "vitest";
import { BUILDS, collect, conformancePack, loadAlone, range, TEXT_PACK } from "../support/packs.js";

function watching(options = {}) {
  const seen = new MemoryObserver({ maxEvents: 1e6 });
  return { seen, tracer: createTracer({ observers: [seen], content: true, ...options }) };
}

/** For each traced packet that a node sent: its value, and those of the packets that its tick took. */
function descents(seen) {
  const byId = new Map(seen.events().map((event) => [event.id, event]));
  return seen
    .events({ kind: "flow" })
    .filter(({ parents }) => parents.length > 0)
    .map((flow) => {
      const tick = byId.get(flow.parents[0]);
      expect(tick).toMatchObject({ kind: "tick", node: flow.from });
      return { flow, tick, inputs: tick.parents.map((id) => byId.get(id)) };
    });
}

const hash = (text) => [...text].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 1009, 7);

/** None, one or two outputs, whose texts begin with the input's. One input in 11 fails. */
function childrenOf(text) {
  if (hash(text) % 11 === 0) throw new Error(`bad <${text}>`);
  return range(hash(text) % 3).map((index) => `${text}.${index}`);
}

const ports = { inports: { in: "any" }, outports: { out: "any" } };
const sendAll = (text, ctx) => {
  for (const child of childrenOf(text)) ctx.send("out", child);
};
const later = async (text, ctx) => {
  if (hash(text) % 5 === 0) await new Promise(setImmediate);
  else await undefined;
  sendAll(text, ctx);
};
const plain = defineActor({ id: "sync", ...ports, run: (values, ctx) => sendAll(values.in, ctx) });
const waiting = defineActor({ id: "async", ...ports, run: (values, ctx) => later(values.in, ctx) });
const either = defineActor({
  id: "either",
  ...ports,
  run: (values, ctx) => (hash(values.in) % 2 ? later : sendAll)(values.in, ctx),
});
const batching = {
  descriptor: plain.descriptor,
  create: () => ({
    run: (tick) => void childrenOf(tick.packet).map((child) => tick.emit(0, child)),
    runBatch(batch) {
      for (let index = batch.run.start; index < Math.min(batch.run.end, batch.run.start + 37); index++) {
        try {
          for (const child of childrenOf(batch.inputs(index).packet)) batch.emit(0, child);
          batch.complete();
        } catch (error) {
          batch.fail(error);
        }
      }
    },
  }),
};
const KINDS = [
  [plain],
  [waiting],
  [either],
  [waiting, { concurrency: 4 }],
  [either, { concurrency: 3 }],
  [batching],
];

describe("lineage", () => {
  const scenario = fc.record({
    kinds: fc.array(fc.constantFrom(...KINDS), { minLength: 1, maxLength: 4 }),
    skips: fc.array(fc.boolean(), { minLength: 4, maxLength: 4 }),
    sample: fc.constantFrom(1, 0.3, 0.05),
    inboxSize: fc.constantFrom(1, 7, 1024),
    count: fc.integer({ min: 1, max: 400 }),
    listens: fc.boolean(),
  });

  it("names the true parent of each packet, however its node takes its ticks, and changes no output", () =>
    fc.assert(
      fc.asyncProperty(scenario, async ({ kinds, skips, sample, inboxSize, count, listens }) => {
        const run = async (tracer) => {
          const net = new Network({ tracer, inboxSize }).addNode("errors", "tpl_passthrough");
          for (const [at, [template, policy]] of kinds.entries()) {
            net.registerActor(`t${at}`, template).addNode(`n${at}`, `t${at}`, {}, policy);
            net.addConnection(`n${at}`, "error", "errors", "in");
            if (at > 0) net.addConnection(`n${at - 1}`, "out", `n${at}`, "in");
            if (at > 1 && skips[at]) net.addConnection(`n${at - 2}`, "out", `n${at}`, "in");
          }
          if (listens) net.subscribe(() => {});
          const outputs = collect(net.outputs(`n${kinds.length - 1}`, "out"));
          await net.start();
          await net.feed("n0", "in", range(count).map(String));
          await net.end();
          return { outputs: (await outputs).sort(), traffic: net.traffic() };
        };
        const { seen, tracer } = watching({ sample });
        const traced = await run(tracer);
        expect(traced).toEqual(await run(undefined));
        for (const { flow, tick, inputs } of descents(seen)) {
          expect(inputs).toMatchObject([{ kind: "flow", to: tick.node }]);
          if (flow.type === "Error") expect(tick.error).toContain(`<${inputs[0].content}>`);
          else expect(flow.content.slice(0, -2)).toBe(inputs[0].content);
        }
        const [{ nodes, edges }] = seen.runs();
        expect(nodes.map(({ id, ticks }) => [id, ticks])).toEqual(
          traced.traffic.nodes.map(({ id, ticks }) => [id, ticks]),
        );
        expect(seen.events({ failed: true })).toHaveLength(nodes[0].ticks);
        if (sample < 1) return;
        expect(edges.map((edge) => edge.traced)).toEqual(edges.map((edge) => edge.packets));
        expect(nodes.map((node) => node.traced)).toEqual(nodes.map((node) => node.ticks));
        expect(seen.events().filter((event) => event.parents.length === 0)).toHaveLength(count);
      }),
    ));

  it("gives a join's tick both parents, even when one outport feeds both of its inports", async () => {
    const graph = new Graph()
      .addNode("first", "tpl_passthrough")
      .addNode("sum", "tpl_math_add")
      .addConnection("first", "out", "sum", "a")
      .addConnection("first", "out", "sum", "b")
      .addInport("in", "first", "in")
      .addOutport("out", "sum", "result");
    const { seen, tracer } = watching();
    await runGraph(graph, { in: range(300) }, { tracer });
    const sums = descents(seen).filter(({ flow }) => flow.from === "sum");
    expect(
      sums.map(({ flow, inputs }) => [
        flow.content,
        ...inputs.map(({ toPort, content }) => toPort + content),
      ]),
    ).toEqual(range(300).map((n) => [2 * n, `a${n}`, `b${n}`]));
  });

  it("keeps apart two connections into one inbox", async () => {
    const run = ({ a, b }) => ({ out: a ?? b });
    const registry = new TemplateRegistry().register(
      defineActor({ ...ports, id: "either", inports: { a: "any", b: "any" }, run }),
    );
    const graph = new Graph()
      .addNode("first", "tpl_passthrough")
      .addNode("both", "either")
      .addConnection("first", "out", "both", "a")
      .addConnection("first", "out", "both", "b")
      .addInport("in", "first", "in")
      .addOutport("out", "both", "out");
    const { seen, tracer } = watching({ sample: 0.2 });
    await runGraph(graph, { in: range(3000) }, { tracer, registry });
    const all = descents(seen);
    expect(all.length).toBeGreaterThan(1000);
    expect(all.map(({ inputs }) => inputs[0].content)).toEqual(all.map(({ flow }) => flow.content));
  });

  describe.each(["inline", "worker"])("through packs, %s", (isolation) => {
    it.each(BUILDS.filter(({ present }) => present))(
      "follows integers through $name, whose batches stay whole",
      async (build) => {
        const { registry } = await loadAlone(conformancePack(build.sdk), { target: build.target, isolation });
        const graph = new Graph()
          .addNode("n", "abi.increment")
          .addInport("in", "n", "in")
          .addOutport("out", "n", "out");
        const { seen, tracer } = watching({ sample: 0.1 });
        await runGraph(graph, { in: range(5000) }, { tracer, registry });
        const all = descents(seen);
        expect(all.length).toBeGreaterThan(300);
        expect(all.map(({ inputs }) => inputs[0].content + 1)).toEqual(all.map(({ flow }) => flow.content));
        expect(Math.max(...all.map(({ tick }) => tick.batch))).toBeGreaterThan(50);
      },
    );

    it("follows each word back to its line, and a count back through its flush", async () => {
      const { registry } = await loadAlone(TEXT_PACK, { isolation });
      const graph = new Graph()
        .addNode("words", "text.words")
        .addNode("count", "text.count", { top: 1 })
        .addConnection("words", "out", "count", "in")
        .addInport("in", "words", "in")
        .addOutport("out", "count", "out");
      const lines = range(3000).map((line) =>
        range(line % 23)
          .map((word) => `${word % 2 ? "é" : "e"}${line}x${word}`)
          .join(" "),
      );
      const { seen, tracer } = watching({ sample: 0.05 });
      await runGraph(graph, { in: lines }, { tracer, registry });
      const words = descents(seen).filter(({ flow }) => flow.from === "words");
      expect(words.length).toBeGreaterThan(800);
      expect(
        words.filter(({ flow, inputs }) => !inputs[0].content.split(" ").includes(flow.content)),
      ).toEqual([]);
      const [result] = seen.events({ type: "Array" });
      expect(seen.lineage(result).at(-2)).toMatchObject({ node: "count", flush: true });
    });
  });
});

describe("sampling", () => {
  const chain = (...ids) => {
    const graph = new Graph();
    for (const [at, id] of ids.entries()) {
      graph.addNode(id, "tpl_passthrough");
      if (at > 0) graph.addConnection(ids[at - 1], "out", id, "in");
    }
    return graph.addInport("in", ids[0], "in").addOutport("out", ids.at(-1), "out");
  };
  const tracedOf = ({ edges }) => edges.map(({ traced }) => traced);

  it("follows about the share that is asked for, and counts all", async () => {
    const { seen, tracer } = watching({ sample: 0.01 });
    await runGraph(chain("a", "b"), { in: range(200_000) }, { tracer });
    for (const { packets, traced } of seen.runs()[0].edges) {
      expect(packets).toBe(200_000);
      expect(traced).toBeGreaterThan(1600);
      expect(traced).toBeLessThan(2600);
    }
  });

  it("samples the outputs of one tick that sends very many", async () => {
    const graph = new Graph()
      .addNode("each", "tpl_loop")
      .addInport("in", "each", "collection")
      .addOutport("out", "each", "value");
    for (const always of [[], ["nothing"]]) {
      const { seen, tracer } = watching({ sample: 0.01, always });
      await runGraph(graph, { in: [range(100_000)] }, { tracer });
      const { traced } = seen.runs()[0].edges.find(({ fromPort }) => fromPort === "value");
      expect(traced).toBeGreaterThan(600);
      expect(traced).toBeLessThan(3500);
    }
  });

  it("traces about that share of many small runs", async () => {
    const { seen, tracer } = watching({ sample: 0.1 });
    for (const n of range(600)) await runGraph(chain("a"), { in: n }, { tracer });
    expect(new Set(seen.events().map(({ run }) => run)).size).toBeGreaterThan(25);
    expect(new Set(seen.events().map(({ run }) => run)).size).toBeLessThan(110);
  });

  it("traces the nodes on the always list, and no further", async () => {
    const { seen, tracer } = watching({ sample: 0, always: ["sub/*"] });
    await runGraph(chain("a", "sub/b", "c", "d"), { in: range(100) }, { tracer });
    expect(Object.fromEntries(seen.runs()[0].edges.map(({ to, traced }) => [to, traced]))).toEqual({
      a: 0,
      "sub/b": 100,
      c: 100,
      d: 0,
      null: 0,
    });
    expect(seen.events({ kind: "tick", node: "sub/b" })).toHaveLength(100);
  });

  it("records nothing of a node on the never list, and lets lineage pass through it", async () => {
    const { seen, tracer } = watching({ never: ["private"], always: ["*"] });
    await runGraph(chain("a", "private", "c"), { in: 1 }, { tracer });
    expect(seen.events({ node: "private" })).toEqual([]);
    expect(tracedOf(seen.runs()[0]).sort()).toEqual([0, 0, 1, 1]);
    const last = seen.events({ kind: "flow" }).at(-1);
    expect(seen.lineage(last).map((event) => event.node ?? event.to)).toEqual(["a", "a", "c", null]);
  });
});
