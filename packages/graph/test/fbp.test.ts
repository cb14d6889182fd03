import { Graph } from "@reflow-ts/graph";
import { formatGraph, parseGraph } from "@reflow-ts/graph/formats";
import { stringifyJson } from "@reflow-ts/graph/internal";
import fc from "fast-check";
import fbp from "fbp";
import { describe, expect, it } from "vitest";
import { failure } from "../../../test/support/tools.js";
import { anyGraph, fbpGraph } from "./graph-samples.js";

const read = (text) => parseGraph(text, { format: "fbp" });

function expectSameAsNoFlo(text, caseSensitive = false) {
  const theirs = parseGraph(stringifyJson(fbp.parse(text, { caseSensitive })), { format: "noflo" }).graph;
  // NoFlo's parser has no 64-bit integers.
  const plain = (graph) => JSON.parse(graph.toText());
  const ours = plain(read(text).graph);
  expect(ours).toEqual({ ...plain(theirs), properties: expect.anything() });
  return [ours.properties, theirs.properties()];
}

describe("reading .fbp", () => {
  it.each([
    "'a.txt' -> SOURCE Read(ReadFile) OUT -> IN Split(Strings/Split-Lines)\nRead ERROR -> IN Show(Output)",
    "a(c) -> b(c) -> (core/Drop)\n(core/Drop) OUT -> IN[2] b, a OUT[0] -> X.Y b # note",
    "# @name My flow\n# @runtime noflo-nodejs\n# just a note\n# @odd (one)\nINPORT=a.IN:Text\nOUTPORT=a.OUT:OUT\na(c)",
    "DEFAULT_INPORT=FIRST\nDEFAULT_OUTPORT=RESULT\na(c) -> b(c)",
    "a(c:x=1,y=20,label=Hi) OUT -> IN b(c:main)",
    "'it\\'s\ntwo lines # not a note' -> IN a(c)\n'' -> IN a\n'a\\b' -> IN a",
    '{"a": [1,\n "]"]} -> IN a(c)\n-1.5e3 -> IN a\n"x\\n" -> IN a\n[] -> a',
    "a OUT -> IN b OUT -> IN a(c)\nb(d)\nb() OUT -> IN a",
  ])("agrees with NoFlo's parser on %j", (text) => {
    const [ours, theirs] = expectSameAsNoFlo(`${text}\n`);
    expect(ours).toEqual(theirs);
  });

  it("also takes dots in components, tabs, other alphabets, booleans and exact integers", () => {
    const { graph } = read("true->IN\tnée(text.words)\n9007199254740993 -> IN née\nnull -> IN née");
    expect(graph.getNode("née").component).toBe("text.words");
    expect(graph.initializers().map(({ data }) => data)).toEqual([
      true,
      9007199254740993n,
      { type: "Optional", data: null },
    ]);
  });

  it("takes __proto__ for a name like any other", () => {
    const { graph } = read(
      "# @__proto__ p\nINPORT=__proto__.IN:__proto__\n__proto__(c:__proto__=m) -> constructor(d)",
    );
    expect(graph.nodes().map(({ id }) => id)).toEqual(["__proto__", "constructor"]);
    for (const record of [graph.properties(), graph.inports(), graph.getNode("__proto__").metadata]) {
      expect(Object.keys(record)).toContain("__proto__");
    }
  });

  it("reads a chain of 20,000 nodes on one line", () => {
    const line = Array.from({ length: 20_000 }, (_, number) => `n${number}(c)`).join(" -> ");
    expect(read(line).graph.connections()).toHaveLength(19_999);
  });

  it("reads a packet of several lines the same with Windows line ends", () => {
    expect(read("'a\r\nb' -> IN a(c)").graph.initializers()[0].data).toBe("a\nb");
  });

  it("warns of what a later line replaces", () => {
    expect(read("a(c)\na(d)\nINPORT=a.X:IN\nINPORT=a.Y:IN").warnings).toEqual([
      'these nodes are declared in two ways, and the last counts: "a"',
      'these inports are exposed twice, and the last counts: "in"',
    ]);
  });

  it.each([
    ["a(c)\na OUT ->\n", "line 2, column 9: expected a node, but found the end of the line"],
    ["a(c OUT -> IN b", 'line 1, column 4: expected ")"'],
    ["a(c)\n 'open -> IN a", "line 2, column 2: this quote is never closed"],
    ["a(c) OUT => IN b(c)", 'line 1, column 10: expected "->" or the end of the line, but found "=>"'],
    ["a(c) OUT IN b(c)", 'line 1, column 10: expected "->" between two nodes'],
    ["a(c) -> IN b -> c(c)", "line 1, column 9: a node between two arrows"],
    ["INPORT=a.IN", 'line 1, column 12: expected ":"'],
    ["'x'", 'line 1, column 4: expected "->"'],
  ])("gives the place of the mistake in %j", (text, message) => {
    expect(() => read(text)).toThrow(failure("FBP_INVALID", message));
  });

  it("gives the place in the file of a mistake in a JSON packet", () => {
    expect(() => read('a(c)\n  {"a" 1} -> IN a')).toThrow(failure("JSON_INVALID", "line 2, column 8"));
  });
});

describe("writing .fbp", () => {
  it("keeps nodes, connections, packets and ports under any names", () => {
    fc.assert(
      fc.property(fbpGraph, (graph) => {
        const { text, warnings } = formatGraph(graph, "fbp");
        expect(warnings.filter((warning) => !warning.includes("stand-ins"))).toEqual([]);
        expect(parseGraph(Buffer.from(text)).graph.toJson()).toEqual(graph.toJson());
      }),
    );
  });

  it("writes what NoFlo's parser reads the same way", () => {
    fc.assert(
      fc.property(fbpGraph, (graph) => {
        const { text } = formatGraph(graph, "fbp");
        // NoFlo's parser would write to Object.prototype.
        const safe = text.replace(/__proto__|constructor|toString/gi, "$&_x");
        expect(() => fbp.parse(safe)).not.toThrow();
        expectSameAsNoFlo(safe.replace(/^# @(node|port|component) [^\n]*\n/gm, ""), graph.caseSensitive);
      }),
    );
  });

  it("warns whenever the graph does not come back the same", () => {
    fc.assert(
      fc.property(anyGraph, (graph) => {
        const { text, warnings } = formatGraph(graph, "fbp");
        const again = parseGraph(text).graph;
        expect(again.nodes().map(({ id }) => id)).toEqual(graph.nodes().map(({ id }) => id));
        if (!warnings.some((warning) => warning.includes("leaves out")))
          expect(again.toJson()).toEqual(graph.toJson());
      }),
    );
  });

  it("names each kind of loss once", () => {
    const graph = new Graph("g", false, { packs: { p: "^1" } });
    for (const id of "abcde") graph.addNode(id, "c", { config: { top: 1 }, x: 1.5, y: 2 });
    graph
      .addConnection("a", "out", "b", "in", { delay: true })
      .addInport("in", "a", "in", "string")
      .addGroup("all", ["a"]);
    expect(formatGraph(graph, "fbp").warnings).toEqual([
      '.fbp leaves out these properties: "packs"',
      '.fbp leaves out the config of these nodes: "a", "b", "c" and 2 more',
      '.fbp leaves out this metadata of nodes: "x"',
      '.fbp leaves out this metadata of connections: "delay"',
      '.fbp leaves out the types of these ports: "in"',
      '.fbp leaves out these groups: "all"',
    ]);
  });
});
