import { createHook } from "node:async_hooks";
import { Readable } from "node:stream";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { defineActor, Network } from "../src/index.js";
import { build, collect, failure, pump, range, sleep, step } from "./support.js";

const pass = "tpl_passthrough";
const add = defineActor({
  id: "add",
  inports: { a: "integer", b: "integer" },
  outports: { out: "integer" },
  awaitAllInports: true,
  run: ({ a, b }) => ({ out: a + b }),
});

describe("flow", () => {
  it("pauses the sender while the inbox is full", async () => {
    let produced = 0;
    let consumed = 0;
    let mostAhead = 0;
    const slow = step(async () => {
      mostAhead = Math.max(mostAhead, produced - ++consumed);
      await sleep();
    });
    const net = build({ a: pass, slow }, ["a.out slow.in"], { inboxSize: 4 });
    function* source() {
      while (produced < 200) yield produced++;
    }
    await pump(net, "a.in", "slow.out", source());
    expect(consumed).toBe(200);
    expect(mostAhead).toBeLessThanOrEqual(8);
  });

  it("resolves send only once there is room, and an unread output holds the node back", async () => {
    const net = build({ a: pass }, [], { inboxSize: 2 });
    const outputs = net.outputs("a", "out");
    await net.start();
    let sent = 0;
    const sending = (async () => {
      for (; sent < 20; sent++) await net.send("a", "in", sent);
      await net.end();
    })();
    await sleep(30);
    expect(sent).toBeLessThanOrEqual(4);
    expect(await collect(outputs)).toEqual(range(20));
    await sending;
  });

  it("lets the node go on when a reader leaves", async () => {
    const net = build({ a: pass }, [], { inboxSize: 2 });
    const outputs = net.outputs("a", "out");
    await net.start();
    const feeding = net.feed("a", "in", range(100));
    for await (const _ of outputs) break;
    await feeding;
    await expect(net.end()).resolves.toBeUndefined();
  });

  it("holds an asynchronous sender in ctx.send", async () => {
    let sent = 0;
    const source = step(async (_, { send }) => {
      for (; sent < 50; sent++) await send("out", sent);
    });
    const net = build({ source }, [], { inboxSize: 3 }).addInitial("source", "in", null);
    const outputs = net.outputs("source", "out");
    await net.start();
    await sleep(20);
    expect(sent).toBeLessThanOrEqual(3);
    const [out] = await Promise.all([collect(outputs), net.end()]);
    expect(out).toEqual(range(50));
  });

  it("makes no promise per synchronous tick", async () => {
    const net = build({ a: step((v) => ({ out: v.in })), b: step(() => {}) }, ["a.out b.in"]);
    await net.start();
    let resources = 0;
    const hook = createHook({ init: () => resources++ }).enable();
    await net.feed("a", "in", range(100_000));
    await net.end();
    hook.disable();
    expect(resources).toBeLessThan(10_000);
  });

  it.each([
    ["synchronous", step((v) => ({ out: v.in }))],
    ["asynchronous", step(async (v) => ({ out: v.in }))],
    [
      "sending",
      step(
        async (_, ctx) => {
          while (!ctx.signal.aborted) await ctx.send("spare", 1);
        },
        { outports: { out: "any", spare: "any" } },
      ),
    ],
  ])("lets timers run beside an endless %s loop", async (_name, spin) => {
    const net = build({ spin }, ["spin.out spin.in"]).addInitial("spin", "in", 1);
    await net.start();
    await sleep(20);
    await net.shutdown();
    expect(net.deadLetters).toMatchObject([{ node: "spin", error: { code: "CANCELLED" } }]);
  });

  it("feeds from async iterables and Node streams, and end waits for a feed under way", async () => {
    const net = build({ a: pass });
    const reading = collect(net.outputs("a", "out"));
    void net.start();
    await net.feed("a", "in", Readable.from([1, 2]));
    void net.feed(
      "a",
      "in",
      (async function* () {
        await sleep(10);
        yield 3;
      })(),
    );
    await net.end();
    expect(await reading).toEqual([1, 2, 3]);
  });

  it("runs concurrent ticks and keeps their outputs in order", async () => {
    let running = 0;
    let most = 0;
    const worker = step(async ({ in: n }, ctx) => {
      most = Math.max(most, ++running);
      await ctx.send("out", `${n}a`);
      await sleep((n * 7) % 5);
      await ctx.send("out", `${ctx.inputs.in.data}b`);
      running--;
      return { out: `${n}c` };
    });
    const { out } = await pump(build({ w: [worker, { concurrency: 4 }] }), "w.in", "w.out", range(30));
    expect(out).toEqual(range(30).flatMap((n) => [`${n}a`, `${n}b`, `${n}c`]));
    expect(most).toBe(4);
  });

  it("is idle only when the work is done", async () => {
    const seen = [];
    const net = build({
      a: step(async (v) => {
        await sleep(3);
        seen.push(v.in);
      }),
    });
    await net.start();
    for (const n of range(3)) void net.send("a", "in", n);
    await net.idle();
    expect(seen).toEqual([0, 1, 2]);
    await net.end();
  });

  it("runs a chain of 50,000 nodes without recursion", async () => {
    const net = new Network();
    for (const n of range(50_000)) {
      net.addNode(`n${n}`, pass);
      if (n > 0) net.addConnection(`n${n - 1}`, "out", `n${n}`, "in");
    }
    expect((await pump(net, "n0.in", "n49999.out", [1, 2])).out).toEqual([1, 2]);
  });

  it("delivers every packet once and in order along every path of any acyclic graph", async () => {
    const node = fc.record({
      mode: fc.constantFrom("sync", "async", "mixed", "send"),
      inboxSize: fc.integer({ min: 1, max: 5 }),
      concurrency: fc.integer({ min: 1, max: 3 }),
      retries: fc.boolean(),
      from: fc.array(fc.nat(), { minLength: 1, maxLength: 2 }),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(node, { minLength: 1, maxLength: 6 }), fc.nat(40), async (plans, count) => {
        const nodes = { n0: pass };
        const links = [];
        const paths = [1];
        for (const [index, { mode, inboxSize, concurrency, retries, from }] of plans.entries()) {
          const id = `n${index + 1}`;
          const run = ({ in: { n, path } }, ctx) => {
            const out = { n, path: `${path}/${id}` };
            if (mode === "send") return Promise.resolve().then(() => ctx.send("out", out));
            return mode === "async" || (mode === "mixed" && n % 3 === 0) ? Promise.resolve({ out }) : { out };
          };
          nodes[id] = [step(run), { inboxSize, concurrency, ...(retries && { retry: { attempts: 2 } }) }];
          const sources = [...new Set(from.map((pick) => pick % (index + 1)))];
          links.push(...sources.map((source) => `n${source}.out ${id}.in`));
          paths.push(sources.reduce((sum, source) => sum + paths[source], 0));
        }
        const inputs = range(count).map((n) => ({ n, path: "" }));
        const { out, error } = await pump(
          build(nodes, links, { inboxSize: 2 }),
          "n0.in",
          `n${plans.length}.out`,
          inputs,
        );
        expect(error).toBeUndefined();
        expect(out).toHaveLength(count * paths.at(-1));
        for (const path of new Set(out.map((packet) => packet.path))) {
          expect(out.filter((packet) => packet.path === path).map((packet) => packet.n)).toEqual(
            range(count),
          );
        }
      }),
    );
  });
});

describe("joins", () => {
  it("pairs packets in order, however far one side runs ahead", async () => {
    const slow = step(async (v) => ({ out: v.in * 100 }));
    const net = build({ s: pass, slow, add }, ["s.out add.a", "s.out slow.in", "slow.out add.b"], {
      inboxSize: 2,
    });
    expect((await pump(net, "s.in", "add.out", range(50))).out).toEqual(range(50).map((n) => n * 101));
  });

  it("accounts for packets that never get a partner", async () => {
    const net = build({ add }).addInitial("add", "b", 10);
    const { out, error } = await pump(net, "add.a", "add.out", [1, 2, 3]);
    expect(out).toEqual([11]);
    expect(error).toEqual(failure("RUN_FAILED", 'inport "b" has ended'));
    expect(net.deadLetters.map(({ inputs }) => inputs.a.data)).toEqual([2, 3]);
  });

  it("waits, without reporting a stall, for a side that the application has yet to feed", async () => {
    const net = build({ s: pass, add }, ["s.out add.a"], { inboxSize: 2 });
    const reading = collect(net.outputs("add", "out"));
    await net.start();
    const first = net.feed("s", "in", range(20));
    await sleep(250);
    await Promise.all([first, net.feed("add", "b", range(20)), net.end()]);
    expect(await reading).toEqual(range(20).map((n) => n * 2));
  });

  it("reports a join that starves behind its own full inbox", async () => {
    const net = build(
      { s: pass, none: step(() => {}), add },
      ["s.out add.a", "s.out none.in", "none.out add.b"],
      { inboxSize: 2 },
    );
    await net.start();
    await expect(net.feed("s", "in", range(50))).rejects.toEqual(
      failure("STALLED", '"add" waits for a packet from "none"'),
    );
  });
});

describe("cycles", () => {
  const countdown = step(({ in: n }) => (n > 0 ? { out: n - 1 } : { done: 0 }), {
    outports: { out: "any", done: "any" },
  });

  it("does not jam when far more packets enter than its inboxes hold", async () => {
    const back = step(async (v) => ({ out: v.in }));
    const net = build(
      { s: pass, countdown, back },
      ["s.out countdown.in", "countdown.out back.in", "back.out countdown.in"],
      { inboxSize: 2 },
    );
    const { out, error } = await pump(
      net,
      "s.in",
      "countdown.done",
      range(300).map((n) => n % 9),
    );
    expect(error).toBeUndefined();
    expect(out).toHaveLength(300);
  });

  it("does not jam when one tick, or the application, overfills its way in", async () => {
    const burst = step((_, ctx) => void range(500).map(() => ctx.send("out", 3)));
    const net = build({ burst, countdown }, ["burst.out countdown.in", "countdown.out countdown.in"], {
      inboxSize: 2,
    });
    expect((await pump(net, "burst.in", "countdown.done", [1, 2])).out).toHaveLength(1000);

    const other = build({ countdown }, ["countdown.out countdown.in"], { inboxSize: 2 });
    void other.start();
    for (const _ of range(500)) void other.send("countdown", "in", 3);
    expect((await pump(other, "countdown.in", "countdown.done", [])).out).toHaveLength(500);
  });

  it("finishes any graph of cycles whose packets do not multiply", async () => {
    const exits = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.boolean()), { minLength: 1, maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(exits, fc.integer({ min: 1, max: 3 }), async (plans, inboxSize) => {
        let finished = 0;
        const nodes = {};
        const links = [];
        for (const [index, [left, right, slow]] of plans.entries()) {
          const hop = ({ in: n }) => (n > 0 ? { [n % 3 ? "left" : "right"]: n - 1 } : void finished++);
          nodes[`n${index}`] = step(slow ? async (v) => hop(v) : hop, {
            outports: { left: "any", right: "any" },
          });
          links.push(
            `n${index}.left n${left % plans.length}.in`,
            `n${index}.right n${right % plans.length}.in`,
          );
        }
        const net = build(nodes, links, { inboxSize });
        await net.start();
        const feeds = Object.keys(nodes).map((id) =>
          net.feed(
            id,
            "in",
            range(40).map((n) => n % 17),
          ),
        );
        await Promise.all([...feeds, net.end()]);
        expect(finished).toBe(40 * plans.length);
      }),
    );
  });

  it("flushes its nodes when it is quiet, and processes what they flush", async () => {
    const seed = step((v) => ({ out: v.in }), {
      state: [3],
      flush: (ctx) => ({ out: ctx.state.pop() }),
    });
    const total = step((_, ctx) => void ctx.state++, { state: 0, flush: (ctx) => ({ out: ctx.state }) });
    const net = build({ countdown, seed, total }, [
      "countdown.out seed.in",
      "seed.out countdown.in",
      "countdown.done total.in",
    ]);
    expect(await pump(net, "countdown.in", "total.out", [2])).toEqual({ out: [2], error: undefined });
  });

  it("reports a flush that keeps sending packets round", async () => {
    const seed = step((v) => ({ out: v.in }), { flush: () => ({ out: 3 }) });
    const net = build({ countdown, seed }, ["countdown.out seed.in", "seed.out countdown.in"]);
    expect((await pump(net, "countdown.in", "countdown.out", [])).error).toEqual(failure("STALLED", "flush"));
  });

  it.each([
    ["synchronous", (v, ctx) => void range(2).map(() => ctx.send("out", v.in))],
    [
      "asynchronous",
      async (v, ctx) => {
        for (const _ of range(2)) await ctx.send("out", v.in);
      },
    ],
  ])("reports a %s cycle that can no longer move, with its nodes", async (_name, run) => {
    const busy = step(
      (_, { signal }) => new Promise((resolve) => signal.addEventListener("abort", () => resolve())),
    );
    const net = build({ grow: step(run), back: pass, busy }, ["grow.out back.in", "back.out grow.in"], {
      inboxSize: 4,
    });
    await net.addInitial("grow", "in", 1).addInitial("busy", "in", 1).start();
    const error = await net.end().catch((thrown) => thrown);
    expect(error).toEqual(failure("STALLED", '"grow" waits for room in "back"'));
    expect(error.message).not.toContain("busy");
    expect(net.deadLetters.length).toBeGreaterThan(8);
  });
});

describe("life cycle", () => {
  it("runs init, ticks, flush and dispose in order, upstream first", async () => {
    const log = [];
    const logged = (id) =>
      step((v) => log.push(`${id} run`) && { out: v.in }, {
        init: async () => log.push(`${id} init`),
        flush: async () => log.push(`${id} flush`) && { out: "last" },
        dispose: async () => {
          await sleep(2);
          log.push(`${id} dispose`);
        },
      });
    const { out } = await pump(build({ a: logged("a"), b: logged("b") }, ["a.out b.in"]), "a.in", "b.out", [
      "x",
    ]);
    expect(out).toEqual(["x", "last", "last"]);
    expect(log.filter((line) => line.startsWith("b"))).toEqual([
      "b init",
      "b run",
      "b run",
      "b flush",
      "b dispose",
    ]);
    expect(log.indexOf("a flush")).toBeLessThan(log.indexOf("b flush"));
  });

  it("disposes of what was initialised when a later init fails, and ends its readers", async () => {
    const disposed = [];
    const make = (id, init) => step(() => {}, { init, dispose: () => disposed.push(id) });
    const net = build({
      a: make("a"),
      b: make("b", () => Promise.reject(new Error("no database"))),
      c: make("c"),
    });
    const reading = collect(net.outputs("a", "out"));
    await expect(net.start()).rejects.toEqual(failure("ACTOR_FAILED", 'node "b": no database'));
    expect(disposed).toEqual(["a", "b"]);
    expect(await reading).toEqual([]);
    await expect(net.send("a", "in", 1)).rejects.toEqual(failure("ACTOR_FAILED"));
  });

  it("cancels through a signal: aborts ticks, interrupts feeds, and accounts for every packet", async () => {
    const controller = new AbortController();
    let aborted = false;
    const stuck = step(
      (_, ctx) => new Promise(() => ctx.signal.addEventListener("abort", () => (aborted = true))),
    );
    const net = build({ stuck }, [], { signal: controller.signal });
    await net.start();
    const feeding = net.feed(
      "stuck",
      "in",
      (async function* () {
        yield* [1, 2, 3];
        await new Promise(() => {});
      })(),
    );
    await sleep(10);
    controller.abort();
    await expect(feeding).rejects.toEqual(failure("CANCELLED"));
    await expect(net.end()).rejects.toEqual(failure("CANCELLED"));
    expect(aborted).toBe(true);
    expect(net.deadLetters.map(({ inputs }) => inputs.in.data)).toEqual([1, 2, 3]);
  });

  it.each(["sync", "async"])(
    "accounts for every packet when a %s tick shuts the network down",
    async (mode) => {
      const run = (v) => {
        if (v.in === 5) void net.shutdown();
        return { out: v.in };
      };
      const net = build({ a: step(mode === "sync" ? run : async (v) => run(v)) });
      const { out } = await pump(net, "a.in", "a.out", range(10));
      expect([...out, ...net.deadLetters.map(({ inputs }) => inputs.in.data)].sort()).toEqual(range(10));
    },
  );

  it("lets a callback send between ticks, and accounts for a send after the end", async () => {
    let send;
    const net = build({ a: step(() => {}, { init: (ctx) => ({ send } = ctx) }) });
    const reading = collect(net.outputs("a", "out"));
    await net.start();
    await send("out", "between");
    await net.end();
    await send("out", "late");
    expect(await reading).toEqual(["between"]);
    expect(net.deadLetters).toMatchObject([{ error: { code: "NODE_ENDED" } }]);
  });

  it("refuses calls in the wrong phase", async () => {
    const net = build({ a: pass });
    await expect(net.send("a", "in", 1)).rejects.toEqual(failure("NETWORK_NOT_STARTED"));
    await net.start();
    await expect(net.feed("a", "in", "text")).rejects.toEqual(failure("OPTION_INVALID", "use send"));
    await net.end();
    await expect(net.send("a", "in", 1)).rejects.toEqual(failure("NETWORK_ENDED"));
  });

  it("ends and shuts down a network that is empty or never started", async () => {
    const empty = new Network();
    await empty.start();
    await expect(empty.end()).resolves.toBeUndefined();
    const unused = build({ a: pass });
    const reading = collect(unused.outputs("a", "out"));
    await unused.shutdown();
    expect(await reading).toEqual([]);
  });
});

describe("events", () => {
  it("tells the story of a run", async () => {
    const net = build(
      {
        a: pass,
        b: step(() => {
          throw new Error("no");
        }),
      },
      ["a.out b.in"],
    ).addInitial("a", "in", 7);
    const events = collect(net.events(), (event) => event);
    await net.start();
    await net.idle();
    await net.shutdown();
    expect(await events).toMatchObject([
      { _type: "NetworkStarted" },
      { _type: "ActorStarted", actorId: "a", component: pass },
      {
        _type: "MessageSent",
        fromActor: "a",
        fromPort: "out",
        toActor: "b",
        toPort: "in",
        message: { data: 7 },
      },
      { _type: "ActorCompleted", actorId: "a" },
      { _type: "ActorStarted", actorId: "b" },
      { _type: "ActorFailed", actorId: "b", error: 'node "b": no' },
      { _type: "DeadLetter", letter: { node: "b" } },
      { _type: "NetworkIdle" },
      { _type: "NetworkShutdown" },
    ]);
    expect(await net.events().recv()).toBeNull();
  });

  it("tells a reader that fell behind how many events it missed", async () => {
    const net = build({ a: pass });
    const events = net.events();
    let total = 0;
    net.subscribe(() => total++);
    await pump(net, "a.in", "a.out", range(40_000));
    const [first, ...rest] = await collect(events, (event) => event);
    expect(first).toMatchObject({ _type: "EventsDropped", count: total - rest.length });
  });
});
