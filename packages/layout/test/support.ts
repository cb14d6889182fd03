import { Graph } from "@reflow-ts/graph";
import fc from "fast-check";
import { expect } from "vitest";

export { failure } from "../../../test/support/tools.js";

export const DIRECTIONS = ["right", "down", "left", "up"];
export const ALGORITHMS = ["hierarchical", "force", "organic", "grid"];

/** A graph from links such as `a>b` or `a:error>b:in`, and lone names. */
export function graphOf(links) {
  const graph = new Graph("test");
  for (const link of links.trim().split(/\s+/)) {
    const [[from, outport = "out"], [to, inport = "in"] = []] = link.split(">").map((end) => end.split(":"));
    for (const id of [from, to]) if (id && !graph.getNode(id)) graph.addNode(id, "t");
    if (to) graph.addConnection(from, outport, to, inport);
  }
  return graph;
}

export const chain = (length) =>
  graphOf(Array.from({ length: length - 1 }, (_, index) => `n${index}>n${index + 1}`).join(" "));

const index = fc.nat(1000);
const port = fc.constantFrom("a", "b", "a longer name");

/** Nodes n0, n1 and so on, of many sizes, with cycles, self-loops, tags and lone nodes. */
export const anyGraph = fc
  .record({
    widths: fc.array(fc.nat(40), { minLength: 4, maxLength: 12 }),
    links: fc.array(fc.tuple(index, port, index, port), { maxLength: 14, size: "max" }),
    tags: fc.array(fc.tuple(fc.constantFrom("in", "out", "packet"), index, port), { maxLength: 4 }),
  })
  .map(({ widths, links, tags }) => {
    const graph = new Graph();
    const id = (number) => `n${number % widths.length}`;
    for (const [number, width] of widths.entries()) graph.addNode(id(number), "t".repeat(width + 1));
    for (const [from, outport, to, inport] of links) graph.addConnection(id(from), outport, id(to), inport);
    for (const [number, [kind, node, name]] of tags.entries()) {
      if (kind === "in") graph.addInport(`in${number}`, id(node), name);
      else if (kind === "out") graph.addOutport(`out${number}`, id(node), name);
      else graph.addInitial(id(node), name, { name });
    }
    return graph;
  });

export const anyStyle = fc.record({
  algorithm: fc.constantFrom(...ALGORITHMS),
  direction: fc.constantFrom(...DIRECTIONS),
});

/** The share of the usual number of runs that a slow property gets. */
export const runs = (share) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * share) });

export const middle = (box) => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 });

/** Negative if the boxes overlap. */
export const gapBetween = (a, b) =>
  Math.max(a.x - b.x - b.width, b.x - a.x - a.width, a.y - b.y - b.height, b.y - a.y - a.height);

export const isInside = (inner, outer) =>
  inner.x >= outer.x &&
  inner.y >= outer.y &&
  inner.x + (inner.width ?? 0) <= outer.x + outer.width &&
  inner.y + (inner.height ?? 0) <= outer.y + outer.height;

/** No node or tag is nearer than `gap` to another node or its tags. */
export function expectApart(layout, gap = 40) {
  const parts = [...layout.nodes].flatMap(([id, node]) => [node, ...node.tags].map((box) => ({ id, box })));
  const tooNear = parts.flatMap((a, position) =>
    parts
      .slice(position + 1)
      .filter((b) => gapBetween(a.box, b.box) < (a.id === b.id ? 0 : gap))
      .map((b) => `${a.id} and ${b.id}`),
  );
  expect(tooNear).toEqual([]);
}
