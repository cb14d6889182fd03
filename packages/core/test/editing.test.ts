import { Graph } from "@reflow-ts/graph";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { build, collect, failure, range, sleep, step } from "./support.js";

const pass = "tpl_passthrough";
const total = (hooks = {}) =>
  step((v, ctx) => void (ctx.state += v.in), { state: 0, flush: (ctx) => ({ out: ctx.state }), ...hooks });
const countdown = step((v) => (v.in > 0 ? { out: v.in - 1 } : { done: 1 }), {
  outports: { out: "any", done: "any" },
});

describe.each([
  ["synchronous", (run) => run],
  ["asynchronous", (run) => async (values) => run(values)],
])("an edit by a %s tick", (_kind, wrap) => {
  const EDITS = {
    removeConnection: (net) => net.removeConnection("a", "out", "old", "in"),
    removeNode: (net) => void net.removeNode("old"),
  };

  it.each([
    ["removeConnection", 700, false],
    ["removeConnection", 5000, true],
    ["removeNode", 700, true],
    ["removeNode", 5000, false],
  ])("leaves the outputs before it alone: %s at packet %i, then failing: %s", async (edit, at, fails) => {
    let late;
    const editor = ({ in: n }) => {
      if (n === at) {
        late = collect(net.outputs("a", "out"));
        net.addConnection("a", "out", "next", "in");
        EDITS[edit](net);
      }
      if (fails && (n === at || n === at + 5)) throw new Error("failed");
      return { out: n };
    };
    const net = build({ a: step(wrap(editor)), old: pass, next: pass }, ["a.out old.in"]);
    const [old, next] = ["old", "next"].map((node) => collect(net.outputs(node, "out")));
    await net.start();
    await net.feed("a", "in", range(6000));
    await net.idle();
    await net.end().catch(() => {});
    const rest = range(6000).filter((n) => n >= at && !(fails && (n === at || n === at + 5)));
    expect([await old, await next, await late]).toEqual([range(at), rest, rest]);
    expect(net.deadLetters).toHaveLength(fails ? 2 : 0);
  });
});

describe("a running network", () => {
  it("takes a node, which holds its packets until its init is done", async () => {
    const net = build({ a: pass });
    await net.start();
    const init = async (ctx) => void (ctx.state = await sleep(10).then(() => 100));
    net.registerActor("total", total({ init })).addNode("t", "total").addConnection("a", "out", "t", "in");
    net.addConnection("a", "out", "t", "in").addInitial("t", "in", 1);
    const out = collect(net.outputs("t", "out"));
    await net.feed("a", "in", [2, 3]);
    await net.end();
    expect(await out).toEqual([106]);
    expect(() => net.addNode("b", pass)).toThrow(failure("NETWORK_ENDED"));
  });

  it("can start empty, lose all its nodes, and go on", async () => {
    const net = build({});
    await net.start();
    for (const n of range(3)) {
      const out = collect(net.addNode("a", pass).addInitial("a", "in", n).outputs("a", "out"));
      await net.removeNode("a");
      expect(await out).toEqual([n]);
    }
    await net.end();
  });

  it("refuses a wrong edit at once, and stays as it was", async () => {
    const net = build({
      a: pass,
      text: step(() => {}, { outports: { out: "string" } }),
      n: step(() => {}, { inports: { in: "integer" } }),
    });
    await net.start();
    net.registerActor("broken", new Graph().addNode("x", pass).addNode("y", "nope"));
    expect(() => net.addNode("b", "tpl_passthru")).toThrow(failure("TEMPLATE_UNKNOWN", pass));
    expect(() => net.addNode("b", "broken")).toThrow(failure("TEMPLATE_UNKNOWN", '"b/y"'));
    expect(() => net.addNode("b", pass, {}, { replicas: 2 })).toThrow(
      failure("OPTION_INVALID", "not from a pack"),
    );
    expect(() => net.addNode("a", pass)).toThrow(failure("NAME_TAKEN"));
    expect(() => net.addConnection("text", "out", "n", "in")).toThrow(failure("PORT_TYPE_MISMATCH"));
    expect(() => net.removeConnection("a", "out", "n", "in")).toThrow(failure("CONNECTION_UNKNOWN"));
    await expect(net.removeNode("b")).rejects.toEqual(failure("NODE_UNKNOWN"));
    await net.addNode("b", pass).start();
    await net.end();
  });

  it("accounts for the packets of a node that could not start", async () => {
    const net = build({ a: pass });
    await net.start();
    net.registerActor(
      "bad",
      step(() => {}, { init: () => Promise.reject(new Error("no database")) }),
    );
    net.addNode("b", "bad").addConnection("a", "out", "b", "in");
    const errors = await Promise.all(range(2).map(() => net.start().catch((error) => error)));
    expect(errors).toEqual(range(2).map(() => failure("ACTOR_FAILED", 'node "b": no database')));
    await net.send("a", "in", 7);
    await expect(net.end()).rejects.toEqual(failure("RUN_FAILED"));
    expect(net.deadLetters.map(({ inputs }) => inputs.in?.data)).toEqual([undefined, 7]);
  });

  it("drains, flushes and disposes of removed nodes, and stops their feeds", async () => {
    let disposed = false;
    const dispose = () => sleep(5).then(() => (disposed = true));
    const slow = step((v) => sleep(1).then(() => ({ out: v.in })));
    const net = build({ slow, t: total({ dispose }), end: pass }, ["slow.out t.in", "t.out end.in"], {
      inboxSize: 8,
    });
    const out = collect(net.outputs("end", "out"));
    await net.start();
    let sent = 0;
    function* ones() {
      for (;;) yield ++sent && 1;
    }
    const feeding = net.feed("slow", "in", ones()).catch((error) => error);
    await Promise.all([net.removeNode("slow"), net.removeNode("t")]);
    expect([disposed, await feeding]).toEqual([true, failure("NODE_UNKNOWN", "removed")]);
    await expect(net.send("slow", "in", 1)).rejects.toEqual(failure("NODE_UNKNOWN"));
    await net.end();
    expect(await out).toEqual([sent]);
  });

  it("frees a sender whose full receiver is disconnected", async () => {
    const stuck = step(
      (_, { signal }) => new Promise((resolve) => signal.addEventListener("abort", () => resolve())),
    );
    const net = build({ a: pass, stuck }, ["a.out stuck.in"], { inboxSize: 2 });
    await net.start();
    const feeding = net.feed("a", "in", range(100));
    await sleep(5);
    net.removeConnection("a", "out", "stuck", "in");
    await expect(feeding).resolves.toBeUndefined();
    await net.shutdown();
  });

  it("ends a cycle that an edit made, and a subgraph with a cycle that is removed", async () => {
    const loop = new Graph().addNode("c", "countdown").addConnection("c", "out", "c", "in");
    const net = build({ countdown, t: total() }, ["countdown.done t.in"], { inboxSize: 4 });
    const out = collect(net.outputs("t", "out"));
    await net.start();
    net
      .addNode("back", pass)
      .addConnection("countdown", "out", "back", "in")
      .addConnection("back", "out", "countdown", "in");
    net.registerActor("loop", loop.addInport("in", "c", "in").addOutport("done", "c", "done"));
    net.addNode("loop", "loop").addConnection("loop", "done", "t", "in");
    await net.start();
    await Promise.all([net.feed("countdown", "in", range(100)), net.feed("loop", "in", range(50))]);
    await net.removeNode("loop");
    await net.end();
    expect(await out).toEqual([150]);
  });

  it("loses no packet while the node in the middle is replaced again and again", async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.nat(3), { maxLength: 8 }),
        fc.integer({ min: 1, max: 50 }),
        async (waits, inboxSize) => {
          const net = build({ a: pass, m: pass, z: pass }, ["a.out m.in", "m.out z.in"], { inboxSize });
          const out = collect(net.outputs("z", "out"));
          await net.start();
          const work = [net.feed("a", "in", range(500))];
          for (const wait of waits) {
            for (const _ of range(wait * 20)) await null;
            work.push(net.removeNode("m"));
            net.addNode("m", pass).addConnection("a", "out", "m", "in").addConnection("m", "out", "z", "in");
          }
          await Promise.all([...work, net.end()]);
          expect((await out).sort((x, y) => x - y)).toEqual(range(500));
        },
      ),
    );
  });
});

it("removes nodes and connections before the start too", async () => {
  const net = build({ a: pass, b: pass, c: "nope" }, ["a.out b.in", "a.out c.in"]).addInitial("a", "in", 1);
  const outs = ["b", "c"].map((id) => collect(net.outputs(id, "out")));
  await net.removeConnection("a", "out", "b", "in").removeNode("c");
  await net.start();
  await net.end();
  expect(await Promise.all(outs)).toEqual([[], []]);
});
