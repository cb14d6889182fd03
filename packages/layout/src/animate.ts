import { between } from "./geometry.js";
import type { Point } from "./model.js";
import { checkWhole } from "./options.js";

type Positions = ReadonlyMap<string, Point>;

function* frames(from: Positions, to: Positions, count: number): Generator<Map<string, Point>> {
  for (let frame = 1; frame <= count; frame++) {
    const time = frame / count;
    const eased = time * time * (3 - 2 * time);
    // Measuring back from the end makes the last frame exact.
    yield new Map([...to].map(([id, end]) => [id, between(end, from.get(id) ?? end, 1 - eased)]));
  }
}

/** The steps of a move that starts and stops gently. The last is `to`, and a node not in `from` is there at once. */
export function animationFrames(from: Positions, to: Positions, count = 30): Generator<Map<string, Point>> {
  checkWhole(count, "the number of frames", 1, 1_000_000);
  return frames(from, to, count);
}
