import { ReflowError } from "#graph";
import { quote } from "#graph/internal";
import { at, rounded } from "../geometry.js";
import type { Box, LayoutAlgorithm, LayoutPlugin, Point } from "../model.js";
import { isPoint } from "../positions.js";
import { compact } from "./compact.js";
import { placeByForce } from "./force.js";
import { separated } from "./free-space.js";
import { placeInGrid } from "./grid.js";
import { placeHierarchy } from "./hierarchical.js";
import { placeOrganically } from "./organic.js";
import type { Placement, Task } from "./task.js";

async function runPlugin(plugin: LayoutPlugin, task: Task): Promise<Point[]> {
  const { direction, nodeSpacing, layerSpacing, progress } = task;
  const boxes = task.boxes.map(({ id, kind, width, height }) => ({ id, kind, width, height }));
  const links = task.links.map(({ from, to }) => ({ from, to }));
  const corners = await plugin({ boxes, links, direction, nodeSpacing, layerSpacing, progress });
  return task.boxes.map(({ id, kind }, index) => {
    const corner: unknown = corners?.[index];
    if (isPoint(corner)) return rounded(corner);
    throw new ReflowError("OPTION_INVALID", `the layout plug-in gave no position for ${kind} ${quote(id)}`, {
      hint: "return an array with a finite { x, y } for each of the task's boxes",
    });
  });
}

function boxesAt({ boxes }: Task, corners: readonly Point[]): Box[] {
  return boxes.map(({ width, height }, index) => {
    const { x, y } = at(corners, index);
    return { x, y, width, height };
  });
}

async function place(task: Task, algorithm: LayoutAlgorithm, nodesInGraph: number): Promise<Placement> {
  if (algorithm === "hierarchical") return placeHierarchy(task, nodesInGraph);
  if (algorithm === "grid") return { corners: placeInGrid(task) };
  const simulate = algorithm === "force" ? placeByForce : placeOrganically;
  const corners =
    typeof algorithm === "function"
      ? await runPlugin(algorithm, task)
      : (await simulate(task)).map((corner) => rounded(corner, 10));
  return { corners: await separated(boxesAt(task, corners), task.nodeSpacing, task.progress) };
}

/** Runs an algorithm. The boxes that it gives never overlap. */
export async function arrange(
  task: Task,
  algorithm: LayoutAlgorithm,
  whole: { readonly nodeCount: number; readonly compact: boolean },
): Promise<{ boxes: Box[]; bends?: Placement["bends"] }> {
  const { corners, bends } = await place(task, algorithm, whole.nodeCount);
  const boxes = boxesAt(task, corners);
  return whole.compact ? { boxes: compact(task, boxes) } : { boxes, bends };
}
