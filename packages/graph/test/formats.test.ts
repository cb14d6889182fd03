import { Graph, ReflowError } from "@reflow-ts/graph";
import { formatGraph, parseGraph } from "@reflow-ts/graph/formats";
import { readGraphSourceLazily } from "@reflow-ts/graph/internal";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { failure } from "../../../test/support/tools.js";
import { anyGraph, chainOf, textAt } from "./graph-samples.js";

const READABLE = ["json", "yaml", "fbp", "ir"];
const sample = () =>
  new Graph("née")
    .addNode("a", "text.words")
    .addNode("b", "text.count")
    .addConnection("a", "out", "b", "in")
    .addInitial("a", "in", "hi")
    .addOutport("top", "b", "out");
const refuses = (text, code, message, options) =>
  expect(() => parseGraph(text, options)).toThrow(failure(code, message));

describe("round trips", () => {
  it.each(["json", "yaml", "ir"])("%s keeps everything, and is detected", (format) => {
    fc.assert(
      fc.property(anyGraph, (graph) => {
        const { text, warnings } = formatGraph(graph, format);
        const read = parseGraph(new TextEncoder().encode(text));
        expect([read.format, warnings, read.warnings]).toEqual([format, [], []]);
        expect(read.graph.toJson()).toEqual(graph.toJson());
      }),
    );
  });

  it.each(READABLE)("%s carries an empty graph, and a long chain", (format) => {
    const again = (graph) => parseGraph(formatGraph(graph, format).text).graph;
    expect(again(new Graph()).toJson()).toEqual(new Graph().toJson());
    expect(again(chainOf(3000)).connections()).toHaveLength(2999);
  });

  it.each(["json", "yaml", "ir"])("%s carries embedded subgraphs", (format) => {
    const subgraphs = { inner: sample().toJson() };
    const { text } = formatGraph(new Graph("outer", false, { subgraphs }), format);
    expect(parseGraph(text).graph.properties().subgraphs).toEqual(subgraphs);
  });

  it("warns when JSON cannot spell a number that YAML could", () => {
    const { graph } = parseGraph("processes:\n  a: { component: c, metadata: { most: .inf } }");
    expect(formatGraph(graph, "yaml").text).toContain("most: .inf");
    for (const format of ["json", "ir"])
      expect(formatGraph(graph, format).warnings).toEqual([expect.stringContaining('"most"')]);
  });
});

describe("detection", () => {
  it.each(READABLE)("reads %s whatever its name, encoding and line ends", (format) => {
    const text = formatGraph(sample(), format).text.replaceAll("\n", "\r\n");
    for (const input of [
      `\uFEFF${text}`,
      Buffer.from(`\uFEFF${text}`),
      Buffer.from(`\uFEFF${text}`, "utf16le"),
    ]) {
      for (const fileName of [undefined, "a.json", "a.yml", "a.fbp"]) {
        const read = parseGraph(input, { fileName });
        expect([read.format, read.graph.toJson()]).toEqual([format, sample().toJson()]);
      }
    }
  });

  it.each([
    ["# note\n---\nprocesses: {}", "yaml"],
    ['"processes": {}', "yaml"],
    ["description: a -> b\nprocesses: {}", "yaml"],
    ["graph title: my flow LR \nprocesses: {}", "yaml"],
    ["# note\n{ processes: {} }", "yaml"],
    ["'a: b' -> IN a(c)", "fbp"],
    ['{"a": 1} -> IN a(c)', "fbp"],
    ['# note\n{"a": 1} -> IN a(c)', "fbp"],
    ["a(c) # note: this", "fbp"],
    ["graph OUT -> IN b(c)\ngraph(c)", "fbp"],
    ["nodes:\n  - { id: a, uses: c }", "flowcraft"],
    ['{"processes": {}, "nodes": [], "irVersion": 1}', "json"],
  ])("takes %j for %s", (text, format) => {
    expect(parseGraph(text).format).toBe(format);
  });

  it("needs a hint to take broken JSON for YAML", () => {
    refuses("{ processes: {} }", "JSON_INVALID", "line 1, column 3");
    expect(parseGraph("{ processes: {} }", { fileName: "A.YAML" }).format).toBe("yaml");
    expect(parseGraph("{ processes: {} }", { format: "yaml" }).format).toBe("yaml");
  });

  it("says what a file is that is no graph", () => {
    refuses(" \n", "GRAPH_INVALID", "empty");
    refuses("", "GRAPH_INVALID", "empty", { fileName: "a.fbp" });
    refuses("Dear reader", "GRAPH_INVALID", 'starts with "Dear reader"');
    refuses('{"name": "a-package"}', "GRAPH_INVALID", 'no "processes"');
    refuses('// note: this\n{"processes": {}}', "JSON_INVALID", "no comments");
    refuses("[1]", "GRAPH_INVALID", "must be an object");
    refuses("a(c)", "GRAPH_INVALID", "not ir", { format: "ir" });
    for (const format of ["dot", "mermaid"]) {
      refuses(formatGraph(sample(), format).text, "GRAPH_INVALID", "written but not read");
    }
  });

  it("refuses unknown formats and options", () => {
    refuses("{}", "OPTION_INVALID", 'did you mean "yaml"', { format: "yml" });
    refuses("{}", "OPTION_INVALID", 'did you mean "fileName"', { filename: "a" });
    refuses({ processes: {} }, "OPTION_INVALID", "text or bytes");
    expect(() => formatGraph(sample(), "constructor")).toThrow(failure("OPTION_INVALID", "cannot write"));
    expect(() => formatGraph(sample().toJson(), "json")).toThrow(failure("OPTION_INVALID", "takes a Graph"));
  });

  it("answers damaged files with a graph or a ReflowError", () => {
    const texts = READABLE.map((format) => formatGraph(sample().addGroup("g", ["a"]), format).text);
    const insert = fc.constantFrom("", ..."{}[]()'\"#:,&*!|-\n 0".split(""), "->", "null", "<<: ");
    const damage = (text, at, length, inserted) =>
      text.slice(0, at % text.length) + inserted + text.slice((at % text.length) + length);
    const outcome = (text) => {
      try {
        return parseGraph(text).graph instanceof Graph;
      } catch (error) {
        return error instanceof ReflowError;
      }
    };
    fc.assert(
      fc.property(fc.constantFrom(...texts), fc.nat(), fc.nat(12), insert, (...how) =>
        outcome(damage(...how)),
      ),
      { numRuns: 10 * fc.readConfigureGlobal().numRuns },
    );
  });
});

describe("places", () => {
  const WRITTEN = {
    json: ['"portId": "in"', '"component": "text.count"', '"top": {'],
    yaml: ["portId: in }", "component: text.count", "top: {"],
    fbp: ["IN b", "text/count)", "b.OUT:TOP"],
    ir: ['"portId": "in"', '"component": "text.count"', "{"],
  };

  it.each(READABLE)("finds values in %s, or else their nearest ancestor", async (format) => {
    const text = formatGraph(sample(), format).text.replaceAll("\n", "\r\n");
    const { locate } = await readGraphSourceLazily(text);
    const paths = [
      ["connections", 0, "to", "portId"],
      ["processes", "b", "component"],
      ["outports", "top"],
    ];
    for (const [position, path] of paths.entries()) {
      expect(textAt(text, locate(path)).slice(0, WRITTEN[format][position].length)).toBe(
        WRITTEN[format][position],
      );
    }
    expect(locate(["processes", "b", "nothing", 3])).not.toEqual(locate(["processes", "a"]));
    expect(locate(["processes", "b", "component", "deeper"])).toEqual(locate(paths[1]));
    expect(locate([])).toEqual({ line: 1, column: 1 });
  });

  it.each(["json", "yaml"])("finds every node in %s, whatever its name", async (format) => {
    await fc.assert(
      fc.asyncProperty(anyGraph, async (graph) => {
        const { text } = formatGraph(graph, format);
        const { locate } = await readGraphSourceLazily(text);
        for (const { id } of graph.nodes()) {
          expect(textAt(text, locate(["processes", id, "component"]))).toMatch(/^"?component"?:/);
        }
      }),
      { numRuns: 40 },
    );
  });

  it("keeps what is wrong with a graph in its source, and gives its place when it is parsed", async () => {
    const text = "a(c)\na OUT -> IN missing";
    expect((await readGraphSourceLazily(text)).json.connections[0].to.nodeId).toBe("missing");
    refuses(text, "NODE_UNKNOWN", '"missing" (line 2, column 13)');
    refuses('{"processes": {\n"a.b": {\n"component": 1}}}', "GRAPH_INVALID", "(line 3, column 1)");
  });
});

describe("YAML", () => {
  const configOf = (text) => parseGraph(`processes: {}\nproperties:\n  ${text}`).graph.properties();

  it("follows anchors and merge keys, and places their values where they are written", async () => {
    const text = [
      "base: &base { component: c, metadata: &meta { size: 1 } }",
      "more: &more { component: other, extra: 2 }",
      "processes:",
      "  a: *base",
      "  b: { component: own, <<: [*base, *more] }",
    ].join("\n");
    const { graph } = parseGraph(text);
    expect(graph.getNode("b")).toEqual({ id: "b", component: "own", metadata: { size: 1 }, extra: 2 });
    const { locate } = await readGraphSourceLazily(text);
    const at = (...path) => textAt(text, locate(["processes", ...path]));
    expect(at("a", "metadata", "size")).toMatch(/^size: 1/);
    expect(at("b", "component")).toMatch(/^component: own/);
    expect(at("b", "extra")).toMatch(/^extra: 2/);
  });

  it("lets thousands of nodes merge one anchor", () => {
    const nodes = Array.from({ length: 6000 }, (_, number) => `  n${number}: { <<: *base }`);
    expect(
      parseGraph(`base: &base { component: c }\nprocesses:\n${nodes.join("\n")}`).graph.nodes(),
    ).toHaveLength(6000);
  });

  it("keeps keys as they are typed, and does not take words for booleans or dates", () => {
    const properties = configOf(
      "{ 007: no, 1.0: 2001-01-01, True: 0x7fffffffffffffff, null: -9223372036854775808 }",
    );
    expect(properties).toEqual({
      name: "",
      "007": "no",
      "1.0": "2001-01-01",
      True: 2n ** 63n - 1n,
      null: -(2n ** 63n),
    });
  });

  it("refuses aliases that multiply, loop or nest too deep", () => {
    const levels = (first, count, next) =>
      [
        `a0: &a0 ${first}`,
        ...Array.from({ length: count }, (_, n) => `a${n + 1}: &a${n + 1} ${next(`*a${n}`)}`),
      ].join("\n");
    const tenOf = (alias) => `[${Array(10).fill(alias)}]`;
    refuses(levels("[x]", 30, tenOf), "YAML_INVALID", "aliases add more than 1000000 values");
    refuses(levels("x".repeat(100_000), 4, tenOf), "YAML_INVALID", "characters");
    refuses(
      levels("{k: 1}", 30, (alias) => `{<<: ${tenOf(alias)}}`),
      "YAML_INVALID",
      "aliases add",
    );
    refuses(
      levels("[x]", 300, (alias) => `[${alias}]`),
      "YAML_INVALID",
      "256 levels",
    );
    refuses("a: &a [*a]", "YAML_INVALID", "line 1, column 8");
    refuses(`a: ${"[".repeat(100_000)}`, "YAML_INVALID", "nest");
  });

  it.each([
    ["processes:\n  a: 1\n  a: 2", "line 3, column 3"],
    ["processes:\n\ta: 1", "line 2, column 1"],
    ["processes:\n  a: *nowhere", "line 2, column 6"],
    ["processes: !!js/function f", "line 1, column 12"],
  ])("gives the place of the mistake in %j", (text, place) => {
    refuses(text, "YAML_INVALID", place);
  });

  it("refuses a second document rather than drop it", () => {
    refuses("processes: {}\n---\nprocesses: {}", "GRAPH_INVALID", "2 YAML documents");
  });
});

describe("NoFlo JSON", () => {
  const file = {
    properties: { name: "n" },
    processes: { a: { component: "core/Repeat", metadata: { x: 1 } }, b: { component: "core/Output" } },
    connections: [
      {
        src: { process: "a", port: "out" },
        tgt: { process: "b", port: "in", index: 2 },
        metadata: { route: 1 },
      },
      { data: 0, tgt: { process: "a", port: "in" } },
      { data: null, tgt: { process: "a", port: "in" } },
    ],
    inports: { start: { process: "a", port: "in", metadata: { y: 2 } } },
    groups: [{ name: "g", nodes: ["a"], metadata: { color: 3 } }],
  };

  it("gives the graph that the same edits would", () => {
    const expected = new Graph("n")
      .addNode("a", "core/Repeat", { x: 1 })
      .addNode("b", "core/Output")
      .addConnection("a", "out", "b", "in", { route: 1 })
      .addInitial("a", "in", 0)
      .addInitial("a", "in", null)
      .addInport("start", "a", "in", "any", { y: 2 })
      .addGroup("g", ["a"], { color: 3 })
      .toJson();
    expected.connections[0].to.index = 2;
    const { graph, format, warnings } = parseGraph(JSON.stringify(file));
    expect([format, warnings, graph.toJson()]).toEqual(["noflo", [], expected]);
  });

  it("places values under NoFlo's own names", async () => {
    const text = JSON.stringify(file, null, 1);
    const { locate } = await readGraphSourceLazily(text);
    expect(textAt(text, locate(["connections", 0, "to", "portId"]))).toBe('"port": "in",');
    expect(textAt(text, locate(["inports", "start", "nodeId"]))).toBe('"process": "a",');
    expect(textAt(text, locate(["groups", 0, "id"]))).toBe('"name": "g",');
  });

  it("warns that old exports expose nothing", () => {
    const { format, warnings } = parseGraph(
      '{"processes": {}, "groups": [{"name": "g"}], "exports": [{"private": "a.in", "public": "in"}]}',
    );
    expect([format, warnings]).toEqual(["noflo", [expect.stringContaining("exports")]]);
  });
});

describe("Flowcraft blueprints", () => {
  const blueprint = {
    id: "orders",
    metadata: { version: "2" },
    nodes: [
      {
        id: "__proto__",
        uses: "fetch",
        params: { url: "u" },
        config: { maxRetries: 3, retryDelay: 60000, timeout: 50 },
      },
      {
        id: "b",
        uses: "save",
        inputs: { o: "x" },
        config: { maxRetries: 0, joinStrategy: "any", fallback: "c" },
        ui: 1,
      },
    ],
    edges: [
      { source: "__proto__", target: "b", action: "ok", transform: "input.a" },
      { source: "b", target: "b" },
      { source: "__proto__", target: "b", condition: "result.late" },
    ],
  };
  const text = JSON.stringify(blueprint, null, 1);

  it("keeps everything, and warns of what only a durable run acts on", () => {
    const { graph, format, warnings } = parseGraph(text);
    expect([format, graph.properties()]).toEqual([
      "flowcraft",
      { name: "orders", metadata: { version: "2" } },
    ]);
    const retry = { attempts: 3, delayMs: 60000, factor: 1, maxDelayMs: 60000 };
    expect(graph.nodes()).toEqual([
      {
        id: "__proto__",
        component: "fetch",
        metadata: { config: { url: "u" }, policy: { retry, timeoutMs: 50 } },
      },
      {
        id: "b",
        component: "save",
        ui: 1,
        metadata: {
          config: {},
          inputs: { o: "x" },
          joinStrategy: "first",
          fallback: "c",
          otherConfig: { maxRetries: 0 },
        },
      },
    ]);
    expect(graph.connections().map(({ from, to, metadata }) => [from.portId, to.portId, metadata])).toEqual([
      ["out", "in", { action: "ok", transform: "input.a", alternatives: [{ condition: "result.late" }] }],
      ["out", "in", null],
    ]);
    expect(warnings).toEqual([expect.stringContaining("only a durable run")]);
  });

  it("places values in the blueprint", async () => {
    const { locate } = await readGraphSourceLazily(text);
    const at = (...path) => textAt(text, locate(path));
    expect(at("processes", "__proto__", "metadata", "config", "url")).toBe('"url": "u"');
    expect(at("processes", "__proto__", "metadata", "policy", "timeoutMs")).toBe('"timeout": 50');
    expect(at("processes", "b", "component")).toBe('"uses": "save",');
    expect(at("connections", 1, "from", "nodeId")).toBe('"source": "b",');
    expect(at("connections", 0, "metadata", "alternatives", 0, "condition")).toBe(
      '"condition": "result.late"',
    );
  });

  it("refuses what graph JSON could not show", () => {
    refuses(
      '{"nodes": [{"id": "a", "uses": "c"},\n{"id": "a"}]}',
      "GRAPH_INVALID",
      'named "a" (line 2, column 2)',
    );
    refuses('{"nodes": [{"uses": "c"}]}', "GRAPH_INVALID", "id must be");
    refuses('{"nodes": [], "edges": [1]}', "GRAPH_INVALID", "edges[0] must be an object");
  });
});
