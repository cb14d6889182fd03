import type { Box, Direction, Point } from "./model.js";

export type Axis = "x" | "y";

export const ORIGIN: Point = { x: 0, y: 0 };
export const EXTENT = { x: "width", y: "height" } as const;
export const ACROSS = { x: "y", y: "x" } as const;

export const FLOW: Readonly<Record<Direction, { readonly axis: Axis; readonly sign: 1 | -1 }>> = {
  right: { axis: "x", sign: 1 },
  down: { axis: "y", sign: 1 },
  left: { axis: "x", sign: -1 },
  up: { axis: "y", sign: -1 },
};
export const DIRECTIONS = Object.keys(FLOW) as Direction[];

/** An item at an index that is known to be in range. */
export function at<Item>(items: ArrayLike<Item>, index: number): Item {
  return items[index] as Item;
}

export function pointOn(axis: Axis, along: number, across: number): Point {
  return axis === "x" ? { x: along, y: across } : { x: across, y: along };
}

/** The point that is `length` further along the flow. */
export function advance(point: Point, direction: Direction, length: number): Point {
  const { axis, sign } = FLOW[direction];
  return pointOn(axis, point[axis] + sign * length, point[ACROSS[axis]]);
}

export function moved<Shape extends Point>(shape: Shape, by: Point): Shape {
  return { ...shape, x: shape.x + by.x, y: shape.y + by.y };
}

export function minus(a: Point, b: Point): Point {
  return { x: a.x - b.x, y: a.y - b.y };
}

export function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

export function rounded({ x, y }: Point, step = 1): Point {
  // Adding zero turns -0 into 0.
  return { x: Math.round(x / step) * step + 0, y: Math.round(y / step) * step + 0 };
}

export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / Math.max(1, values.length);
}

/** `Math.max` for lists too long to spread. It is at least 0. */
export function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

export function meanPoint(points: readonly Point[]): Point {
  return { x: mean(points.map(({ x }) => x)), y: mean(points.map(({ y }) => y)) };
}

export function centre({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function grown({ x, y, width, height }: Box, margin: number): Box {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** Boxes that only touch do not overlap. */
export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function contains(outer: Box, inner: Box): boolean {
  const fits = (axis: Axis): boolean =>
    inner[axis] >= outer[axis] && inner[axis] + inner[EXTENT[axis]] <= outer[axis] + outer[EXTENT[axis]];
  return fits("x") && fits("y");
}

export function boundsOf(shapes: readonly (Point & Partial<Box>)[]): Box {
  const { x, y } = shapes[0] ?? ORIGIN;
  let [left, top, right, bottom] = [x, y, x, y];
  for (const shape of shapes) {
    left = Math.min(left, shape.x);
    top = Math.min(top, shape.y);
    right = Math.max(right, shape.x + (shape.width ?? 0));
    bottom = Math.max(bottom, shape.y + (shape.height ?? 0));
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export type Segment = readonly [Point, Point];

export function segmentsOf(points: readonly Point[]): Segment[] {
  return points.slice(1).map((point, index) => [at(points, index), point]);
}

/** Positive on one side of the segment's line, and negative on the other. */
export function sideOf([a, b]: Segment, point: Point): number {
  return (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
}

export function passesThrough(segment: Segment, box: Box): boolean {
  if (!overlap(boundsOf(segment), box)) return false;
  const sides = [box.x, box.x + box.width].flatMap((x) =>
    [box.y, box.y + box.height].map((y) => sideOf(segment, { x, y })),
  );
  return sides.some((side) => side > 0) && sides.some((side) => side < 0);
}

/** The same line, without points that repeat or lie straight between their neighbours. */
export function simplified(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points) {
    const [before, last] = [kept.at(-2), kept.at(-1)];
    if (last && distance(last, point) === 0) continue;
    if (before && last && sideOf([before, last], point) === 0) kept.pop();
    kept.push(point);
  }
  return kept;
}
