import { Graph } from "@reflow-ts/graph";
import { applyLayout, getPositions, layoutGraph, setPosition } from "@reflow-ts/layout";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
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

const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

function expectMet({ nodes }, constraint) {
  const boxes = constraint.nodes?.map((id) => nodes.get(id)) ?? [...nodes.values()];
  const centres = boxes.map(middle);
  if (constraint.type === "boundary") {
    expect(boxes.filter((box) => !isInside(box, constraint.box))).toEqual([]);
  } else if (constraint.type === "distance") {
    expect(apart(...centres)).toBeGreaterThan((constraint.min ?? 0) - 2);
    expect(apart(...centres)).toBeLessThan((constraint.max ?? 1e9) + 2);
  } else {
    const [along, across] = constraint.type === "row" ? "xy" : "yx";
    for (const [index, centre] of centres.entries()) {
      expect(Math.abs(centre[across] - centres[0][across])).toBeLessThan(2);
      if (!constraint.step) continue;
      expect(Math.abs(centre[along] - centres[0][along] - index * constraint.step)).toBeLessThan(2);
    }
  }
}

describe("constraints", () => {
  it("hold together with a pin, and no nodes overlap", async () => {
    // All of these are true of a hidden arrangement, so they can be met: n0 n1 n2 in a row, and n3 below n2.
    const anyConstraints = fc.subarray([
      { type: "row", nodes: ["n0", "n1", "n2"] },
      { type: "row", nodes: ["n0", "n1"], step: 900 },
      { type: "column", nodes: ["n2", "n3"] },
      { type: "distance", nodes: ["n2", "n3"], min: 700, max: 700 },
      { type: "distance", nodes: ["n0", "n3"], min: 1500 },
      { type: "distance", nodes: ["n1", "n2"], max: 950 },
      { type: "boundary", box: { x: -500, y: -300, width: 3600, height: 2000 } },
      { type: "boundary", box: { x: 1200, y: 300, width: 1500, height: 900 }, nodes: ["n3"] },
    ]);
    const property = async (original, style, constraints, pinned) => {
      const graph = Graph.fromJson(original.toJson());
      setPosition(graph, "n0", { x: 0.5, y: -20 });
      const layout = await layoutGraph(graph, { ...style, constraints, pinned });
      for (const constraint of constraints) expectMet(layout, constraint);
      if (pinned.length > 0) expect(layout.nodes.get("n0")).toMatchObject({ x: 0.5, y: -20 });
      expectApart(layout, 39);
    };
    await fc.assert(
      fc.asyncProperty(anyGraph, anyStyle, anyConstraints, fc.subarray(["n0"]), property),
      runs(0.2),
    );
  });

  it("fold a chain into a boundary with no room to spare, or line it up the other way", async () => {
    const graph = chain(30);
    const nodes = graph.nodes().map(({ id }) => id);
    const box = { x: 10, y: 10, width: 660, height: 560 };
    for (const constraint of [
      { type: "boundary", box },
      { type: "column", nodes },
    ]) {
      const layout = await layoutGraph(graph, { constraints: [constraint] });
      expectMet(layout, constraint);
      expectApart(layout);
    }
  });

  it.each([
    ["constraints[0]", { type: "distance", nodes: ["a", "b"], max: 10 }],
    ["inside its boundary", { type: "boundary", box: { x: 0, y: 0, width: 50, height: 50 } }],
    ["inside its boundary", { type: "boundary", box: { x: 0, y: 0, width: 120, height: 120 } }],
    [
      "constraints[",
      { type: "distance", nodes: ["a", "b"], min: 900 },
      { type: "row", nodes: ["a", "b"], step: 300 },
    ],
  ])("that cannot be met are an error that says %j", async (text, ...constraints) => {
    await expect(layoutGraph(graphOf("a>b"), { constraints })).rejects.toEqual(
      failure("LAYOUT_UNSATISFIABLE", text),
    );
  });
});

describe("an incremental layout", () => {
  it("moves no placed node, and puts no new one on another", async () => {
    const property = async (whole, style, count) => {
      const part = Graph.fromJson(whole.toJson());
      for (const { id } of whole.nodes().slice(count)) part.removeNode(id);
      const graph = Graph.fromJson(whole.toJson());
      // The room is for the ports and tags that the old nodes gain.
      applyLayout(graph, await layoutGraph(part, { ...style, nodeSpacing: 400, layerSpacing: 400 }));
      const layout = await layoutGraph(graph, { ...style, incremental: true });
      for (const [id, position] of getPositions(graph)) expect(layout.nodes.get(id)).toMatchObject(position);
      expectApart(layout, 39);
    };
    await fc.assert(fc.asyncProperty(anyGraph, anyStyle, fc.nat(4), property), runs(0.15));
  });

  it.each(DIRECTIONS)("finds that the flow is %s, and continues it", async (direction) => {
    const graph = graphOf("a>b b>c");
    applyLayout(graph, await layoutGraph(graph, { direction }));
    graph.addNode("d", "t").addConnection("c", "out", "d", "in");
    const layout = await layoutGraph(graph, { incremental: true });
    const [, b, c, d] = layout.nodes.values();
    expect(layout.direction).toBe(direction);
    expect([d.x - c.x, d.y - c.y]).toEqual([c.x - b.x, c.y - b.y]);
  });

  it("keeps a new node out of a group that it is not in", async () => {
    const graph = graphOf("a>new b").addGroup("g", ["a", "b"]);
    setPosition(graph, "a", { x: 0, y: 0 });
    setPosition(graph, "b", { x: 900, y: 0 });
    const { nodes, groups } = await layoutGraph(graph, { incremental: true });
    expect(gapBetween(nodes.get("new"), groups.get("g"))).toBeGreaterThanOrEqual(40);
  });
});
