import { ACROSS, advance, at, EXTENT, FLOW, moved, pointOn, simplified } from "../geometry.js";
import type { Box, Direction, Point } from "../model.js";
import type { Scene } from "../scene.js";

const STUB = 20;

export interface WireEnd {
  readonly port: Point;
  /** Where a straight line from the port leaves the node's footprint. */
  readonly gate: Point;
  readonly footprint: Box;
  /** The same for all wires of one port. */
  readonly key: string;
}

/** A connection between placed nodes, which is yet to be routed. */
export interface Wire {
  readonly start: WireEnd;
  readonly end: WireEnd;
}

export function wiresOf({ nodes, links, direction }: Scene, corners: readonly Point[]): Wire[] {
  const { axis, sign } = FLOW[direction];
  const endAt = (node: number, side: "inports" | "outports", index: number): WireEnd => {
    const { shape } = at(nodes, node);
    const corner = at(corners, node);
    const { x, y } = moved(at(shape[side], index), corner);
    const footprint = moved(shape.footprint, corner);
    const isFarSide = sign > 0 === (side === "outports");
    const border = footprint[axis] + (isFarSide ? footprint[EXTENT[axis]] : 0);
    const port = { x, y };
    return { port, gate: pointOn(axis, border, port[ACROSS[axis]]), footprint, key: `${node} ${index}` };
  };
  return links.map(({ from, outport, to, inport }) => ({
    start: endAt(from, "outports", outport),
    end: endAt(to, "inports", inport),
  }));
}

/** How far the wire's end is beyond its start, along the flow. */
export function reachOf({ start, end }: Wire, direction: Direction): number {
  const { axis, sign } = FLOW[direction];
  return sign * (end.gate[axis] - start.gate[axis]);
}

/** Joins the ports through `bends`, moving the first and last straight runs to be level with their ports. */
export function throughBends({ start, end }: Wire, bends: readonly Point[], direction: Direction): Point[] {
  const { axis } = FLOW[direction];
  const level = (point: Point, port: Point): Point => pointOn(axis, point[axis], port[ACROSS[axis]]);
  const [first, last] = [bends[0], bends.at(-1)];
  if (first && last && bends.length > 1) {
    const inner = [level(first, start.port), ...bends.slice(1, -1), level(last, end.port)];
    return simplified([start.port, ...inner, end.port]);
  }
  const middle = pointOn(axis, (start.gate[axis] + end.gate[axis]) / 2, 0);
  return simplified([start.port, level(middle, start.port), level(middle, end.port), end.port]);
}

/** A route that minds only the wire's own two nodes. */
export function plainRoute(wire: Wire, direction: Direction): Point[] {
  if (reachOf(wire, direction) >= 0) return throughBends(wire, [], direction);
  const { axis } = FLOW[direction];
  const side = ACROSS[axis];
  const [a, b] = [wire.start.footprint, wire.end.footprint].sort((p, q) => p[side] - q[side]) as [Box, Box];
  const [endOfA, endOfB] = [a[side] + a[EXTENT[side]], b[side] + b[EXTENT[side]]];
  const lane = endOfA < b[side] ? (endOfA + b[side]) / 2 : Math.max(endOfA, endOfB) + STUB;
  const [out, back] = [advance(wire.start.gate, direction, STUB), advance(wire.end.gate, direction, -STUB)];
  const bends = [out, pointOn(axis, out[axis], lane), pointOn(axis, back[axis], lane), back];
  return throughBends(wire, bends, direction);
}
