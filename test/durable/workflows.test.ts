import { setTimeout as sleep } from "node:timers/promises";
import { defineActor, Graph, runGraph, TemplateRegistry } from "reflow-ts";
import { abort, createFlow, hold, next, nextAll, suspend } from "reflow-ts/durable";
import { describe, expect, it } from "vitest";
import { onEachStore, open, working } from "../support/durable.js";
import { range } from "../support/packs.js";
import { failure } from "../support/tools.js";

const give = (output, action) => () => ({ output, action });
const echo = ({ input }) => ({ output: input });
const fail = (text) => () => {
  throw new Error(text);
};

onEachStore((newStore) => {
  const run = async (flow, options, settings) => (await working(newStore(), settings)).run(flow, options);

  it("starts a flow as it is now, however it was started before", async () => {
    const echoing = defineActor({
      id: "t",
      inports: { in: "any" },
      outports: { out: "any" },
      run: (_, { config }) => ({ out: config.v ?? "old" }),
    });
    const registry = new TemplateRegistry().registerAll([echoing], "first");
    const runs = await working(newStore(), { registry });
    const flow = createFlow("f").node("a", give(1)).node("b", "t");
    await runs.run(flow);
    const contexts = [(await runs.run(flow.edge("a", "b"))).context];
    const config = { nodes: { b: { v: 2 } } };
    contexts.push((await runs.run(flow, { config })).context);
    config.nodes.b.v = 3;
    contexts.push((await runs.run(flow, { config })).context);
    contexts.push((await runs.run(flow.node("c", give(4)), { config })).context);
    expect(contexts).toEqual([
      { a: 1, b: "old" },
      { a: 1, b: 2 },
      { a: 1, b: 3 },
      { a: 1, b: 3, c: 4 },
    ]);
  });

  describe("the context", () => {
    it("has each node's output under its id, and what the steps set and delete", async () => {
      const flow = createFlow("f")
        .node("a", async ({ context, input }) => {
          await context.set("when", new Date(5));
          await context.set("__proto__", new Map([[1n, undefined]]));
          return next([
            input,
            await context.delete("gone"),
            await context.has("gone"),
            await context.delete("never"),
          ]);
        })
        .node("b", echo, { inputs: { first: "a", kept: "kept" } })
        .node("c", echo, { inputs: "when" })
        .edge("a", "b")
        .edge("b", "c");
      const { status, context } = await run(flow, { input: 2n ** 70n, context: { gone: 1, kept: 2 } });
      const a = [2n ** 70n, true, false, false];
      expect(status).toBe("completed");
      expect(Object.entries(context)).toEqual([
        ["kept", 2],
        ["when", new Date(5)],
        ["__proto__", new Map([[1n, undefined]])],
        ["a", a],
        ["b", { first: a, kept: 2 }],
        ["c", new Date(5)],
      ]);
    });

    it.each([
      ["sum", 10, (n, item) => n + item, 16],
      ["max", 0, (n, item) => Math.max(n, item), 3],
      ["min", 9, (n, item) => Math.min(n, item), 1],
      ["append", [0], (list, item) => [...list, item], [0, 1, 2, 3]],
      ["union", [0], (list, item) => [...list, item % 2 ? "odd" : "even"], [0, "even", "odd"]],
      ["fields", { 0: 0 }, (fields, item) => ({ ...fields, [item]: item }), { 0: 0, 1: 1, 2: 2, 3: 3 }],
      ["rerun", 1, (n, item) => n * (item + 1), 24],
      [(current, written, base) => (current * written) / base, 1, (n, item) => n * (item + 1), 24],
    ])("merges concurrent writes by the rule %s", async (rule, first, change, expected) => {
      const allHaveRead = {};
      allHaveRead.promise = new Promise((resolve) => (allHaveRead.resolve = resolve));
      let readers = 0;
      const worker = async ({ context, input }) => {
        const value = await context.get("shared");
        if (++readers === 3) allHaveRead.resolve();
        await allHaveRead.promise;
        await context.set("shared", change(value, input));
      };
      const runs = await working(newStore());
      const flow = createFlow("f", { merge: { shared: rule } }).batch("each", worker);
      const { id, context } = await runs.run(flow, { input: [1, 2, 3], context: { shared: first } });
      expect(Array.isArray(context.shared) ? context.shared.sort() : context.shared).toEqual(expected);
      const writes = (await runs.contextLog(id)).filter(({ key }) => key === "shared");
      expect(writes.map(({ node }) => node)).toEqual([undefined, "each/item", "each/item", "each/item"]);
      expect(writes.filter(({ merged }) => merged)).toHaveLength(rule === "rerun" ? 0 : 2);
    });

    it("keeps its rules beside loops, nested flows and blueprints", async () => {
      const inner = createFlow("inner").node("x", echo);
      const flow = createFlow("f", { merge: { n: "sum" } })
        .node("a", ({ context }) => context.set("n", 1))
        .loop("again", { start: "a", end: "a", condition: "n < 13" })
        .subflow("nested", inner)
        .edge("again", "nested");
      expect(Object.keys(flow.toGraph().properties()).sort()).toEqual([
        "merge",
        "metadata",
        "name",
        "subgraphs",
      ]);
      const options = { context: { n: 10 }, blueprints: { other: inner }, signal: AbortSignal.timeout(5000) };
      expect(await run(flow, options)).toMatchObject({ status: "completed", context: { n: 13 } });
    });

    it("fails a step whose write does not fit the rule", async () => {
      const flow = createFlow("f", { merge: { n: "sum" } }).node("a", ({ context }) =>
        context.set("n", "two"),
      );
      const { errors, context } = await run(flow, { context: { n: 1 } });
      expect(errors).toMatchObject([failure("MERGE_FAILED", 'context key "n": its rule needs numbers')]);
      expect(context).toEqual({ n: 1 });
    });
  });

  describe("edges", () => {
    it("go by action, then by condition, and transform what they carry", async () => {
      const flow = createFlow("f")
        .node("check-it", give({ total: 120 }, "big"))
        .node("big", echo)
        .node("huge", echo)
        .node("plain", echo)
        .node("after", echo)
        .edge("check-it", "big", {
          action: "big",
          condition: "check-it.total > limit",
          transform: "({ half: input.total / 2 })",
        })
        .edge("check-it", "huge", {
          action: "big",
          condition: ({ input, get }) => input.total > 10 * get("limit"),
        })
        .edge("check-it", "plain")
        .edge("big", "after", { action: "other" })
        .edge("big", "after", { transform: ({ input }) => input.half });
      const { context } = await run(flow, { context: { limit: 100 } });
      expect(context).toEqual({ limit: 100, "check-it": { total: 120 }, big: { half: 60 }, after: 60 });
    });

    it("join on all once, and on any for each", async () => {
      const calls = [];
      const note = ({ nodeId, inputs }) => void calls.push([nodeId, inputs]);
      const flow = createFlow("f")
        .node("slow", () => sleep(50, next(1)))
        .node("quick", give(2))
        .node("all", note)
        .node("any", note, { join: "any" });
      for (const from of ["slow", "quick"]) flow.edge(from, "all").edge(from, "any");
      await run(flow);
      expect(calls.filter(([id]) => id === "all")).toEqual([["all", { slow: 1, quick: 2 }]]);
      expect(calls.filter(([id]) => id === "any").map(([, inputs]) => inputs)).toEqual(
        expect.arrayContaining([{ quick: 2 }, { slow: 1 }]),
      );
      expect(calls).toHaveLength(3);
    });

    it("leave a run stalled when a join lacks one", async () => {
      const flow = createFlow("f")
        .node("a", give(1))
        .node("b", hold)
        .node("c", echo)
        .edge("a", "c")
        .edge("b", "c");
      expect(await run(flow)).toMatchObject({
        status: "stalled",
        pending: [{ node: "c", waitsFor: "join", missing: ["b"] }],
      });
    });

    it("loop, with a join inside", async () => {
      const flow = createFlow("f")
        .node("first", give(1))
        .node("fork", echo)
        .node("left", ({ input }) => next(input))
        .node("right", ({ input }) => next(input * 2))
        .node("sum", ({ inputs }) => next(inputs.left + inputs.right))
        .loop("again", { start: "fork", end: "sum", condition: "sum < 50" })
        .node("last", echo);
      for (const edge of ["first fork", "fork left", "fork right", "left sum", "right sum", "again last"])
        flow.edge(...edge.split(" "));
      expect(await run(flow)).toMatchObject({ status: "completed", context: { last: 81 } });
    });

    it("split, hold and merge, in order however long each takes", async () => {
      const flow = createFlow("f")
        .node("list", () =>
          nextAll([
            [1, 2, 3],
            [4, 5, 6],
          ]),
        )
        .split("items")
        .node("even", ({ input }) => sleep(60 - 10 * input, input % 2 ? hold() : next(input)), {
          concurrency: 6,
        })
        .merge("all")
        .node("last", echo);
      for (const edge of ["list items", "items even", "even all", "all last"]) flow.edge(...edge.split(" "));
      expect((await run(flow)).context).toMatchObject({ all: [2, 4, 6], last: [2, 4, 6] });
    });
  });

  describe("a batch", () => {
    it("keeps to its concurrency, and gives each item's result in order", async () => {
      let [active, most] = [0, 0];
      const worker = async ({ input, attempt }) => {
        most = Math.max(most, ++active);
        await sleep(30);
        active--;
        if (input === 3 || (input === 5 && attempt === 1)) throw new Error(`no ${input}`);
        return next(input * 2);
      };
      const options = {
        inputs: "items",
        outputKey: "results",
        concurrency: 3,
        retry: { attempts: 2, delayMs: 1 },
      };
      const { context } = await run(createFlow("f").batch("each", worker, options), {
        context: { items: range(9) },
      });
      expect(most).toBe(3);
      expect(context.results).toEqual(
        range(9).map((n) =>
          n === 3
            ? { status: "rejected", reason: failure("ACTOR_FAILED", "no 3") }
            : { status: "fulfilled", value: n * 2 },
        ),
      );
    });

    it("takes an actor as its worker, and lists one after another, also empty ones", async () => {
      const half = defineActor({
        id: "half",
        inports: { n: "integer" },
        outports: { out: "float" },
        run: ({ n }) => ({ out: n / 2 }),
      });
      const flow = createFlow("f")
        .split("lists")
        .batch("each", half)
        .merge("all")
        .edge("lists", "each")
        .edge("each", "all");
      const { context } = await run(flow, { input: [[1, "x", 4], [], [6]] });
      expect(context.all.map((list) => list.map(({ value, reason }) => value ?? reason.code))).toEqual([
        [0.5, "PACKET_TYPE", 2],
        [],
        [3],
      ]);
    });
  });

  it("nests flows, each time with a new context of their own", async () => {
    const inner = createFlow("inner")
      .node("count", async ({ context, input }) =>
        next([input, await context.get("count"), await context.get("secret")]),
      )
      .sleep("nap", { duration: 5 })
      .edge("count", "nap");
    const mapped = createFlow("mapped").node("twice", ({ input }) => next(input * 2), { inputs: "n" });
    const flow = createFlow("f")
      .split("items")
      .subflow("sub", createFlow("middle").subflow("deep", inner))
      .merge("all")
      .subflow("other", mapped, { inputs: { n: "secret" }, outputs: { doubled: "twice" } })
      .edge("items", "sub")
      .edge("sub", "all");
    const { context } = await run(flow, { input: ["a", "b"], context: { secret: 21 } });
    expect(context.all).toEqual([
      ["a", undefined, undefined],
      ["b", undefined, undefined],
    ]);
    expect(context.doubled).toBe(42);
    expect(Object.keys(context).sort()).toEqual(["all", "doubled", "items", "other", "secret", "sub"]);
  });

  describe("a failure", () => {
    it.each([1, 1100])("retries only exec, with one key, after %i ms", async (delayMs) => {
      const calls = [];
      const keys = new Set();
      class Step {
        constructor(params) {
          this.factor = params.factor;
        }
        async prep({ context }) {
          calls.push("prep");
          await context.set("prepared", true);
          return 7;
        }
        async exec(n, { attempt, idempotencyKey, context }) {
          calls.push(`exec ${attempt}`);
          keys.add(idempotencyKey);
          await context.set(`attempt ${attempt}`, true);
          if (attempt === 1) throw new Error("not yet");
          return next(n * this.factor);
        }
        post({ output }) {
          calls.push("post");
          return next(output + 1);
        }
      }
      const runs = await working(newStore());
      const { id, context } = await runs.run(
        createFlow("f").node("a", Step, { params: { factor: 3 }, retry: { attempts: 3, delayMs } }),
      );
      expect(calls).toEqual(["prep", "exec 1", "exec 2", "post"]);
      expect(keys.size).toBe(1);
      expect(context).toEqual({ prepared: true, "attempt 2": true, a: 22 });
      expect(await runs.errors(id)).toMatchObject([
        { node: "a", handled: true, message: 'node "a": not yet' },
      ]);
      expect((await runs.metrics(id)).steps).toBe(delayMs > 1000 ? 2 : 1);
    });

    it("goes to fallback and then recover, and a timeout aborts its attempt", async () => {
      const calls = [];
      const step = {
        exec: (_, { signal }) =>
          new Promise(() => signal.addEventListener("abort", () => calls.push("aborted"))),
        fallback: (error) => next(error.code),
        recover: () => calls.push("recover"),
      };
      const { context } = await run(createFlow("f").node("a", step, { timeoutMs: 20 }));
      expect([context.a, calls]).toEqual(["TIMEOUT", ["aborted", "recover"]]);
    });

    it("takes a failure edge, or a fallback node that takes over the edges", async () => {
      const flow = createFlow("f")
        .node("a", fail("a broke"))
        .node("handler", echo)
        .node("b", fail("b broke"), { fallback: "c" })
        .node("c", fail("c broke"), { fallback: "d" })
        .node("d", echo)
        .node("after", ({ inputs }) => next(inputs))
        .edge("a", "handler", { from: "error" })
        .edge("b", "after")
        .edge("handler", "after");
      const handler = { node: "a", code: "ACTOR_FAILED", message: 'node "a": a broke', input: 5 };
      expect(await run(flow, { input: 5 })).toMatchObject({
        status: "completed",
        context: { b: null, after: { b: 5, handler } },
      });
    });

    it("fails the run at once on abort, and stops the other steps", async () => {
      let stopped;
      const flow = createFlow("f")
        .node("long", ({ signal }) => new Promise(() => (stopped = signal)))
        .node("a", () => sleep(50, abort("out of stock")), { retry: { attempts: 3 } })
        .node("handler", echo)
        .edge("a", "handler", { from: "error" });
      const { status, errors, context } = await run(flow);
      expect([status, errors, context]).toMatchObject(["failed", [failure("ABORTED", "out of stock")], {}]);
      await expect.poll(() => stopped.aborted).toBe(true);
    });

    it.each([
      [() => 5, "OUTPUTS_INVALID", "is not a result"],
      [() => ({ total: 5 }), "OUTPUTS_INVALID", 'has the field "total"'],
      [
        () => next(new URL("file:///")),
        "VALUE_UNSTORABLE",
        "its output cannot be stored: it holds an object of class URL",
      ],
      [
        ({ context }) => context.set("k", { f() {} }),
        "VALUE_UNSTORABLE",
        'context key "k" cannot be stored: it holds a function',
      ],
      [() => suspend({}), "OPTION_INVALID", "nothing could end this suspension"],
    ])("names the cause of a bad result: %s", async (step, code, text) => {
      expect(await run(createFlow("f").node("a", step))).toMatchObject({
        status: "failed",
        errors: [failure(code, text)],
      });
    });
  });

  it("gives steps their dependencies, inside the middleware", async () => {
    const calls = [];
    const layer = (name) => ({
      beforeNode: (_, id) => calls.push(`${name} before ${id}`),
      afterNode: (context, _, result) => context.set(name, result.output),
      aroundNode: async (_, __, inner) => next(`${name}(${(await inner()).output})`),
    });
    const flow = createFlow("f").node("a", ({ dependencies }) => next(dependencies.db.name));
    const { context } = await run(
      flow,
      {},
      { dependencies: { db: { name: "db" } }, middleware: [layer("x"), layer("y")] },
    );
    expect(context).toEqual({ x: "db", y: "db", a: "x(y(db))" });
    expect(calls).toEqual(["x before a", "y before a"]);
  });

  it("sends on what a reactive source reads, whenever that changes", async () => {
    const values = [1, 1, 2, 2, 2, 3];
    const flow = createFlow("f")
      .reactive("level", () => values.shift(), { every: "5ms", until: (level) => level === 3 })
      .merge("all")
      .edge("level", "all");
    expect((await run(flow)).context.all).toEqual([1, 2, 3]);
  });

  it("mixes steps with standard templates", async () => {
    const flow = createFlow("f")
      .node("rows", () => nextAll([{ n: 1 }, { n: 5 }, { n: 9 }]))
      .node("large", "tpl_filter", { params: { expression: "n > 2" } })
      .node("csv", "tpl_csv_format")
      .node("text", ({ input }) => next(new TextDecoder().decode(input)));
    for (const edge of ["rows large", "large csv", "csv text"]) flow.edge(...edge.split(" "));
    expect((await run(flow)).context.text).toBe("n\n5\n9\n");
  });
});

describe("a flow", () => {
  const flow = createFlow("f")
    .node("a", give(1))
    .node("b", echo)
    .edge("a", "b", { transform: ({ input }) => input + 1 });

  it("is an ordinary graph, which runs from its JSON", async () => {
    const runs = await open({ store: ":memory:", flows: [flow] });
    expect((await runs.run(Graph.fromJson(flow.toGraph().toText()))).context).toEqual({ a: 1, b: 2 });
  });

  it("does not run in a network, which would ignore its edges' rules", async () => {
    const registry = new TemplateRegistry().registerAll([...flow.code.templates.values()], "f");
    await expect(runGraph(flow.toGraph(), {}, { registry })).rejects.toEqual(failure("DURABLE_ONLY"));
  });

  it.each([
    [(f) => f.edge("a", "nope"), "NODE_UNKNOWN", "nope"],
    [(f) => f.node("a", echo), "NAME_TAKEN", '"a"'],
    [(f) => f.node("b", 5), "DESCRIPTOR_INVALID", "is not a step"],
    [(f) => f.node("b", echo, { retries: 2 }), "OPTION_INVALID", "retries"],
    [(f) => f.node("b", echo, { join: "some" }), "OPTION_INVALID", 'node "b": its join cannot be "some"'],
    [(f) => f.node("b", echo, { fallback: "c" }), "GRAPH_INVALID", 'its fallback "c" is no node'],
    [(f) => f.sleep("b", { duration: "soon" }), "OPTION_INVALID", 'node "b": "soon" is not a duration'],
    [(f) => f.node("b", "tpl_delay", { params: { delayMs: -1 } }), "CONFIG_INVALID", 'node "b"'],
    [
      (f) => f.node("b", "tpl_file_watch", { params: { path: "." } }),
      "GRAPH_INVALID",
      "send signals to an events node",
    ],
    [
      (f) => f.node("b", echo).edge("a", "b", { condition: "process.exit()" }),
      "EXPRESSION_INVALID",
      "can call only",
    ],
  ])("is refused before anything is stored: %s", async (spoil, code, text) => {
    const runs = await open({ store: ":memory:" });
    await expect(async () => runs.start(spoil(createFlow("f").node("a", echo)))).rejects.toEqual(
      failure(code, text),
    );
    expect(await runs.list()).toEqual([]);
  });
});
