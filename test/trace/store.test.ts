import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import Libsql from "libsql";
import { defineActor, Graph, Message, Network, runGraph, Stream } from "reflow-ts";
import {
  busiestEdges,
  createTracer,
  logObserver,
  MemoryObserver,
  slowestNodes,
  TraceStore,
} from "reflow-ts/trace";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { eventually, onEachStore, working } from "../support/durable.js";
import { range } from "../support/packs.js";
import { exec, failure, fromRoot, scratch } from "../support/tools.js";

const single = (template = "tpl_passthrough", config = {}, [inport, outport] = ["in", "out"]) =>
  new Graph("single")
    .addNode("n", template, { config })
    .addInport("in", "n", inport)
    .addOutport("out", "n", outport);

function opened(options = {}, path = join(scratch(), "trace.db")) {
  const store = new TraceStore(path, options);
  onTestFinished(() => store.close());
  return { store, path };
}

async function eventsOf(inputs, options = {}, graph = single(), network = {}) {
  const seen = new MemoryObserver();
  await runGraph(
    graph,
    { in: inputs },
    { tracer: createTracer({ observers: [seen], ...options }), ...network },
  ).catch(() => {});
  return seen;
}

describe("events", () => {
  it("have the type, the size and the queue depth of each packet, and no content", async () => {
    const seen = await eventsOf([
      1,
      "héé",
      new Uint8Array(70),
      { ab: [1.5, "x"] },
      Message.flow(),
      Stream.from(["a"]),
    ]);
    const entered = seen.events({ kind: "flow" }).filter(({ from }) => from === null);
    expect(entered.map(({ type, size, queueDepth }) => [type, size, queueDepth])).toEqual([
      ["Integer", 8, 0],
      ["String", 5, 1],
      ["Bytes", 70, 2],
      ["Object", 11, 3],
      ["Flow", 0, 4],
      ["StreamHandle", 0, 5],
    ]);
    expect(seen.events().filter((event) => "content" in event)).toEqual([]);
    expect(Math.abs(entered[0].time - Date.now())).toBeLessThan(60_000);
  });

  it("cut short any content that is large or circular", async () => {
    const loop = { name: "loop" };
    loop.next = [loop, loop];
    const seen = await eventsOf(["x".repeat(1e6), range(1e5), loop], { content: 100 });
    for (const { content, size } of seen.events({ kind: "flow" })) {
      expect(JSON.stringify(content)).toMatch(/^.{20,400}$/);
      expect(JSON.stringify(content)).toContain("…");
      expect(size).toBeGreaterThan(100);
    }
  });

  it("leave a packet as it is, whatever reading it would do", async () => {
    const faulty = {
      get field() {
        throw new Error("not for reading");
      },
    };
    const tracer = createTracer({ observers: [new MemoryObserver()], content: true });
    const { out } = await runGraph(single(), { in: [{ rows: [2, 4].values() }, faulty] }, { tracer });
    expect([[...out[0].rows], out[1] === faulty]).toEqual([[2, 4], true]);
  });

  it("are counted exactly across edits of a running network", async () => {
    const seen = new MemoryObserver();
    const net = new Network({ tracer: createTracer({ observers: [seen], sample: 0.01 }) }).addNode(
      "a",
      "tpl_passthrough",
    );
    await net.start();
    for (const round of range(30)) {
      net.addNode("b", "tpl_passthrough").addConnection("a", "out", "b", "in");
      await net.feed("a", "in", range(50));
      await net.idle();
      if (round % 2) net.removeConnection("a", "out", "b", "in");
      await net.removeNode("b");
    }
    await net.end();
    const [{ nodes, edges }] = seen.runs();
    expect([...nodes.map(({ ticks }) => ticks), ...edges.map(({ packets }) => packets)]).toEqual([
      1500, 1500, 1500, 1500,
    ]);
  });

  it("hide secrets in content, attributes and errors", async () => {
    // biome-ignore lint/suspicious/noTemplateCurlyInString: a reference to a secret
    const graph = single("tpl_map", { expression: '$ = 1 ? "${secret:KEY}" : $error("${secret:KEY}")' });
    const options = { content: true, annotate: (value) => ({ value }) };
    const seen = await eventsOf([1, 2], options, graph, { secrets: [() => "hunter2-hunter2"] });
    expect(seen.events({ failed: true })).toHaveLength(1);
    expect(seen.events({ attributes: { value: "[secret]" } })).toMatchObject([{ content: "[secret]" }]);
    expect(JSON.stringify([seen.events(), seen.runs()])).not.toContain("hunter2");
  });

  it("rank a slow node first, and not the one that waits for it", async () => {
    const seen = new MemoryObserver();
    const source = defineActor({
      id: "source",
      inports: { in: "any" },
      outports: { out: "any" },
      async run(_, ctx) {
        await undefined;
        for (const n of range(30)) await ctx.send("out", n);
      },
    });
    const net = new Network({ tracer: createTracer({ observers: [seen] }), inboxSize: 1 })
      .registerActor("source", source)
      .addNode("source", "source")
      .addNode("slow", "tpl_delay", { delayMs: 10 })
      .addConnection("source", "out", "slow", "input")
      .addInitial("source", "in", 1);
    await net.start();
    await net.end();
    const [slow, waiting] = slowestNodes(seen.runs());
    expect(slow).toMatchObject({ id: "slow", ticks: 30 });
    expect(waiting.totalMs).toBeLessThan(slow.totalMs / 2);
    expect(busiestEdges(seen.runs())[0]).toMatchObject({ from: "source", packets: 30, bytes: 240 });
  });

  it("end each run with its status, even one that cannot start", async () => {
    const seen = new MemoryObserver();
    const tracer = createTracer({ observers: [seen], attributes: { team: "a" } });
    await runGraph(single(), { in: 1 }, { tracer: tracer.labelled({ id: "mine", attributes: { n: 1 } }) });
    await runGraph(single("nope"), {}, { tracer }).catch(() => {});
    const stopped = Network.fromGraph(single("tpl_delay"), { tracer });
    await stopped.start();
    await stopped.send("n", "input", 1);
    await new Promise((resolve) => setTimeout(resolve, 20));
    await stopped.shutdown();
    expect(seen.runs()).toMatchObject([
      { status: "cancelled", nodes: [{ ticks: 1, traced: 1 }] },
      { status: "failed", error: expect.stringContaining("unknown template") },
      { status: "completed", id: "mine", name: "single", attributes: { team: "a", n: 1 } },
    ]);
  });

  it("call a run failed that was shut down for an error, and give a trigger's waiting no time", async () => {
    const typed = single("tpl_regex_matcher", { pattern: "a" }, ["input", "matched"]);
    expect((await eventsOf([5], {}, typed)).runs()).toMatchObject([
      { status: "failed", error: expect.stringContaining("string") },
    ]);
    const trigger = single("tpl_interval_trigger", { interval: 20, maxExecutions: 3 }, ["start", "trigger"]);
    expect(slowestNodes((await eventsOf([], {}, trigger)).runs())).toMatchObject([{ totalMs: null }]);
  });

  it("are logged a line each, whatever their texts hold", async () => {
    const lines = [];
    const graph = new Graph("g")
      .addNode("a\nb\u001b[2J", "tpl_passthrough")
      .addInport("in", "a\nb\u001b[2J", "in");
    await runGraph(
      graph,
      { in: 1 },
      { tracer: createTracer({ observers: [logObserver({ write: (line) => lines.push(line) })] }) },
    );
    expect(lines).toEqual([
      expect.stringMatching(/^#1 {2}\(input\) → a/),
      expect.stringMatching(/^#2 ← #1 {2}tick a/),
      expect.stringMatching(/^run "g" completed/),
    ]);
    expect(lines.filter((line) => line.includes("\n") || line.includes("\u001b"))).toEqual([]);
  });

  it.each([
    { sample: 2 },
    { sample: "1" },
    { always: "a" },
    { content: -1 },
    { observers: [{}] },
    { sampel: 1 },
  ])("refuse the options %j", (options) =>
    expect(() => createTracer(options)).toThrow(failure("OPTION_INVALID")),
  );
});

describe("the trace store", () => {
  it("gives back exactly the events and runs that it was given", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(
          fc.oneof(fc.jsonValue(), fc.string({ unit: "binary" }), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
        ),
        async (values) => {
          const [store, seen] = [new TraceStore(":memory:"), new MemoryObserver()];
          await runGraph(
            single(),
            { in: values },
            { tracer: createTracer({ observers: [store, seen], content: true }) },
          );
          const asJson = (value) =>
            JSON.stringify(value, (_, item) => (typeof item === "bigint" ? `${item}` : item));
          expect(asJson([...store.events()])).toBe(asJson(seen.events()));
          expect(store.runs()).toEqual(seen.runs());
          store.close();
        },
      ),
    ));

  it("answers queries and follows lineage across many batches", async () => {
    const { store } = opened();
    const tracer = createTracer({
      observers: [store],
      annotate: (value) => (value === 7 ? { order: "A-7" } : undefined),
    });
    await runGraph(
      single("tpl_math_divide", { a: 1 }, ["b", "result"]),
      { in: range(20_000) },
      { tracer, inboxSize: 20_000 },
    ).catch(() => {});
    await runGraph(
      single(),
      { in: "x" },
      { tracer: tracer.labelled({ name: "second", attributes: { job: 12 } }) },
    );
    const [second, first] = store.runs();
    const count = (filter) => [...store.events(filter)].length;
    expect([
      count({ run: first.id, kind: "flow" }),
      count({ run: second.id }),
      count({ type: "String" }),
    ]).toEqual([39_999, 3, 2]);
    expect([
      count({ failed: true }),
      count({ attributes: { order: "A-7" } }),
      count({ node: "other" }),
    ]).toEqual([1, 1, 0]);
    expect([
      count({ since: second.startedAt }),
      count({ until: first.startedAt }),
      count({ slowerThanMs: 1e6 }),
    ]).toEqual([3, 0, 0]);
    for (const match of ["second", "12", second.id.slice(0, 8)])
      expect(store.runs({ match })).toEqual([second]);
    const last = [...store.events({ run: first.id, kind: "flow" })].at(-1);
    expect(store.lineage(last)).toMatchObject([{ from: null, queueDepth: 19_999 }, { node: "n" }, last]);
  });

  it("finds a run by what it has exactly, before any whose id begins so", async () => {
    const { store } = opened();
    const tracer = createTracer({ observers: [store] });
    for (const [id, job] of [
      ["first", "abcdef"],
      ["abcdef-1", "1"],
      ["1-last", "other"],
    ])
      await runGraph(single(), {}, { tracer: tracer.labelled({ id, attributes: { job } }) });
    const found = (match) => store.runs({ match }).map(({ id }) => id);
    expect(["abcdef", "1", "job=1", "abcdef-", "1-"].map(found)).toEqual([
      ["first"],
      ["abcdef-1"],
      ["abcdef-1"],
      ["abcdef-1"],
      [],
    ]);
  });

  it("deletes the oldest events beyond its size, and keeps their run's totals", async () => {
    const { store, path } = opened({ maxBytes: 2 ** 22 });
    await runGraph(single(), { in: range(200_000) }, { tracer: createTracer({ observers: [store] }) });
    const kept = [...store.events()];
    expect(kept.length).toBeGreaterThan(50_000);
    expect(kept.length).toBeLessThan(140_000);
    expect(Math.max(...kept.slice(-2000).map(({ id }) => id))).toBe(600_000);
    expect(store.runs()[0].nodes[0].ticks).toBe(200_000);
    store.close();
    expect(statSync(path).size).toBeLessThan(2 * 2 ** 22);
  });

  it("deletes runs beyond their age", async () => {
    const { store } = opened({ maxAgeMs: 300 });
    const tracer = createTracer({ observers: [store] });
    await runGraph(single(), { in: [1, 2] }, { tracer });
    await new Promise((resolve) => setTimeout(resolve, 400));
    await runGraph(single(), { in: "new" }, { tracer });
    expect(store.runs()).toHaveLength(1);
    expect([...store.events({ kind: "flow" })].map(({ type }) => type)).toEqual(["String", "String"]);
  });

  it("passes a live run's events to a subscriber on another connection, until it stops", async () => {
    const { store, path } = opened();
    const tracer = createTracer({ observers: [store], content: true });
    await runGraph(single(), { in: "before" }, { tracer });
    store.flush();
    const heard = [];
    const stop = opened({}, path).store.subscribe({ kind: "flow" }, ({ content }) => heard.push(content));
    const net = Network.fromGraph(single(), { tracer });
    await net.start();
    await net.send("n", "in", "live");
    await eventually(() => expect(heard).toEqual(["live"]));
    stop();
    await net.send("n", "in", "after");
    await net.end();
    await new Promise((resolve) => setTimeout(resolve, 500));
    expect(heard).toEqual(["live"]);
  });

  it("lets the run go on when it cannot write, and says so once", async () => {
    const onError = vi.fn();
    const { store } = opened({ onError });
    store.close();
    const { out } = await runGraph(
      single(),
      { in: range(50_000) },
      { tracer: createTracer({ observers: [store] }) },
    );
    store.flush();
    expect([out.length, store.lost, onError.mock.calls]).toEqual([
      50_000,
      150_000,
      [[failure("STORE_UNAVAILABLE")]],
    ]);
  });

  it("refuses another kind of file and leaves it as it is, and a later format", () => {
    const folder = scratch({ "notes.txt": "not a database, but long enough to have a header".repeat(5) });
    writeFileSync(
      join(folder, "runs.db"),
      gunzipSync(readFileSync(fromRoot("test/released/runs-1/runs.db.gz"))),
    );
    for (const path of ["notes.txt", "runs.db"].map((name) => join(folder, name))) {
      const before = readFileSync(path);
      expect(() => new TraceStore(path)).toThrow(failure("STORE_CORRUPT", "not a store of traces"));
      expect(readFileSync(path).equals(before)).toBe(true);
    }
    const { path } = opened();
    new Libsql(path).exec("PRAGMA user_version = 2");
    expect(() => new TraceStore(path)).toThrow(failure("STORE_VERSION"));
  });

  it("writes what is left when a program ends without closing it", () => {
    const path = join(scratch(), "trace.db");
    const input = `import { runGraph } from "reflow-ts"; import { createTracer, TraceStore } from "reflow-ts/trace";
      await runGraph(${JSON.stringify(single().toJson())}, { in: 1 }, { tracer: createTracer({ observers: [new TraceStore(${JSON.stringify(path)})] }) });`;
    expect(exec(process.execPath, ["--input-type=module"], { input, cwd: fromRoot("") }).status).toBe(0);
    expect([...opened({}, path).store.events()]).toHaveLength(3);
  });

  it("opens a trace of format 1 whole", () => {
    const path = join(scratch(), "trace.db");
    writeFileSync(path, gunzipSync(readFileSync(fromRoot("test/released/trace-1/trace.db.gz"))));
    const { store } = opened({}, path);
    const expected = JSON.parse(readFileSync(fromRoot("test/released/trace-1/content.json"), "utf8"));
    expect({ runs: store.runs(), events: [...store.events()] }).toMatchObject(expected);
  });
});

describe("a durable run", () =>
  onEachStore((store) => {
    it("has its steps, packets and failures traced", async () => {
      const seen = new MemoryObserver();
      const runs = await working(store(), { tracer: createTracer({ observers: [seen], content: true }) });
      const graph = single("tpl_math_divide", { a: 6 }, ["b", "result"]);
      const { id } = await runs.run(graph, { inputs: { in: [2, 3] } });
      await runs.run(graph, { inputs: { in: 0 } });
      await eventually(() =>
        expect(seen.runs().map(({ status }) => status)).toEqual(["failed", "completed"]),
      );
      expect(seen.runs()[1]).toMatchObject({
        name: "single",
        attributes: { "reflow.durable.id": id },
        nodes: [{ ticks: 2 }],
      });
      expect(seen.events({ kind: "flow" })).toMatchObject(
        [3, 2].map((content) => ({ content, from: "n", fromPort: "result", to: null })),
      );
      expect(seen.events({ failed: true })).toMatchObject([{ error: expect.stringContaining("zero") }]);
    });
  }));
