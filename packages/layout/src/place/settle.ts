import { quote } from "#graph/internal";
import { type Axis, at, boundsOf, contains, EXTENT, minus, moved, rounded } from "../geometry.js";
import { framesOf } from "../groups.js";
import type { Box, Point } from "../model.js";
import type { Settings } from "../options.js";
import type { Report } from "../progress.js";
import type { Scene } from "../scene.js";
import { type Body, footprintOf, type Rule, solve, unsatisfiable } from "./constraints.js";
import { FreeSpace, movedInto } from "./free-space.js";

function common(a: Box, b: Box = a): Box {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [right, bottom] = [Math.min(a.x + a.width, b.x + b.width), Math.min(a.y + a.height, b.y + b.height)];
  return { x, y, width: right - x, height: bottom - y };
}

/** Moves nodes into a boundary together, and closer to each other if they need more room than it has. */
function squeeze(bodies: readonly Body[], boundary: Box): void {
  const used = boundsOf(bodies.map(footprintOf));
  const target = movedInto(used, boundary);
  for (const body of bodies) {
    const box = footprintOf(body);
    const start = (axis: Axis): number => {
      const play = (outer: Box): number => outer[EXTENT[axis]] - box[EXTENT[axis]];
      const scale = play(boundary) < play(used) ? play(boundary) / Math.max(1, play(used)) : 1;
      return target[axis] + (box[axis] - used[axis]) * scale;
    };
    Object.assign(body, rounded(minus({ x: start("x"), y: start("y") }, body.node.shape.footprint)));
  }
}

function readBodies(scene: Scene, settings: Settings, wanted: readonly Point[], pinned: Set<number>): Body[] {
  const boundaries = (settings.constraints ?? [])
    .filter((constraint) => constraint.type === "boundary")
    .map(({ box, nodes }) => ({
      box,
      members: nodes?.map((id) => scene.indices.get(id) as number) ?? [...scene.nodes.keys()],
    }));
  const limits = new Map<number, Box>();
  for (const { box, members } of boundaries) {
    for (const member of members) limits.set(member, common(box, limits.get(member)));
  }
  const bodies = scene.nodes.map((node, index) => {
    const { x, y } = (pinned.has(index) && node.stored) || at(wanted, index);
    return { node, x, y, pinned: pinned.has(index), limit: limits.get(index) };
  });
  for (const { box, members } of boundaries) {
    const movable = members.map((member) => at(bodies, member)).filter((body) => !body.pinned);
    squeeze(movable, box);
  }
  for (const body of bodies) {
    if (!body.limit) continue;
    const box = body.pinned ? moved(body.node.shape, body) : movedInto(footprintOf(body), body.limit);
    if (!contains(body.limit, box)) throw noRoom(body);
  }
  return bodies;
}

function noRoom({ node, pinned }: Body): Error {
  return unsatisfiable(`keeps ${pinned ? "pinned " : ""}node ${quote(node.id)} inside its boundary`);
}

/**
 * Puts each body that is not `fixed` in the nearest free place, and returns one that has none.
 * With `packing`, a body wants the corner of its boundary, which wastes less room than its own place does.
 */
async function fillIn(
  { groups }: Scene,
  { nodeSpacing, groupPadding }: Settings,
  { bodies, fixed, packing }: { bodies: readonly Body[]; fixed: ReadonlySet<Body>; packing: boolean },
  pause: Report,
): Promise<Body | undefined> {
  const space = new FreeSpace(nodeSpacing);
  const placed = new Set(fixed);
  for (const body of fixed) space.take(footprintOf(body));
  const shift = (body: Body, by: Point): void => {
    Object.assign(body, rounded(moved(body, by)));
    placed.add(body);
  };
  const placeEach = async (some: readonly Body[]): Promise<Body | undefined> => {
    for (const body of some.filter((each) => !placed.has(each))) {
      const box = footprintOf(body);
      const wanted = packing && body.limit ? { ...box, x: body.limit.x, y: body.limit.y } : box;
      const place = space.takeNear(wanted, body.limit);
      if (!place) return body;
      shift(body, minus(place, box));
      if (placed.size % 64 === 0) await pause(1);
    }
    return undefined;
  };

  const outermost = [...groups.entries()]
    .filter(([, { nests, parent }]) => nests && parent === undefined)
    .map(([index, group]) => {
      const members = group.members.map((member) => at(bodies, member));
      return { index, members, isFree: members.every((body) => !fixed.has(body) && !body.limit) };
    });
  const homeless = await placeEach(outermost.flatMap(({ members, isFree }) => (isFree ? [] : members)));
  if (homeless) return homeless;
  const frames = framesOf(groups, bodies.map(footprintOf), groupPadding);
  for (const { index, isFree } of outermost) if (!isFree && !packing) space.take(at(frames, index));
  for (const { index, members, isFree } of outermost) {
    // New nodes that were put beside their neighbours may lie on each other, and then cannot move as one.
    if (!isFree || !areApart(members, nodeSpacing)) continue;
    const by = minus(space.takeNear(at(frames, index)), at(frames, index));
    for (const body of members) shift(body, by);
  }
  return placeEach(bodies);
}

function areApart(bodies: readonly Body[], gap: number): boolean {
  const space = new FreeSpace(Math.max(0, gap - 1));
  return bodies.map(footprintOf).every((box) => {
    const { x, y } = space.takeNear(box);
    return x === box.x && y === box.y;
  });
}

/** The corners nearest to the `wanted` ones that keep the pins and the constraints, with no node on another. */
export async function settle(
  scene: Scene,
  settings: Settings,
  { wanted, pinned }: { wanted: readonly Point[]; pinned: Set<number> },
  pause: Report,
): Promise<Point[]> {
  const bodies = readBodies(scene, settings, wanted, pinned);
  const rules = (settings.constraints ?? []).flatMap((constraint, index): Rule[] => {
    if (constraint.type === "boundary") return [];
    const named = constraint.nodes.map((id) => at(bodies, scene.indices.get(id) as number));
    return [{ name: `constraints[${index}], a ${constraint.type}`, constraint, bodies: named }];
  });
  const pins = bodies.filter((body) => body.pinned);
  if (rules.length > 0) await solve(rules, pins, settings.nodeSpacing, pause);
  const fixed = new Set([...pins, ...rules.flatMap((rule) => rule.bodies)]);
  if (
    fixed.size < bodies.length &&
    (await fillIn(scene, settings, { bodies, fixed, packing: false }, pause))
  ) {
    const homeless = await fillIn(scene, settings, { bodies, fixed, packing: true }, pause);
    if (homeless) throw noRoom(homeless);
  }
  return bodies.map(({ x, y }) => ({ x, y }));
}
