// Loops, merges and nested flows that many packets pass, or none.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { defineActor } from "reflow-ts";
import { createFlow, hold, next } from "reflow-ts/durable";
import { describe, expect, it } from "vitest";
import { onEachStore, working } from "../support/durable.js";
import { range } from "../support/packs.js";

const echo = ({ input }) => next(input);
const doubling = (options, id = "inner") =>
  createFlow(id)
    .split("s")
    .node("d", ({ input }) => {
      if (input < 0) throw new Error("negative");
      return next(2 * input);
    })
    .merge("m", options)
    .edge("s", "d")
    .edge("d", "m");

onEachStore((newStore) => {
  const run = async (flow, input) => (await working(newStore())).run(flow, { input });

  describe("a loop", () => {
    it.each([1, 3])("keeps each packet apart, %i at a time", async (concurrency) => {
      const flow = createFlow("f")
        .split("s")
        .node("add", ({ input: [id, n] }) => next([id, n + 1]), { concurrency })
        .loop("l", { start: "add", end: "add", condition: "input[1] < 3" })
        .merge("m")
        .edge("s", "add")
        .edge("l", "m");
      const { context } = await run(
        flow,
        [..."abc"].map((id, n) => [id, n]),
      );
      expect(context.m.map(String).sort()).toEqual(["a,3", "b,3", "c,3"]);
    });

    it("merges each round by itself, an empty one too, and joins that", async () => {
      const pages = [[1, 2], [], [3], []];
      const flow = createFlow("f")
        .node("page", async ({ context }) => next(pages[((await context.get("sum")) ?? []).length]))
        .split("s")
        .merge("m")
        .node("sum", async ({ inputs, context }) => next([...((await context.get("sum")) ?? []), inputs.m]))
        .loop("l", { start: "page", end: "sum", condition: "sum.length < 4" })
        .node("after", echo)
        .edge("page", "s")
        .edge("s", "m")
        .edge("m", "sum")
        .edge("page", "sum")
        .edge("l", "after");
      expect(await run(flow)).toMatchObject({ status: "completed", context: { after: pages } });
    });
  });

  describe.each([
    ["at the top", (flow) => flow],
    ["in a nested flow", (flow) => createFlow("outer").subflow("end", flow)],
  ])("%s", (_, place) => {
    it.each([
      ["tpl_passthrough", {}],
      ["tpl_collect", { count: 2 }],
      ["split", {}],
    ])("an empty list passes %s on its way to a merge", async (template, params) => {
      const flow = createFlow("f").split("s").node("t", template, { params }).node("e", echo).merge("end");
      const { context } = await run(place(flow.edge("s", "t").edge("t", "e").edge("e", "end")), []);
      expect(context.end).toEqual([]);
    });

    it.each([
      ["a split that fails", (flow) => flow.split("a").edge("a", "m").edge("a", "end", { from: "error" })],
      [
        "an actor's other outport",
        (flow) =>
          flow
            .node("first", echo)
            .node(
              "a",
              defineActor({
                id: "a",
                inports: { in: "any" },
                outports: { yes: "any", no: "any" },
                run: () => ({ yes: 1 }),
              }),
            )
            .edge("first", "a")
            .edge("a", "m", { from: "no" })
            .edge("a", "end", { from: "yes" }),
      ],
    ])("no merge fires after %s", async (_, begin) => {
      const calls = [];
      const flow = createFlow("f")
        .merge("m")
        .node("end", ({ inputs }) => void calls.push(...Object.keys(inputs)), { join: "any" });
      expect([(await run(place(begin(flow.edge("m", "end"))), 1)).status, calls]).toEqual([
        "completed",
        ["a"],
      ]);
    });

    it("a merge does not wait for a branch beside it", async () => {
      const asked = [];
      const flow = doubling({})
        .wait("w")
        .node("ask", ({ input }) => void asked.push(input))
        .edge("m", "ask");
      expect([(await run(place(flow), [1])).status, asked]).toEqual(["awaiting", [[2]]]);
    });

    it("a delay ends, though its packet came before its first step", async () => {
      const flow = createFlow("f")
        .node("a", echo)
        .node("end", "tpl_delay", { params: { delayMs: 30 } });
      expect((await run(place(flow.edge("a", "end")), 5)).context.end).toBe(5);
    });

    it("a loop at the end gives its last packet, after more rounds of merges than a network's cycle may have", async () => {
      const flow = createFlow("f")
        .node("wrap", ({ input }) => next([input + 1]))
        .split("s")
        .merge("m")
        .node("unwrap", ({ input }) => next(input[0]))
        .loop("end", { start: "wrap", end: "unwrap", condition: "input < 1005" });
      const { context } = await run(place(flow.edge("wrap", "s").edge("s", "m").edge("m", "unwrap")), 0);
      expect(context.end).toBe(1005);
    });
  });

  describe("an actor that gathers", () => {
    it.each([
      ["tpl_collect", [], "yes", []],
      ["tpl_collect", [0], "yes", []],
      ["tpl_collect", [1], "yes", [1]],
      ["tpl_collect", [1], "no", "not run"],
      ["tpl_aggregate", [], "yes", { n: 0 }],
      ["tpl_aggregate", [1], "no", "not run"],
    ])("%s, with %j on the branch %s", async (template, items, action, expected) => {
      const params = template === "tpl_collect" ? {} : { aggregates: { n: "count()" } };
      const flow = createFlow("f")
        .node("pick", () => next(items, action))
        .split("s")
        .node("keep", ({ input }) => (input ? next(input) : hold()))
        .node("m", template, { params })
        .merge("again")
        .node("ship", ({ input }) => next(input[0]))
        .edge("pick", "s", { action: "yes" })
        .edge("s", "keep")
        .edge("keep", "m")
        .edge("m", "again")
        .edge("again", "ship");
      const { status, context } = await run(flow);
      expect([status, "ship" in context ? context.ship : "not run"]).toEqual(["completed", expected]);
    });

    it("is not saved again for every few items", async () => {
      const runs = await working(newStore());
      const flow = createFlow("f")
        .split("s")
        .node("wide", ({ input }) => next(range(20).map((n) => ({ n, input }))))
        .merge("m")
        .edge("s", "wide")
        .edge("wide", "m");
      const { id, context } = await runs.run(flow, { input: range(2000) });
      expect(context.m).toHaveLength(2000);
      expect((await runs.metrics(id)).nodes.m.steps).toBeLessThan(200);
    });
  });

  describe("a nested flow", () => {
    const each = (inner, options) =>
      createFlow("f")
        .split("s")
        .subflow("sub", inner, options)
        .merge("all")
        .edge("s", "sub")
        .edge("sub", "all");

    it.each([
      [{}, [[2, 4, 6], [], [20]]],
      [{ count: 2 }, [[6], undefined, [20]]],
    ])("flushes its actors for each entry, with %j", async (options, expected) => {
      const { context } = await run(each(doubling(options)), [[1, 2, 3], [], [10]]);
      expect(context.all).toEqual(expected.map((list) => list ?? null));
    });

    it.each([
      ["right inside it", doubling({})],
      ["in a flow inside it", createFlow("middle").subflow("deep", doubling({}))],
    ])("hands a failure %s to its failure edge, and leaves nothing for the next entry", async (_, inner) => {
      const flow = each(inner)
        .node("sorry", ({ input }) => next([input.node, input.message.includes("negative"), input.input]))
        .edge("sub", "sorry", { from: "error" });
      const { status, context } = await run(flow, [[1, -1, 2], [5]]);
      expect([status, context.all, context.sorry]).toEqual(["completed", [[10]], ["sub", true, [1, -1, 2]]]);
    });

    it("begins its actors at each entry, and never without one", async () => {
      const head = defineActor({
        id: "head",
        inports: { in: "any" },
        outports: { out: "any" },
        init: ({ send }) => void send("out", "head"),
        run: (values) => ({ out: values.in }),
      });
      const inner = createFlow("inner")
        .node("a", echo)
        .node("h", head)
        .merge("m")
        .edge("a", "h")
        .edge("h", "m");
      expect((await run(each(inner), [1, 2])).context.all.map(String)).toEqual(["head,1", "head,2"]);
      const runs = await working(newStore());
      const { id } = await runs.run(each(inner), { input: [] });
      expect((await runs.metrics(id)).nodes["sub/h"].steps).toBe(0);
    });

    it("gives the output of its last node's fallback", async () => {
      const inner = createFlow("inner")
        .node("a", () => Promise.reject(new Error("no")), { fallback: "b" })
        .node("b", echo);
      expect((await run(each(inner), [4])).context.all).toEqual([4]);
    });

    it("gives way to its fallback, and a step still under way in it is aborted", async () => {
      const inner = createFlow("inner")
        .node("slow", ({ signal }) => once(signal, "abort").then(() => next(1)))
        .node("late", () => expect.unreachable())
        .node("bad", () => Promise.reject(new Error("bad")))
        .edge("slow", "late");
      const flow = each(inner, { fallback: "spare" }).node("spare", echo);
      const runs = await working(newStore());
      const { id, status, context } = await runs.run(flow, { input: [7] });
      await sleep(150);
      expect([status, context.all, (await runs.metrics(id)).nodes["sub/slow"].ticks]).toEqual([
        "completed",
        [7],
        0,
      ]);
    });

    it("is entered again at a retry, if its failure edge did not fit", async () => {
      let calls = 0;
      const inner = createFlow("inner").node("once", () =>
        calls++ ? next(1) : Promise.reject(new Error("no")),
      );
      const flow = each(inner)
        .node("never", echo)
        .edge("sub", "never", { from: "error", condition: "false" });
      const runs = await working(newStore());
      const { id, status } = await runs.run(flow, { input: [0] });
      await runs.retry(id);
      expect([status, (await runs.finish(id)).context.all]).toEqual(["failed", [1]]);
    });
  });

  it("runs a race's node for the first edge of each round", async () => {
    const flow = createFlow("f")
      .split("s")
      .node("quick", ({ input }) => next(`quick ${input}`))
      .sleep("slow", { duration: 300 })
      .node("winner", echo, { join: "first" })
      .merge("m")
      .edge("s", "quick")
      .edge("s", "slow")
      .edge("quick", "winner")
      .edge("slow", "winner")
      .edge("winner", "m");
    expect((await run(flow, [1, 2])).context.m).toEqual(["quick 1", "quick 2"]);
  });
});
