import { at, clamp, largest, mean, roundUp } from "../geometry.js";
import type { Point } from "../model.js";
import { assignLayers, flowOrder } from "./layers.js";
import { flowSize, fromFlow, linksBy, type Task } from "./task.js";

// Layers in near-linear time, for what ELK cannot do: very large graphs, and layers that the user chose.

const TRACK = 10;
const MOST_CHANNEL = 400;

/** The places nearest to the wanted ones that keep their order and their room: isotonic regression. */
function spread(wanted: readonly number[], rooms: readonly number[]): number[] {
  const offsets: number[] = [];
  const blocks: { total: number; count: number }[] = [];
  let offset = 0;
  for (const [index, place] of wanted.entries()) {
    offsets.push(offset);
    let block = { total: place - offset, count: 1 };
    offset += at(rooms, index);
    for (let last = blocks.at(-1); last && last.total / last.count > block.total / block.count; ) {
      block = { total: block.total + last.total, count: block.count + last.count };
      blocks.pop();
      last = blocks.at(-1);
    }
    blocks.push(block);
  }
  return blocks
    .flatMap(({ total, count }) => Array<number>(count).fill(Math.round(total / count / TRACK) * TRACK))
    .map((start, index) => start + at(offsets, index));
}

/** The boxes of each layer that has any, in order. */
function stacksOf(order: readonly number[], layers: readonly number[]): number[][] {
  const stacks: number[][] = [];
  let previous: number | undefined;
  for (const box of order.toSorted((a, b) => at(layers, a) - at(layers, b))) {
    if (layers[box] !== previous) stacks.push([]);
    previous = layers[box];
    stacks.at(-1)?.push(box);
  }
  return stacks;
}

export async function placeInLayers(task: Task): Promise<Point[]> {
  const order = flowOrder(task);
  const layers = assignLayers(task, order);
  const stacks = stacksOf(order, layers);
  const [leaving, reaching] = [linksBy(task, "from"), linksBy(task, "to")];
  const across = task.boxes.map(() => 0);

  const besideSources = (box: number): number[] =>
    at(reaching, box)
      .filter(({ from }) => at(layers, from) < at(layers, box))
      .map((link) => at(across, link.from) + link.fromOffset - link.toOffset);
  const besideTargets = (box: number): number[] =>
    at(leaving, box)
      .filter(({ to }) => at(layers, to) > at(layers, box))
      .map((link) => at(across, link.to) + link.toOffset - link.fromOffset);

  const sweeps = [besideSources, besideTargets, besideSources, besideTargets, besideSources];
  for (const [index, beside] of sweeps.entries()) {
    for (const stack of beside === besideSources ? stacks : stacks.toReversed()) {
      for (const box of stack) {
        const places = beside(box);
        if (places.length > 0) across[box] = mean(places);
      }
      stack.sort((a, b) => at(across, a) - at(across, b));
      const rooms = stack.map((box) => roundUp(flowSize(task, box).breadth + task.nodeSpacing, TRACK));
      const wanted = stack.map((box) => at(across, box));
      for (const [rank, place] of spread(wanted, rooms).entries()) across[at(stack, rank)] = place;
    }
    await task.progress((index + 1) / sweeps.length);
  }

  const corners: Point[] = Array(order.length);
  let along = 0;
  for (const stack of stacks) {
    const length = largest(stack.map((box) => flowSize(task, box).length));
    for (const box of stack) {
      const x = along + (length - flowSize(task, box).length) / 2;
      corners[box] = fromFlow(task, { x, y: at(across, box) }, box);
    }
    const senders = stack.filter((box) => at(leaving, box).length > 0).length;
    const channel = senders > 1 ? clamp((senders + 3) * TRACK, 0, MOST_CHANNEL) : 0;
    along += roundUp(length + Math.max(task.layerSpacing, task.nodeSpacing, channel), TRACK);
  }
  return corners;
}
