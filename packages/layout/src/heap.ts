import { at } from "./geometry.js";

/** A queue that gives the item of least rank first. */
export class Heap<Item extends { readonly rank: number }> {
  readonly #items: Item[] = [];

  push(item: Item): void {
    const items = this.#items;
    let index = items.length;
    while (index > 0) {
      const parent = (index - 1) >> 1;
      if (at(items, parent).rank <= item.rank) break;
      items[index] = at(items, parent);
      index = parent;
    }
    items[index] = item;
  }

  pop(): Item | undefined {
    const items = this.#items;
    const first = items[0];
    const last = items.pop();
    if (!last || items.length === 0) return first;
    let index = 0;
    for (let child = 1; child < items.length; child = 2 * index + 1) {
      if (child + 1 < items.length && at(items, child + 1).rank < at(items, child).rank) child++;
      if (at(items, child).rank >= last.rank) break;
      items[index] = at(items, child);
      index = child;
    }
    items[index] = last;
    return first;
  }
}
