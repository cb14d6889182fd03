import { Heap } from "../heap.js";
import type { Point } from "../model.js";
import { BLOCKED, type Lattice, NEAR, type Owner } from "./lattice.js";

/** In the order of `DIRECTIONS`, so that adding 1 or 3 is a turn. */
const STEPS: readonly Point[] = [
  { x: 1, y: 0 },
  { x: 0, y: 1 },
  { x: -1, y: 0 },
  { x: 0, y: -1 },
];
const TURNS = [0, 1, 3];
/** In steps of the lattice. */
const COST = { bend: 5, crossing: 6, onAnotherEdge: 25, nearNode: 0.5, newLine: 0.1 };

interface Visit extends Point {
  readonly heading: number;
  readonly key: number;
  readonly cost: number;

  readonly previous: Visit | undefined;
}

export interface Query {
  readonly start: Point;
  readonly goal: Point;
  /** The way in which the route leaves the start, and goes on from the goal. */
  readonly heading: number;
  readonly owner: Owner;
  /** Above 1, the search gives up the very best route for speed. */
  readonly haste: number;
  readonly mostVisits: number;
}

function pathTo(visit: Visit): Point[] {
  const path: Point[] = [];
  for (let step: Visit | undefined = visit; step; step = step.previous) path.push({ x: step.x, y: step.y });
  return path.reverse();
}

/** A* over the lattice. The path is every point on the way, in columns and rows. */
export function search(lattice: Lattice, query: Query): { path?: Point[]; visits: number } {
  const { start, goal, owner, haste } = query;
  const open = new Heap<Visit>();
  const costs = new Map<number, number>();
  open.push({ x: start.x, y: start.y, heading: query.heading, key: -1, cost: 0, previous: undefined }, 0);
  let visits = 0;
  for (let visit = open.pop(); visit && visits < query.mostVisits; visit = open.pop()) {
    if (visit.cost > (costs.get(visit.key) ?? 0)) continue;
    if (visit.x === goal.x && visit.y === goal.y) return { path: pathTo(visit), visits };
    costs.set(visit.key, -1);
    visits++;
    const here = lattice.cell(visit.x, visit.y);
    for (const turn of TURNS) {
      const heading = (visit.heading + turn) % 4;
      const vertical = heading % 2 === 1;
      const step = STEPS[heading] as Point;
      const x = visit.x + step.x;
      const y = visit.y + step.y;
      const cell = lattice.cell(x, y);
      const nearness = lattice.nearness(cell);
      const remaining = Math.abs(goal.x - x) + Math.abs(goal.y - y);
      if (nearness === BLOCKED || (remaining === 0 && heading === (query.heading + 2) % 4)) continue;
      let cost = visit.cost + 1;
      if (turn !== 0) cost += COST.bend + (lattice.isForeign(here, vertical, owner) ? COST.onAnotherEdge : 0);
      if (remaining === 0 && heading !== query.heading) cost += COST.bend;
      if (nearness === NEAR) cost += COST.nearNode;
      if (!lattice.isUsed(cell, vertical)) cost += COST.newLine;
      else if (lattice.isForeign(cell, vertical, owner)) cost += COST.onAnotherEdge;
      if (lattice.isForeign(cell, !vertical, owner)) cost += COST.crossing;
      const key = cell * 4 + heading;
      if (cost >= (costs.get(key) ?? Number.POSITIVE_INFINITY)) continue;
      costs.set(key, cost);
      const mustTurn = vertical ? x !== goal.x : y !== goal.y;
      const rank = cost + haste * remaining + (mustTurn ? COST.bend : 0);
      open.push({ x, y, heading, key, cost, previous: visit }, rank);
    }
  }
  return { visits };
}
