import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Graph } from "../src/index.js";
import { graphs } from "./support.js";

function sample() {
  return new Graph("sample")
    .addNode("read", "file.read", { x: 1 })
    .addNode("parse", "json.parse")
    .addConnection("read", "out", "parse", "in", { weight: 2 })
    .addInitial("read", "path", "a.json")
    .addInport("path", "read", "path", "string")
    .addOutport("result", "parse", "out", { type: "array", value: { type: "float" } })
    .addGroup("input", ["read", "parse"]);
}

describe("editing", () => {
  it("answers queries, with null for what is absent", () => {
    const graph = sample();
    expect(graph.getNode("read")).toEqual({ id: "read", component: "file.read", metadata: { x: 1 } });
    expect(graph.getNode("nope")).toBeNull();
    expect(graph.getConnection("read", "out", "parse", "in")?.metadata).toEqual({ weight: 2 });
    expect(graph.getConnection("parse", "out", "read", "in")).toBeNull();
    expect(graph.initializers()).toMatchObject([{ to: { nodeId: "read", portId: "path" }, data: "a.json" }]);
    expect(graph.inports().path).toMatchObject({ nodeId: "read", portType: { type: "string" } });
    expect(graph.properties()).toEqual({ name: "sample" });
  });

  it("carries a renamed node through everything that refers to it, keeping its place", () => {
    const graph = sample().renameNode("read", "load");
    expect(graph.nodes().map((node) => node.id)).toEqual(["load", "parse"]);
    expect(JSON.stringify(graph)).not.toContain('"read"');
    expect(graph.getConnection("load", "out", "parse", "in")).not.toBeNull();
  });

  it("removes a node with everything that refers to it, and reports each step", () => {
    const graph = sample();
    const events = [];
    graph.subscribe((event) => events.push(event.type));
    graph.removeNode("read");
    expect(events).toEqual([
      "removeConnection",
      "removeInitial",
      "removeInport",
      "removeFromGroup",
      "removeNode",
    ]);
    expect(JSON.stringify(graph)).not.toContain('"read"');
  });

  it("merges metadata, and gives the item before and after", () => {
    const graph = sample();
    const events = [];
    const stop = graph.subscribe((event) => events.push(event));
    graph.setNodeMetadata("read", { y: 2 });
    stop();
    graph.setNodeMetadata("read", { x: undefined });
    expect(events).toMatchObject([{ before: { metadata: { x: 1 } }, after: { metadata: { x: 1, y: 2 } } }]);
    expect(graph.getNode("read").metadata).toEqual({ y: 2 });
    expect(graph.setNodeMetadata("read", {}).getNode("read").metadata).toEqual({});
  });

  it("edits connections, exposed ports, groups and properties", () => {
    const graph = sample()
      .setConnectionMetadata("read", "out", "parse", "in", { label: "a" })
      .renameInport("path", "file")
      .renameOutport("result", "rows")
      .setInportMetadata("file", { a: 1 })
      .setOutportMetadata("rows", { b: 2 })
      .renameGroup("input", "io")
      .setGroupMetadata("io", { color: "red" })
      .removeFromGroup("io", "read")
      .addToGroup("io", "read")
      .removeGraphInitial("file")
      .addGraphInitial("file", "b.json")
      .addGraphInitialIndex("file", "c.json", 1)
      .setProperties({ author: "x" });
    expect(graph.connections()[0].metadata).toEqual({ weight: 2, label: "a" });
    expect(graph.inports()).toMatchObject({ file: { metadata: { a: 1 } } });
    expect(graph.outports()).toMatchObject({ rows: { metadata: { b: 2 } } });
    expect(graph.groups()).toEqual([{ id: "io", nodes: ["parse", "read"], metadata: { color: "red" } }]);
    expect(graph.initializers().map(({ data, to }) => [data, to.index])).toEqual([
      ["b.json", null],
      ["c.json", 1],
    ]);
    expect(graph.properties()).toEqual({ name: "sample", author: "x" });

    graph.removeInport("file").removeOutport("rows").removeGroup("io").removeInitial("read", "path");
    graph.removeConnection("read", "out", "parse", "in");
    expect(graph.toJson()).toMatchObject({ connections: [], groups: [] });
    expect([graph.inports(), graph.outports()]).toEqual([{}, {}]);
  });

  it("matches ports in any case unless the graph is case-sensitive", () => {
    const connect = (caseSensitive) =>
      new Graph("", caseSensitive).addNode("a", "t").addConnection("a", "Out", "a", "In");
    expect(connect(false).getConnection("a", "OUT", "a", "in")?.from.portId).toBe("Out");
    expect(connect(true).getConnection("a", "OUT", "a", "in")).toBeNull();
  });

  it("shares nothing changeable with its callers", () => {
    const metadata = { list: [1] };
    const graph = new Graph().addNode("a", "t", metadata);
    metadata.list.push(2);
    graph.toJson().processes.a.metadata.list.push(3);
    expect(() => graph.getNode("a").metadata.list.push(4)).toThrow(TypeError);
    expect(graph.getNode("a").metadata).toEqual({ list: [1] });
  });

  it.each([
    [(g) => g.addConnection("raed", "out", "parse", "in"), "NODE_UNKNOWN", 'did you mean "read"?'],
    [(g) => g.addGraphInitial("pth", 1), "PORT_UNKNOWN", 'did you mean "path"?'],
    [(g) => g.addToGroup("other", "read"), "GROUP_UNKNOWN", 'the groups are: "input"'],
    [(g) => g.addNode("read", "t"), "NAME_TAKEN", '"read"'],
    [(g) => g.renameNode("read", "parse"), "NAME_TAKEN", '"parse"'],
    [(g) => g.addInport("PATH", "read", "path"), "NAME_TAKEN", '"PATH"'],
    [(g) => g.addInport("n", "read", "n", "intger"), "PORT_TYPE_INVALID", 'did you mean "integer"?'],
    [(g) => g.setConnectionMetadata("read", "x", "parse", "in", {}), "CONNECTION_UNKNOWN", '"x"'],
    [(g) => g.addNode("f", "t", { run() {} }), "VALUE_UNSUPPORTED", "function"],
    [(g) => g.import({ processes: { a: {} } }), "GRAPH_INVALID", 'processes["a"].component'],
  ])("refuses a bad edit and changes nothing: %#", (edit, code, text) => {
    const graph = sample();
    expect(() => edit(graph)).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(text) }),
    );
    expect(graph.toJson()).toEqual(sample().toJson());
  });

  it("stays whole and writable after any series of edits", () => {
    fc.assert(
      fc.property(graphs, (graph) => {
        expect(Graph.fromJson(graph.toText()).toText()).toBe(graph.toText());
        for (const group of graph.groups())
          for (const id of group.nodes) expect(graph.getNode(id)).not.toBeNull();
      }),
    );
  });
});
