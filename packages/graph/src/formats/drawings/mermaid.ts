import type { CompactGraph } from "../compact.js";
import type { Warnings } from "../warnings.js";
import { type Shape, sketchGraph } from "./sketch.js";

const BRACKETS: Record<Shape["kind"], [string, string]> = {
  node: ["[", "]"],
  port: ["([", "])"],
  packet: ["[/", "/]"],
};

/** What Mermaid draws unless the page that hosts it allows more. */
const MOST = { edges: 500, characters: 50_000 };

/** A label is read as Markdown and HTML. Only inside a word are `_`, `.` and `-` sure to mean nothing. */
const MAY_BE_MARKUP = /(?<![\p{L}\p{N}])[_.-]|[_.-](?![\p{L}\p{N}])|^ | $|[^\p{L}\p{M}\p{N}_. \u2192-]/gu;

/** Mermaid finds formulas, icons, `\n` and its own placeholders even after it has decoded the entities. */
const INSIDE_COMMAND = /(?<=\$)(?=\$)|(?<=:)(?=fa-)|(?<=\\)(?=n)|(?<=\uFB02)(?=\xB0)|(?<=\xB6)(?=\xDF)/g;
const INVISIBLE = "\u2060";

function label(text: string): string {
  const lines = text
    .replace(INSIDE_COMMAND, INVISIBLE)
    .split("\n")
    .map((line) => line.replace(MAY_BE_MARKUP, (mark) => `#${mark.codePointAt(0)};`));
  // Mermaid takes any line with "direction LR" in it for that statement, even inside quotes.
  return `"${lines.join("<br>").replace(/direction /g, "direction#32;")}"`;
}

/** The title is a YAML string. Mermaid garbles one that has a `<` in it, so that gets its full-width form. */
function frontMatter(title: string): string[] {
  const text = title.replace(INSIDE_COMMAND, INVISIBLE).replaceAll("<", "\uFF1C");
  const escaped = text.replace(/[^\p{L}\p{N}_. -]/gu, (mark) => {
    const code = mark.codePointAt(0) ?? 0;
    return code > 0xffff ? mark : `\\u${code.toString(16).padStart(4, "0")}`;
  });
  return title ? ["---", `title: "${escaped}"`, "---"] : [];
}

/** Ids are numbered, as a name could be a keyword such as `end`. */
function declare(shape: Shape): string {
  const [open, close] = BRACKETS[shape.kind];
  return `  n${shape.number}${open}${label(shape.label)}${close}`;
}

export function writeMermaid(graph: CompactGraph, warnings: Warnings): string {
  const { title, ungrouped, groups, arrows } = sketchGraph(graph, "Mermaid", warnings);
  const lines = [
    ...frontMatter(title),
    "flowchart LR",
    ...ungrouped.map(declare),
    ...groups.flatMap((group, number) => [
      `  subgraph g${number}[${label(group.label)}]`,
      ...group.shapes.map((shape) => `  ${declare(shape)}`),
      "  end",
    ]),
    ...arrows.map(
      (arrow) =>
        `  n${arrow.from.number} ${arrow.dashed ? "-.->" : "-->"}|${label(arrow.label)}| n${arrow.to.number}`,
    ),
  ];
  const text = `${lines.join("\n")}\n`;
  if (arrows.length > MOST.edges || text.length > MOST.characters) {
    warnings.add("Mermaid draws a graph of this size only if its maxEdges and maxTextSize are raised");
  }
  return text;
}
