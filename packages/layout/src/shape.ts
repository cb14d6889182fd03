import type { GraphNode } from "#graph";
import {
  ACROSS,
  advance,
  at,
  boundsOf,
  EXTENT,
  FLOW,
  largest,
  moved,
  pointOn,
  roundUp,
  simplified,
  sum,
} from "./geometry.js";
import type { Box, Direction, NodeLayout, Point, PortLayout, Size, TagLayout } from "./model.js";
import { storedSize } from "./positions.js";
import { textWidth } from "./text.js";

// Sizes are multiples of 20, which puts centres and ports on the router's lattice of 10.

export const HEADER_HEIGHT = 40;
export const ROW = 20;
export const PADDING = 10;
export const MOST_PORT_WIDTH = 130;
export const TAG_PADDING = 7;
const LEAST_WIDTH = 100;
const MOST_TITLE_WIDTH = 260;
const MOST_TAG_WIDTH = 170;
const TAG_HEIGHT = 16;
const TAG_GAP = 24;

export interface Port {
  readonly name: string;
  readonly tags: Pick<TagLayout, "kind" | "text">[];
  connected: boolean;
}

export interface Ports {
  readonly inports: readonly Port[];
  readonly outports: readonly Port[];
}

/** A node whose top left corner is at the origin. */
export interface Shape extends NodeLayout {
  /** The room that it needs with its tags. */
  readonly footprint: Box;
}

/** A stretch of a node's side. Each tag has its own, so that it is in the way of no connection. */
interface Slot {
  readonly port: Port;
  readonly isPort: boolean;
  readonly tag: Port["tags"][number] | undefined;
  readonly length: number;
}

const nameWidth = ({ name }: Port): number => Math.min(MOST_PORT_WIDTH, textWidth(name, "detail"));
const tagWidth = (text: string): number =>
  roundUp(Math.min(MOST_TAG_WIDTH, textWidth(text, "detail")) + 2 * TAG_PADDING, 2);

function slotsOf(ports: readonly Port[], sideways: boolean): Slot[] {
  return ports.flatMap((port) => {
    const tags = port.connected || port.tags.length === 0 ? [undefined, ...port.tags] : port.tags;
    return tags.map((tag, index) => {
      const width = Math.max(index === 0 ? nameWidth(port) : 0, tag ? tagWidth(tag.text) : 0);
      return { port, isPort: index === 0, tag, length: sideways ? ROW : roundUp(width + PADDING, ROW) };
    });
  });
}

function sizeOf(node: GraphNode, ports: Ports, sideLength: number, sideways: boolean): Size {
  const names = [ports.inports, ports.outports].map((side) => largest(side.map(nameWidth)));
  const least = sideways
    ? { width: sum(names) + 3 * PADDING, height: HEADER_HEIGHT + sideLength }
    : { width: sideLength, height: HEADER_HEIGHT + 2 * ROW };
  const title = Math.max(textWidth(node.id, "title"), textWidth(node.component, "detail"));
  const natural = Math.max(LEAST_WIDTH, Math.min(MOST_TITLE_WIDTH, title) + 2 * PADDING);
  const stored = storedSize(node.metadata);
  return {
    width: Math.max(roundUp(least.width, ROW), 2 * ROW, stored.width ?? roundUp(natural, ROW)),
    height: Math.max(least.height, stored.height ?? 0),
  };
}

/** `outward` is 1 for outports and -1 for inports. */
function placeSide(
  slots: readonly Slot[],
  size: Size,
  direction: Direction,
  outward: number,
): { ports: PortLayout[]; tags: TagLayout[] } {
  const { axis, sign } = FLOW[direction];
  const border = sign * outward > 0 ? size[EXTENT[axis]] : 0;
  const ports: PortLayout[] = [];
  const tags: TagLayout[] = [];
  const out = (point: Point, length: number): Point => advance(point, direction, outward * length);
  let start = axis === "x" ? HEADER_HEIGHT : (size.width - sum(slots.map(({ length }) => length))) / 2;
  for (const { port, isPort, tag, length } of slots) {
    const middle = pointOn(axis, border, start + length / 2);
    start += length;
    if (isPort) ports.push({ name: port.name, ...middle });
    if (!tag) continue;
    const own = pointOn(axis, border, at(ports, ports.length - 1)[ACROSS[axis]]);
    // The longer leg is for the arrowhead.
    const bend = TAG_GAP * (outward > 0 ? 0.375 : 0.75);
    const line = simplified([own, out(own, bend), out(middle, bend), out(middle, TAG_GAP)]);
    const box = { width: tagWidth(tag.text), height: TAG_HEIGHT };
    const { x, y } = out(middle, TAG_GAP + box[EXTENT[axis]] / 2);
    const points = outward > 0 ? line : line.reverse();
    tags.push({ ...tag, x: x - box.width / 2, y: y - box.height / 2, ...box, points });
  }
  return { ports, tags };
}

export function shapeOf(node: GraphNode, ports: Ports, direction: Direction): Shape {
  const sideways = FLOW[direction].axis === "x";
  const slots = [ports.inports, ports.outports].map((side) => slotsOf(side, sideways));
  const sideLength = largest(slots.map((side) => sum(side.map(({ length }) => length))));
  const body = { x: 0, y: 0, ...sizeOf(node, ports, sideLength, sideways) };
  const inputs = placeSide(at(slots, 0), body, direction, -1);
  const outputs = placeSide(at(slots, 1), body, direction, 1);
  const tags = [...inputs.tags, ...outputs.tags];
  const { x, y, width, height } = boundsOf([body, ...tags]);
  const corner = { x: -roundUp(-x, PADDING), y: -roundUp(-y, PADDING) };
  const footprint = boundsOf([corner, { x: x + width, y: y + height }]);
  return { ...body, inports: inputs.ports, outports: outputs.ports, tags, footprint };
}

export function shapeAt({ width, height, inports, outports, tags }: Shape, position: Point): NodeLayout {
  const move = <Part extends Point>(part: Part): Part => moved(part, position);
  return {
    x: position.x,
    y: position.y,
    width,
    height,
    inports: inports.map(move),
    outports: outports.map(move),
    tags: tags.map((tag) => ({ ...move(tag), points: tag.points.map(move) })),
  };
}
