import { setTimeout as sleep } from "node:timers/promises";
import { defineActor, Graph, TemplateRegistry } from "reflow-ts";
import { createFlow, next, suspend } from "reflow-ts/durable";
import { describe, expect, it } from "vitest";
import { eventually, onEachStore, open, working } from "../support/durable.js";
import { range } from "../support/packs.js";
import { failure } from "../support/tools.js";

const echo = ({ input }) => ({ output: input });
const approval = createFlow("approval")
  .wait("answer")
  .node("yes", echo)
  .node("no", echo)
  .edge("answer", "yes")
  .edge("answer", "no", { action: "reject" });

onEachStore((newStore) => {
  describe("a signal", () => {
    it("wakes a run in another orchestrator, after the first has closed", async () => {
      const store = newStore();
      const first = await working(store);
      const { id, ...waiting } = await first.run(approval);
      expect(waiting).toMatchObject({
        status: "awaiting",
        pending: [{ node: "answer", waitsFor: "signal", signal: "answer" }],
      });
      await first.close();
      await (await open({ store })).signal(id, "answer", { by: "sales" }, { action: "reject" });
      const { status, context } = await (await working(store, { flows: [approval] })).finish(id);
      expect([status, context]).toEqual(["completed", { answer: { by: "sales" }, no: { by: "sales" } }]);
    });

    it("is kept if it comes early, counts once for each key, and must have a known name", async () => {
      const store = newStore();
      const flow = createFlow("f").events("orders").merge("all").edge("orders", "all");
      const runs = await open({ store });
      const id = await runs.start(flow);
      for (const key of ["a", "b", "a"]) await runs.signal(id, "orders", key, { key });
      const worker = await working(store, { flows: [flow] });
      await worker.finish(id);
      await expect(runs.signal(id, "order")).rejects.toEqual(failure("SIGNAL_UNKNOWN", '"orders"'));
      await runs.signal(id, "orders", undefined, { last: true });
      expect((await worker.finish(id)).context.all).toEqual(["a", "b"]);
      await expect(runs.signal(id, "orders")).rejects.toEqual(failure("RUN_STATUS", "it is completed"));
    });

    it("goes to only one of the steps that wait for it", async () => {
      const runs = await working(newStore());
      const { id } = await runs.run(createFlow("f").wait("a", { signal: "go" }).wait("b", { signal: "go" }));
      await runs.signal(id, "go", 1);
      expect(Object.values((await runs.finish(id)).context)).toEqual([1]);
      await runs.signal(id, "go", 2);
      expect(Object.values((await runs.finish(id)).context)).toEqual([1, 2]);
    });

    it("is waited for no longer than the timeout", async () => {
      const flow = createFlow("f")
        .wait("answer", { timeout: "30ms" })
        .node("late", echo)
        .edge("answer", "late", { from: "error" });
      expect((await (await working(newStore())).run(flow, { until: "end" })).context.late.code).toBe(
        "TIMEOUT",
      );
    });

    it("resumes a step with the state that it suspended with, under a new key", async () => {
      const keys = [];
      const tally = ({ resumed, idempotencyKey }) => {
        keys.push(idempotencyKey);
        const total = (resumed?.state ?? 0) + (resumed?.signal.value ?? 0);
        return total < 5 ? suspend({ signal: "add", state: total }) : next(total);
      };
      const runs = await working(newStore());
      const { id } = await runs.run(createFlow("f").node("tally", tally));
      for (const value of [3, 4]) await runs.signal(id, "add", value).then(() => runs.finish(id));
      expect((await runs.checkpoint(id)).context.tally).toBe(7);
      expect(new Set(keys).size).toBe(3);
    });
  });

  it("keeps a timer while no process is there", async () => {
    const store = newStore();
    const flow = createFlow("f")
      .sleep("nap", { duration: "700ms" })
      .node("woke", () => next(Date.now()))
      .edge("nap", "woke");
    const first = await working(store);
    const { id, status, pending } = await first.run(flow, { until: "idle" });
    await first.close();
    expect([status, pending]).toMatchObject(["awaiting", [{ node: "nap", waitsFor: "timer" }]]);
    const second = await open({ store, flows: [flow] });
    await second.work();
    expect((await second.wait(id)).context.woke).toBeGreaterThanOrEqual(pending[0].until);
  });

  it("starts one run for a key, however many ask at once, and refuses another graph", async () => {
    const store = newStore();
    const all = await Promise.all(range(3).map(() => open({ store })));
    const ids = await Promise.all(all.map((runs) => runs.start(approval, { key: "order 7" })));
    expect(await all[0].list()).toMatchObject([{ id: ids[0], name: "approval" }]);
    expect(new Set(ids).size).toBe(1);
    await expect(all[0].start(createFlow("f").wait("a"), { key: "order 7" })).rejects.toEqual(
      failure("GRAPH_CHANGED", ids[0]),
    );
  });

  it("pauses after the step under way, and resumes", async () => {
    const runs = await working(newStore());
    const flow = createFlow("f")
      .node("a", ({ runId }) => runs.pause(runId))
      .node("b", () => next(2))
      .edge("a", "b");
    const { id } = await runs.run(flow);
    await eventually(async () =>
      expect(await runs.pending(id)).toEqual([{ node: "b", waitsFor: "ready", ticks: 1 }]),
    );
    await sleep(300);
    expect(await runs.finish(id)).toMatchObject({ status: "paused", pending: [{ node: "b" }] });
    await runs.resume(id);
    expect(await runs.finish(id)).toMatchObject({ status: "completed", context: { b: 2 } });
    await expect(runs.pause(id)).rejects.toEqual(failure("RUN_STATUS"));
  });

  it("cancels on an AbortSignal: the step is aborted, and commits nothing", async () => {
    const controller = new AbortController();
    let seen;
    const step = async ({ signal, context }) => {
      seen = signal;
      await context.set("half", true);
      controller.abort();
      await sleep(60_000, undefined, { signal }).catch(() => {});
    };
    const runs = await working(newStore());
    const { id, status } = await runs.run(createFlow("f").node("a", step), { signal: controller.signal });
    await eventually(() => expect(seen.aborted).toBe(true));
    expect([status, (await runs.checkpoint(id)).context]).toEqual(["cancelled", {}]);
    await expect(runs.resume(id)).rejects.toEqual(failure("RUN_STATUS", "cancelled"));
  });

  it("retries only what has failed", async () => {
    const calls = [];
    let broken = true;
    const step = ({ nodeId }) => {
      calls.push(nodeId);
      return next(nodeId === "b" && broken ? Symbol() : nodeId);
    };
    const flow = createFlow("f")
      .node("a", step)
      .node("b", step)
      .node("c", step)
      .edge("a", "b")
      .edge("a", "c");
    const runs = await working(newStore());
    const { id, ...failed } = await runs.run(flow);
    expect(failed).toMatchObject({
      status: "failed",
      context: { c: "c" },
      errors: [{ node: "b", code: "VALUE_UNSTORABLE" }],
    });
    broken = false;
    await runs.retry(id);
    expect(await runs.finish(id)).toMatchObject({ status: "completed", errors: [], context: { b: "b" } });
    expect(calls.sort()).toEqual(["a", "b", "b", "c"]);
    expect(await runs.metrics(id)).toMatchObject({
      ticks: 3,
      steps: 4,
      failures: 1,
      nodes: { b: { failures: 1 } },
    });
  });

  describe("a changed graph", () => {
    const finishWith = async (store, id, options) => {
      const runs = await open({ store, ...options });
      const worker = await runs.work({ onError() {} });
      return runs.wait(id).finally(() => worker.close());
    };

    it("fails the run with the cause, and the run goes on with the old flow", async () => {
      const store = newStore();
      const [old, changed] = [createFlow("f").node("a", () => next(1)), createFlow("f").node("b", echo)];
      const runs = await open({ store });
      const id = await runs.start(old);
      expect((await finishWith(store, id, { flows: [changed] })).errors).toEqual([
        failure("GRAPH_CHANGED", 'flow "f"'),
      ]);
      await runs.retry(id);
      expect((await finishWith(store, id, { flows: [old, changed] })).context).toEqual({ a: 1 });
    });

    it("is noticed in a template's ports", async () => {
      const store = newStore();
      const registryWith = (inports) =>
        new TemplateRegistry().register(defineActor({ id: "t", inports, run() {} }));
      const id = await (await open({ store, registry: registryWith({ a: "any", b: "any" }) })).start(
        new Graph().addNode("n", "t"),
      );
      const { errors } = await finishWith(store, id, { registry: registryWith({ b: "any", a: "any" }) });
      expect(errors).toEqual([failure("GRAPH_CHANGED", 'node "n"')]);
    });
  });

  it("lists and prunes runs, and tells of its workers", async () => {
    const runs = await open({ store: newStore() });
    const worker = await runs.work();
    const ids = [];
    for (const flow of [createFlow("done").node("a", echo), approval])
      ids.push((await runs.wait(await runs.start(flow))).id);
    expect((await runs.list()).map(({ name, status }) => `${name} ${status}`)).toEqual([
      "approval awaiting",
      "done completed",
    ]);
    expect(await runs.list({ status: "completed" })).toMatchObject([{ id: ids[0] }]);
    expect(await runs.workers()).toMatchObject([{ id: worker.id, pid: process.pid, alive: true }]);
    expect(await runs.prune({ olderThan: "1h" })).toEqual([]);
    await expect(runs.prune({ statuses: ["awaiting"] })).rejects.toEqual(failure("OPTION_INVALID"));
    expect(await runs.prune()).toEqual([ids[0]]);
    await expect(runs.status(ids[0])).rejects.toEqual(failure("RUN_UNKNOWN"));
    await worker.close();
    expect(await runs.workers()).toEqual([]);
  });

  it("runs each step once when several workers share the runs", async () => {
    const store = newStore();
    const keys = [];
    const add = async ({ input, context, idempotencyKey }) => {
      keys.push(idempotencyKey);
      await sleep(2);
      await context.set("total", input);
    };
    const flow = createFlow("f", { merge: { total: "sum" } }).batch("each", add);
    const all = await Promise.all(range(3).map(() => open({ store, flows: [flow] })));
    for (const runs of all) await runs.work({ concurrency: 4 });
    const ids = await Promise.all(range(5).map(() => all[0].start(flow, { input: range(40) })));
    for (const id of ids) expect((await all[1].wait(id)).context.total).toBe(780);
    expect([keys.length, new Set(keys).size]).toEqual([200, 200]);
  });

  it("gives another worker the step of one that stops at once", async () => {
    const store = newStore();
    const keys = [];
    const flow = createFlow("f").node("a", ({ idempotencyKey }) =>
      keys.push(idempotencyKey) === 1 ? new Promise(() => {}) : next(1),
    );
    const runs = await open({ store });
    const first = await runs.work();
    const id = await runs.start(flow);
    await eventually(() => expect(keys).toHaveLength(1));
    await first.close({ now: true });
    await runs.work();
    expect([(await runs.wait(id)).context, keys[1]]).toEqual([{ a: 1 }, keys[0]]);
  });

  it("reads a long run from its checkpoint as from its log", async () => {
    const flow = createFlow("f")
      .node("n", ({ input }) => next({ n: input.n + 1, filler: "x".repeat(2000) }))
      .loop("again", { start: "n", end: "n", condition: "n.n < 300" })
      .wait("end")
      .edge("again", "end");
    const runs = await working(newStore());
    const { id } = await runs.run(flow, { input: { n: 0 } });
    await runs.signal(id, "end", "bye");
    expect(await runs.finish(id)).toMatchObject({
      status: "completed",
      context: { n: { n: 300 }, end: "bye" },
    });
    expect((await runs.contextLog(id)).filter(({ key }) => key === "n")).toHaveLength(300);
  });
});
