/** A queue that gives the item of least rank first. */
export class Heap<Item> {
  readonly #items: Item[] = [];
  /** Apart from the items, since comparing is most of the work of routing. */
  readonly #ranks: number[] = [];

  push(item: Item, rank: number): void {
    let index = this.#items.length;
    while (index > 0) {
      const parent = (index - 1) >> 1;
      if (this.#rank(parent) <= rank) break;
      this.#set(index, this.#items[parent] as Item, this.#rank(parent));
      index = parent;
    }
    this.#set(index, item, rank);
  }

  pop(): Item | undefined {
    const first = this.#items[0];
    const last = this.#items.pop() as Item;
    const rank = this.#ranks.pop() as number;
    const { length } = this.#items;
    if (length === 0) return first;
    let index = 0;
    for (let child = 1; child < length; child = 2 * index + 1) {
      if (child + 1 < length && this.#rank(child + 1) < this.#rank(child)) child++;
      if (this.#rank(child) >= rank) break;
      this.#set(index, this.#items[child] as Item, this.#rank(child));
      index = child;
    }
    this.#set(index, last, rank);
    return first;
  }

  #rank(index: number): number {
    return this.#ranks[index] as number;
  }

  #set(index: number, item: Item, rank: number): void {
    this.#items[index] = item;
    this.#ranks[index] = rank;
  }
}
