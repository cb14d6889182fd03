import { ACROSS, type Axis, at, boundsOf, EXTENT, FLOW, largest } from "../geometry.js";
import type { Box } from "../model.js";
import { neighboursOf, type Task } from "./task.js";

const BAND = 10;

function bandsOf(start: number, end: number): number[] {
  const first = Math.floor(start / BAND);
  return Array.from({ length: Math.ceil(end / BAND) - first }, (_, index) => first + index);
}

/** Slides each box back along an axis until it meets another. None passes one of its `neighbours`. */
function slide(boxes: readonly Box[], axis: Axis, gap: number, neighbours: readonly number[][]): Box[] {
  const [side, extent] = [ACROSS[axis], EXTENT[axis]];
  const wall = boundsOf(boxes)[axis];
  const skyline = new Map<number, number>();
  const slid = [...boxes];
  for (const [index, box] of [...boxes.entries()].sort(([, a], [, b]) => a[axis] - b[axis])) {
    const bands = bandsOf(box[side], box[side] + box[EXTENT[side]] + gap);
    const behind = (neighbours[index] ?? [])
      .filter((other) => at(boxes, other)[axis] + at(boxes, other)[extent] <= box[axis])
      .map((other) => at(slid, other)[axis] + at(slid, other)[extent] + gap - wall);
    const stop = largest([...behind, ...bands.map((band) => skyline.get(band) ?? 0)]);
    const start = Math.min(box[axis], wall + Math.ceil(stop));
    slid[index] = { ...box, [axis]: start };
    const end = start + box[extent] + gap - wall;
    for (const band of bands) skyline.set(band, Math.max(skyline.get(band) ?? 0, end));
  }
  return slid;
}

/** Closes the gaps between boxes. Connected boxes keep their order along the flow. */
export function compact(task: Task, boxes: readonly Box[]): Box[] {
  const { axis } = FLOW[task.direction];
  const along = slide(boxes, axis, task.nodeSpacing, neighboursOf(boxes.length, task.links));
  return slide(along, ACROSS[axis], task.nodeSpacing, []);
}
