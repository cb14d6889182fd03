import type { Graph, GraphConnection, GraphNode } from "#graph";
import { checkOptionNames } from "#graph/internal";
import { boundsOf, grown, largest } from "../geometry.js";

import { layoutGraph } from "../layout-graph.js";
import type { Box, Layout } from "../model.js";
import { demand, LAYOUT_OPTION_NAMES, type LayoutOptions } from "../options.js";
import { getPositions } from "../positions.js";

import { Captions } from "./captions.js";
import { arrow, COLOUR, element, escaped, rect, tooltip } from "./markup.js";
import { drawNode, PORT_RADIUS } from "./node.js";

export interface SvgOptions {
  /** Text beside an edge. */
  readonly edgeLabel?: (connection: GraphConnection) => string | undefined;
  /** A number from 0, such as a count of packets. The edge with the greatest is drawn thickest. */
  readonly edgeWeight?: (connection: GraphConnection) => number | undefined;
  /** Text beside a node. */
  readonly nodeNote?: (node: GraphNode) => string | undefined;
}

const SVG_OPTION_NAMES = ["edgeLabel", "edgeWeight", "nodeNote"] as const;
const FONTS = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace";
const MARGIN = 20;
const [THINNEST, THICKEST] = [1.3, 6];

function drawGroup([id, frame]: [string, Box]): string {
  const style = { rx: 10, fill: "#6366f1", "fill-opacity": 0.06, stroke: "#a5b4fc" };
  return rect(frame, { class: "group", "data-group": escaped(id), ...style });
}

function drawEdges(graph: Graph, layout: Layout, options: SvgOptions, captions: Captions): string[] {
  const edges = layout.edges.flatMap((edge) => {
    const connection = graph.getConnection(edge.from.node, edge.from.port, edge.to.node, edge.to.port);
    if (!connection) return [];
    const weight = options.edgeWeight?.(connection) ?? 0;
    demand(Number.isFinite(weight) && weight >= 0, "an edge's weight", "a finite number from 0");
    return [{ ...edge, connection, weight }];
  });
  const heaviest = largest(edges.map(({ weight }) => weight)) || 1;
  return edges.map(({ from, to, points, connection, weight }) => {
    const text = options.edgeLabel?.(connection) ?? "";
    if (text !== "" && points.length > 1) captions.onEdge(String(text), points);
    const width = THINNEST + (THICKEST - THINNEST) * Math.sqrt(weight / heaviest);
    const title = tooltip(`${from.node}.${from.port} → ${to.node}.${to.port}`);
    return element("g", { class: "edge" }, title + arrow(points, PORT_RADIUS, width, COLOUR.line));
  });
}

/** Draws a layout as an SVG document. Nodes and connections that the graph no longer has are left out. */
export function renderSvg(graph: Graph, layout: Layout, options: SvgOptions = {}): string {
  checkOptionNames(options, SVG_OPTION_NAMES, "the SVG options");
  for (const name of SVG_OPTION_NAMES) {
    demand(options[name] === undefined || typeof options[name] === "function", name, "a function");
  }
  const captions = new Captions(layout);
  for (const [id, frame] of layout.groups) captions.onGroup(id, frame);
  const edges = drawEdges(graph, layout, options, captions);
  const nodes = [...layout.nodes].flatMap(([id, box]) => {
    const node = graph.getNode(id);
    if (!node) return [];
    const note = options.nodeNote?.(node) ?? "";
    if (note !== "") captions.onNode(String(note), box);
    return [drawNode(node, box, layout.direction)];
  });
  const page = grown(boundsOf([layout.bounds, ...captions.boxes]), MARGIN);
  const { x, y, width, height } = page;
  const lines = [
    tooltip(graph.name || "graph"),
    rect(page, { fill: COLOUR.page }),
    ...[...layout.groups].map(drawGroup),
    ...edges,
    ...nodes,
    ...captions.markup,
  ];
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    role: "img",
    viewBox: `${x} ${y} ${width} ${height}`,
    width,
    height,
    "font-family": FONTS,
    "text-anchor": "middle",
  };
  return `${element("svg", attributes, `\n${lines.join("\n")}\n`)}\n`;
}

/** Draws a graph at its stored positions if every node has one, and otherwise lays it out first. */
export async function graphToSvg(graph: Graph, options: LayoutOptions & SvgOptions = {}): Promise<string> {
  checkOptionNames(options, [...LAYOUT_OPTION_NAMES, ...SVG_OPTION_NAMES], "the SVG options");
  const { edgeLabel, edgeWeight, nodeNote, ...layoutOptions } = options;
  const incremental = options.incremental ?? getPositions(graph).size === graph.nodes().length;
  const layout = await layoutGraph(graph, { ...layoutOptions, incremental });
  return renderSvg(graph, layout, { edgeLabel, edgeWeight, nodeNote });
}
