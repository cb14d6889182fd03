import { type Axis, at, EXTENT, FLOW, roundUp } from "../geometry.js";
import type { Point } from "../model.js";
import { flowOrder } from "./layers.js";
import type { Task } from "./task.js";

/** Fills rows, or columns if the flow is vertical, in the order of the flow. */
export function placeInGrid(task: Task): Point[] {
  const { axis, sign } = FLOW[task.direction];
  const count = task.boxes.length;
  const columns = Math.min(count, task.columns ?? Math.ceil(Math.sqrt(count)));
  const rows = Math.ceil(count / columns);
  const cells: Point[] = Array(count);
  for (const [rank, box] of flowOrder(task).entries()) {
    const lineLength = axis === "x" ? columns : rows;
    const along = sign > 0 ? rank % lineLength : lineLength - 1 - (rank % lineLength);
    const across = Math.floor(rank / lineLength);
    cells[box] = axis === "x" ? { x: along, y: across } : { x: across, y: along };
  }

  /** Where the nodes of each column or row start. Their tags reach to either side of that line. */
  const linesOn = (side: Axis, lineCount: number): number[] => {
    const rooms = Array.from({ length: lineCount }, () => ({ before: 0, after: 0 }));
    for (const [index, box] of task.boxes.entries()) {
      const room = at(rooms, at(cells, index)[side]);
      room.before = Math.max(room.before, box.inset[side]);
      room.after = Math.max(room.after, box[EXTENT[side]] - box.inset[side]);
    }
    const gap = side === axis ? Math.max(task.layerSpacing, task.nodeSpacing) : task.nodeSpacing;
    let end = 0;
    return rooms.map(({ before, after }) => {
      const line = roundUp(end + before, 10);
      end = line + after + gap;
      return line;
    });
  };
  const [xs, ys] = [linesOn("x", columns), linesOn("y", rows)];
  return task.boxes.map(({ inset }, box) => {
    const { x, y } = at(cells, box);
    return { x: at(xs, x) - inset.x, y: at(ys, y) - inset.y };
  });
}
