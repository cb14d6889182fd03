// Files that users may have stored. Every later release must open them, so they are never regenerated.
import { readFileSync } from "node:fs";
import { Graph } from "reflow-ts";
import { parseGraph } from "reflow-ts/formats";
import { toIr } from "reflow-ts/ir";
import { expect, it } from "vitest";
import { fromRoot } from "./support/tools.js";

const released = (name) => readFileSync(fromRoot(`test/released/${name}`));
const graph = Graph.fromJson(released("version-1.graph.json"));

it.each(["version-1.graph.yaml", "version-1.ir.json"])(
  "opens %s as the graph that it was made from",
  (name) => {
    expect(parseGraph(released(name)).graph.toJson()).toEqual(graph.toJson());
  },
);

it("gives a graph the ids that it had in version 1 of the IR", () => {
  expect(toIr(graph)).toEqual(JSON.parse(released("version-1.ir.json")));
});

it("opens version-1.fbp with the names that its comments give", () => {
  const read = parseGraph(released("version-1.fbp")).graph;
  expect(read.nodes().map(({ component }) => component)).toEqual(["text.words", "text.count"]);
  expect(read.toJson().connections).toEqual(graph.toJson().connections);
});
