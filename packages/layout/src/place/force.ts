import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { at } from "../geometry.js";
import type { Point } from "../model.js";

import type { Task } from "./task.js";
import {
  checkSize,
  cornersOf,
  flowNudge,
  type Particle,
  seededRandom,
  startingPlaces,
} from "./unit-space.js";

const MOST_BOXES = 5000;
const ITERATIONS = 300;
/** The length of a link that d3's own strengths are made for. */
const SCALE = 30;

/** Links are springs, and boxes repel each other. */
export async function placeByForce(task: Task): Promise<Point[]> {
  checkSize(task, "force", MOST_BOXES);
  const { iterations = ITERATIONS } = task;
  const bodies = startingPlaces(task, seededRandom()).map(({ x, y, radius }) => ({
    x: x * SCALE,
    y: y * SCALE,
    radius: radius * SCALE,
  }));
  const nudge = flowNudge(task, bodies);
  const springs = task.links
    .filter(({ from, to }) => from !== to)
    .map(({ from, to }) => ({ source: at(bodies, from), target: at(bodies, to) }));

  const pull = forceLink<Particle, (typeof springs)[number]>(springs);
  pull.distance(({ source, target }) => source.radius + target.radius + SCALE / 5);
  const simulation = forceSimulation(bodies)
    .stop()
    .alphaDecay(1 - 0.001 ** (1 / iterations))
    .force("springs", pull)
    .force("flow", () => nudge(0.3))
    .force("charge", forceManyBody().strength(-40))
    .force(
      "room",
      forceCollide<Particle>(({ radius }) => radius),
    )
    .force("x", forceX().strength(0.02))
    .force("y", forceY().strength(0.04));
  for (let step = 0; step < iterations; step++) {
    simulation.tick();
    await task.progress(step / iterations);
  }
  return cornersOf(
    task,
    bodies.map(({ x, y }) => ({ x: x / SCALE, y: y / SCALE })),
  );
}
