import { overlap } from "./geometry.js";
import type { Box } from "./model.js";

const CELL = 256;
const MOST_CELLS = 1024;
const ROW = 2 ** 25;

/** The cells that a box touches, unless they are too many to list. */
function cellsOf({ x, y, width, height }: Box): number[] | undefined {
  if ((width / CELL + 1) * (height / CELL + 1) > MOST_CELLS) return undefined;
  const cells: number[] = [];
  for (let column = Math.floor(x / CELL); column * CELL <= x + width; column++) {
    for (let row = Math.floor(y / CELL); row * CELL <= y + height; row++) cells.push(row * ROW + column);
  }
  return cells;
}

/** Finds the boxes in an area without looking at them all. */
export class BoxIndex<Item extends Box = Box> {
  readonly #cells = new Map<number, Item[]>();
  readonly #huge: Item[] = [];
  readonly #all: Item[] = [];

  constructor(items: Iterable<Item> = []) {
    for (const item of items) this.add(item);
  }

  add(item: Item): void {
    this.#all.push(item);
    const cells = cellsOf(item);
    if (!cells) this.#huge.push(item);
    for (const cell of cells ?? []) {
      const items = this.#cells.get(cell);
      if (items) items.push(item);
      else this.#cells.set(cell, [item]);
    }
  }

  #near(area: Box): Item[][] {
    const cells = cellsOf(area);
    return cells ? [this.#huge, ...cells.map((cell) => this.#cells.get(cell) ?? [])] : [this.#all];
  }

  first(area: Box): Item | undefined {
    for (const items of this.#near(area)) {
      const found = items.find((item) => overlap(item, area));
      if (found) return found;
    }
    return undefined;
  }

  within(area: Box): Item[] {
    const found = new Set<Item>();
    for (const items of this.#near(area)) {
      for (const item of items) if (overlap(item, area)) found.add(item);
    }
    return [...found];
  }
}
