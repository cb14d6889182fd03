import { at, largest } from "../geometry.js";
import type { Point } from "../model.js";
import { neighboursOf, type Task } from "./task.js";
import { checkSize, cornersOf, flowNudge, seededRandom, startingPlaces } from "./unit-space.js";

const MOST_BOXES = 2000;
const ITERATIONS = 30;
const LAST_STEP = 0.05;
const NUDGES = 3;
const LINK_ROOM = 0.5;

/** How many links away each box is. It is 0 for one that cannot be reached. */
function hopsFrom(start: number, neighbours: readonly number[][]): Uint16Array {
  const hops = new Uint16Array(neighbours.length);
  const queue = [start];
  for (const box of queue) {
    for (const next of at(neighbours, box)) {
      if (next === start || hops[next] !== 0) continue;
      hops[next] = at(hops, box) + 1;
      queue.push(next);
    }
  }
  return hops;
}

/** Makes each distance on the page match that in the graph: stress, lowered by stochastic gradient descent. */
export async function placeOrganically(task: Task): Promise<Point[]> {
  checkSize(task, "organic", MOST_BOXES);
  const { iterations = ITERATIONS, boxes } = task;
  const random = seededRandom();
  const neighbours = neighboursOf(boxes.length, task.links);
  const hops = boxes.map((_, box) => hopsFrom(box, neighbours));
  const longest = largest(hops.map((row) => row.reduce((most, count) => Math.max(most, count), 1)));
  const bodies = startingPlaces(task, random).map(({ x, y, radius }, box) => ({
    x,
    y,
    radius,
    box,
    turn: 0,
  }));
  const nudge = flowNudge(task, bodies);

  for (let round = 0; round < iterations; round++) {
    const step = longest * (LAST_STEP / longest) ** (round / iterations);
    for (const body of bodies) body.turn = random();
    const shuffled = bodies.toSorted((a, b) => a.turn - b.turn);
    for (const a of shuffled) {
      const row = at(hops, a.box);
      for (const b of shuffled) {
        if (b === a) break;
        const dx = a.x - b.x;
        const dy = a.y - b.y;
        const count = row[b.box] as number;
        const actual = Math.sqrt(dx * dx + dy * dy) || 1;
        const wanted = a.radius + b.radius + Math.max(1, count) - 1 + LINK_ROOM;
        // Boxes of separate parts only keep out of each other's way.
        if (count === 0 && actual > wanted) continue;
        const share = (Math.min(1, step / Math.max(1, count * count)) * (actual - wanted)) / (2 * actual);
        a.x -= dx * share;
        a.y -= dy * share;
        b.x += dx * share;
        b.y += dy * share;
      }
    }
    for (let count = 0; count < NUDGES; count++) nudge(1);
    await task.progress(round / iterations);
  }
  return cornersOf(task, bodies);
}
