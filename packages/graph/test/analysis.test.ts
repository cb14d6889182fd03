import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { analyzeGraph, Graph, reachableSubgraph, traverseGraph } from "../src/index.js";
import { failure, sketch } from "./support.js";

const ids = (nodes) => nodes.map((node) => node.id).join("");
const DIAMOND = "a>b>c>e>f a>d>e";

const tangles = fc
  .array(fc.tuple(fc.nat(8), fc.nat(8)), { minLength: 1, maxLength: 14, size: "max" })
  .map((links) => sketch(links.map((link) => link.map((n) => `n${n}`).join(">")).join(" ")));

/** The slow and obvious way. */
function leadsTo(graph) {
  const pairs = new Set(graph.connections().map(({ from, to }) => `${from.nodeId}>${to.nodeId}`));
  const all = graph.nodes().map((node) => node.id);
  for (const via of all)
    for (const a of all)
      for (const b of all) if (pairs.has(`${a}>${via}`) && pairs.has(`${via}>${b}`)) pairs.add(`${a}>${b}`);
  return (a, b) => pairs.has(`${a}>${b}`);
}

describe("traversal", () => {
  it("goes depth first, breadth first or upstream, and visits each node once", () => {
    const graph = sketch(`${DIAMOND} f>a x`);
    expect(ids(traverseGraph(graph, "a"))).toBe("abcefd");
    expect(ids(traverseGraph(graph, "a", { order: "breadth" }))).toBe("abdcef");
    expect(ids(traverseGraph(sketch(DIAMOND), ["c", "d"], { direction: "upstream" }))).toBe("cbad");
    expect(() => traverseGraph(graph, "nope")).toThrow(failure("NODE_UNKNOWN"));
    expect(() => traverseGraph(graph, "a", { order: "bredth" })).toThrow('did you mean "breadth"?');
  });

  it("cuts out a reachable subgraph with what belongs to it", () => {
    const graph = sketch(DIAMOND)
      .addInport("in", "a", "in")
      .addOutport("out", "f", "out")
      .addInitial("d", "in", 1);
    const part = reachableSubgraph(graph.addGroup("g", ["a", "d"]).addGroup("gone", ["b"]), "d");
    expect([ids(part.nodes()), part.connections().length, part.initializers().length]).toEqual(["efd", 2, 1]);
    expect([Object.keys({ ...part.inports(), ...part.outports() }), part.groups()]).toMatchObject([
      ["out"],
      [{ nodes: ["d"] }],
    ]);
    expect(graph.nodes()).toHaveLength(6);
  });
});

describe("analysis", () => {
  it("finds stages, branches and the longest path, and invents no times", () => {
    expect(analyzeGraph(sketch(DIAMOND))).toEqual({
      nodeCount: 6,
      connectionCount: 6,
      branchingFactor: 1.2,
      cycles: [],
      stages: [["a"], ["b", "d"], ["c"], ["e"], ["f"]],
      parallel: [{ from: "a", branches: [["b", "c"], ["d"]] }],
      criticalPath: ["a", "b", "c", "e", "f"],
      estimate: null,
      bottlenecks: [],
      redundant: [
        { node: "d", kind: "duplicate", reason: 'node "b" has the same template, config and inputs' },
      ],
      suggestions: [expect.objectContaining({ kind: "remove", nodes: ["d"] })],
    });
    expect(analyzeGraph(new Graph())).toMatchObject({ stages: [], criticalPath: [], branchingFactor: 0 });
  });

  it("estimates from the costs that it is given, and names the nodes without one", () => {
    const graph = sketch(DIAMOND).setNodeMetadata("d", { policy: { concurrency: 2 } });
    const costs = { a: 1, b: 2, c: 2, d: { ms: 10, ticks: 6, memoryBytes: 500 }, e: 5 };
    const { criticalPath, estimate, bottlenecks, suggestions } = analyzeGraph(graph, { costs });
    expect(criticalPath).toEqual(["a", "d", "e", "f"]);
    expect(estimate).toEqual({ latencyMs: 16, workMs: 70, leastMs: 30, memoryBytes: 500, uncosted: ["f"] });
    expect(bottlenecks).toEqual([{ kind: "busiest", node: "d", ms: 30, share: 0.75 }]);
    expect(suggestions).toMatchObject([
      { kind: "parallelise", message: expect.stringContaining("up to 12 ticks") },
    ]);
    expect(() => analyzeGraph(graph, { costs: { a: -1 } })).toThrow(failure("OPTION_INVALID"));
    expect(() => analyzeGraph(graph, { costs: { "a/inner": 1 } })).toThrow("flatten the graph");
  });

  it("finds hubs, long chains, orphans, passthroughs and lossy types", () => {
    const graph = sketch("a>hub>x b>hub>y>z lone").addNode("p", "tpl_passthrough").addNode("q", "floats");
    graph
      .setNodeMetadata("x", { k: 1 })
      .addConnection("z", "out", "p", "in")
      .addConnection("p", "out", "q", "in");
    const port = (name, type) => [{ name, type: { type } }];
    const registry = new Map([
      ["tpl_passthrough", { descriptor: { inports: [], outports: port("out", "integer") } }],
      ["floats", { descriptor: { inports: port("in", "float"), outports: [] } }],
    ]);
    const { bottlenecks, redundant, suggestions } = analyzeGraph(graph, {
      highDegree: 4,
      longChain: 4,
      registry,
    });
    expect(bottlenecks).toEqual([
      { kind: "degree", node: "hub", senders: 2, receivers: 2 },
      { kind: "chain", nodes: ["y", "z", "p", "q"] },
    ]);
    expect(redundant.map(({ node, kind }) => `${node} ${kind}`)).toEqual(["lone orphan", "p passthrough"]);
    expect(suggestions.at(-1)).toMatchObject({ kind: "type", nodes: ["p", "q"] });
  });

  it("agrees with brute force on cycles, stages, branches and reach", () => {
    fc.assert(
      fc.property(tangles, (graph) => {
        const reaches = leadsTo(graph);
        const all = graph.nodes().map((node) => node.id);
        const { cycles, stages, parallel } = analyzeGraph(graph);
        expect(cycles.flatMap(({ nodes }) => nodes).sort()).toEqual(
          all.filter((id) => reaches(id, id)).sort(),
        );
        for (const { path } of cycles) {
          expect(path[0]).toBe(path.at(-1));
          for (const [index, id] of path.slice(1).entries())
            expect(graph.getConnection(path[index], "out", id, "in")).not.toBeNull();
        }
        const stageOf = (id) => stages.findIndex((stage) => stage.includes(id));
        for (const a of all)
          for (const b of all)
            if (reaches(a, b)) expect(Math.sign(stageOf(b) - stageOf(a))).toBe(reaches(b, a) ? 0 : 1);
        for (const { branches } of parallel)
          for (const one of branches)
            for (const other of branches)
              if (one !== other) expect(reaches(one[0], other.at(-1))).toBe(false);
        const reached = traverseGraph(graph, all[0]).map((node) => node.id);
        expect(reached.sort()).toEqual(all.filter((id) => id === all[0] || reaches(all[0], id)).sort());
      }),
    );
  });

  it("finds a critical path that no other path outweighs", () => {
    const links = fc.array(fc.tuple(fc.nat(6), fc.integer({ min: 1, max: 3 })), {
      minLength: 1,
      maxLength: 12,
    });
    fc.assert(
      fc.property(links, fc.array(fc.nat(50), { minLength: 10, maxLength: 10 }), (pairs, weights) => {
        const graph = sketch(pairs.map(([n, step]) => `${n}>${n + step}`).join(" "));
        const costs = Object.fromEntries(graph.nodes().map(({ id }) => [id, weights[id]]));
        const heaviest = (n) =>
          costs[n] +
          Math.max(0, ...pairs.filter(([from]) => from === n).map(([, step]) => heaviest(n + step)));
        const { criticalPath, estimate } = analyzeGraph(graph, { costs });
        expect(estimate.latencyMs).toBe(Math.max(...pairs.map(([n]) => heaviest(n))));
        expect(criticalPath.reduce((sum, id) => sum + costs[id], 0)).toBe(estimate.latencyMs);
      }),
    );
  });

  it.each([
    ["delays", (graph) => graph.setConnectionMetadata("p", "out", "b", "in", { delay: true })],
    ["gives a second copy", (graph) => graph.addConnection("a", "out", "b", "in")],
    ["reports errors", (graph) => graph.addConnection("p", "error", "b", "other")],
  ])("calls no passthrough redundant that %s", (_, change) => {
    const graph = sketch("a b").addNode("p", "tpl_passthrough");
    graph.addConnection("a", "out", "p", "in").addConnection("p", "out", "b", "in");
    expect(analyzeGraph(graph).redundant).toMatchObject([{ node: "p" }]);
    expect(analyzeGraph(change(graph)).redundant).toEqual([]);
  });
});
