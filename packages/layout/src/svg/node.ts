import type { GraphNode } from "#graph";
import { advance, centre, FLOW } from "../geometry.js";
import type { Direction, NodeLayout, PortLayout, TagLayout } from "../model.js";
import { HEADER_HEIGHT, MOST_PORT_WIDTH, PADDING, ROW, TAG_PADDING } from "../shape.js";
import { fitted } from "../text.js";
import { arrow, COLOUR, element, escaped, label, rect, tooltip } from "./markup.js";

export const PORT_RADIUS = 3.5;
const RADIUS = 6;

const TAG_STYLE = {
  inport: { fill: "#dcfce7", stroke: "#15803d", rx: 8 },
  outport: { fill: "#dbeafe", stroke: "#1d4ed8", rx: 8 },
  initial: { fill: "#fef3c7", stroke: "#b45309", rx: 2 },
} as const;

function drawTag(tag: TagLayout): string {
  const style = TAG_STYLE[tag.kind];
  const text = fitted(tag.text, "detail", tag.width - 2 * TAG_PADDING);
  const parts = [
    tooltip(tag.text),
    arrow(tag.points, tag.kind === "outport" ? 0 : PORT_RADIUS, 1, style.stroke),
    rect(tag, style),
    label(text, centre(tag), "detail", { fill: COLOUR.ink }),
  ];
  return element("g", { class: tag.kind }, parts.join(""));
}

/** `inward` is 1 for an inport and -1 for an outport. */
function drawPort(port: PortLayout, direction: Direction, inward: number): string {
  const { axis, sign } = FLOW[direction];
  const anchor = sign * inward > 0 ? "start" : "end";
  const name = fitted(port.name, "detail", MOST_PORT_WIDTH);
  const dot = { cx: port.x, cy: port.y, r: PORT_RADIUS, fill: COLOUR.line };
  return (
    element("circle", dot, name === port.name ? "" : tooltip(port.name)) +
    label(name, advance(port, direction, inward * (axis === "x" ? PADDING : PADDING + 1)), "detail", {
      fill: COLOUR.faint,
      "text-anchor": axis === "x" ? anchor : undefined,
    })
  );
}

export function drawNode({ id, component }: GraphNode, box: NodeLayout, direction: Direction): string {
  const sideways = FLOW[direction].axis === "x";
  const header = sideways
    ? { ...box, height: HEADER_HEIGHT }
    : { ...box, y: box.y + ROW, height: box.height - 2 * ROW };
  const { x, y } = centre(header);
  const room = box.width - 2 * PADDING;
  // The header's lower corners are square where rows of ports follow it.
  const lowerHalf = { ...header, y, height: header.height / 2 };
  const parts = [
    tooltip(`${id}: ${component}`),
    rect(box, { rx: RADIUS, fill: COLOUR.page }),
    rect(header, { rx: sideways ? RADIUS : undefined, fill: COLOUR.header }),
    sideways && box.height > HEADER_HEIGHT ? rect(lowerHalf, { fill: COLOUR.header }) : "",
    rect(box, { rx: RADIUS, fill: "none", stroke: COLOUR.border }),
    label(fitted(id, "title", room), { x, y: y - 6 }, "title", { fill: COLOUR.ink, "font-weight": "bold" }),
    label(fitted(component, "detail", room), { x, y: y + 9 }, "detail", { fill: COLOUR.faint }),
    ...box.tags.map(drawTag),
    ...box.inports.map((port) => drawPort(port, direction, 1)),
    ...box.outports.map((port) => drawPort(port, direction, -1)),
  ];
  return element("g", { class: "node", "data-node": escaped(id) }, parts.join(""));
}
