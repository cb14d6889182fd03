import { analyzeGraph, Graph } from "@reflow-ts/graph";
import { composePasses, flatten, namespace, prune } from "@reflow-ts/graph/ir";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { measureCosts, Network, runGraph, TemplateRegistry } from "../src/index.js";
import { failure, pump, sleep, step } from "./support.js";

const tag = step((values, { config, nodeId }) => {
  if (config.fails) throw new Error("no");
  return { out: `${values.in} ${nodeId}:${config.tag ?? ""}` };
});
const registry = new TemplateRegistry().register("tag", tag);
const ids = (graph) => graph.nodes().map((node) => node.id);

function chain(nodes) {
  const graph = new Graph();
  for (const [n, [component, metadata]] of nodes.entries()) {
    graph.addNode(`n${n}`, component, metadata);
    if (n > 0) graph.addConnection(`n${n - 1}`, "out", `n${n}`, "IN");
  }
  return graph.addInport("in", "n0", "in").addOutport("out", `n${nodes.length - 1}`, "out");
}

describe("passes", () => {
  it("flatten a graph into one that gives the same results", async () => {
    const config = fc.record({ tag: fc.nat(9), fails: fc.nat(9).map((n) => n === 0) }, { requiredKeys: [] });
    const leaf = fc.tuple(fc.constant("tag"), fc.oneof(config, fc.record({ config })));
    const level = (inner, overrides) =>
      fc.array(fc.oneof(leaf, fc.tuple(fc.constant(inner), fc.record({ config: overrides }))), {
        minLength: 1,
        maxLength: 3,
      });
    const forFirst = (inner) => fc.record({ n0: inner }, { requiredKeys: [] });
    const levels = fc.tuple(
      level("middle", fc.constant({})),
      level("deep", forFirst(config)),
      fc.array(leaf, { minLength: 1, maxLength: 2 }),
    );
    await fc.assert(
      fc.asyncProperty(levels, async ([top, middle, deep]) => {
        const own = new TemplateRegistry()
          .register("tag", tag)
          .register("deep", chain(deep).addInitial("n0", "in", "first"));
        const graph = chain(top).setProperties({ subgraphs: { middle: chain(middle) } });
        for (const id of ids(graph)) graph.addOutport(`failed in ${id}`, id, "error");
        const flat = flatten({ registry: own })(graph);
        const run = async (each, using) =>
          Object.entries(await runGraph(each, { in: ["x"] }, { registry: using })).map(([port, values]) => [
            port,
            values.sort(),
          ]);
        expect(await run(flat, registry)).toEqual(await run(graph, own));
      }),
    );
  });

  it("flatten groups and packs, and refuse what a network would", () => {
    const inner = chain([["tag"], ["tag"]])
      .addGroup("g", ["n1"])
      .setProperties({ packs: { text: "^1" } });
    const graph = chain([["inner"]])
      .addGroup("all", ["n0"])
      .setProperties({ subgraphs: { inner } });
    const flat = flatten()(graph);
    expect(flat.groups()).toMatchObject([
      { id: "n0/g", nodes: ["n0/n1"] },
      { id: "all", nodes: ["n0/n0", "n0/n1"] },
    ]);
    expect(flat.properties()).toEqual({ name: "", packs: { text: "^1" } });
    const changed = (edit) => () => flatten()(edit(Graph.fromJson(graph.toJson())));
    expect(changed((g) => g.addOutport("x", "n0", "uot"))).toThrow(failure("PORT_UNKNOWN"));
    expect(changed((g) => g.setNodeMetadata("n0", { config: { n7: {} } }))).toThrow(
      failure("CONFIG_INVALID"),
    );
    expect(changed((g) => g.setProperties({ subgraphs: { inner: chain([["inner"]]) } }))).toThrow(
      failure("SUBGRAPH_RECURSIVE"),
    );
  });

  it("compose with a user's own, and leave the first graph as it was", () => {
    const graph = chain([["tag"]])
      .addNode("dead", "tag")
      .addNode("log", "tag")
      .addNode("feeds log", "tag");
    graph.addConnection("n0", "out", "dead", "in").addConnection("feeds log", "out", "log", "in");
    const before = graph.toText();
    const result = composePasses(
      (each) => each.renameNode("n0", "main"),
      prune({ keep: ["log"] }),
      composePasses(namespace("app")),
    )(graph);
    expect([ids(result), Object.keys(result.outports())]).toEqual([
      ["app/main", "app/log", "app/feeds log"],
      ["app/out"],
    ]);
    expect(graph.toText()).toBe(before);
    expect(() => composePasses(prune(), () => {})(graph)).toThrow("pass 2 did not return a Graph");
    expect(() => prune()(graph.removeOutport("out"))).toThrow("pruning would leave nothing");
  });

  it("prune keeps what handles a failure, so the run still succeeds", async () => {
    const graph = chain([["tag", { fails: true }]]);
    for (const id of ["handler", "report", "feeder", "unused"]) graph.addNode(id, "tag");
    graph.addConnection("n0", "error", "handler", "in").addConnection("handler", "out", "report", "in");
    graph.addConnection("feeder", "out", "report", "in").addConnection("n0", "out", "unused", "in");
    expect(ids(prune()(graph))).toEqual(["n0", "handler", "report", "feeder"]);
    expect(await runGraph(prune()(graph), { in: [1] }, { registry })).toEqual({ out: [] });
  });
});

it("measures costs by which analysis finds the slow node", async () => {
  const own = new TemplateRegistry().register("tag", tag).register(
    "slow",
    step(async (values) => ({ out: await sleep(30).then(() => values.in) })),
  );
  const graph = chain([["tag"], ["slow"], ["tag"]]);
  const net = Network.fromGraph(graph, { registry: own });
  const finish = measureCosts(net);
  await pump(net, "n0.in", "n2.out", ["a", "b", "c"]);
  const costs = finish();
  expect(Object.values(costs).map(({ ticks }) => ticks)).toEqual([3, 3, 3]);
  expect(costs.n1.ms).toBeGreaterThan(25);
  expect(analyzeGraph(graph, { costs }).estimate.workMs).toBeGreaterThan(75);
});
