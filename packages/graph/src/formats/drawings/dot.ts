import type { CompactGraph } from "../compact.js";
import type { Warnings } from "../warnings.js";
import { type Shape, sketchGraph } from "./sketch.js";

const STYLES: Record<Shape["kind"], string> = {
  node: "",
  port: ", shape=ellipse",
  packet: ", shape=note, style=solid",
};

/** Graphviz reads `\N` and `&amp;` in a label, and older releases refuse a string of over 16 KiB unless it is split. */
function label(text: string): string {
  const pieces = text.match(/.{1,2000}/gsu) ?? [""];
  const escaped = pieces.map((piece) =>
    piece.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("&", "&amp;"),
  );
  return `label="${escaped.join('" + "')}"`;
}

/** Not every name can be an id in DOT: one cannot end in a backslash. No plain name looks like a numbered id. */
function idOf({ kind, name, number }: Shape): string {
  return kind === "node" && /^[\p{L}\p{N}_./ -]{1,200}$/u.test(name) ? `"${name}"` : `"${kind}#${number}"`;
}

const declare = (shape: Shape): string => `${idOf(shape)} [${label(shape.label)}${STYLES[shape.kind]}];`;

export function writeDot(graph: CompactGraph, warnings: Warnings): string {
  const { title, ungrouped, groups, arrows } = sketchGraph(graph, "DOT", warnings);
  const lines = [
    `graph [rankdir=LR${title ? `, labelloc=t, ${label(title)}` : ""}];`,
    "node [shape=box, style=rounded];",
    ...ungrouped.map(declare),
    ...groups.flatMap((group, number) => [
      `subgraph cluster_${number} {`,
      `  ${label(group.label)};`,
      ...group.shapes.map((shape) => `  ${declare(shape)}`),
      "}",
    ]),
    ...arrows.map(
      (arrow) =>
        `${idOf(arrow.from)} -> ${idOf(arrow.to)} [${label(arrow.label)}${arrow.dashed ? ", style=dashed" : ""}];`,
    ),
  ];
  return `digraph {\n  ${lines.join("\n  ")}\n}\n`;
}
