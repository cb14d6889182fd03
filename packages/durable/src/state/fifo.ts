/** A queue whose items are numbered from the first that it ever held. It is plain data, so that it can be stored. */
export interface Fifo<Item> {
  readonly items: Map<number, Item>;
  first: number;
}

export const fifo = <Item>(): Fifo<Item> => ({ items: new Map(), first: 0 });

export function push<Item>({ items, first }: Fifo<Item>, item: Item): void {
  items.set(first + items.size, item);
}

export function peek<Item>({ items, first }: Fifo<Item>): Item | undefined {
  return items.get(first);
}

/** The queue must not be empty. */
export function shift<Item>(queue: Fifo<Item>): Item {
  const item = peek(queue) as Item;
  queue.items.delete(queue.first++);
  return item;
}
