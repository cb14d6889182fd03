import { defaultRegistry } from "@reflow-ts/core";
import { Graph } from "@reflow-ts/graph";
import fc from "fast-check";
import { expect, it } from "vitest";
import { nest, unnest } from "../app/model/nesting.js";
import { Scope } from "../app/model/scope.js";

const scopeOf = (graph) => new Scope(graph, [], defaultRegistry);
const unpack = (graph, id) => unnest(scopeOf(graph), graph, graph.getNode(id), { x: 0, y: 0 });
const spelt = ({ nodeId, portName }) => `${nodeId}.${portName}`;

const wiringOf = (graph) =>
  [
    ...graph.nodes().map(({ id, component }) => `${id}(${component})`),
    ...graph.connections().map(({ from, to }) => `${spelt(from)} -> ${spelt(to)}`),
    ...graph.initializers().map(({ to, data }) => `${data} -> ${spelt(to)}`),
    ...Object.entries({ ...graph.inports(), ...graph.outports() }).map(
      ([name, end]) => `${name}=${spelt(end)}`,
    ),
  ].sort();

it("gives back the graph that a subgraph was made from", () => {
  const ids = ["a", "b", "c", "d", "e"];
  const node = fc.constantFrom(...ids);
  const edge = fc.tuple(node, fc.constantFrom("out", "error"), node, fc.constantFrom("in", "other"));
  const edges = fc.uniqueArray(edge, { selector: String });
  fc.assert(
    fc.property(edges, fc.subarray(ids, { minLength: 1 }), node, node, (connections, chosen, first, last) => {
      const graph = new Graph();
      for (const id of ids) graph.addNode(id, `tpl_${id}`);
      for (const connection of connections) graph.addConnection(...connection);
      graph.addInitial(last, "in", 1).addInport("x", first, "in").addOutport("y", last, "out");
      const before = wiringOf(graph);
      expect(unpack(graph, nest(scopeOf(graph), graph, chosen, new Map()))).toEqual(chosen);
      expect([wiringOf(graph), graph.properties().subgraphs]).toEqual([before, undefined]);
    }),
  );
});

function outerWith(metadata) {
  const inner = new Graph("", true, { packs: { "acme.ocr": "^1" } })
    .addNode("a", "tpl_a", { config: { deep: { kept: 1, changed: 1 } } })
    .addNode("b", "tpl_b", { placement: "near" })
    .addInport("in", "a", "in");
  return new Graph("", true, { subgraphs: { sub: inner.toJson() } }).addNode("s", "sub", metadata);
}

it("hands what the subgraph's node had to the nodes inside, and keeps the subgraph for its other nodes", () => {
  const graph = outerWith({ config: { a: { deep: { changed: 2 } } }, placement: "far" })
    .addNode("a", "sub")
    .addGroup("g", ["s"])
    .addInitial("s", "in", 7);
  expect(unpack(graph, "s")).toEqual(["a_2", "b"]);
  expect(graph.getNode("a_2").metadata).toEqual({
    config: { deep: { kept: 1, changed: 2 } },
    placement: "far",
  });
  expect(graph.getNode("b").metadata).toEqual({ placement: "near" });
  expect(graph.groups()).toMatchObject([{ id: "g", nodes: ["a_2", "b"] }]);
  expect(wiringOf(graph)).toContain("7 -> a_2.in");
  expect(graph.properties()).toMatchObject({ packs: { "acme.ocr": "^1" }, subgraphs: { sub: {} } });
});

it.each([
  ["error", "stands for all of its nodes"],
  ["gone", "leads to none of its nodes"],
])("does not drop a connection from the port %s", (port, reason) => {
  const graph = outerWith().addNode("log", "tpl_log").addConnection("s", port, "log", "in");
  expect(() => unpack(graph, "s")).toThrow(reason);
});
