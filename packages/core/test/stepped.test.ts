import { Graph } from "@reflow-ts/graph";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { defineActor, SteppedNetwork, Stream, TemplateRegistry, validateGraph } from "../src/index.js";
import { failure, range, sleep, step } from "./support.js";

const join = (ports, run, more) =>
  defineActor({
    id: "test.join",
    inports: Object.fromEntries(ports.map((port) => [port, "any"])),
    outports: { out: "any" },
    awaitAllInports: true,
    run,
    ...more,
  });
const add = join(["a", "b"], ({ a, b }) => ({ out: a + b }));
const map = (change) => step((values) => ({ out: change(values.in) }));
const counter = step((_, ctx) => ({ out: ++ctx.state }), { state: 0 });

/** Nodes are `id: template` or `id: [template, metadata]`; links are `"a.out b.in"`, with a delay if they end in `~`. */
async function start(nodes, links = [], edit = (graph) => graph) {
  const [graph, registry] = [new Graph(), new TemplateRegistry()];
  for (const [id, spec] of Object.entries(nodes)) {
    const [template, metadata] = [spec].flat();
    registry.register(id, template);
    graph.addNode(id, id, metadata);
  }
  for (const link of links)
    graph.addConnection(...link.replace("~", "").split(/[ .]/), { delay: link.endsWith("~") });
  const network = await SteppedNetwork.start(edit(graph), { registry });
  onTestFinished(() => network.close());
  return network;
}

describe("a stepped network", () => {
  it("recomputes only what has changed, and each node once", async () => {
    const net = await start(
      {
        x: map((n) => n),
        sign: map((n) => ({ sign: Math.sign(n) })),
        shown: map((o) => o.sign),
        twice: map((n) => n * 2),
        sum: add,
      },
      ["x.out sign.in", "sign.out shown.in", "x.out twice.in", "shown.out sum.a", "twice.out sum.b"],
      (graph) => graph.addInport("x", "x", "in").addOutport("sum", "sum", "out").addGraphInitial("x", 1),
    );
    expect([net.getPortValue("x"), net.getPortValue("sum")]).toEqual([1, undefined]);
    expect((await net.runPending()).waves).toEqual([["x"], ["sign", "twice"], ["shown"], ["sum"]]);
    net.setPortValue("x", 5);
    expect((await net.runPending()).waves).toEqual([["x"], ["sign", "twice"], ["sum"]]);
    expect([net.getPortValue("sum"), net.getPortValue("sum", "b"), net.getPortValue("twice", "out")]).toEqual(
      [11, 10, 10],
    );
    net.setPortValue("x", "in", 5);
    expect((await net.tick(10)).waves).toEqual([]);
  });

  it("runs the nodes of a wave at the same time, and lets the later node win a shared inport", async () => {
    const bothBegun = {};
    let begun = 0;
    bothBegun.promise = new Promise((resolve) => (bothBegun.resolve = resolve));
    const waiting = (name, ms) =>
      step(async () => {
        if (++begun === 2) bothBegun.resolve();
        await bothBegun.promise;
        await sleep(ms);
        return { out: name };
      });
    const net = await start({ a: waiting("a", 20), b: waiting("b", 0), c: map((v) => v) }, [
      "a.out c.in",
      "b.out c.in",
    ]);
    for (const node of "ab") net.setPortValue(node, "in", 1);
    await net.runPending();
    expect(net.getPortValue("c", "out")).toBe("b");
  });

  it("carries a value over a delay connection in the next step", async () => {
    const net = await start(
      { next: add, previous: map((n) => n) },
      ["next.out next.a~", "next.out previous.in~", "previous.out next.b~"],
      (graph) => graph.addInitial("next", "a", 1).addInitial("next", "b", 0),
    );
    const seen = [];
    for (const _ of range(7)) {
      await net.runPending();
      seen.push(net.getPortValue("next", "out"));
    }
    // Each is the last plus the one before that, which has gone over two delays.
    expect(seen).toEqual([1, 1, 2, 3, 5, 8, 13]);
  });

  it("refuses a cycle without a delay, and names it", async () => {
    await expect(start({ a: add, b: counter }, ["a.out b.in", "b.out a.a"])).rejects.toThrow(
      failure("CYCLE_UNDELAYED", '"a" → "b" → "a"'),
    );
  });

  it("tells a node of time at each tick or at its period, and a join only then", async () => {
    const integral = join(["rate", "dt"], ({ rate, dt }, ctx) => ({ out: (ctx.state += rate * dt) }), {
      state: 0,
    });
    const net = await start({
      fine: [integral, { stepped: { delta: "dt" } }],
      coarse: [map((dt) => Math.round(dt * 10)), { stepped: { delta: "in", everyMs: 1 } }],
    });
    net.setPortValue("fine", "rate", 10);
    const ran = [];
    for (const _ of range(20)) ran.push((await net.tick(0.1)).waves.flat().includes("coarse"));
    net.setPortValue("fine", "rate", 1000);
    await net.runPending();
    expect([net.getPortValue("fine", "out"), net.getPortValue("coarse", "out")]).toEqual([20, 10]);
    expect(range(20).filter((n) => ran[n])).toEqual([9, 19]);
    expect(net.time).toBeCloseTo(2);
  });

  it("fires an event every time, and refuses one that nobody takes", async () => {
    const net = await start(
      {
        clicks: [counter, { stepped: { events: { click: "in" } } }],
        sample: [
          join(["value", "now"], ({ value, now }) => ({ out: [value, now] })),
          { stepped: { events: { take: "now" } } },
        ],
      },
      ["clicks.out sample.value"],
    );
    await Promise.all([
      net.fireEvent("click"),
      net.fireEvent("click"),
      net.fireEvent("take", "tag"),
      net.fireEvent("click"),
    ]);
    expect([net.getPortValue("clicks", "out"), net.getPortValue("sample", "out")]).toEqual([3, [2, "tag"]]);
    await expect(net.fireEvent("clock")).rejects.toThrow(failure("EVENT_UNKNOWN", 'did you mean "click"?'));
  });

  it("runs an actor's timers on simulated time", async () => {
    const pulse = step(async (_, ctx) => {
      for (;;) {
        await new Promise((resolve) => ctx.host.clock.after(100, resolve));
        await ctx.send("out", ctx.host.clock.now());
      }
    });
    const net = await start({ pulse: [pulse, { stepped: { clock: true } }], count: counter }, [
      "pulse.out count.in",
    ]);
    net.setPortValue("pulse", "in", "go");
    await net.tick(99);
    expect(net.getPortValue("count", "out")).toBeUndefined();
    await net.tick(36_000);
    expect([net.getPortValue("count", "out"), net.getPortValue("pulse", "out")]).toEqual([360, 36_000]);
  });

  it("applies policies and error ports, reports other failures, and goes on", async () => {
    let tries = 0;
    const flaky = map((n) => (++tries % 2 === 1 ? JSON.parse("{") : n));
    const picky = map((n) => (n < 0 ? JSON.parse("{") : n));
    const net = await start(
      {
        flaky: [flaky, { policy: { retry: { attempts: 2, delayMs: 1 } } }],
        picky,
        handled: picky,
        errors: counter,
      },
      ["flaky.out picky.in", "flaky.out handled.in", "handled.error errors.in"],
    );
    net.setPortValue("flaky", "in", -1);
    await expect(net.runPending()).rejects.toThrow(failure("RUN_FAILED", 'node "picky"'));
    net.setPortValue("flaky", "in", 2);
    await net.runPending();
    expect([net.getPortValue("picky", "out"), net.getPortValue("errors", "out")]).toEqual([2, 1]);
  });

  it("steps subgraphs, with a delay inside", async () => {
    const inner = new Graph().addNode("sum", "add").addConnection("sum", "out", "sum", "b", { delay: true });
    inner.addInitial("sum", "b", 0).addInport("in", "sum", "a").addOutport("out", "sum", "out");
    const net = await start({ total: inner, add });
    net.setPortValue("total", "in", 2);
    for (const _ of range(3)) await net.runPending();
    expect([net.getPortValue("total", "out"), net.getPortValue("total", "in")]).toEqual([6, 2]);
  });

  it("can be edited between steps, and a refused edit changes nothing", async () => {
    const net = await start({ a: map((n) => n + 1) });
    net.setPortValue("a", "in", 1);
    await net.runPending();
    await net.addNode("b", "a");
    await net.addConnection("a", "out", "b", "in");
    await expect(net.addConnection("b", "out", "a", "in")).rejects.toThrow(failure("CYCLE_UNDELAYED"));
    await expect(net.addNode("c", "a", { stepped: { delta: "dt" } })).rejects.toThrow(
      failure("PORT_UNKNOWN"),
    );
    await net.addNode("c", "a");
    expect([(await net.runPending()).waves, net.getPortValue("b", "out")]).toEqual([[["b"]], 3]);
    await net.removeConnection("a", "out", "b", "in");
    await expect(net.removeConnection("a", "out", "b", "in")).rejects.toThrow(failure("CONNECTION_UNKNOWN"));
    await net.addConnection("a", "out", "c", "in");
    await net.removeNode("c");
    net.setPortValue("a", "in", 7);
    expect((await net.runPending()).waves).toEqual([["a"]]);
  });

  it("refuses what it cannot hold or find, and stops a step that is under way when it is closed", async () => {
    const typed = step(() => new Promise(() => {}), { inports: { in: "integer" } });
    const net = await start({ typed, streams: map(() => Stream.from(["a"])) });
    expect(() => net.setPortValue("typed", "in", "x")).toThrow(failure("PACKET_TYPE"));
    expect(() => net.getPortValue("typed", "uot")).toThrow(failure("PORT_UNKNOWN"));
    expect(() => net.getPortValue("nope")).toThrow(failure("PORT_UNKNOWN"));
    await expect(net.tick(-1)).rejects.toThrow(failure("OPTION_INVALID"));
    net.setPortValue("streams", "in", 1);
    await expect(net.runPending()).rejects.toThrow("cannot hold a stream");
    net.setPortValue("typed", "in", 1);
    const stuck = expect(net.runPending()).rejects.toThrow(failure("CANCELLED"));
    await sleep(5);
    await net.close();
    await stuck;
  });

  it("always holds what computing everything afresh would give", async () => {
    const wiring = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.boolean()), { minLength: 1, maxLength: 10 });
    const changes = fc.array(fc.tuple(fc.nat(2), fc.nat(4)), { maxLength: 6 });
    const modulo = ({ a, b }) => ({ out: (a + 2 * b) % 3 });
    await fc.assert(
      fc.asyncProperty(wiring, changes, async (picks, updates) => {
        const senders = picks.map(([a, b], n) => [a % (n + 3), b % (n + 3)]);
        const templates = [
          ...range(3).map(() => map((n) => n)),
          ...picks.map(([, , isAsync]) => join(["a", "b"], isAsync ? async (v) => modulo(v) : modulo)),
        ];
        const links = senders.flatMap(([a, b], n) => [`n${a}.out n${n + 3}.a`, `n${b}.out n${n + 3}.b`]);
        const net = await start(
          Object.fromEntries(templates.map((template, n) => [`n${n}`, template]).reverse()),
          links,
        );
        const inputs = [0, 0, 0];
        for (const n of range(3)) net.setPortValue(`n${n}`, "in", 0);
        for (const [n, value] of [[0, 0], ...updates]) {
          inputs[n] = value;
          net.setPortValue(`n${n}`, "in", value);
          const ran = (await net.runPending()).waves.flat();
          const values = [...inputs];
          for (const [a, b] of senders) values.push(modulo({ a: values[a], b: values[b] }).out);
          expect(values.map((_, at) => net.getPortValue(`n${at}`, "out"))).toEqual(values);
          expect(new Set(ran).size).toBe(ran.length);
        }
      }),
    );
  });

  it("gives each step the values that were set before it was asked for", async () => {
    const seen = [];
    const network = await start({ a: map((value) => seen.push(value)) });
    const steps = [1, 2, 3].map((value) => {
      network.setPortValue("a", "in", value);
      return network.tick(1);
    });
    await Promise.all(steps);
    expect(seen).toEqual([1, 2, 3]);
  });

  it("refuses a schedule on a subgraph, as validation does", async () => {
    const graph = new Graph().setProperties({ subgraphs: { inner: new Graph() } });
    graph.addNode("s", "inner", { config: {}, stepped: { onTick: "in" } });
    const refusal = failure("OPTION_INVALID", "takes no metadata.stepped");
    await expect(SteppedNetwork.start(graph)).rejects.toEqual(refusal);
    expect((await validateGraph(graph)).problems).toContainEqual(refusal);
  });
});
