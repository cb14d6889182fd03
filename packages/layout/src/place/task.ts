import { at, EXTENT, FLOW, pointOn } from "../geometry.js";
import type { LayoutTask, Point } from "../model.js";

export type TaskBox = LayoutTask["boxes"][number] & {
  /** How far a node's own corner is from that of its box, which also holds its tags. */
  readonly inset: Point;
  readonly layer: number | undefined;
};

export interface TaskLink {
  readonly from: number;
  readonly to: number;
  /** Where its ports are in their boxes, across the flow. */
  readonly fromOffset: number;
  readonly toOffset: number;
}

/** A plug-in's task, with what only the built-in algorithms read. */
export interface Task extends LayoutTask {
  readonly boxes: readonly TaskBox[];
  readonly links: readonly TaskLink[];
  readonly columns: number | undefined;
  readonly iterations: number | undefined;
}

export interface Placement {
  readonly corners: readonly Point[];
  /** The bends of each link, if the algorithm routes them too. */
  readonly bends?: readonly (readonly Point[])[];
}

/** A box's size along the flow, and across it. */
export function flowSize({ boxes, direction }: Task, index: number): { length: number; breadth: number } {
  const { width, height } = at(boxes, index);
  return FLOW[direction].axis === "x"
    ? { length: width, breadth: height }
    : { length: height, breadth: width };
}

/** Turns a point of a layout that flows right into one of the task's direction: a bend, or the corner of a box. */
export function fromFlow({ boxes, direction }: Task, { x, y }: Point, box?: number): Point {
  const { axis, sign } = FLOW[direction];
  const length = box === undefined ? 0 : at(boxes, box)[EXTENT[axis]];
  return pointOn(axis, sign > 0 ? x : -x - length, y);
}

/** The links that leave each box, or those that reach it. */
export function linksBy({ boxes, links }: Task, end: "from" | "to"): TaskLink[][] {
  const lists = boxes.map((): TaskLink[] => []);
  for (const link of links) if (link.from !== link.to) at(lists, link[end]).push(link);
  return lists;
}

export function neighboursOf(count: number, links: LayoutTask["links"]): number[][] {
  const sets = Array.from({ length: count }, () => new Set<number>());
  for (const { from, to } of links) {
    if (from === to) continue;
    at(sets, from).add(to);
    at(sets, to).add(from);
  }
  return sets.map((set) => [...set]);
}
