import satisfies from "semver/functions/satisfies.js";
import { describe, expect, it } from "vitest";
import { composeGraphs, Graph, GraphHistory } from "../src/index.js";
import { namespace, prune } from "../src/ir/index.js";
import { failure, sketch } from "./support.js";

const member = (name, links, properties = {}, fields = {}) => ({
  ...sketch(links, name).setProperties(properties).toJson(),
  ...fields,
});
const links = ({ connections }) =>
  connections.map(({ from, to }) => `${from.nodeId}.${from.portId}>${to.nodeId}.${to.portId}`);
const external = (targetGraph, fromProcess, toProcess) => ({
  external_connections: [
    { connectionId: "c", targetGraph, fromProcess, fromPort: "out", toProcess, toPort: "in" },
  ],
});
const provides = (processName, dataType) => ({
  provided_interfaces: { rows: { processName, portName: "out", dataType } },
});
const requires = (processName, more) => ({
  required_interfaces: { any: { interfaceId: "rows", processName, portName: "in", ...more } },
});
const needs = (graphName, more) => ({ graph_dependencies: [{ graphName, ...more }] });

describe("composeGraphs", () => {
  it("puts each graph in its namespace, and joins them as the Reflow Node SDK does", () => {
    const left = sketch("a>b", "left")
      .addInport("in", "a", "in")
      .addInitial("a", "in", 1)
      .addGroup("g", ["a"]);
    const json = composeGraphs({
      graphs: [left, sketch("__proto__", "right").setProperties({ namespace: "x/y" }).toText()],
      connections: [
        { from: { process: "left/b", port: "out" }, to: { process: "x/y/__proto__", port: "in" } },
        { from: { process: "left/b", port: "out" }, to: { process: "log", port: "in" }, metadata: { a: 1 } },
      ],
      shared_resources: [{ name: "log", component: "t" }],
      properties: { name: "both" },
      case_sensitive: true,
    });
    const graph = Graph.fromJson(json);
    expect(Object.keys(json.processes)).toEqual(["left/a", "left/b", "x/y/__proto__", "log"]);
    expect(links(json)).toEqual([
      "left/a.out>left/b.in",
      "left/b.out>x/y/__proto__.in",
      "left/b.out>log.in",
      ".>left/a.in",
    ]);
    expect(graph.inports()).toMatchObject({ "left/in": { nodeId: "left/a", portName: "in" } });
    expect([graph.name, graph.caseSensitive, graph.groups()]).toMatchObject([
      "both",
      true,
      [{ id: "left/g", nodes: ["left/a"] }],
    ]);
    expect(left.getNode("a")).not.toBeNull();
  });

  it("puts dependencies first, and takes the version that fits", () => {
    const versions = ["1.4.0", "2.0.0"].map((version) =>
      member("lib", "l", { version, namespace: `v${version[0]}` }),
    );
    const app = member(
      "app",
      "a",
      {},
      { ...needs("lib", { versionConstraint: ">=1.2, <2" }), ...external("lib", "a", "l") },
    );
    const json = composeGraphs({ graphs: [app, ...versions] });
    expect([Object.keys(json.processes), links(json)]).toEqual([
      ["v1/l", "app/a", "v2/l"],
      ["app/a.out>v1/l.in"],
    ]);
  });

  it("makes an external connection that is declared at either end", () => {
    const graphs = [
      member("p", "a", {}, external("q", "a", "b")),
      member("q", "b c", {}, external("p", "a", "c")),
    ];
    expect(links(composeGraphs({ graphs }))).toEqual(["p/a.out>q/b.in", "p/a.out>q/c.in"]);
  });

  it("does without an optional dependency or interface", () => {
    const fields = {
      ...needs("extra", { required: false }),
      ...external("extra", "a", "x"),
      ...requires("a", { required: false }),
    };
    expect(links(composeGraphs({ graphs: [member("app", "a", {}, fields)] }))).toEqual([]);
  });

  it("connects a required interface to its provider, preferring a dependency", () => {
    const providers = ["p", "q"].map((name) => member(name, "src", {}, provides("src", "integer")));
    const user = member("u", "dst", { dependencies: ["q"] }, requires("dst", { dataType: "Float" }));
    expect(links(composeGraphs({ graphs: [user, ...providers] }))).toEqual(["q/src.out>u/dst.in"]);
  });

  it("counts a required interface as met if its port is connected", () => {
    const graphs = [
      member("u", "dst", {}, { ...requires("dst"), ...external("p", "src", "dst") }),
      member("p", "src"),
    ];
    expect(links(composeGraphs({ graphs }))).toEqual(["p/src.out>u/dst.in"]);
  });

  it("asks for pack versions that suit every member", () => {
    const graphs = [
      member("p", "a", { packs: { x: "^1.2 || ^3" } }),
      member("q", "a", { packs: { x: "1.5.0 - 3.1.0" } }),
    ];
    const range = composeGraphs({ graphs }).properties.packs.x;
    const fitting = ["1.3.0", "1.6.0", "2.0.0", "3.0.0", "3.2.0"].filter((version) =>
      satisfies(version, range),
    );
    expect(fitting).toEqual(["1.6.0", "3.0.0"]);
  });

  const provider = (name, dataType) => member(name, "s", {}, provides("s", dataType));
  it.each([
    [[member("app", "a", { dependencies: ["lip"] }), member("lib", "l")], 'did you mean "lib"?'],
    [
      [member("app", "a", { dependencies: { lib: "^2" } }), member("lib", "l", { version: "1.0.0" })],
      "but that has 1.0.0",
    ],
    [[member("app", "a", { dependencies: { lib: "^2" } }), member("lib", "l")], "but that has no version"],
    [[member("app", "a", { dependencies: { lib: "new" } }), member("lib", "l")], "no range of versions"],
    [[member("app", "a", {}, needs("lib", { namespace: "x" })), member("lib", "l")], 'but it is in "lib"'],
    [
      [member("p", "a", { dependencies: ["q"] }), member("q", "a", { dependencies: ["p"] })],
      '"p" → "q" → "p"',
    ],
    [[member("p", "a", { namespace: "n" }), member("q", "a", { namespace: "n" })], 'both have a node "n/a"'],
    [
      [member("p", "a", {}, external("q", "a", "z")), member("q", "b")],
      'connection "c" of graph "p" needs node',
    ],
    [[member("p", "a", {}, external("q", "a", "b"))], 'needs graph "q"'],
    [[member("u", "d", {}, requires("d"))], "which no other graph provides"],
    [[member("u", "d", {}, requires("e"))], 'names no node of it: "e"'],
    [[member("u", "d", {}, requires("d")), provider("p"), provider("q")], "depend on one of them"],
    [[member("u", "d", {}, requires("d", { dataType: "Rows" })), provider("p", "Images")], "provides Images"],
  ])("names what does not fit: %#", (graphs, text) => {
    expect(() => composeGraphs({ graphs })).toThrow(failure("COMPOSITION_INVALID", text));
  });

  it("reports all problems at once, and a wrong shape with its place", () => {
    const connections = [{ from: { process: "p/b", port: "out" }, to: { process: "p/a", port: "in" } }];
    const graphs = [member("p", "a", { dependencies: ["gone"] })];
    expect(() => composeGraphs({ graphs, connections })).toThrow(
      /2 problems\n.*"gone".*\n.*connections\[0\].*"p\/a"/,
    );
    expect(() => composeGraphs({ graphs: [member("", "a")] })).toThrow("graphs[0]: properties.name must be");
    expect(() => composeGraphs({ graphs: [member("p", "a", {}, { graph_dependencies: [{}] })] })).toThrow(
      'graph "p": graph_dependencies[0].graphName must be',
    );
  });

  const undone = (graph) => {
    const history = new GraphHistory(graph);
    graph.renameNode("b", "z");
    history.undo();
    return graph;
  };
  it.each([
    ["a rename", (graph) => graph.renameNode("b", "z"), "z"],
    ["an undone rename", undone, "b"],
    ["prune", prune(), "b"],
    ["namespace", namespace("n"), "n/b"],
  ])("finds a graph's interfaces and external connections after %s", (_, change, id) => {
    for (const [own, others] of [
      [provides("b"), requires("c")],
      [external("two", "b", "c"), {}],
    ]) {
      const one = change(Graph.fromJson(member("one", "a>b", {}, own)));
      const graphs = [one.toJson(), member("two", "c", {}, others)];
      expect(links(composeGraphs({ graphs }))).toContain(`one/${id}.out>two/c.in`);
    }
  });
});
