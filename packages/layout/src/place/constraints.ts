import { ReflowError } from "#graph";
import { quote } from "#graph/internal";
import { BoxIndex } from "../box-index.js";
import { ACROSS, type Axis, at, centre, clamp, EXTENT, grown, mean, moved, rounded } from "../geometry.js";
import type { Box, LayoutConstraint, Point } from "../model.js";
import type { Report } from "../progress.js";
import type { SceneNode } from "../scene.js";
import { movedInto } from "./free-space.js";
import { seededRandom } from "./unit-space.js";

// Each constraint in turn moves its nodes just enough to hold, until none has to. If they never settle, the
// nodes are shaken and it starts again.

const ATTEMPTS = 40;
const ROUNDS = 400;
/** Bounds the time that it takes to give up on many nodes. */
const MOST_MOVES = 1_000_000;
const SETTLED = 0.05;
/** Leaves room for rounding the positions. */
const MARGIN = 1.2;

/** The top left corner of a node, while it is being moved. */
export interface Body {
  readonly node: SceneNode;
  readonly pinned: boolean;
  readonly limit: Box | undefined;
  x: number;
  y: number;
}

export interface Rule {
  readonly name: string;
  readonly constraint: Exclude<LayoutConstraint, { type: "boundary" }>;
  readonly bodies: readonly Body[];
}

export function unsatisfiable(what: string): ReflowError {
  return new ReflowError("LAYOUT_UNSATISFIABLE", `found no layout that ${what}`, {
    hint: "loosen the constraints, pin fewer nodes, or lower nodeSpacing",
  });
}

export const footprintOf = (body: Body): Box => moved(body.node.shape.footprint, body);
const middle = (body: Body, axis: Axis): number => body[axis] + body.node.shape[EXTENT[axis]] / 2;

// Each of these returns how far from holding it was.

function lineUp(bodies: readonly Body[], axis: Axis, step: number): number {
  const starts = bodies.map((body, index) => middle(body, axis) - index * step);
  const line = starts[bodies.findIndex(({ pinned }) => pinned)] ?? mean(starts);
  let error = 0;
  for (const [index, body] of bodies.entries()) {
    error = Math.max(error, Math.abs(line - at(starts, index)));
    if (!body.pinned) body[axis] += line - at(starts, index);
  }
  return error;
}

function pushApart(a: Body, b: Body, axis: Axis, length: number): void {
  const share = a.pinned || b.pinned ? length : length / 2;
  if (!a.pinned) a[axis] -= share;
  if (!b.pinned) b[axis] += share;
}

function enforce({ constraint, bodies }: Rule): number {
  if (constraint.type !== "distance") {
    const along = constraint.type === "row" ? "x" : "y";
    const spacing = constraint.step === undefined ? 0 : lineUp(bodies, along, constraint.step);
    return Math.max(spacing, lineUp(bodies, ACROSS[along], 0));
  }
  const [a, b] = [at(bodies, 0), at(bodies, 1)];
  const [dx, dy] = [middle(b, "x") - middle(a, "x"), middle(b, "y") - middle(a, "y")];
  const actual = Math.hypot(dx, dy);
  const lack = clamp(actual, constraint.min ?? 0, constraint.max ?? Number.POSITIVE_INFINITY) - actual;
  pushApart(a, b, "x", actual === 0 ? lack : (lack * dx) / actual);
  pushApart(a, b, "y", actual === 0 ? 0 : (lack * dy) / actual);
  // Two pinned nodes may be the result of an earlier layout, with its rounding.
  return a.pinned && b.pinned && Math.abs(lack) < 1.5 ? 0 : Math.abs(lack);
}

function keepInside(body: Body): number {
  const box = footprintOf(body);
  const inside = movedInto(box, body.limit);
  body.x += inside.x - box.x;
  body.y += inside.y - box.y;
  return Math.abs(inside.x - box.x) + Math.abs(inside.y - box.y);
}

function keepApart(a: Body, b: Body, gap: number, lines: ReadonlyMap<Body, Record<Axis, Body[]>>): number {
  const [first, second] = [footprintOf(a), footprintOf(b)];
  const offset = (axis: Axis): number => centre(second)[axis] - centre(first)[axis];
  const depth = (axis: Axis): number =>
    (first[EXTENT[axis]] + second[EXTENT[axis]]) / 2 + gap - Math.abs(offset(axis));
  if (depth("x") <= 0 || depth("y") <= 0) return 0;
  const shallower = depth("x") < depth("y") ? "x" : "y";
  const isLocked = lines.get(a)?.[shallower] === lines.get(b)?.[shallower];
  const axis = isLocked ? ACROSS[shallower] : shallower;
  pushApart(a, b, axis, (offset(axis) < 0 ? -1 : 1) * (depth(axis) + MARGIN));
  return depth(axis);
}

/** For each body, those that must share its x, and its y. Pushing them apart on that axis would be undone. */
function sharedLines(rules: readonly Rule[], bodies: readonly Body[]): Map<Body, Record<Axis, Body[]>> {
  const lines = new Map(bodies.map((body) => [body, { x: [body], y: [body] }]));
  for (const { constraint, bodies: aligned } of rules) {
    if (constraint.type === "distance") continue;
    const axis = constraint.type === "row" ? "y" : "x";
    const joined = [...new Set(aligned.map((body) => lines.get(body)?.[axis] ?? []))].flat();
    for (const body of joined) (lines.get(body) as Record<Axis, Body[]>)[axis] = joined;
  }
  return lines;
}

/** Sets the nodes of a row or column out in their present order, since pushing pairs apart would take long. */
function makeRoom({ constraint, bodies }: Rule, gap: number): void {
  if (constraint.type === "distance") return;
  const axis = constraint.type === "row" ? "x" : "y";
  let end = Number.NEGATIVE_INFINITY;
  for (const body of bodies.toSorted((a, b) => a[axis] - b[axis])) {
    if (!body.pinned) body[axis] += Math.max(0, end - footprintOf(body)[axis]);
    end = footprintOf(body)[axis] + footprintOf(body)[EXTENT[axis]] + gap + MARGIN;
  }
}

/** Moves the rules' nodes until every rule holds, and none is on another or on a pinned node. */
export async function solve(
  rules: readonly Rule[],
  pinned: readonly Body[],
  gap: number,
  pause: Report,
): Promise<void> {
  const movable = [...new Set(rules.flatMap((rule) => rule.bodies))].filter((body) => !body.pinned);
  const starts: Point[] = movable.map(({ x, y }) => ({ x, y }));
  const lines = sharedLines(rules, [...movable, ...pinned]);
  const entryOf = (body: Body): Box & { body: Body } => ({ ...footprintOf(body), body });
  const fixed = new BoxIndex(pinned.map(entryOf));
  const random = seededRandom();

  /** Returns what was furthest from holding, if anything was. */
  function round(): string | undefined {
    let worst = { error: SETTLED, what: undefined as string | undefined };
    const note = (error: number, what: () => string): void => {
      if (error > worst.error) worst = { error, what: what() };
    };
    for (const rule of rules) note(enforce(rule), () => `meets ${rule.name}`);
    const earlier = new BoxIndex<Box & { body: Body }>();
    for (const body of movable) {
      note(keepInside(body), () => `keeps node ${quote(body.node.id)} inside its boundary`);
      const area = grown(footprintOf(body), gap + MARGIN);
      for (const { body: other } of [...fixed.within(area), ...earlier.within(area)]) {
        const names = (): string => `${quote(other.node.id)} and ${quote(body.node.id)}`;
        const error = keepApart(other, body, gap + MARGIN, lines);
        note(error, () => `meets the constraints and keeps nodes ${names()} apart`);
      }
      earlier.add(entryOf(body));
    }
    return worst.what;
  }

  let problem: string | undefined;
  let moves = 0;
  for (let attempt = 0; attempt < ATTEMPTS && moves < MOST_MOVES; attempt++) {
    for (const [index, body] of movable.entries()) {
      for (const axis of ["x", "y"] as const) {
        body[axis] = at(starts, index)[axis] + (random() - 0.5) * attempt * 100;
      }
    }
    for (const rule of rules) makeRoom(rule, gap + MARGIN);
    for (let count = 0; count < ROUNDS && moves < MOST_MOVES; count++) {
      problem = round();
      if (problem === undefined) {
        for (const body of movable) Object.assign(body, rounded(body));
        return;
      }
      moves += movable.length + rules.length;
      await pause(1);
    }
  }
  throw unsatisfiable(problem as string);
}
