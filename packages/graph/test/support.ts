import fc from "fast-check";
import { expect } from "vitest";
import { Graph } from "../src/index.js";

export const failure = (code, text = "") =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });

const name = fc.constantFrom("a", "b", "__proto__", '"<&>', "@a", "=a");
const metadata = fc.dictionary(name, fc.option(fc.integer(), { nil: undefined }), { maxKeys: 2 });
const names = (count) => Array(count).fill(name);
const forBothSides = (method, args) => ["Inport", "Outport"].map((side) => [method.replace("*", side), args]);

const EDITS = Object.fromEntries([
  ["addNode", [name, name, metadata]],
  ["removeNode", names(1)],
  ["renameNode", names(2)],
  ["setNodeMetadata", [name, metadata]],
  ["addConnection", [name, fc.constant("out"), name, fc.constantFrom("in", "__proto__")]],
  ["removeConnection", [name, fc.constant("OUT"), name, fc.constant("in")]],
  ["setConnectionMetadata", [name, fc.constant("out"), name, fc.constant("in"), metadata]],
  ["addInitial", [name, fc.constant("in"), name]],
  ["removeInitial", [name, fc.constant("in")]],
  ["addGraphInitial", names(2)],
  ["removeGraphInitial", names(1)],
  ...forBothSides("add*", names(3)),
  ...forBothSides("remove*", names(1)),
  ...forBothSides("rename*", names(2)),
  ...forBothSides("set*Metadata", [name, metadata]),
  ["addGroup", [name, fc.array(name, { maxLength: 2 })]],
  ["removeGroup", names(1)],
  ["renameGroup", names(2)],
  ["addToGroup", names(2)],
  ["removeFromGroup", names(2)],
  ["setGroupMetadata", [name, metadata]],
  ["setProperties", [metadata]],
  ["import", [fc.constant({ processes: { a: { component: "t" }, b: { component: "t" } } })]],
]);

const edit = fc.oneof(
  ...Object.entries(EDITS).map(([method, args]) => ({
    weight: method === "import" ? 1 : method.startsWith("add") ? 12 : 4,
    arbitrary: fc.tuple(fc.constant(method), ...args),
  })),
);

/** Series of calls of every editing method, of which many are refused. */
export const edits = fc.array(edit, { maxLength: 80, size: "max" });

export function attempt(graph, [method, ...args]) {
  try {
    graph[method](...args);
  } catch (error) {
    expect(error.name).toBe("ReflowError");
  }
}

export const graphs = edits.map((series) => {
  const graph = new Graph();
  for (const each of series) attempt(graph, each);
  return graph;
});

/** Nodes of the template `t`, from links such as `"a>b b>c d"`. */
export function sketch(links, name = "") {
  const graph = new Graph(name);
  for (const path of links.split(" ").map((link) => link.split(">"))) {
    for (const [index, id] of path.entries()) {
      if (!graph.getNode(id)) graph.addNode(id, "t");
      if (index > 0) graph.addConnection(path[index - 1], "out", id, "in");
    }
  }
  return graph;
}
