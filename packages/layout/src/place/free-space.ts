import { BoxIndex } from "../box-index.js";
import { at, boundsOf, centre, clamp, contains, distance, grown, meanPoint } from "../geometry.js";
import { Heap } from "../heap.js";
import type { Box, Point } from "../model.js";
import type { Report } from "../progress.js";

const MOST_TRIES = 2000;
const MOST_TRIES_IN_ALL = 2_000_000;

/** The place nearest to a box's own that is inside `limit`, if it fits there at all. */
export function movedInto(box: Box, limit: Box | undefined): Box {
  if (!limit) return box;
  return {
    ...box,
    x: clamp(box.x, Math.ceil(limit.x), Math.floor(limit.x + limit.width - box.width)),
    y: clamp(box.y, Math.ceil(limit.y), Math.floor(limit.y + limit.height - box.height)),
  };
}

/** The page, as boxes are put on it one by one, each a gap away from the others. */
export class FreeSpace {
  readonly #taken = new BoxIndex();
  #used: Box | undefined;
  #triesLeft = MOST_TRIES_IN_ALL;

  constructor(readonly gap: number) {}

  take(box: Box): void {
    this.#taken.add(box);
    this.#used = boundsOf([box, this.#used ?? box]);
  }

  /** Takes the nearest free place. Only inside a `limit` can there be none. */
  takeNear(wanted: Box): Box;
  takeNear(wanted: Box, limit: Box | undefined): Box | undefined;
  takeNear(wanted: Box, limit?: Box): Box | undefined {
    const box = this.#search(movedInto(wanted, limit), limit) ?? (limit ? undefined : this.#belowAll(wanted));
    if (box) this.take(box);
    return box;
  }

  #belowAll(box: Box): Box {
    const { y, height } = this.#used ?? box;
    return { ...box, y: Math.ceil(y + height + this.gap) };
  }

  /** Tries the four sides of whatever is in the way, the nearest place first. */
  #search(wanted: Box, limit: Box | undefined): Box | undefined {
    const { width, height } = wanted;
    const places = new Heap<Point>();
    const seen = new Set<string>();
    const offer = (x: number, y: number): void => {
      const key = `${x} ${y}`;
      if (!seen.has(key)) places.push({ x, y }, distance({ x, y }, wanted));
      seen.add(key);
    };
    offer(wanted.x, wanted.y);
    const most = limit ? MOST_TRIES * 10 : MOST_TRIES;
    for (let tries = 0, place = places.pop(); place && tries < most; tries++, place = places.pop()) {
      const box = { x: place.x + 0, y: place.y + 0, width, height };
      if (limit && !contains(limit, box)) continue;
      const obstacle = this.#taken.first(grown(box, this.gap));
      if (!obstacle) return box;
      if (--this.#triesLeft < 0) break;
      const around = grown(obstacle, this.gap);
      offer(box.x, Math.ceil(around.y + around.height));
      offer(Math.ceil(around.x + around.width), box.y);
      offer(box.x, Math.floor(around.y - height));
      offer(Math.floor(around.x - width), box.y);
    }
    return undefined;
  }
}

/** Moves boxes off each other. Those in the middle stay, since the outer ones have room to give way. */
export async function separated(boxes: readonly Box[], gap: number, pause: Report): Promise<Box[]> {
  const middle = meanPoint(boxes.map(centre));
  const distances = boxes.map((box) => distance(centre(box), middle));
  const space = new FreeSpace(gap);
  const placed = [...boxes];
  for (const index of [...boxes.keys()].sort((a, b) => at(distances, a) - at(distances, b))) {
    placed[index] = space.takeNear(at(boxes, index));
    if (index % 64 === 0) await pause(1);
  }
  return placed;
}
