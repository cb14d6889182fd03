import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatPortType, Graph, parsePortType, portTypesCompatible } from "../src/index.js";
import { parseJson, stringifyJson } from "../src/internal.js";

const file = {
  editor: { zoom: 2 },
  graph_dependencies: [{ graphName: "other" }],
  properties: { name: "café", owner: "x" },
  processes: { a: { component: "t", metadata: null, colour: "red" }, b: { component: "t" } },
  connections: [
    { from: { nodeId: "a", portId: "out", note: 1 }, to: { nodeId: "b", portId: "in" }, route: [1] },
    { to: { nodeId: "a", portId: "in" }, data: false, why: "seed" },
  ],
  inports: { start: { nodeId: "a", portId: "start", portName: "in", x: 3 } },
  groups: [{ id: "g", nodes: ["a"], collapsed: true }],
};

describe("graph JSON", () => {
  it("keeps unknown fields at every level, also through edits", () => {
    const graph = Graph.fromJson(file).renameNode("a", "z").renameNode("z", "a");
    expect(graph.toJson()).toMatchObject(file);
    expect(graph.initializers()).toHaveLength(1);
  });

  it("writes every field of an end that the Rust Reflow requires", () => {
    for (const { from, to } of Graph.fromJson(file).toJson().connections) {
      for (const end of [from, to]) {
        expect(Object.keys(end)).toEqual(
          expect.arrayContaining(["nodeId", "portId", "portName", "expose", "portType"]),
        );
      }
    }
  });

  it("takes an exposed port's inner port from portName, as the Rust Reflow writes it", () => {
    expect(Graph.fromJson(file).addGraphInitial("start", 1).initializers()[1].to.portId).toBe("in");
  });

  it("keeps an initial packet that is null, bytes or a 64-bit integer", () => {
    const graph = new Graph().addNode("a", "t");
    for (const data of [null, new Uint8Array([1, 2]), 2n ** 63n - 1n]) graph.addInitial("a", "in", data);
    expect(
      Graph.fromJson(graph.toText())
        .initializers()
        .map(({ data }) => data),
    ).toEqual([{ type: "Optional", data: null }, { type: "Bytes", data: [1, 2] }, 2n ** 63n - 1n]);
  });

  const text = JSON.stringify(file, null, 2).replaceAll("\n", "\r\n");
  it.each([
    ["UTF-8 with a BOM", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16LE with a BOM", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16BE with a BOM", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["UTF-16LE without one", Buffer.from(text, "utf16le")],
    ["a string with a BOM", `\uFEFF${text}`],
  ])("reads %s", (_name, source) => {
    expect(Graph.fromJson(source).toJson()).toEqual(Graph.fromJson(file).toJson());
  });

  it.each([
    ['{\n  "processes": {},\n}', "JSON_INVALID", "line 3, column 1"],
    [Buffer.from(text, "latin1"), "TEXT_ENCODING", "line 11"],
    ["[]", "GRAPH_INVALID", "a graph must be an object"],
    [{ name: "a package.json" }, "GRAPH_INVALID", "processes must be an object"],
    [{ ...file, formatVersion: 2 }, "GRAPH_VERSION", "upgrade"],
    [{ ...file, connections: [{ to: { nodeId: "aa", portId: "in" } }] }, "NODE_UNKNOWN", "connections[0].to"],
    [
      { ...file, connections: [{ to: { nodeId: "a", portId: "in" } }] },
      "GRAPH_INVALID",
      "connections[0].from",
    ],
    [`{"processes":{},"x":${"[".repeat(1e5)}${"]".repeat(1e5)}}`, "VALUE_TOO_DEEP", "256"],
  ])("names the cause of a bad file: %#", (source, code, part) => {
    expect(() => Graph.fromJson(source)).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(part) }),
    );
  });

  it("writes and reads back any JSON value with exact integers", () => {
    const big = fc.bigInt({ min: 2n ** 53n, max: 2n ** 63n - 1n });
    fc.assert(
      fc.property(fc.json(), big, (json, integer) => {
        const value = { json: JSON.parse(json), integer, negative: -integer, digits: `${integer}` };
        expect(parseJson(stringifyJson(value))).toEqual(value);
      }),
    );
  });

  it("accepts the same texts as JSON.parse", () => {
    const piece = fc.constantFrom(
      ..."{}[],: \t\n".split(""),
      '"a"',
      "1",
      "-",
      "0",
      ".5",
      "e3",
      "null",
      "//",
      '"\\u12"',
      "\u00a0",
    );
    const accepts = (parse, source) => {
      try {
        parse(source);
        return true;
      } catch {
        return false;
      }
    };
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 5 }), (pieces) => {
        expect(accepts(parseJson, pieces.join(""))).toBe(accepts(JSON.parse, pieces.join("")));
      }),
      { numRuns: 3000 },
    );
  });

  it.each([Number.NaN, Number.POSITIVE_INFINITY])("keeps an initial packet of %s a packet", (value) => {
    const graph = new Graph().addNode("a", "t").addInitial("a", "in", value);
    expect(Graph.fromJson(graph.toText()).initializers()).toHaveLength(1);
  });

  it.each([new Map([[1, 2]]), new Set([1])])("refuses %s, which JSON would empty", (value) => {
    expect(() => new Graph().addNode("a", "t").addInitial("a", "in", value)).toThrow("cannot be stored");
  });

  it("keeps the subgraphs that it carries when its properties are replaced", () => {
    const graph = new Graph("g").setProperties({ subgraphs: { inner: {} }, owner: "a" });
    expect(graph.setProperties({ version: "1" }).properties()).toEqual({
      name: "g",
      version: "1",
      subgraphs: { inner: {} },
    });
  });
});

describe("port types", () => {
  it.each([
    ["integer", "float", true],
    ["float", "integer", false],
    ["string", "integer", false],
    ["any", "stream", true],
    ["bytes", "any", true],
    ["integer[]", "float[]", true],
    ["string[]", "float[]", false],
    ["string", "string?", true],
    ["integer?", "float", true],
    ["object", { type: "object", value: "User" }, true],
    [{ type: "object", value: "Order" }, { type: "object", value: "User" }, false],
  ])("%j to %j is %s", (from, to, expected) => {
    expect(portTypesCompatible(from, to)).toBe(expected);
  });

  it("prints a type as it was written", () => {
    for (const spec of ["array", "string[]", "float?[]", "object"])
      expect(formatPortType(parsePortType(spec))).toBe(spec);
  });
});
