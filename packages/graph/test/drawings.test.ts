import { Graph } from "@reflow-ts/graph";
import { formatGraph } from "@reflow-ts/graph/formats";
import { instance } from "@viz-js/viz";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { AWKWARD_NAMES, anyGraph, chainOf } from "./graph-samples.js";

const graphviz = await instance();
const PRINTABLE_NAMES = AWKWARD_NAMES.filter((name) => !/[\p{Cs}\0\r]/u.test(name));

const named = (name) =>
  new Graph(name)
    .addNode(name, name)
    .addConnection(name, name, name, name)
    .addGroup(name, [name])
    .addInport(name, name, name);
const loop = () =>
  new Graph()
    .addNode("a", "c", { config: { n: 1 } })
    .addNode("b", "c")
    .addConnection("a", "out", "b", "in", { action: "ok" })
    .addConnection("b", "out", "a", "in", { delay: true })
    .addInitial("a", "in", "x".repeat(100))
    .addGroup("first", ["a"])
    .addGroup("second", ["a"]);

describe("DOT", () => {
  const draw = (graph) => graphviz.renderJSON(formatGraph(graph, "dot").text);
  const shown = ({ _ldraw_ = [] }) => _ldraw_.flatMap(({ text }) => text ?? []).join("\n");

  it.each(PRINTABLE_NAMES)("has Graphviz show %j as it is", (name) => {
    const svg = graphviz.renderString(formatGraph(named(name), "dot").text, { format: "svg" });
    const entities = { lt: "<", gt: ">", amp: "&", quot: '"' };
    const decode = (text) =>
      text.replace(/&#(\d+);|&(\w+);/g, (_, code, entity) => entities[entity] ?? String.fromCodePoint(code));
    const lines = [...svg.matchAll(/<text[^>]*>(.*?)<\/text>/gs)].map(([, text]) =>
      decode(text).replaceAll("\u00a0", " "),
    );
    // The title, the group, the port and its arrow, the node's two lines, and the connection.
    const labels = [...Array(6).fill(name), `${name} → ${name}`];
    expect(lines.sort()).toEqual(labels.flatMap((label) => label.split("\n")).sort());
  });

  it("gives Graphviz one shape for each part of any graph, and one arrow for each link", () => {
    fc.assert(
      fc.property(anyGraph, (graph) => {
        const { status, errors, output } = graphviz.render(formatGraph(graph, "dot").text, {
          format: "plain",
        });
        expect([status, errors.filter(({ level }) => level === "error")]).toEqual(["success", []]);
        const ends =
          graph.initializers().length +
          Object.keys(graph.inports()).length +
          Object.keys(graph.outports()).length;
        expect(output.match(/^node /gm)).toHaveLength(graph.nodes().length + ends);
        expect(output.match(/^edge /gm) ?? []).toHaveLength(graph.connections().length + ends);
      }),
      { numRuns: 40 },
    );
  });

  it("dashes a delay connection, and shows an action", () => {
    const edges = draw(loop()).edges.map((edge) => [shown(edge), edge.style]);
    expect(edges).toEqual(
      expect.arrayContaining([
        ["out → in\naction: ok", undefined],
        ["out → in", "dashed"],
      ]),
    );
  });
});

describe("Mermaid", () => {
  it.each(PRINTABLE_NAMES)("leaves nothing of %j that could be syntax or markup", (name) => {
    const { text } = formatGraph(named(name), "mermaid");
    const [, label] = /^ {4}n0\["(.*)"\]$/m.exec(text);
    expect(label.replaceAll("<br>", "\n").replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code))).toBe(
      `${name}\n${name}`,
    );
    expect(label.replace(/#\d+;|<br>/g, "x")).not.toMatch(/["<>&#%`*|\\]|\b_|_\b|direction /);
    expect(JSON.parse(/^title: (.*)$/m.exec(text)[1]).replaceAll("\uFF1C", "<")).toBe(name);
  });

  it.each(["$$x$$", "fa:fa-car", "a\\nb"])(
    "breaks up %j, which Mermaid would act on even as entities",
    (name) => {
      expect(formatGraph(new Graph().addNode(name, "c"), "mermaid").text).toContain("#8288;");
    },
  );

  it("dashes a delay connection", () => {
    expect(formatGraph(loop(), "mermaid").text).toContain('n1 -.->|"out → in"| n0');
  });

  it("warns of a graph that is over Mermaid's own limit", () => {
    expect(formatGraph(chainOf(501), "mermaid").warnings).toEqual([]);
    expect(formatGraph(chainOf(502), "mermaid").warnings).toEqual([expect.stringContaining("maxEdges")]);
  });
});

it.each(["dot", "mermaid"])("%s warns of what it does not show", (format) => {
  expect(formatGraph(loop(), format).warnings.map((warning) => warning.replace(/^\w+ /, ""))).toEqual([
    'leaves out the config of these nodes: "a"',
    'shortens the initial packets of these nodes: "a"',
    'leaves out group members that are in an earlier group, or are no node: "a"',
    'leaves out these empty groups: "second"',
  ]);
});
