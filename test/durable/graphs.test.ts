import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import {
  Actor,
  defineActor,
  Graph,
  loadGraph,
  loadPack,
  runGraph,
  Stream,
  TemplateRegistry,
} from "reflow-ts";
import { describe, expect, it, onTestFinished } from "vitest";
import { eventually, onEachStore, open, sqliteFile, working } from "../support/durable.js";
import { BUILDS, conformancePack, loadAlone, range, TEXT_PACK, typescriptPack } from "../support/packs.js";
import { failure, fromRoot, has, scratch } from "../support/tools.js";

/** Nodes in a row, each as `[template, config, policy]`, between the inport `in` and the outport `out`. */
function row(...nodes) {
  const graph = new Graph();
  for (const [at, [component, config = {}, policy]] of nodes.entries()) {
    graph.addNode(`n${at}`, component, { config, ...(policy && { policy }) });
    if (at > 0) graph.addConnection(`n${at - 1}`, "out", `n${at}`, "in");
  }
  return graph.addInport("in", "n0", "in").addOutport("out", `n${nodes.length - 1}`, "out");
}

const actor = (id, hooks) => defineActor({ id, inports: { in: "any" }, outports: { out: "any" }, ...hooks });
const registryOf = (...templates) => new TemplateRegistry().registerAll(templates, "the test");

/** Its inputs come one by one, each in a new orchestrator, so that every node is restored between its ticks. */
async function piecemeal(store, graph, values, options) {
  const fed = Graph.fromJson(graph.toJson()).removeInport("in").addNode("source", "events");
  fed.addConnection("source", "out", "n0", graph.inports().in.portName);
  const id = await (await open({ store, ...options })).start(fed);
  let result;
  for (const [at, value] of values.entries()) {
    const runs = await working(store, options);
    await runs.signal(id, "source", value, { last: at === values.length - 1 });
    result = await runs.finish(id, { until: at === values.length - 1 ? "end" : "idle" });
    await runs.close();
  }
  expect(result.errors).toEqual([]);
  return result.outputs;
}

const ROWS = [
  { k: "b", n: 2 },
  { k: "a", n: 2n ** 60n },
  { k: "b", n: 2 },
  { k: "c", n: 1.5 },
];
const SCRIPT = "function process({ in: row }, { state }) { state.n++; return { out: state.n }; }";

describe("a standard template, restored between its ticks, gives what it gives in a network", () => {
  it.each([
    ["tpl_aggregate", { groupBy: { k: "k" }, aggregates: { all: "count()", total: "sum(n)" } }],
    ["tpl_sort", { by: "k" }],
    ["tpl_dedupe", { key: "k" }],
    ["tpl_collect", {}],
    ["tpl_filter", { expression: "k = 'b'" }],
    ["tpl_batch", { size: 3, maxWaitMs: 60_000 }],
    ["tpl_window", { size: 2, step: 1 }],
    ["tpl_debounce", { waitMs: 60_000, key: "k" }],
    ["tpl_throttle", { limit: 2, intervalMs: 100 }],
    ["tpl_delay", { delayMs: 20 }],
    ["tpl_jsonl_format", {}],
    ["tpl_sql", { database: ":memory:", sql: "select :k as k" }],
    ["tpl_javascript_script", { code: SCRIPT, state: { n: 0 } }],
  ])("%s", async (...node) => {
    const graph = row(node);
    expect(await piecemeal(sqliteFile(), graph, ROWS)).toEqual(await runGraph(graph, { in: ROWS }));
  });

  it.skipIf(!has("python"))("tpl_python_script", async () => {
    const code = "Context.state['n'] += 1\n__return_value = Context.state['n']";
    expect(
      await piecemeal(sqliteFile(), row(["tpl_python_script", { code, state: { n: 0 } }]), [0, 0]),
    ).toEqual({ out: [1, 2] });
  });
});

describe.each(BUILDS)("a pack's actor in $name", ({ sdk, target, present }) => {
  it.skipIf(!present).each(["inline", "worker"])(
    "keeps its state from process to process, %s",
    async (isolation) => {
      const { registry } = await loadAlone(conformancePack(sdk), { target, isolation });
      const graph = row(["abi.total", { start: 10 }]);
      expect(await piecemeal(sqliteFile(), graph, [1, 2, 3], { registry })).toEqual({ out: [16] });
    },
  );

  it.skipIf(!present).each(["inline", "worker"])(
    "gets each tick's key, the same each time, %s",
    async (isolation) => {
      const { registry } = await loadAlone(conformancePack(sdk), { target, isolation });
      const logged = [];
      const runs = await working(sqliteFile(), { registry, onLog: ({ text }) => logged.push(text) });
      const { id } = await runs.run(row(["abi.faulty"]), { inputs: { in: ["key", "key", "fail"] } });
      expect([...new Set(logged)]).toEqual([`${id}:n0:0`, `${id}:n0:1`, "failing"]);
    },
  );
});

onEachStore((newStore) => {
  const run = async (graph, inputs, options) => (await working(newStore(), options)).run(graph, { inputs });

  it("runs the word count with the pack from the store, on a worker that has not loaded it", async () => {
    const store = newStore();
    const { registry } = await loadAlone(TEXT_PACK);
    const { graph } = await loadGraph(fromRoot("examples/word-count.graph.json"));
    const inputs = {
      [Object.keys(graph.inports())[0]]: range(3000).map((n) => `line ${n % 7} of the ${n % 3} text`),
    };
    const id = await (await open({ store, registry })).start(graph, { inputs });
    const worker = await working(store, { registry: new TemplateRegistry(), packs: { target: "wasm" } });
    const { outputs, packs } = await worker.finish(id);
    expect(outputs).toEqual(await runGraph(graph, inputs, { registry }));
    expect(packs).toEqual([
      { name: "reflow.pack.text", version: "0.1.0", sha256: expect.stringMatching(/^[0-9a-f]{64}$/) },
    ]);
  });

  it("sends an HTTP request with the same key again when the run is retried", async () => {
    const keys = [];
    const server = createServer(({ headers }, response) =>
      response.writeHead(keys.push(headers["idempotency-key"]) === 1 ? 400 : 200).end(),
    ).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const url = `http://127.0.0.1:${server.address().port}`;
    const graph = new Graph()
      .addNode("pay", "tpl_http_request", { url, method: "POST", idempotencyHeader: "Idempotency-Key" })
      .addInitial("pay", "data_in", {});
    const runs = await working(newStore());
    const { id } = await runs.run(graph);
    await runs.retry(id);
    expect([(await runs.finish(id)).status, keys]).toEqual(["completed", [`${id}:pay:0`, `${id}:pay:0`]]);
  });

  it("runs each run with the version of the pack that it began with", async () => {
    const store = newStore();
    const version = (n) =>
      typescriptPack(
        `export const v = defineActor({ id: "p.v", ...ports, init: (ctx) => ctx.send("out", "hello"), run: () => ({ out: ${n} }) });`,
        `${n}.0.0`,
      );
    const registry = new TemplateRegistry();
    const pack = await loadPack(version(1), { registry });
    const runs = await open({ store, registry });
    const first = await runs.start(row(["p.v"]), { inputs: { in: [0] } });
    await pack.upgrade(version(2));
    expect(await piecemeal(newStore(), row(["p.v"]), [0, 0], { registry })).toEqual({ out: ["hello", 2, 2] });
    expect((await (await working(store, { registry })).finish(first)).outputs.out).toEqual(["hello", 1]);
  });

  it("runs the CSV report, streams and all", async () => {
    const { graph } = await loadGraph(fromRoot("examples/csv-report/csv-report.graph.json"));
    const inputs = { orders: fromRoot("examples/csv-report/orders.csv") };
    const paths = ["live", "durable"].map((name) => join(scratch(), name));
    const [live, durable] = paths.map((path) => ({ nodes: { save: { path } } }));
    await runGraph(graph, inputs, { config: live });
    const { outputs } = await (await working(newStore())).run(graph, { inputs, config: durable });
    expect(outputs.saved).toEqual([paths[1]]);
    expect(readFileSync(paths[1], "utf8")).toBe(readFileSync(paths[0], "utf8"));
  });

  it("fires a trigger on stored timers, and goes on after a gap", async () => {
    const store = newStore();
    const graph = new Graph()
      .addNode("clock", "tpl_interval_trigger", {
        config: { interval: 150, maxExecutions: 3, payload: `\${executionCount}` },
      })
      .addOutport("out", "clock", "trigger");
    const first = await working(store);
    const { id, status } = await first.run(graph, { until: "idle" });
    await first.close();
    await sleep(400);
    expect(status).toBe("awaiting");
    expect(await (await working(store)).finish(id)).toMatchObject({
      status: "completed",
      outputs: { out: [1, 2, 3] },
    });
  });

  it("commits the waits of tpl_delay, which overlap with concurrency", async () => {
    const runs = await working(newStore());
    const began = Date.now();
    const { id } = await runs.run(row(["tpl_delay", { delayMs: 86_400_000 }, { concurrency: 3 }]), {
      inputs: { in: [1, 2, 3] },
      until: "idle",
    });
    const [{ waitsFor, until }] = await runs.pending(id);
    expect([waitsFor, until >= began + 86_400_000, (await runs.metrics(id)).steps]).toEqual([
      "timer",
      true,
      3,
    ]);
  });

  it("runs a stateless actor's ticks at once, and keeps their order and their keys apart", async () => {
    const keys = new Set();
    let [active, most] = [0, 0];
    const slow = actor("slow", {
      async run({ in: n }, ctx) {
        most = Math.max(most, ++active);
        await sleep(25 + ((n * 7) % 20));
        active--;
        keys.add(ctx.idempotencyKey);
        return { out: n };
      },
    });
    const { outputs } = await run(
      row(["slow", {}, { concurrency: 4, timeoutMs: 9000 }]),
      { in: range(20) },
      { registry: registryOf(slow) },
    );
    expect([outputs.out, most, keys.size]).toEqual([range(20), 4, 20]);
  });

  it("takes back the state of a tick that fails, and goes on from there at a retry", async () => {
    let broken = true;
    const total = actor("total", {
      state: { sum: 0 },
      run({ in: n }, { state }) {
        state.sum += n;
        if (n === 3 && broken) throw new Error("three");
        return { out: state.sum };
      },
    });
    const runs = await working(newStore(), { registry: registryOf(total) });
    const { id, ...failed } = await runs.run(row(["total"]), { inputs: { in: [1, 2, 3, 4] } });
    expect(failed).toMatchObject({
      status: "failed",
      outputs: { out: [1, 3] },
      pending: [{ ticks: 2, waitsFor: "retry" }],
    });
    broken = false;
    await runs.retry(id);
    expect((await runs.finish(id)).outputs.out).toEqual([1, 3, 6, 10]);
  });

  it("joins, flushes a cycle, flattens a subgraph and routes errors as a network does", async () => {
    const registry = registryOf(
      defineActor({
        id: "pair",
        inports: { a: "any", b: "any" },
        outports: { out: "any" },
        awaitAllInports: true,
        run: ({ a, b }) => ({ out: a + b }),
      }),
      defineActor({
        id: "halve",
        inports: { in: "integer" },
        outports: { out: "any", again: "integer" },
        state: { turns: 0 },
        run({ in: n }, { state }) {
          state.turns++;
          return n > 1 ? { again: n >> 1 } : undefined;
        },
        flush: ({ state }) => ({ out: state.turns }),
      }),
    ).register(
      "inner",
      new Graph()
        .addNode("h", "halve")
        .addConnection("h", "again", "h", "in")
        .addInport("in", "h", "in")
        .addOutport("out", "h", "out"),
    );
    const graph = new Graph()
      .addNode("pair", "pair")
      .addNode("sub", "inner")
      .addConnection("pair", "out", "sub", "in")
      .addInitial("pair", "a", 60)
      .addInport("a", "pair", "a")
      .addInport("b", "pair", "b")
      .addOutport("turns", "sub", "out")
      .addOutport("errors", "sub", "error");
    const inputs = { a: [1, "x"], b: [4, 2, "y"] };
    const { outputs } = await run(graph, inputs, { registry });
    expect(outputs).toEqual(await runGraph(graph, inputs, { registry }));
    expect(outputs).toEqual({ turns: [9], errors: [expect.stringContaining("has type integer")] });
  });
});

describe("an actor", () => {
  it("of a class is saved through its snapshot and restore", async () => {
    class Count extends Actor {
      static inports = ["in"];
      static outports = ["out"];
      n = 0;
      run = (ctx) => ctx.done({ out: ++this.n });
      snapshot = () => this.n;
      restore = (n) => (this.n = n);
    }
    const registry = new TemplateRegistry().register("count", Count);
    expect(await piecemeal(sqliteFile(), row(["count"]), [0, 0], { registry })).toEqual({ out: [1, 2] });
  });

  it("whose state cannot be stored fails with the way out", async () => {
    const runs = await open({
      store: ":memory:",
      registry: registryOf(actor("a", { state: () => new WeakMap(), run() {} })),
    });
    const { errors } = await runs.run(row(["a"]));
    expect(errors).toMatchObject([
      { code: "VALUE_UNSTORABLE", hints: [expect.any(String), expect.stringContaining("snapshot")] },
    ]);
  });

  it("passes on a stream's failure after its data", async () => {
    async function* broken() {
      yield "half";
      throw new Error("cut");
    }
    const registry = registryOf(
      actor("source", { run: () => ({ out: Stream.from(broken()) }) }),
      actor("sink", {
        async run({ in: stream }, { send }) {
          for await (const chunk of stream) await send("out", chunk.length);
        },
      }),
    );
    const graph = row(["source"], ["sink"]).addOutport("error", "n1", "error");
    const { outputs } = await (await open({ store: ":memory:", registry })).run(graph, { inputs: { in: 1 } });
    expect(outputs).toEqual({ out: [4], error: [expect.stringContaining("cut")] });
  });

  it("gets its secrets on the worker, and none is stored", async () => {
    const store = sqliteFile();
    const leak = actor("leak", {
      run: (_, { config }) => Promise.reject(new Error(`refused ${config.token}`)),
    });
    const runs = await open({ store, registry: registryOf(leak), secrets: [() => "hunter2-token"] });
    const { errors } = await runs.run(row(["leak", { token: `\${secret:TOKEN}` }]), { inputs: { in: 1 } });
    await runs.close();
    expect(errors[0].message).toMatch(/refused \W/);
    expect(readFileSync(store, "latin1")).toContain("refused");
    expect(readFileSync(store, "latin1")).not.toContain("hunter2");
  });

  it("is permitted no more than the process that started the run was", async () => {
    const [store, path] = [sqliteFile(), join(scratch(), "a.txt")];
    writeFileSync(path, "text");
    const id = await (await open({ store, permissions: {} })).start(
      new Graph().addNode("n", "tpl_file_load", { config: { path } }),
    );
    const runs = await open({ store });
    await runs.work();
    await eventually(async () =>
      expect((await runs.status(id)).errors).toEqual([failure("PERMISSION_DENIED")]),
    );
  });
});
