import {
  analyzeGraph,
  composeGraphs,
  Graph,
  GraphHistory,
  reachableSubgraph,
  SteppedNetwork,
  traverseGraph,
  validateGraph,
} from "reflow-ts";
import { formatGraph, parseGraph } from "reflow-ts/formats";
import { composePasses, flatten, namespace, prune } from "reflow-ts/ir";
import { describe, expect, it } from "vitest";
import { reflow, scratch } from "../support/tools.js";

const SIZE = 100_000;
const LAST = `n${SIZE - 1}`;

function chain(component = "tpl_passthrough") {
  const graph = new Graph("long").addGroup("all");
  for (let n = 0; n < SIZE; n++) {
    graph.addNode(`n${n}`, component).addToGroup("all", `n${n}`);
    if (n > 0) graph.addConnection(`n${n - 1}`, "out", `n${n}`, "in");
  }
  return graph.addInport("in", "n0", "in").addOutport("out", LAST, "out");
}

describe("a chain of 100,000 nodes", () => {
  const graph = chain();

  it("is analysed and traversed, and as a ring is one cycle", async () => {
    expect(analyzeGraph(graph).criticalPath.length).toBe(SIZE);
    expect(traverseGraph(graph, LAST, { direction: "upstream" }).length).toBe(SIZE);
    expect(reachableSubgraph(graph, "n99998").nodes().length).toBe(2);
    const { problems } = await validateGraph(chain().addConnection(LAST, "out", "n0", "in"));
    expect(problems.map(({ code, nodes, message }) => [code, nodes.length, message.length < 300])).toEqual([
      ["CYCLE", SIZE + 1, true],
    ]);
  });

  it("is taken apart and put together again by undo", () => {
    const edited = chain();
    const history = new GraphHistory(edited);
    edited.transaction("clear", () => {
      for (const { id } of edited.nodes()) edited.removeNode(id);
    });
    history.undo();
    expect(edited.toText() === graph.toText()).toBe(true);
  });

  it("is composed and goes through the passes", () => {
    const outer = new Graph("outer")
      .addNode("a", "long")
      .addOutport("out", "a", "out")
      .setProperties({ subgraphs: { long: graph } });
    const result = composePasses(
      flatten(),
      prune(),
      namespace("x"),
    )(Graph.fromJson(composeGraphs({ graphs: [outer] })));
    expect(result.nodes().at(-1).id).toBe(`x/outer/a/${LAST}`);
  });

  it.each(["yaml", "fbp", "ir"])("is written and read as %s", (format) => {
    expect(parseGraph(formatGraph(graph, format).text).graph.connections().length).toBe(SIZE - 1);
  });

  it("is stepped", async () => {
    const model = await SteppedNetwork.start(graph);
    model.setPortValue("in", 7);
    expect([(await model.runPending()).waves.length, model.getPortValue("out")]).toEqual([SIZE, 7]);
    await model.close();
  });

  it("has each of its problems reported with its place", () => {
    const cwd = scratch({ "g.json": chain("unknown").toText().replaceAll('"nodeId": "n5', '"nodeId": "m5') });
    const { stdout } = reflow(["validate", "g.json"], { cwd });
    expect(stdout.match(/^g.json:\d+:\d+: error/gm).length).toBe(SIZE + 2 * 11_111);
  });
});
