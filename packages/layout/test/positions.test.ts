import { defineActor, runGraph, TemplateRegistry } from "@reflow-ts/core";
import { Graph } from "@reflow-ts/graph";
import {
  animationFrames,
  applyLayout,
  applyLayoutToText,
  getPositions,
  layoutGraph,
  measureLayout,
  nodesInArea,
  setPosition,
} from "@reflow-ts/layout";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { failure, graphOf } from "./support.js";

const anyMetadata = fc.option(
  fc.record(
    {
      x: fc.nat(9),
      y: fc.nat(9),
      label: fc.constant("a"),
      position: fc.constantFrom("top", { x: 1, y: 2, z: 3 }),
      config: fc.constantFrom({}, { x: 7 }, "text", null),
      policy: fc.constantFrom({}, "strict"),
    },
    { requiredKeys: [], noNullPrototype: true },
  ),
);

describe("storing a position", () => {
  it("never changes the config that an actor gets, unless that is only an editor's position", async () => {
    const schemas = { none: undefined, closed: z.strictObject({ x: z.number().default(-1) }) };
    const registry = new TemplateRegistry();
    for (const [id, config] of Object.entries(schemas)) {
      const run = (_, context) => ({ out: JSON.stringify(context.config) });
      registry.register(defineActor({ id, config, inports: { in: "any" }, outports: { out: "any" }, run }));
    }
    const property = async (metadata, template) => {
      const isEditors =
        metadata && "x" in metadata && "y" in metadata && !("position" in metadata || "config" in metadata);
      fc.pre(!isEditors);
      const graph = new Graph().addNode("n", template, metadata);
      graph.addInport("in", "n", "in").addOutport("out", "n", "out");
      const before = await runGraph(graph, { in: [1] }, { registry });
      for (const x of [100, 200]) {
        setPosition(graph, "n", { x, y: 50 });
        expect(getPositions(graph).get("n")).toEqual({ x, y: 50 });
        expect(await runGraph(graph, { in: [1] }, { registry })).toEqual(before);
      }
    };
    await fc.assert(fc.asyncProperty(anyMetadata, fc.constantFrom("none", "closed"), property));
  });

  it.each([
    [null, { config: {}, x: 5, y: 6 }],
    [{ config: { x: 1 } }, { config: { x: 1 }, x: 5, y: 6 }],
    [
      { x: 1, y: 2, label: "a", width: 72 },
      { x: 5, y: 6, label: "a", width: 72 },
    ],
    [
      { x: 1, y: 2, width: 72 },
      { x: 1, y: 2, width: 72, $position: { x: 5, y: 6 } },
    ],
    [{ x: 1 }, { x: 1, $position: { x: 5, y: 6 } }],
    [
      { config: {}, position: { x: 0, y: 0, z: 1 } },
      { config: {}, position: { x: 5, y: 6, z: 1 }, x: 5, y: 6 },
    ],
  ])("turns the metadata %j into %j", (before, after) => {
    const graph = new Graph().addNode("n", "t", before);
    setPosition(graph, "n", { x: 5, y: 6 });
    expect(graph.getNode("n").metadata).toEqual(after);
  });

  it("refuses an unknown node, and what is not a point", () => {
    expect(() => setPosition(graphOf("a"), "b", { x: 0, y: 0 })).toThrow(failure("NODE_UNKNOWN"));
    expect(() => setPosition(graphOf("a"), "a", { x: 1 / 0, y: 0 })).toThrow(failure("OPTION_INVALID"));
  });

  it("gives the same graph through the text as through the methods", async () => {
    const anyNode = fc.record(
      { component: fc.constant("t"), metadata: anyMetadata },
      { requiredKeys: ["component"] },
    );
    const anyId = fc.oneof(fc.string({ unit: "binary", minLength: 1 }), fc.constant("__proto__"));
    const property = async (nodes, indent) => {
      const text = JSON.stringify({ processes: Object.fromEntries(nodes) }, null, indent);
      const graph = Graph.fromJson(text);
      const layout = await layoutGraph(graph, { algorithm: "grid" });
      const edited = applyLayoutToText(text, layout);
      applyLayout(graph, layout);
      expect(Graph.fromJson(edited).nodes()).toEqual(graph.nodes());
      expect(applyLayoutToText(edited, layout)).toBe(edited);
    };
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(anyId, anyNode)), fc.constantFrom(0, 2, "\t"), property),
    );
  });

  it.each([
    ["{", "JSON_INVALID"],
    ['{"processes":[]}', "GRAPH_INVALID"],
    ['{"a":{"processes":{}}}', "GRAPH_INVALID"],
    ["[".repeat(1e5) + "]".repeat(1e5), "VALUE_TOO_DEEP"],
  ])("refuses text that is no graph: %#", async (text, code) => {
    const layout = await layoutGraph(graphOf("a"));
    expect(() => applyLayoutToText(text, layout)).toThrow(failure(code));
  });

  it("edits the last of two equal keys, which is the one that is read", async () => {
    const text = (x) =>
      `{"processes":{"a":0,"a":{"component":"t","metadata":{"config":{},"x":1,"y":0,"x":${x}}}}}`;
    expect(applyLayoutToText(text(9), await layoutGraph(Graph.fromJson(text(9))))).toBe(text(0));
  });
});

describe("reading metadata", () => {
  it.each([
    [
      { x: 10, y: 20, width: 300, height: 90 },
      { x: 10, y: 20, width: 300, height: 90 },
    ],
    [
      { position: { x: 10, y: 20 }, dimensions: { width: 300, height: 90 } },
      { x: 10, y: 20, width: 300, height: 90 },
    ],
    [
      { x: 0, y: 0, width: 200, height: 100, anchor: { x: 0.5, y: 1 } },
      { x: -100, y: -100 },
    ],
    [
      { width: 1920, height: 1080 },
      { width: 100, height: 40 },
    ],
    [
      { x: "10", y: 1e300, config: {}, width: -1 },
      { x: 0, y: 0, width: 100 },
    ],
  ])("takes %j for the box %j, and stores nothing new", async (metadata, box) => {
    const graph = new Graph().addNode("n", "t", metadata);
    const layout = await layoutGraph(graph, { incremental: true });
    expect(layout.nodes.get("n")).toMatchObject(box);
    const wasPlaced = getPositions(graph).has("n");
    const events = [];
    graph.subscribe((event) => event.type === "changeNode" && events.push(event));
    applyLayout(graph, layout);
    expect(events.length).toBe(wasPlaced ? 0 : 1);
  });
});

it("animates from the old positions to exactly the new ones", () => {
  const to = new Map([
    ["a", { x: 100.1, y: 0 }],
    ["new", { x: 5, y: 5 }],
  ]);
  const frames = [...animationFrames(new Map([["a", { x: 0.1, y: 40 }]]), to, 4)];
  expect(frames.map((frame) => frame.get("a").y)).toEqual([33.75, 20, 6.25, 0]);
  expect(frames[0].get("new")).toEqual({ x: 5, y: 5 });
  expect(frames[3]).toEqual(to);
  expect(() => animationFrames(to, to, 0)).toThrow(failure("OPTION_INVALID"));
});

describe("measuring", () => {
  const box = (x, y) => ({ x, y, width: 10, height: 10 });
  const edge = (from, to, ...points) => ({
    from: { node: from, port: "out" },
    to: { node: to, port: "in" },
    points: points.map(([x, y]) => ({ x, y })),
  });
  const nodes = new Map(Object.entries({ a: box(0, 0), b: box(40, 40), c: box(0, 40), d: box(40, 0) }));
  const square = { nodes, bounds: { x: 0, y: 0, width: 50, height: 50 } };

  it("counts a crossing once, also at a joint, and gives lengths and angles", () => {
    const edges = [
      edge("a", "b", [10, 5], [25, 25], [40, 45]),
      edge("c", "d", [10, 45], [40, 5]),
      edge("a", "d", [10, 5], [40, 5]),
    ];
    const metrics = measureLayout({ ...square, edges });
    expect(metrics).toMatchObject({ crossings: 1, overlaps: 0, edgesOverNodes: 0 });
    expect(metrics).toMatchObject({ aspectRatio: 1, distribution: 1, angularResolution: 45 });
    expect(metrics.edgeLength).toEqual({
      min: 30,
      max: 50,
      mean: 130 / 3,
      variance: expect.closeTo(800 / 9),
    });
  });

  it("scores overlaps and edges over nodes down", () => {
    const edges = [edge("a", "d", [10, 5], [40, 5])];
    const crowded = new Map([...nodes, ["e", box(20, 0)], ["f", box(5, 45)]]);
    const metrics = measureLayout({ ...square, nodes: crowded, edges });
    expect(metrics).toMatchObject({ overlaps: 1, edgesOverNodes: 1 });
    expect(metrics.score).toBeLessThan(measureLayout({ ...square, edges }).score / 2);
  });

  it("finds the nodes in an area", () => {
    expect(nodesInArea(square, { x: 5, y: 0, width: 100, height: 40 })).toEqual(["a", "d"]);
  });
});
