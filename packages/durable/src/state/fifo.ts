/** A queue whose items are numbered from the first that it ever held. It is plain data, so that it can be stored. */
export interface Fifo<Item> {
  items: ReadonlyMap<number, Item>;
  first: number;
}

/** Nearly all queues of a large graph are empty, and those share one Map. */
const EMPTY: ReadonlyMap<number, never> = new Map<number, never>();

export const fifo = <Item>(): Fifo<Item> => ({ items: EMPTY, first: 0 });

export function push<Item>(queue: Fifo<Item>, item: Item): void {
  const items = queue.items.size === 0 ? new Map<number, Item>() : (queue.items as Map<number, Item>);
  queue.items = items.set(queue.first + items.size, item);
}

export function peek<Item>({ items, first }: Fifo<Item>): Item | undefined {
  return items.get(first);
}

/** The queue must not be empty. */
export function shift<Item>(queue: Fifo<Item>): Item {
  const item = peek(queue) as Item;
  if (queue.items.size === 1) queue.items = EMPTY;
  else (queue.items as Map<number, Item>).delete(queue.first);
  queue.first++;
  return item;
}
