// A step that runs again, a signal at an awkward moment, and runs that look alike.
import { setTimeout as sleep } from "node:timers/promises";
import { createFlow, next, suspend } from "reflow-ts/durable";
import { describe, expect, it } from "vitest";
import { eventually, onEachStore, open, working } from "../support/durable.js";
import { range } from "../support/packs.js";

onEachStore((newStore) => {
  describe("a signal", () => {
    it.each(["one by one", "at once", "early"])("wakes one waiter, sent %s", async (pace) => {
      const heard = [];
      const flow = createFlow("f").batch("b", ({ input, resumed, idempotencyKey }) => {
        if (!resumed) return suspend({ signal: "voucher" });
        heard.push([input, resumed.signal.value, idempotencyKey]);
        return sleep(10, next(resumed.signal.value));
      });
      const store = newStore();
      const id = await (await open({ store })).start(flow, { input: range(3) });
      const sender = await open({ store });
      const send = (n) => sender.signal(id, "voucher", n);
      if (pace === "early") for (const n of range(3)) await send(n);
      const runs = await working(store, { flows: [flow] });
      for (const n of pace === "early" ? [] : range(3)) {
        if (n === 0 || pace === "one by one") await runs.finish(id);
        await send(n);
      }
      const { context } = await runs.finish(id);
      expect(context.b.map(({ value }) => value).sort()).toEqual(range(3));
      expect(range(3).map((column) => new Set(heard.map((call) => call[column])).size)).toEqual([3, 3, 3]);
      expect(heard).toHaveLength(3);
    });

    it.each([
      ["in time", 0, 600, "yes"],
      ["too late", 600, 0, "timed out"],
      ["never", 600, undefined, "timed out"],
    ])("that comes %s counts by when it came, though no worker ran", async (_, before, after, expected) => {
      const flow = createFlow("f")
        .wait("w", { timeout: 500 })
        .node("end", ({ input }) => next(input.code ? "timed out" : input))
        .edge("w", "end")
        .edge("w", "end", { from: "error" });
      const store = newStore();
      const first = await working(store);
      const { id } = await first.run(flow);
      await first.close();
      await sleep(before);
      if (after !== undefined) await (await open({ store })).signal(id, "w", "yes");
      await sleep(after);
      expect((await (await working(store, { flows: [flow] })).finish(id)).context.end).toBe(expected);
    });

    it("stays with its step through a stored retry", async () => {
      const step = ({ resumed, attempt }) => {
        if (!resumed) return suspend({ signal: "go" });
        return attempt === 1 ? Promise.reject(new Error("once")) : next(resumed.signal.value);
      };
      const runs = await working(newStore());
      const { id } = await runs.run(
        createFlow("f").node("a", step, { retry: { attempts: 2, delayMs: 1100 } }),
      );
      await runs.signal(id, "go", 7);
      expect((await runs.finish(id)).context).toEqual({ a: 7 });
    });
  });

  describe("an attempt", () => {
    it.each([1, 1100])("finds its arguments as the first did, after %i ms", async (delayMs) => {
      const exec = (prepared, { input, inputs, params, attempt }) => {
        const taken = [prepared, input, inputs.a, params.list].map((list) => list.shift());
        return attempt === 1 ? Promise.reject(new Error("once")) : next(taken);
      };
      const flow = createFlow("f")
        .node("a", () => next([1, 2]))
        .node(
          "b",
          { prep: () => [1, 2], exec },
          { params: { list: [1, 2] }, retry: { attempts: 2, delayMs } },
        )
        .edge("a", "b");
      expect((await (await working(newStore())).run(flow)).context.b).toEqual([1, 1, 1, 1]);
    });

    it("is prepared again if a key with the rule rerun has changed during its wait", async () => {
      const lifecycle = {
        prep: ({ context }) => context.get("k"),
        exec: (k, { attempt }) => (attempt === 1 ? Promise.reject(new Error("once")) : next(k)),
      };
      const flow = createFlow("f", { merge: { k: "rerun" } })
        .node("a", lifecycle, { retry: { attempts: 2, delayMs: 1100 } })
        .node("b", ({ context }) => sleep(100).then(() => context.set("k", 2)));
      expect((await (await working(newStore())).run(flow, { context: { k: 1 } })).context.a).toBe(2);
    });
  });

  it("keeps what a step has set under its own id, through middleware that returns nothing", async () => {
    const middleware = [{ aroundNode: async (_context, _id, inner) => void (await inner()) }];
    const flow = createFlow("f")
      .node("a", ({ context }) => context.set("a", 1))
      .node("b", () => next(2));
    expect((await (await working(newStore(), { middleware })).run(flow)).context).toEqual({ a: 1, b: 2 });
  });

  it("runs each of many flows that differ only in their closures with its own", async () => {
    const runs = await working(newStore());
    const flowFor = (n) =>
      createFlow("f")
        .wait("w")
        .node("a", () => next(n))
        .edge("w", "a");
    const ids = [];
    for (const n of range(5)) ids.push(await runs.start(flowFor(n), { key: `k${n}` }));
    await runs.start(flowFor(9), { key: "k0" });
    for (const id of ids) await runs.signal(id, "w");
    const results = await Promise.all(ids.map((id) => runs.finish(id)));
    expect(results.map(({ context }) => context.a)).toEqual(range(5));
  });

  it("lets no step of a pruned run commit into a new run with the same key", async () => {
    const gate = { begun: 0 };
    const opened = new Promise((resolve) => (gate.open = resolve));
    const flow = createFlow("f").node("a", ({ input }) =>
      gate.begun++ ? next(input) : opened.then(() => next(input)),
    );
    const runs = await open({ store: newStore() });
    await runs.work({ leaseMs: 500, onError() {} });
    const id = await runs.start(flow, { key: "k", input: "old" });
    await eventually(() => expect(gate.begun).toBe(1));
    await runs.cancel(id);
    await runs.prune();
    await runs.start(flow, { key: "k", input: "new" });
    gate.open();
    expect((await runs.wait(id)).context).toEqual({ a: "new" });
  });
});
