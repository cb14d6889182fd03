import { Graph } from "@reflow-ts/graph";
import { layoutGraph, measureLayout } from "@reflow-ts/layout";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fromRoot, mustRun } from "../../../test/support/tools.js";
import {
  ALGORITHMS,
  anyGraph,
  anyStyle,
  chain,
  DIRECTIONS,
  expectApart,
  failure,
  gapBetween,
  graphOf,
  isInside,
  middle,
  runs,
} from "./support.js";

const along = { right: ({ x }) => x, left: ({ x }) => -x, down: ({ y }) => y, up: ({ y }) => -y };
const anyEdges = fc.constantFrom("orthogonal", "curved", "straight", "bundled");

describe("a layout", () => {
  it("keeps nodes apart, and joins their ports with edges that pass over none", async () => {
    const property = async (graph, style, edges, compact) => {
      const layout = await layoutGraph(graph, { ...style, edges, compact });
      expectApart(layout, 39);
      expect(measureLayout(layout).edgesOverNodes).toBe(0);
      expect(layout.edges.length).toBe(graph.connections().length);
      for (const { from, to, points } of layout.edges) {
        expect(layout.nodes.get(from.node).outports).toContainEqual({ name: from.port, ...points[0] });
        expect(layout.nodes.get(to.node).inports).toContainEqual({ name: to.port, ...points.at(-1) });
        expect(points.every((point) => isInside(point, layout.bounds))).toBe(true);
        const slants = points
          .slice(1)
          .filter(({ x, y }, step) => x !== points[step].x && y !== points[step].y);
        if (edges === "orthogonal") expect(slants).toEqual([]);
      }
    };
    await fc.assert(fc.asyncProperty(anyGraph, anyStyle, anyEdges, fc.boolean(), property), runs(0.4));
  });

  it.each(ALGORITHMS)("by %s is the same each time, and leaves the graph alone", async (algorithm) => {
    const graph = graphOf("a>b a>c b>d c>d d>a d>d e");
    const before = graph.toText();
    const layout = await layoutGraph(graph, { algorithm });
    expect(await layoutGraph(Graph.fromJson(before), { algorithm })).toEqual(structuredClone(layout));
    expect(graph.toText()).toBe(before);
    expect((await layoutGraph(new Graph(), { algorithm })).nodes.size).toBe(0);
  });

  it.each(DIRECTIONS)("flows %s, also round a cycle, with the ports facing that way", async (direction) => {
    for (const algorithm of ["hierarchical", "force", "organic"]) {
      const { nodes } = await layoutGraph(graphOf("a>b b>c c>b c>d"), { algorithm, direction });
      const order = [...nodes].sort(
        ([, p], [, q]) => along[direction](middle(p)) - along[direction](middle(q)),
      );
      expect(order.map(([id]) => id).join("")).toBe("abcd");
      const { inports, outports } = nodes.get("b");
      expect(along[direction](outports[0])).toBeGreaterThan(along[direction](inports[0]));
    }
  });

  it("has the gaps that it is given", async () => {
    const { nodes } = await layoutGraph(graphOf("a>b a>c"), { nodeSpacing: 100, layerSpacing: 250 });
    expect(gapBetween(nodes.get("b"), nodes.get("c"))).toBeCloseTo(100, -1);
    expect(nodes.get("b").x - nodes.get("a").width).toBe(250);
  });

  it("takes the order and the unused ports from a descriptor, and matches names as the graph does", async () => {
    const ports = ({ id }) => (id === "b" ? { inports: [{ name: "first" }, "Second"] } : undefined);
    const { nodes, edges } = await layoutGraph(graphOf("a>b:extra a>b:SECOND"), { ports });
    expect(nodes.get("b").inports.map(({ name }) => name)).toEqual(["first", "Second", "extra"]);
    expect(edges[1].to).toEqual({ node: "b", port: "Second" });
  });

  it("puts nodes in the layers that they are given, and the others after what feeds them", async () => {
    const { nodes } = await layoutGraph(graphOf("a>b b>c x>y"), { layers: { a: 0, b: 0, x: 7 } });
    const [a, b, c, x, y] = [...nodes.values()].map((node) => middle(node).x);
    expect(a).toBe(b);
    expect([b < c, c < x, x < y]).toEqual([true, true, true]);
  });

  it("fills a grid in the order of the flow", async () => {
    const { nodes } = await layoutGraph(graphOf("e d>e c>d b>c a>b"), { algorithm: "grid", columns: 2 });
    const cells = [..."abcde"].map((id) => `${nodes.get(id).x / 180},${nodes.get(id).y / 100}`);
    expect(cells).toEqual(["0,0", "1,0", "0,1", "1,1", "0,2"]);
  });

  it("needs less room when it is compact", async () => {
    const graph = graphOf("a>b a>c b>d c>d d>e a>e");
    for (const algorithm of ALGORITHMS) {
      const loose = (await layoutGraph(graph, { algorithm })).bounds;
      const tight = (await layoutGraph(graph, { algorithm, compact: true })).bounds;
      expect(tight.width * tight.height).toBeLessThan(loose.width * loose.height);
    }
  });

  it("draws neighbouring edges through one point when they are bundled", async () => {
    const graph = graphOf("a>x b>y a>y");
    const sharedPoints = async (edges) => {
      const [first, second] = (await layoutGraph(graph, { edges, layerSpacing: 300 })).edges;
      return first.points.filter((p) => second.points.some((q) => Math.hypot(p.x - q.x, p.y - q.y) < 1));
    };
    expect(await sharedPoints("curved")).toEqual([]);
    expect(await sharedPoints("bundled")).not.toEqual([]);
  });
});

describe("groups", () => {
  it("hold their own nodes and no others", async () => {
    const property = async (graph, style, cut) => {
      const ids = graph.nodes().map(({ id }) => id);
      const grouped = Graph.fromJson(graph.toJson())
        .addGroup("inner", ids.slice(0, 1))
        .addGroup("outer, with a title that is wider than a node", ids.slice(0, cut))
        .addGroup("last", ids.slice(-1));
      const layout = await layoutGraph(grouped, style);
      expectApart(layout, 39);
      for (const { id, nodes } of grouped.groups()) {
        for (const [node, box] of layout.nodes) {
          if (nodes.includes(node)) expect(isInside(box, layout.groups.get(id))).toBe(true);
          else expect(gapBetween(box, layout.groups.get(id))).toBeGreaterThan(0);
        }
      }
    };
    await fc.assert(fc.asyncProperty(anyGraph, anyStyle, fc.constantFrom(2, 3), property), runs(0.15));
  });

  it("may share nodes, be empty, or name nodes that are gone", async () => {
    const groups = [
      { id: "ab", nodes: ["a", "b", "gone"] },
      { id: "bc", nodes: ["b", "c"] },
      { id: "none", nodes: [] },
    ];
    const layout = await layoutGraph(Graph.fromJson({ ...graphOf("a>b b>c").toJson(), groups }));
    expect([...layout.groups.keys()]).toEqual(["ab", "bc"]);
    for (const frame of layout.groups.values()) expect(isInside(layout.nodes.get("b"), frame)).toBe(true);
  });

  it("may have an algorithm of their own", async () => {
    const graph = graphOf("a>b b>c").addGroup("g", ["a", "b"]);
    const { nodes } = await layoutGraph(graph, { groupAlgorithms: { g: "grid" }, columns: 1 });
    expect(nodes.get("b").x).toBe(nodes.get("a").x);
    expect(nodes.get("c").x).toBeGreaterThan(nodes.get("b").x);
  });
});

describe("a plug-in", () => {
  it("places the boxes, which are moved only to part them", async () => {
    const stairs = async ({ boxes }) => boxes.map((_, step) => ({ x: step * 300, y: step * 200 }));
    const { nodes } = await layoutGraph(graphOf("a>b c"), { algorithm: stairs });
    expect(nodes.get("c")).toMatchObject({ x: 600, y: 400 });
    expectApart(
      await layoutGraph(chain(12), { algorithm: ({ boxes }) => boxes.map(() => ({ x: 0, y: 0 })) }),
    );
  });

  it.each([[undefined], [[]], [[{ x: Number.NaN, y: 0 }]]])("that returns %j is refused", async (result) => {
    await expect(layoutGraph(graphOf("a"), { algorithm: () => result })).rejects.toEqual(
      failure("OPTION_INVALID", 'no position for node "a"'),
    );
  });
});

describe("a long layout", () => {
  it("handles a chain that would overflow ELK's stack, and says what the simulations can take", async () => {
    const graph = chain(10_000);
    const layout = await layoutGraph(graph);
    expect(layout.nodes.get("n9999")).toMatchObject({ x: 9999 * 180, y: 0 });
    expect(measureLayout(layout)).toMatchObject({ overlaps: 0, crossings: 0, edgesOverNodes: 0 });
    for (const algorithm of ["force", "organic"]) {
      await expect(layoutGraph(graph, { algorithm })).rejects.toEqual(failure("GRAPH_TOO_LARGE", "or grid"));
    }
  });

  it("reports progress that rises to 1", async () => {
    const events = [];
    await layoutGraph(chain(5), { algorithm: "force", onProgress: (event) => events.push(event) });
    expect([...new Set(events.map(({ phase }) => phase))]).toEqual(["placing", "routing", "done"]);
    expect(events.every(({ done }, step) => done > (events[step - 1]?.done ?? -1))).toBe(true);
    expect(events.at(-1).done).toBe(1);
  });

  it("lets a timer abort it", async () => {
    const options = { algorithm: "force", iterations: 100_000, signal: AbortSignal.timeout(5) };
    await expect(layoutGraph(chain(1000), options)).rejects.toEqual(failure("CANCELLED"));
  });

  it("bundles for a browser, and leaves a worker's message handler in place", () => {
    const contents = `
      import { Graph } from "@reflow-ts/graph";
      import { layoutGraph } from "@reflow-ts/layout";
      const handler = () => {};
      Object.assign(globalThis, { self: globalThis, onmessage: handler });
      const graph = new Graph().addNode("a", "t").addNode("b", "t").addConnection("a", "out", "b", "in");
      layoutGraph(graph).then(({ nodes }) => console.log(nodes.get("b").x, onmessage === handler));`;
    const stdin = { contents, resolveDir: fromRoot("") };
    const options = { bundle: true, platform: "browser", mainFields: ["module", "main"], write: false };
    const input = buildSync({ stdin, ...options }).outputFiles[0].text;
    expect(mustRun(process.execPath, [], { input, env: { NO_COLOR: "1" } })).toBe("180 true\n");
  });
});

it.each([
  [{ algoritm: "grid" }, "OPTION_INVALID", 'did you mean "algorithm"'],
  [{ algorithm: "forse" }, "OPTION_INVALID", 'did you mean "force"'],
  [{ direction: "__proto__" }, "OPTION_INVALID", "direction cannot be"],
  [{ nodeSpacing: -1 }, "OPTION_INVALID", "from 0 to 2000"],
  [{ columns: 2 }, "OPTION_INVALID", "only for the grid algorithm"],
  [{ layers: new Map() }, "OPTION_INVALID", "a plain object"],
  [{ layers: { c: 1 } }, "NODE_UNKNOWN", '"c"'],
  [{ groupAlgorithms: { g: "grid" } }, "GROUP_UNKNOWN", '"g"'],
  [{ pinned: ["a"] }, "OPTION_INVALID", "has no position"],
  [{ ports: () => ({ inports: [1] }) }, "OPTION_INVALID", "wrong inports"],
  [{ constraints: [{ type: "row", nodes: ["a", "a"] }] }, "OPTION_INVALID", "different nodes"],
  [{ constraints: [{ type: "distance", nodes: ["a", "b"] }] }, "OPTION_INVALID", "a min, a max or both"],
  [{ constraints: [{ type: "boundary", box: { x: 0, y: 0 } }] }, "OPTION_INVALID", "constraints[0].box"],
])("refuses the options %j", async (options, code, text) => {
  await expect(layoutGraph(graphOf("a>b"), options)).rejects.toEqual(failure(code, text));
});
