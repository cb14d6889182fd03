import { Graph } from "@reflow-ts/graph";
import { graphToSvg, layoutGraph, renderSvg, setPosition } from "@reflow-ts/layout";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { failure, gapBetween, graphOf, isInside, runs } from "./support.js";

const XML_CHARACTERS = /^[\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]*$/u;
const TOKEN = /<(\/?)([a-z]+)((?: [\w-]+="(?:[^"<&]|&#\d+;)*")*)(\/?)>|((?:[^<>&]|&#\d+;)+)/gy;

/** The elements of a document, in order. Fails unless it is well-formed, in the part of XML that is written. */
function elementsOf(svg) {
  expect(svg).toMatch(XML_CHARACTERS);
  const tokens = [...svg.trim().matchAll(TOKEN)];
  expect(tokens.map(([token]) => token).join("")).toBe(svg.trim());
  const [elements, open] = [[], []];
  for (const [, closing, name, attributes, empty, text] of tokens) {
    if (text) open.at(-1).text = text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
    else if (closing) expect(open.pop().name).toBe(name);
    else {
      const pairs = [...attributes.matchAll(/([\w-]+)="([^"]*)"/g)];
      const values = Object.fromEntries(
        pairs.map(([, key, value]) => [key, /^-?[\d.]+$/.test(value) ? +value : value]),
      );
      elements.push({ name, parent: open.at(-1), ...values });
      if (!empty) open.push(elements.at(-1));
    }
  }
  expect(open).toEqual([]);
  return elements;
}

const textsOf = (svg) => elementsOf(svg).flatMap(({ name, text }) => (name === "text" ? text : []));

function namedEverywhere(name) {
  return new Graph(name)
    .addNode(name, name)
    .addConnection(name, name, name, name)
    .addInport(name, name, name)
    .addOutport(name, name, name)
    .addInitial(name, name, name)
    .addGroup(name, [name]);
}

describe("an SVG", () => {
  it("is well-formed, and has only its own elements, whatever the names", async () => {
    const unit = fc.oneof(
      fc.constantFrom(
        "<script>",
        "]]>",
        "&amp;",
        '"',
        "'",
        "\0",
        "\ud800",
        "\uffff",
        "\u202e",
        "日",
        "😀",
        "é",
      ),
      fc.string({ unit: "binary", maxLength: 3 }),
    );
    const anyName = fc.tuple(fc.string({ unit }), fc.constantFrom(1, 1, 300));
    const kinds = (svg) => elementsOf(svg).flatMap(({ name }) => (name === "title" ? [] : name));
    const draw = (name) =>
      graphToSvg(namedEverywhere(name), { algorithm: "grid", edgeLabel: () => name, nodeNote: () => name });
    const usual = new Set(kinds(await draw("a")));
    const property = async ([name, times]) => {
      const svg = await draw(`a${name}`.repeat(times));
      expect(new Set(kinds(svg))).toEqual(usual);
      expect(svg).not.toMatch(/="[^"]*(NaN|undefined)/);
    };
    await fc.assert(fc.asyncProperty(anyName, property), runs(0.5));
  });

  it.each(["__proto__", "constructor", `<b a="'">&`, "日本語"])("shows %s as it is", async (name) => {
    const options = { layers: Object.fromEntries([[name, 1]]) };
    const texts = textsOf(await graphToSvg(namedEverywhere(name), options));
    // The node, its template, two ports, two exposed ports and the group.
    expect(texts.filter((text) => text === name).length).toBe(7);
    expect(texts).toContain(JSON.stringify(name));
  });

  it("shortens a long name in the middle, and makes room for wide characters", async () => {
    const graph = graphOf(`start${"x".repeat(1e6)}end ${"n".repeat(15)} ${"日".repeat(15)}`);
    const layout = await layoutGraph(graph);
    const [long, narrow, wide] = [...layout.nodes.values()].map(({ width }) => width);
    expect([long, narrow, wide]).toEqual([280, 140, 260]);
    expect(textsOf(renderSvg(graph, layout))[0]).toMatch(/^startx+…x+end$/);
  });

  it("shows the first of a port's initial packets, and counts the rest", async () => {
    const graph = graphOf("a")
      .addInitial("a", "in", 2n ** 60n)
      .addInitial("a", "in", 1);
    expect(textsOf(await graphToSvg(graph))).toContain("1152921504606846976 +1");
  });

  it.each(["right", "down"])(
    "draws traffic flowing %s, with captions clear of all else",
    async (direction) => {
      const graph = graphOf("a>b a>c b>d c>d");
      const layout = await layoutGraph(graph, { direction });
      const elements = elementsOf(
        renderSvg(graph, layout, {
          edgeLabel: ({ to }) => (to.nodeId === "d" ? undefined : "1,200"),
          edgeWeight: ({ to }) => ({ b: 400, c: 100 })[to.nodeId],
          nodeNote: ({ id }) => `${id}: 3 ms`,
        }),
      );
      const widths = elements
        .filter(({ parent }) => parent?.class === "edge")
        .flatMap((path) => path["stroke-width"] ?? []);
      expect(widths).toEqual([6, 3.65, 1.3, 1.3]);
      const captions = elements.filter(
        ({ name, parent }) => name === "rect" && /label|note/.test(parent.class),
      );
      const page = elements.find(({ name }) => name === "rect");
      expect(captions.length).toBe(6);
      for (const caption of captions) {
        const others = [...captions, ...layout.nodes.values()].filter((other) => other !== caption);
        expect(others.filter((other) => gapBetween(caption, other) < 0)).toEqual([]);
        expect(isInside(caption, page)).toBe(true);
      }
      expect(() => renderSvg(graph, layout, { edgeWeight: () => -1 })).toThrow(failure("OPTION_INVALID"));
    },
  );

  it("uses the stored positions only when every node has one", async () => {
    const graph = graphOf("a>b");
    setPosition(graph, "a", { x: 7000, y: 0 });
    expect(await graphToSvg(graph)).not.toContain('x="7000"');
    setPosition(graph, "b", { x: 7300, y: 0 });
    expect(await graphToSvg(graph)).toContain('x="7000"');
    expect(await graphToSvg(graph, { incremental: false })).not.toContain('x="7000"');
  });

  it("can be of an empty graph", async () => {
    expect(elementsOf(await graphToSvg(new Graph()))[0]).toMatchObject({
      name: "svg",
      width: 40,
      height: 40,
    });
  });
});
