import type { BoxIndex } from "../box-index.js";
import { ACROSS, advance, at, DIRECTIONS, distance, FLOW, pointOn, simplified } from "../geometry.js";
import type { Box, Direction, Point } from "../model.js";
import type { Report } from "../progress.js";
import { BLOCKED, Lattice, type Owner, PITCH } from "./lattice.js";
import { search } from "./search.js";
import { plainRoute, throughBends, type Wire, type WireEnd } from "./wire.js";

// Work is counted rather than timed, so that the routes are the same on every machine.
const MOST_VISITS = 20_000;
const MOST_VISITS_IN_ALL = 2_000_000;
const MOST_FRAME_SIDE = 20_000;
/** A careful search first, and greedier ones if that finds nothing soon enough. */
const HASTES = [1.15, 2, 5];
/** Routing each wire again, with all the others in place, undoes crossings that the first order made. */
const PASSES = 3;
const MOST_REROUTED = 300;

interface Job {
  readonly wire: Wire;
  readonly owner: Owner;
  /** Where the search starts and ends. There are none if a node stands in front of a port. */
  readonly ends: { readonly start: Point; readonly goal: Point } | undefined;
  corners?: Point[];
}

/** An edge may cross a group's frame, but should not run along it. */
function claimFrame(lattice: Lattice, { x, y, width, height }: Box): void {
  if (Math.max(width, height) > MOST_FRAME_SIDE) return;
  const corners = [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
    { x, y },
  ].map((corner) => ({ x: Math.round(corner.x / PITCH), y: Math.round(corner.y / PITCH) }));
  lattice.claim(corners, { outport: undefined, inport: undefined });
}

/** The free points in front of a port. `outward` is 1 for an outport and -1 for an inport. */
function doorstep(lattice: Lattice, { gate }: WireEnd, direction: Direction, outward: number): Point[] {
  const { axis, sign } = FLOW[direction];
  const away = sign * outward > 0 ? Math.ceil : Math.floor;
  const border = pointOn(axis, away(gate[axis] / PITCH), Math.round(gate[ACROSS[axis]] / PITCH));
  const steps: Point[] = [];
  for (const length of [1, 2]) {
    const step = advance(border, direction, outward * length);
    if (lattice.nearness(lattice.cell(step.x, step.y)) === BLOCKED) break;
    steps.push(step);
  }
  return steps;
}

/** Also keeps other edges from running along the wire's doorsteps. */
function jobFor(lattice: Lattice, wire: Wire, direction: Direction): Job {
  const owner = { outport: wire.start.key, inport: wire.end.key };
  const leaving = doorstep(lattice, wire.start, direction, 1);
  const arriving = doorstep(lattice, wire.end, direction, -1);
  for (const steps of [leaving, arriving]) lattice.claim(steps, owner);
  const [start, goal] = [leaving.at(-1), arriving.at(-1)];
  if (!start || !goal) return { wire, owner, ends: undefined };
  // Between close nodes, the outer doorsteps have passed each other.
  const { axis, sign } = FLOW[direction];
  const passed = sign * (start[axis] - goal[axis]);
  const isTight = passed > 0 && passed <= 2;
  return { wire, owner, ends: isTight ? { start: at(leaving, 0), goal: at(arriving, 0) } : { start, goal } };
}

/** Gives the job a route if it finds one, and returns how many points it visited. */
function route(lattice: Lattice, job: Job, direction: Direction, allowance: number): number {
  const { owner, ends } = job;
  if (!ends) return 0;
  if (job.corners) lattice.release(job.corners, owner);
  const query = { ...ends, owner, heading: DIRECTIONS.indexOf(direction) };
  let spent = 0;
  for (const haste of HASTES) {
    const mostVisits = Math.min(MOST_VISITS, haste * allowance);
    const { path, visits } = search(lattice, { ...query, haste, mostVisits });
    spent += visits;
    if (!path) continue;
    job.corners = simplified([advance(ends.start, direction, -1), ...path, advance(ends.goal, direction, 1)]);
    break;
  }
  if (job.corners) lattice.claim(job.corners, owner);
  return spent;
}

/** Routes the wires round the obstacles and beside each other, the short ones first. */
export async function routeAround(
  wires: readonly Wire[],
  direction: Direction,
  { obstacles, frames }: { obstacles: BoxIndex; frames: readonly Box[] },
  report: Report,
): Promise<Point[][]> {
  const lattice = new Lattice(obstacles);
  for (const frame of frames) claimFrame(lattice, frame);
  const jobs = wires.map((wire) => jobFor(lattice, wire, direction));
  const length = ({ wire }: Job): number => distance(wire.start.gate, wire.end.gate);
  const queue = jobs.toSorted((a, b) => length(a) - length(b));
  const passes = jobs.length <= MOST_REROUTED ? PASSES : 1;
  let visitsLeft = MOST_VISITS_IN_ALL;
  for (let pass = 0; pass < passes && visitsLeft > MOST_VISITS_IN_ALL * 0.75; pass++) {
    for (const [rank, job] of queue.entries()) {
      visitsLeft -= route(lattice, job, direction, visitsLeft / (queue.length - rank));
      await report((pass + rank / queue.length) / passes);
    }
  }
  return jobs.map(({ wire, corners }) => {
    const bends = corners?.slice(1, -1).map(({ x, y }) => ({ x: x * PITCH, y: y * PITCH }));
    return bends ? throughBends(wire, bends, direction) : plainRoute(wire, direction);
  });
}
