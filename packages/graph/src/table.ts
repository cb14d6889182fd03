/** A place in a table. It keeps its position while its item is replaced or renamed. */
export interface Row<Item> {
  readonly item: Item;
}

/** Items in the order they were added, each found in constant time by any of its keys. */
export class Table<Item> {
  readonly #rows = new Set<Row<Item>>();
  readonly #byKey = new Map<string, Set<Row<Item>>>();
  readonly #keysOf: (item: Item) => readonly string[];

  constructor(keysOf: (item: Item) => readonly string[]) {
    this.#keysOf = keysOf;
  }

  items(): Item[] {
    return Array.from(this.#rows, (row) => row.item);
  }

  first(key: string): Row<Item> | undefined {
    return this.#byKey.get(key)?.values().next().value;
  }

  all(key: string): Row<Item>[] {
    return [...(this.#byKey.get(key) ?? [])];
  }

  add(item: Item): void {
    const row = { item };
    this.#rows.add(row);
    this.#index(row);
  }

  remove(row: Row<Item>): void {
    this.#rows.delete(row);
    this.#unindex(row);
  }

  replace(row: Row<Item>, item: Item): void {
    this.#unindex(row);
    (row as { item: Item }).item = item;
    this.#index(row);
  }

  #index(row: Row<Item>): void {
    for (const key of this.#keysOf(row.item)) {
      const rows = this.#byKey.get(key);
      if (rows) rows.add(row);
      else this.#byKey.set(key, new Set([row]));
    }
  }

  #unindex(row: Row<Item>): void {
    for (const key of this.#keysOf(row.item)) {
      const rows = this.#byKey.get(key);
      rows?.delete(row);
      if (rows?.size === 0) this.#byKey.delete(key);
    }
  }
}
