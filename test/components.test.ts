import { Graph, Network, runGraph, SteppedNetwork, validateGraph } from "reflow-ts";
import { expect, it, onTestFinished, vi } from "vitest";

it.each(["tpl_passthrough", "tpl_filter", "tpl_dedupe"])(
  "takes either spelling of in and out at %s",
  async (component) => {
    for (const [inport, outport] of [
      ["in", "out"],
      ["Input", "OUTPUT"],
    ]) {
      const graph = new Graph()
        .addNode("n", component)
        .addInport("in", "n", inport)
        .addOutport("out", "n", outport);
      expect([(await validateGraph(graph)).problems, await runGraph(graph, { in: [1] })]).toEqual([
        [],
        { out: [1] },
      ]);
    }
  },
);

it.each([false, true])(
  "stops an endless trigger when its node is removed; before it has started: %s",
  async (atOnce) => {
    const net = new Network()
      .addNode("tick", "tpl_interval_trigger", { interval: 1 })
      .addInitial("tick", "start", null);
    const ticks = net.outputs("tick", "trigger");
    const started = net.start();
    if (!atOnce) await ticks.next();
    await Promise.all([started, net.removeNode("tick")]);
    await net.end();
    expect(net.deadLetters).toEqual([]);
  },
);

it("takes a new expression while it runs, and keeps the old one if that is wrong", async () => {
  const net = new Network().addNode("f", "tpl_filter", { expression: "$ > 1" });
  const kept = net.outputs("f", "out");
  await net.start();
  await expect(net.updateConfig("f", { expression: "$ >" })).rejects.toThrow(
    'node "f": invalid config: expression:',
  );
  await net.feed("f", "in", [1, 2]);
  await net.idle();
  await net.updateConfig("f", { expression: "$ < 2" });
  await Promise.all([net.feed("f", "in", [1, 2]), net.end()]);
  expect([(await kept.next()).value.data, (await kept.next()).value.data]).toEqual([2, 1]);
});

it("has a wrong expression or schedule found by validation, at its key", async () => {
  const graph = new Graph()
    .addNode("f", "tpl_filter", { expression: "a ==" })
    .addNode("c", "tpl_cron_trigger", { config: { cronExpression: "61 * * * *" } });
  const { problems } = await validateGraph(graph.addConnection("c", "trigger", "f", "in"));
  expect(problems.map(({ path }) => path.slice(1).join("."))).toEqual([
    "f.metadata.expression",
    "c.metadata.config.cronExpression",
  ]);
});

it("runs triggers and delays on a stepped network's simulated time", async () => {
  const graph = new Graph()
    .addNode("hourly", "tpl_cron_trigger", { cronExpression: "0 * * * *" })
    .addNode("late", "tpl_delay", { delayMs: 90_000 })
    .addConnection("hourly", "trigger", "late", "in");
  const model = await SteppedNetwork.start(graph, { startTime: Date.UTC(2030, 0, 1, 0, 30) });
  await model.tick((2 * 60 + 31) * 60_000);
  expect([model.getPortValue("hourly", "trigger"), model.getPortValue("late", "out")]).toEqual([
    { timestamp: "2030-01-01T03:00:00.000Z", executionCount: 3 },
    { timestamp: "2030-01-01T02:00:00.000Z", executionCount: 2 },
  ]);
  await model.close();
});

it("makes no code of a graph's text, however busy its nodes are", async () => {
  const [sources, Original] = [[], Function];
  vi.stubGlobal(
    "Function",
    new Proxy(Original, { construct: (_, args) => sources.push(args.join()) && new Original(...args) }),
  );
  onTestFinished(() => vi.unstubAllGlobals());
  const graph = new Graph()
    .addNode("csv", "tpl_csv_parse")
    .addNode("keep", "tpl_filter", { expression: "MINE != ''" })
    .addNode("route", "tpl_switch", { cases: { MINE: "MINE = 'a'" } })
    .addConnection("csv", "out", "keep", "in")
    .addConnection("keep", "out", "route", "data")
    .addInport("in", "csv", "in")
    .addOutport("out", "route", "MINE");
  const { out } = await runGraph(graph, { in: `MINE,other\n${"a,b\n".repeat(20_000)}` });
  expect([out.length, sources.length > 0, sources.filter((source) => source.includes("MINE"))]).toEqual([
    20_000,
    true,
    [],
  ]);
});

it("gives a running script new code and keeps its state, but not new ports", async () => {
  const counting = (step) => `function process(_, { state }) { return { out: state.n += ${step} }; }`;
  const net = new Network().addNode(
    "s",
    "tpl_javascript_script",
    { code: counting(1), state: { n: 0 } },
    { retry: { attempts: 2 } },
  );
  const outputs = net.outputs("s", "out");
  const next = async () => (await Promise.all([outputs.next(), net.send("s", "in", 0)]))[0].value.data;
  await net.start();
  expect(await next()).toBe(1);
  await net.updateConfig("s", { code: counting(10) });
  await expect(net.updateConfig("s", { inports: ["x"] })).rejects.toThrow("would change the ports");
  expect(await next()).toBe(11);
  await net.end();
});
