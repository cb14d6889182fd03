import { ReflowError } from "#graph";
import { at, FLOW, mean } from "../geometry.js";
import type { Point } from "../model.js";
import { assignLayers, flowOrder } from "./layers.js";
import { flowSize, type Task } from "./task.js";

// The physical algorithms work on centres, in a space where a usual box with its gaps is 1 by 1.

export function checkSize({ boxes }: Task, algorithm: string, most: number): void {
  if (boxes.length <= most) return;
  const summary = `the ${algorithm} algorithm arranges up to ${most} nodes, and there are ${boxes.length}`;
  throw new ReflowError("GRAPH_TOO_LARGE", summary, {
    hint: "use the hierarchical or grid algorithm, or put the nodes in groups, each of which counts as one",
  });
}

function unitOf(task: Task): { length: number; breadth: number } {
  const sizes = task.boxes.map((_, box) => flowSize(task, box));
  return {
    length: mean(sizes.map(({ length }) => length)) + task.layerSpacing,
    breadth: mean(sizes.map(({ breadth }) => breadth)) + (task.nodeSpacing + task.layerSpacing) / 2,
  };
}

function radiiOf(task: Task): number[] {
  const unit = unitOf(task);
  return task.boxes.map((_, box) => {
    const { length, breadth } = flowSize(task, box);
    return (
      Math.max((length + task.nodeSpacing) / unit.length, (breadth + task.nodeSpacing) / unit.breadth) / 2
    );
  });
}

export interface Particle {
  x: number;
  y: number;
  readonly radius: number;
}

/** Starting from layers leaves far fewer tangles than starting from a heap. */
export function startingPlaces(task: Task, random: () => number): Particle[] {
  const layers = assignLayers(task, flowOrder(task));
  const middle = mean(layers);
  return radiiOf(task).map((radius, box) => ({
    x: at(layers, box) - middle,
    y: (random() - 0.5) * Math.sqrt(layers.length),
    radius,
  }));
}

/** Ports face along the flow, so an edge is short only if its target is ahead. This gives a nudge that way. */
export function flowNudge(task: Task, particles: readonly Particle[]): (strength: number) => void {
  const forward = task.links
    .map(({ from, to }) => [at(particles, from), at(particles, to)] as const)
    .filter(([source, target]) => source.x < target.x);
  return (strength) => {
    for (const [source, target] of forward) {
      const lack = Math.max(0, source.radius + target.radius - (target.x - source.x));
      source.x -= (lack * strength) / 2;
      target.x += (lack * strength) / 2;
    }
  };
}

export function cornersOf(task: Task, centres: readonly Point[]): Point[] {
  const { axis, sign } = FLOW[task.direction];
  const unit = unitOf(task);
  return centres.map(({ x, y }, box) => {
    const along = sign * x * unit.length;
    const across = y * unit.breadth;
    const { width, height } = at(task.boxes, box);
    return axis === "x"
      ? { x: along - width / 2, y: across - height / 2 }
      : { x: across - width / 2, y: along - height / 2 };
  });
}

/** Numbers from 0 to 1 that are the same on every run. */
export function seededRandom(): () => number {
  let state = 20_260_101;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}
