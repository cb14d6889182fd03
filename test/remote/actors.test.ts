import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { defineActor, Graph, loadPack, Message, Network, runGraph, Stream, validateGraph } from "reflow-ts";
import { createTracer, MemoryObserver } from "reflow-ts/trace";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { eventually } from "../support/durable.js";
import { TEXT_PACK } from "../support/packs.js";
import { echo, linked, numbering, range, stage, started, through, withNode } from "../support/remote.js";
import { failure, scratch } from "../support/tools.js";

const picky = stage("picky", (n) => {
  if (n % 3 === 0) throw new Error(`no ${n}`);
  return { out: n };
});
const pair = defineActor({
  id: "pair",
  inports: { a: "integer", b: "string" },
  outports: { out: "string" },
  awaitAllInports: true,
  run: ({ a, b }) => ({ out: a + b }),
});
/** A graph of the one node `p`. */
const around = (template, config = {}, [inport, outport] = ["in", "out"]) =>
  new Graph().addNode("p", template, { config }).addInport("in", "p", inport).addOutport("out", "p", outport);
/** Waits until `app` knows what `hub` exposes now. */
async function caughtUp({ hub, app }) {
  const as = randomBytes(8).toString("hex");
  hub.expose(echo, { as });
  await eventually(() => expect(app.registry.get(`${as}@hub`)).toBeDefined());
}
const lettersOf = (net) =>
  net.deadLetters.map(({ node, inputs, error }) => [node, inputs.in?.data, error.summary]);

describe("a remote actor", () => {
  it("is a node as actor@network, both ways over one connection", async () => {
    const { hub, app, proxy } = await linked([numbering]);
    app.expose(stage("shout", (text) => ({ out: text.toUpperCase() })));
    await eventually(() => expect(hub.registry.list()).toContain("shout@app"));
    expect(await through(app, "numbering@hub", range(5000))).toEqual(range(5000).map((n) => [n, n]));
    expect(await through(hub, "shout@app", ["a", "é"])).toEqual(["A", "É"]);
    expect(proxy.connections).toBe(1);
  });

  it("keeps each kind of message, and 64-bit integers", async () => {
    const { app } = await linked([echo]);
    const sent = [
      ...[
        Message.flow(),
        Message.float(2),
        Message.event({ a: 1 }),
        Message.error("bad"),
        Message.integer(2n ** 63n - 1n),
      ],
      ...[
        Message.bytes(new Uint8Array([1, 2])),
        Message.string(""),
        Message.array([1, "2", null]),
        Message.integer(-1),
      ],
    ];
    const net = new Network({ registry: app.registry }).addNode("n", "echo@hub");
    const outputs = net.outputs("n", "out");
    await net.start();
    await net.feed("n", "in", sent);
    await net.end();
    const received = [];
    for await (const message of outputs) received.push(message.asJson());
    expect(received).toEqual(sent.map((message) => message.asJson()));
  });

  it("does what the same actor does locally, whatever it sends and however it fails", async () => {
    const scripted = defineActor({
      id: "scripted",
      inports: { in: "object" },
      outports: { out: "any", side: "any" },
      run({ in: { sends, fails, waits } }, ctx) {
        const work = () => {
          for (const [port, value] of sends) void ctx.send(port, value);
          if (fails) throw new Error("failed");
          return { out: sends.length };
        };
        return waits ? Promise.resolve().then(work) : work();
      },
      flush: () => ({ side: "last" }),
    });
    const { app } = await linked([scripted]);
    app.registry.register(scripted);
    const outcome = async (template, ticks, policy) => {
      const seen = [];
      const sink = defineActor({
        id: "sink",
        inports: ["out", "side", "error"],
        run: (values) => void seen.push(values),
      });
      const net = new Network({ registry: app.registry, inboxSize: 4 }).registerActor("sink", sink);
      net.addNode("n", template, {}, policy).addNode("sink", "sink");
      for (const port of ["out", "side", "error"]) net.addConnection("n", port, "sink", port);
      await net.start();
      await Promise.all([net.feed("n", "in", ticks), net.end()]);
      return seen;
    };
    const send = fc.tuple(fc.constantFrom("out", "side"), fc.oneof(fc.integer(), fc.string()));
    const tick = fc.record(
      { sends: fc.array(send, { maxLength: 3 }), fails: fc.boolean(), waits: fc.boolean() },
      { noNullPrototype: true },
    );
    const policy = fc.constantFrom(
      undefined,
      { retry: { attempts: 2, delayMs: 0 } },
      { fallback: { out: "instead" } },
    );
    await fc.assert(
      fc.asyncProperty(fc.array(tick, { maxLength: 20 }), policy, async (ticks, policy) => {
        expect(await outcome("scripted@hub", ticks, policy)).toEqual(
          await outcome("scripted", ticks, policy),
        );
      }),
      { numRuns: 60 },
    );
  });

  it("makes a dead letter of each tick that fails, with its input", async () => {
    const { app } = await linked([picky]);
    const { net, outputs, end } = withNode(app, "picky@hub");
    await net.start();
    await net.feed("n", "in", range(7, 1));
    await expect(end()).rejects.toEqual(failure("RUN_FAILED", 'that was on network "hub"'));
    expect(outputs).toEqual([1, 2, 4, 5, 7]);
    expect(lettersOf(net)).toEqual([3, 6].map((n) => ["n", n, `node "n": no ${n}`]));
  });

  it("fails only the tick whose packet does not fit, cannot travel, or is too large", async () => {
    const giving = stage("giving", (n) => ({ out: { 1: new Map(), 2: "x".repeat(70_000) }[n] ?? n }), {
      inports: { in: "any" },
    });
    const typed = stage("typed", (n) => ({ out: n }), { inports: { in: "integer" } });
    const { app } = await linked([giving, typed], { maxFrameBytes: 1 << 16 });
    const codesFor = async (template, inputs) => {
      const net = new Network({ registry: app.registry })
        .addNode("any", "tpl_passthrough")
        .addNode("n", template);
      const outputs = net.addConnection("any", "out", "n", "in").outputs("n", "out");
      await net.start();
      await net.feed("any", "in", inputs);
      await net.end().catch(() => {});
      const passed = [];
      for await (const { data } of outputs) passed.push(data);
      return [passed, net.deadLetters.map(({ error }) => error.code)];
    };
    expect(await codesFor("typed@hub", [1, "two", 3])).toEqual([[1, 3], ["PACKET_TYPE"]]);
    expect(await codesFor("giving@hub", [0, new Set(), "y".repeat(70_000), 3, 1, 2, 4])).toEqual([
      [0, 3, 4],
      ["VALUE_UNSUPPORTED", "FRAME_TOO_LARGE", "VALUE_UNSUPPORTED", "FRAME_TOO_LARGE"],
    ]);
  });

  it("can be a join, and be in a cycle", async () => {
    const countdown = defineActor({
      id: "countdown",
      inports: ["in"],
      outports: ["again", "out"],
      run: ({ in: n }) => (n > 0 ? { again: n - 1 } : { out: "zero" }),
    });
    const { app } = await linked([pair, countdown]);
    const joined = new Graph()
      .addNode("n", "pair@hub")
      .addInport("a", "n", "a")
      .addInport("b", "n", "b")
      .addOutport("out", "n", "out");
    const inputs = { a: range(3000), b: range(3000).map((n) => `-${n}`) };
    expect((await runGraph(joined, inputs, { registry: app.registry })).out).toEqual(
      range(3000).map((n) => `${n}-${n}`),
    );
    const loop = new Graph().addNode("n", "countdown@hub").addConnection("n", "again", "n", "in");
    loop.addInport("in", "n", "in").addOutport("out", "n", "out");
    expect(await runGraph(loop, { in: [50, 3] }, { registry: app.registry })).toEqual({
      out: ["zero", "zero"],
    });
  });

  it("has many ticks under way, also while the network has a listener", async () => {
    const gate = {};
    let arrived = 0;
    const opened = new Promise((resolve) => Object.assign(gate, { open: resolve }));
    const waiting = stage("waiting", async (n) => {
      if (++arrived === 50) gate.open();
      await opened;
      return { out: n };
    });
    const { app } = await linked([waiting]);
    const { net, outputs, end } = withNode(app, "waiting@hub", { policy: { concurrency: 50 } });
    const events = [];
    net.subscribe(({ _type }) => events.push(_type));
    await net.start();
    for (const n of range(50)) await net.send("n", "in", n).then(() => n % 10 || sleep(1));
    await end();
    expect(outputs).toEqual(range(50));
    expect(events.filter((type) => type === "ActorCompleted")).toHaveLength(50);
  });

  it("is cut off at its timeout, there as well as here", async () => {
    const hanging = stage("hanging", (n) => (n === 1 ? new Promise(() => {}) : { out: n }));
    const { app } = await linked([hanging]);
    const policy = { timeoutMs: 300, fallback: { out: "late" } };
    expect(await through(app, "hanging@hub", [0, 1, 2], { policy })).toEqual([0, "late", 2]);
  });

  it("gets its config, updates to it, and passes on its logs", async () => {
    const scale = stage(
      "scale",
      (n, { config, log }) => {
        log("info", `scaling ${n}`);
        return { out: n * config.by };
      },
      { config: z.object({ by: z.number() }) },
    );
    const { app } = await linked([scale]);
    await expect(through(app, "scale@hub", [], { config: { by: "x" } })).rejects.toEqual(
      expect.objectContaining({
        code: "CONFIG_INVALID",
        summary: expect.stringMatching(/^node "n": invalid config: by/),
      }),
    );
    const logs = [];
    const { net, outputs, end } = withNode(app, "scale@hub", {
      config: { by: 2 },
      onLog: (entry) => logs.push(entry),
    });
    await net.start();
    await net.send("n", "in", 1).then(() => net.idle());
    await expect(net.updateConfig("n", { by: "x" })).rejects.toEqual(failure("CONFIG_INVALID"));
    await net.updateConfig("n", { by: 10 });
    await net.send("n", "in", 2).then(end);
    expect(outputs).toEqual([2, 20]);
    expect(logs).toEqual([1, 2].map((n) => ({ node: "n", level: "info", text: `scaling ${n}` })));
  });

  it("can come from a pack, be a graph, be a source, or have ports that its config gives", async () => {
    const { hub, app } = await linked(["tpl_interval_trigger", "tpl_javascript_script"]);
    const inner = new Graph()
      .addNode("w", "text.words")
      .addNode("c", "text.count", { top: 1 })
      .addConnection("w", "out", "c", "in");
    hub.expose(await loadPack(TEXT_PACK, { registry: hub.registry }));
    hub.expose(inner.addInport("in", "w", "in").addOutport("out", "c", "out"), { as: "top" });
    await eventually(() => expect(app.registry.get("top@hub")).toBeDefined());
    const lines = range(3000).map(() => "the whale, the sea");
    expect(await through(app, "text.words@hub", lines)).toHaveLength(12_000);
    expect(await through(app, "top@hub", lines)).toEqual([[{ word: "the", count: 6000 }]]);
    const config = {
      outports: ["twice"],
      code: "export function process(inputs) { return { twice: inputs.in * 2 }; }",
    };
    expect(await through(app, "tpl_javascript_script@hub", [4], { config, outport: "twice" })).toEqual([8]);

    const { net, outputs, end } = withNode(app, "tpl_interval_trigger@hub", {
      config: { interval: 5 },
      outport: "trigger",
    });
    await net.start();
    const ended = end();
    await eventually(() => expect(outputs.length).toBeGreaterThan(2));
    expect(net.stopSources()).toBe(1);
    await ended;
    await eventually(() => expect(hub.status().links[0].hosted).toBe(0));
  });

  it("reports a failure inside an exposed graph with the inner node and its input", async () => {
    const { hub, app } = await linked();
    hub.registry.register(picky);
    hub.expose(around("picky"), { as: "graph" });
    await eventually(() => expect(app.registry.get("graph@hub")).toBeDefined());
    const { net, outputs, end } = withNode(app, "graph@hub");
    await net.start();
    await net.feed("n", "in", [1, 3, 4]);
    await expect(end()).rejects.toEqual(failure("RUN_FAILED"));
    expect([outputs, lettersOf(net)]).toEqual([[1, 4], [["n/p", 3, 'node "n/p": no 3']]]);
    await expect(app.send("hub", "graph", "in", 6)).rejects.toEqual(failure("ACTOR_FAILED", "no 6"));
  });

  it("is validated like any other", async () => {
    const { app } = await linked([pair]);
    const graph = new Graph().addNode("a", "pair@hub").addNode("b", "piar@hub").addInitial("a", "c", 1);
    const { problems } = await validateGraph(graph, { registry: app.registry });
    expect(problems.map(({ code }) => code)).toEqual(
      expect.arrayContaining(["TEMPLATE_UNKNOWN", "PORT_UNKNOWN"]),
    );
  });

  it("takes either spelling of in and out under any name, if it is a standard template", async () => {
    const { hub, app } = await linked(["tpl_passthrough"]);
    hub.expose("tpl_passthrough", { as: "renamed" }).expose(echo, { as: "tpl_own" });
    await caughtUp({ hub, app });
    const { registry } = app;
    app.mount("hub");
    const spelt = (template) => around(template, {}, ["input", "output"]);
    for (const template of ["tpl_passthrough@hub", "renamed@hub", "hub/tpl_passthrough"]) {
      expect(await runGraph(spelt(template), { in: [1] }, { registry })).toEqual({ out: [1] });
      expect((await validateGraph(spelt(template), { registry })).problems).toEqual([]);
    }
    expect(await app.send("hub", "renamed", "input", 1)).toEqual({ out: [1] });
    await expect(runGraph(spelt("hub/tpl_own"), {}, { registry })).rejects.toEqual(failure("PORT_UNKNOWN"));
  });

  it("is traced on both networks, and the one there names its caller", async () => {
    const [here, there] = [new MemoryObserver(), new MemoryObserver()];
    const { app } = await linked([echo], { hub: { tracer: createTracer({ observers: [there] }) } });
    await through(app, "echo@hub", ["a", "b"], {
      tracer: createTracer({ observers: [here], content: true }),
    });
    const last = here.events({ kind: "flow" }).at(-1);
    expect(here.lineage(last).map((event) => event.content ?? event.node)).toEqual(["b", "n", "b"]);
    expect(there.runs()).toMatchObject([
      { name: "echo", status: "completed", attributes: { "reflow.caller.id": here.runs()[0].id } },
    ]);
  });
});

describe("an exposed graph that is never idle", () => {
  const busy = defineActor({
    id: "busy",
    inports: ["go"],
    run: (_, { signal }) => new Promise((resolve) => signal.addEventListener("abort", resolve)),
  });
  async function restless(graph, options) {
    const { hub, app } = await linked();
    hub.registry.register(busy).register(pair).register(echo);
    hub.expose(graph.addNode("busy", "busy").addInitial("busy", "go", 1), { as: "graph" });
    await caughtUp({ hub, app });
    const node = withNode(app, "graph@hub", options);
    await node.net.start();
    return node;
  }

  it.each([
    ["more packets than an inbox holds", range(5000), 1024],
    ["many times as many", range(1000), 2],
    ["packets that each use up the credit", range(3).map((n) => `${n}`.repeat(2_200_000)), 1024],
  ])("takes %s, and its caller is not idle either", async (_, packets, inboxSize) => {
    const { net, outputs } = await restless(around("echo"), { inboxSize });
    await net.feed("n", "in", packets);
    await eventually(() => expect(outputs.length).toBe(packets.length));
    expect(outputs.every((output, index) => output === packets[index])).toBe(true);
    expect(net.traffic().nodes[0].queued).toBeGreaterThan(0);
  });

  it("lets one inport of a join run ahead", async () => {
    const graph = around("pair", {}, ["a", "out"]).addInport("b", "p", "b");
    const { net, outputs } = await restless(graph, { inboxSize: 8 });
    await net.feed("n", "in", range(100));
    await net.feed("n", "b", Array(100).fill("!"));
    await eventually(() => expect(outputs).toEqual(range(100).map((n) => `${n}!`)));
  });
});

describe("what is exposed", () => {
  it("is all that can be reached", async () => {
    const { hub, app } = await linked([echo]);
    const stale = app.register("echo", "hub");
    await expect(app.send("hub", "tpl_passthrough", "in", 1)).rejects.toEqual(
      failure("REMOTE_ACTOR_UNKNOWN", '"echo"'),
    );
    await expect(through(app, "tpl_passthrough@hub", [])).rejects.toEqual(
      failure("TEMPLATE_UNKNOWN", "expose"),
    );
    await expect(app.send("hbu", "echo", "in", 1)).rejects.toEqual(
      failure("REMOTE_NETWORK_UNKNOWN", '"hub"'),
    );
    expect(hub.unexpose("echo")).toBe(true);
    await expect(through(app, stale, [])).rejects.toEqual(failure("REMOTE_ACTOR_UNKNOWN"));
  });

  it("gets neither the host's files nor its secrets, unless the host says so", async () => {
    const file = `${scratch({ "a.txt": "private" })}/a.txt`;
    const showing = stage("showing", (_, { config }) => ({ out: config.key }));
    const { hub, app } = await linked(["tpl_file_load", showing], { hub: { secrets: [() => "the host's"] } });
    await expect(app.send("hub", "tpl_file_load", "path", file)).rejects.toEqual(
      failure("PERMISSION_DENIED"),
    );
    for (const text of ["$", "$$"].map((dollars) => `${dollars}{secret:KEY}`)) {
      const config = { key: `$${text}` };
      expect(await through(app, "showing@hub", [1], { config })).toEqual([text]);
    }
    hub.expose(showing, { as: "fixed", config: { key: `$\{secret:KEY}` } });
    await eventually(() => expect(app.registry.get("fixed@hub")).toBeDefined());
    expect(await through(app, "fixed@hub", [1])).toEqual(["the host's"]);
    await expect(through(app, "fixed@hub", [1], { config: { key: "mine" } })).rejects.toEqual(
      failure("CONFIG_INVALID", "fixed"),
    );
  });

  it("takes no config from peers if it is a graph, unless the host says so", async () => {
    const { hub, app } = await linked();
    const graph = around("showing", { key: "the host's" });
    hub.registry
      .register(stage("showing", (_, { config }) => ({ out: config.key })))
      .register("by-id", graph);
    hub.expose(graph, { as: "given" }).expose("by-id").expose(graph, { as: "open", configurable: true });
    hub.expose("showing", { configurable: false });
    await caughtUp({ hub, app });
    const config = { p: { key: "mine" } };
    for (const template of ["given@hub", "by-id@hub", "showing@hub"])
      await expect(through(app, template, [1], { config })).rejects.toEqual(
        failure("CONFIG_INVALID", "fixed"),
      );
    expect(await through(app, "given@hub", [1])).toEqual(["the host's"]);
    expect(await through(app, "open@hub", [1], { config })).toEqual(["mine"]);
  });

  it.each([
    ["tpl_map", { config: { nope: 1 } }, "CONFIG_INVALID"],
    ["tpl_delay", { config: { delayMs: "soon" } }, "CONFIG_INVALID"],
    ["tpl_http_request", { config: { ulr: `$\{secret:URL}` } }, "CONFIG_INVALID"],
    ["tpl_javascript_script", { config: { code: "", nope: 1 } }, "CONFIG_INVALID"],
    [around("tpl_map"), { as: "graph", config: { q: {} } }, "CONFIG_INVALID"],
    ["tpl_map", { config: "text" }, "OPTION_INVALID"],
    ["tpl_delay", { config: {}, configurable: true }, "OPTION_INVALID"],
    ["tpl_delay", { configurable: "no" }, "OPTION_INVALID"],
    ["tpl_passthrough", { policy: { isolation: "worker" } }, "OPTION_INVALID"],
    [around("tpl_map"), { as: "graph", policy: { concurrency: 2 } }, "OPTION_INVALID"],
  ])("is refused at once for a config or a policy that cannot work (%#)", async (source, options, code) => {
    const hub = await started({ id: "hub" });
    expect(() => hub.expose(source, options)).toThrow(failure(code));
    expect(hub.status().exposed).toEqual([]);
  });

  it("follows its pack when that is unloaded and loaded again", async () => {
    const { hub, app } = await linked();
    const load = () => loadPack(TEXT_PACK, { registry: hub.registry });
    const pack = await load();
    expect(() => hub.expose(pack, { config: { top: "x" } })).toThrow(
      failure("CONFIG_INVALID", 'template "text.'),
    );
    await caughtUp({ hub: hub.expose(pack), app });
    await pack.unload();
    expect(hub.registry.get("text.words")).toBeUndefined();
    await expect(through(app, "text.words@hub", [])).rejects.toEqual(
      failure("REMOTE_ACTOR_UNKNOWN", "unloaded"),
    );
    await load();
    expect(await through(app, "text.words@hub", ["a b"])).toEqual(["a", "b"]);
  });

  it("comes with its metadata, and is refused under a name that is taken", async () => {
    const { hub, app } = await linked();
    hub.expose(echo, { metadata: { version: "1.0" } });
    expect(() => hub.expose(numbering, { as: "echo" })).toThrow(failure("TEMPLATE_DUPLICATE"));
    expect(() => hub.expose("nothing")).toThrow(failure("TEMPLATE_UNKNOWN"));
    await eventually(() =>
      expect(app.actorsOf("hub")).toMatchObject([
        { descriptor: { id: "echo" }, metadata: { version: "1.0" } },
      ]),
    );
  });
});

describe("a direct send", () => {
  it("runs one tick of an actor that keeps its state, and gives its outputs", async () => {
    const { app } = await linked([numbering, pair, picky]);
    const results = await Promise.all(range(200).map((n) => app.send("hub", "numbering", "in", n)));
    expect(results).toEqual(range(200).map((n) => ({ out: [[n, n]] })));
    expect(await app.send("hub", "pair", { a: 1, b: "x" })).toEqual({ out: ["1x"] });
    await expect(app.send("hub", "pair", "a", 1)).rejects.toEqual(failure("OPTION_INVALID", "each inport"));
    await expect(app.send("hub", "pair", { a: "1", b: "x" })).rejects.toEqual(failure("PACKET_TYPE"));
    await expect(app.send("hub", "picky", "ni", 1)).rejects.toEqual(failure("PORT_UNKNOWN", '"in"'));
    await expect(app.send("hub", "picky", "in", 3)).rejects.toEqual(failure("ACTOR_FAILED", "no 3"));
    for (const values of [undefined, null, 5, [1]])
      await expect(app.send("hub", "picky", values)).rejects.toEqual(failure("OPTION_INVALID", "no values"));
    await app.shutdown();
    await expect(app.send("hub", "picky", "in", 1)).rejects.toEqual(failure("NETWORK_ENDED"));
  });

  it("gets its own outputs and its own failure from a graph, while others are under way", async () => {
    const { hub, app } = await linked();
    hub.registry.register(picky);
    await caughtUp({ hub: hub.expose(around("picky"), { as: "graph" }), app });
    const results = range(20).map((n) => app.send("hub", "graph", "in", n).catch(({ summary }) => summary));
    expect(await Promise.all(results)).toEqual(
      range(20).map((n) => (n % 3 ? { out: [n] } : expect.stringMatching(`no ${n}$`))),
    );
  });

  it("goes to what is exposed now, and lets those under way finish", async () => {
    const gate = {};
    const held = stage("a", () => new Promise((resolve) => Object.assign(gate, { open: resolve })));
    const { hub, app } = await linked([held]);
    const underWay = app.send("hub", "a", "in", 1);
    await eventually(() => expect(gate.open).toBeDefined());
    hub.unexpose("a");
    await caughtUp({ hub: hub.expose(numbering, { as: "a" }), app });
    expect(await app.send("hub", "a", "in", "x")).toEqual({ out: [[0, "x"]] });
    await caughtUp({ hub, app });
    expect(await app.send("hub", "a", "in", "y")).toEqual({ out: [[1, "y"]] });
    gate.open({ out: "old" });
    expect(await underWay).toEqual({ out: ["old"] });
    hub.unexpose("a");
    await eventually(() => expect(hub.status().links[0].hosted).toBe(0));
    await expect(app.send("hub", "a", "in", 1)).rejects.toEqual(failure("REMOTE_ACTOR_UNKNOWN"));
  });
});

describe("backpressure", () => {
  it("reaches the sender from a consumer that has stalled behind a remote actor", async () => {
    let ticks = 0;
    const text = randomBytes(500).toString("hex");
    const { app } = await linked([stage("counting", () => ({ out: `${ticks++}${text}` }))]);
    const net = new Network({ registry: app.registry }).addNode("n", "counting@hub");
    const outputs = net.outputs("n", "out");
    let fed = 0;
    await net.start();
    const feeding = net.feed(
      "n",
      "in",
      (function* () {
        while (fed < 20_000) yield fed++;
      })(),
    );
    await eventually(() => expect(ticks).toBeGreaterThan(1024));
    await sleep(200);
    expect(fed).toBeLessThan(5000);
    const ended = Promise.all([feeding, net.end()]);
    let count = 0;
    for await (const { data } of outputs) count += Number(data === `${count}${text}`);
    await ended;
    expect(count).toBe(20_000);
  });

  it("pauses an actor that sends without end, and holds up no other on the link", async () => {
    let sent = 0;
    const flood = stage("flood", async (_, ctx) => {
      while (!ctx.signal.aborted) await ctx.send("out", `${sent++}`.padEnd(1000));
    });
    const { app } = await linked([flood, echo]);
    const net = new Network({ registry: app.registry }).addNode("n", "flood@hub").addInitial("n", "in", 1);
    net.outputs("n", "out");
    await net.start();
    await eventually(() => expect(sent).toBeGreaterThan(2000));
    expect(await through(app, "echo@hub", range(5000))).toEqual(range(5000));
    await sleep(100);
    expect(sent).toBeLessThan(6000);
    await net.shutdown();
  });
});

describe("a stream", () => {
  const bytesOf = async (stream) => Buffer.from(await new Response(stream.toWeb()).arrayBuffer());

  it("crosses both ways with its type, at any size, in whatever order it is read", async () => {
    const { app } = await linked([echo], { maxFrameBytes: 1 << 16 });
    const contents = [randomBytes(9_000_000), Buffer.alloc(0), randomBytes(10)];
    const { net, outputs, end } = withNode(app, "echo@hub");
    await net.start();
    await net.feed(
      "n",
      "in",
      contents.map((bytes) => Stream.from(bytes, { contentType: "a/b" })),
    );
    await end();
    for (const index of [2, 1, 0]) expect((await bytesOf(outputs[index])).equals(contents[index])).toBe(true);
    expect(outputs[0].contentType).toBe("a/b");
  });

  it("is read no faster than its reader reads, stops when that does, and passes on its failure", async () => {
    const { app, proxy } = await linked([echo], { resumeMs: 50 });
    const back = async (source) => (await app.send("hub", "echo", "in", Stream.from(source))).out[0];
    const seen = { chunks: 0, closed: false };
    function* endless() {
      try {
        for (; ; seen.chunks++) yield new Uint8Array(1 << 16);
      } finally {
        seen.closed = true;
      }
    }
    const reader = (await back(endless())).takeReader();
    await reader.recv();
    await sleep(200);
    expect(seen.chunks).toBeLessThan(120);
    reader.cancel();
    await eventually(() => expect(seen.closed).toBe(true));
    function* failing() {
      yield "some";
      throw new Error("the disk is gone");
    }
    await expect(bytesOf(await back(failing()))).rejects.toThrow("the disk is gone");
    const orphan = await back(endless());
    proxy.mode = "refusing";
    proxy.cut();
    await expect(bytesOf(orphan)).rejects.toThrow("out of reach");
  });
});
