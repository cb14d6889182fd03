const NO_SLOTS: undefined[] = [];

/** A first-in, first-out ring. It allocates on first use and grows by doubling. */
export class Queue<Item> {
  length = 0;
  private slots: (Item | undefined)[] = NO_SLOTS;
  private head = 0;

  push(item: Item): void {
    if (this.length === this.slots.length) this.grow();
    this.slots[(this.head + this.length++) & (this.slots.length - 1)] = item;
  }

  /** The queue must not be empty. */
  shift(): Item {
    const item = this.slots[this.head] as Item;
    this.slots[this.head] = undefined;
    this.head = (this.head + 1) & (this.slots.length - 1);
    this.length--;
    return item;
  }

  /** `index` must be less than `length`. */
  at(index: number): Item {
    return this.slots[(this.head + index) & (this.slots.length - 1)] as Item;
  }

  /** Empties the queue and frees its memory. */
  clear(): void {
    this.slots = NO_SLOTS;
    this.head = 0;
    this.length = 0;
  }

  private grow(): void {
    const slots = new Array<Item | undefined>(Math.max(2, this.length * 2)).fill(undefined);
    for (let index = 0; index < this.length; index++) slots[index] = this.at(index);
    this.slots = slots;
    this.head = 0;
  }
}
