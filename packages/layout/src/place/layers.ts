import { at } from "../geometry.js";
import { linksBy, type Task } from "./task.js";

/** The boxes in an order in which every link leads forward, but for those that close a cycle. */
export function flowOrder(task: Task): number[] {
  const [leaving, reaching] = [linksBy(task, "from"), linksBy(task, "to")];
  const all = [...task.boxes.keys()];
  const sources = all.filter((box) => at(reaching, box).length === 0);
  const seen = new Set<number>();
  const finished: number[] = [];
  // The result is reversed, so sources and links are taken from the last to keep the graph's own order.
  for (const root of [...sources.reverse(), ...all]) {
    const path = seen.has(root) ? [] : [root];
    seen.add(root);
    while (path.length > 0) {
      const next = at(leaving, at(path, path.length - 1)).pop()?.to;
      if (next === undefined) finished.push(path.pop() as number);
      else if (!seen.has(next)) path.push(next);
      if (next !== undefined) seen.add(next);
    }
  }
  return finished.reverse();
}

/** Each box's layer: the one that it was given, or else the first after all that feed it. */
export function assignLayers(task: Task, order: readonly number[]): number[] {
  const leaving = linksBy(task, "from");
  const layers = task.boxes.map(({ layer }) => layer ?? 0);
  const settled = new Set<number>();
  for (const box of order) {
    settled.add(box);
    for (const { to } of at(leaving, box)) {
      if (settled.has(to) || at(task.boxes, to).layer !== undefined) continue;
      layers[to] = Math.max(at(layers, to), at(layers, box) + 1);
    }
  }
  return layers;
}
