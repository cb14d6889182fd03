import { BoxIndex } from "../box-index.js";
import { advance, between, boundsOf, distance, FLOW, grown, meanPoint, simplified } from "../geometry.js";
import type { Box, Direction, Point } from "../model.js";
import { reachOf, type Wire } from "./wire.js";

const STEPS = 16;
/** A straight piece at each end, for the arrowhead. */
const STUB = 12;
const LEAST_REACH = 3 * STUB;
const MOST_BUNDLE_RADIUS = 400;

/** A cubic curve that leaves `from` and reaches `to` along the flow. */
function sweep(from: Point, to: Point, direction: Direction): Point[] {
  const { axis } = FLOW[direction];
  const pull = Math.abs(to[axis] - from[axis]) / 2;
  const [second, third] = [advance(from, direction, pull), advance(to, direction, -pull)];
  return Array.from({ length: STEPS + 1 }, (_, step) => {
    const mix = (a: Point, b: Point): Point => between(a, b, step / STEPS);
    const middle = mix(second, third);
    return mix(mix(mix(from, second), middle), mix(middle, mix(third, to)));
  });
}

function endsOf({ start, end }: Wire, direction: Direction): [Point, Point] {
  return [advance(start.gate, direction, STUB / 2), advance(end.gate, direction, -STUB)];
}

/** The point through which each wire is to pass: the middle of the wires that start and end near it. */
export function bundleWaists(wires: readonly Wire[], direction: Direction): Map<Wire, Point> {
  const index = new BoxIndex<Box & { leader: Wire; members: Wire[] }>();
  const bundles: Wire[][] = [];
  for (const wire of wires.filter((each) => reachOf(each, direction) >= LEAST_REACH)) {
    const radius = Math.min(MOST_BUNDLE_RADIUS, reachOf(wire, direction));
    const spot = boundsOf([wire.start.gate]);
    const bundle = index
      .within(grown(spot, radius))
      .find(({ leader }) => distance(leader.end.gate, wire.end.gate) <= radius);
    const members = bundle?.members ?? [];
    members.push(wire);
    if (bundle) continue;
    index.add({ ...spot, leader: wire, members });
    bundles.push(members);
  }
  const waists = new Map<Wire, Point>();
  for (const members of bundles.filter(({ length }) => length > 1)) {
    const waist = meanPoint(members.flatMap((wire) => endsOf(wire, direction)));
    for (const wire of members) waists.set(wire, waist);
  }
  return waists;
}

/** A direct line for a wire, if its end is far enough ahead of its start. */
export function directRoute(
  wire: Wire,
  direction: Direction,
  curved: boolean,
  waist?: Point,
): Point[] | undefined {
  if (reachOf(wire, direction) < LEAST_REACH) return undefined;
  const { axis } = FLOW[direction];
  const [from, to] = endsOf(wire, direction);
  let line = curved ? sweep(from, to, direction) : [from, to];
  if (waist && (waist[axis] - from[axis]) * (to[axis] - waist[axis]) > 0) {
    line = [...sweep(from, waist, direction), ...sweep(waist, to, direction)];
  }
  return simplified([wire.start.port, ...line, wire.end.port]);
}
