import type { Journal } from "./journal.js";

/** A place in a table. It keeps its position while its item is replaced or renamed. */
export interface Row<Item> {
  readonly item: Item;
}

/** A removed row still knows its neighbours, so an undo puts it back in its place in constant time. */
class Link<Item> {
  previous: Link<Item> = this;
  next: Link<Item> = this;
  attached = false;
  item: Item;
  readonly order: number;

  constructor(item: Item, order: number) {
    this.item = item;
    this.order = order;
  }
}

/** Items in the order they were added, each found in constant time by any of its keys. */
export class Table<Item> {
  readonly #ends = new Link(undefined as Item, 0);
  /** Most keys have one row, and a set for each would double a graph's memory. */
  readonly #byKey = new Map<string, Link<Item> | Set<Link<Item>>>();
  readonly #keysOf: (item: Item) => readonly string[];
  readonly #owner: { readonly journal: Journal | undefined };
  #added = 0;

  constructor(owner: { readonly journal: Journal | undefined }, keysOf: (item: Item) => readonly string[]) {
    this.#owner = owner;
    this.#keysOf = keysOf;
  }

  items(): Item[] {
    const items: Item[] = [];
    for (let link = this.#ends.next; link !== this.#ends; link = link.next) items.push(link.item);
    return items;
  }

  has(key: string): boolean {
    return this.#byKey.has(key);
  }

  first(key: string): Row<Item> | undefined {
    const found = this.#byKey.get(key);
    return found instanceof Set ? this.all(key)[0] : found;
  }

  all(key: string): Row<Item>[] {
    const found = this.#byKey.get(key);
    if (found instanceof Set) return [...found].sort((a, b) => a.order - b.order);
    return found ? [found] : [];
  }

  add(item: Item): void {
    const link = new Link(item, ++this.#added);
    link.previous = this.#ends.previous;
    link.next = this.#ends;
    this.#attach(link);
    this.#owner.journal?.note({ undo: () => this.#detach(link), redo: () => this.#attach(link) });
  }

  /** Returns false if the row is gone already, as when a listener has removed it in the middle of an edit. */
  remove(row: Row<Item>): boolean {
    const link = row as Link<Item>;
    if (!link.attached) return false;
    this.#detach(link);
    this.#owner.journal?.note({ undo: () => this.#attach(link), redo: () => this.#detach(link) });
    return true;
  }

  replace(row: Row<Item>, item: Item): void {
    const [link, before] = [row as Link<Item>, row.item];
    this.#set(link, item);
    this.#owner.journal?.note({ undo: () => this.#set(link, before), redo: () => this.#set(link, item) });
  }

  #attach(link: Link<Item>): void {
    link.attached = true;
    link.previous.next = link;
    link.next.previous = link;
    for (const key of this.#keysOf(link.item)) this.#index(key, link);
  }

  #detach(link: Link<Item>): void {
    link.attached = false;
    link.previous.next = link.next;
    link.next.previous = link.previous;
    for (const key of this.#keysOf(link.item)) this.#unindex(key, link);
  }

  /** Keys that stay are left alone: V8 slows down when one key of a large Map is deleted and set again and again. */
  #set(link: Link<Item>, item: Item): void {
    const [before, after] = [this.#keysOf(link.item), this.#keysOf(item)];
    link.item = item;
    for (const key of before) if (!after.includes(key)) this.#unindex(key, link);
    for (const key of after) if (!before.includes(key)) this.#index(key, link);
  }

  #index(key: string, link: Link<Item>): void {
    const found = this.#byKey.get(key);
    if (found instanceof Set) found.add(link);
    else this.#byKey.set(key, found ? new Set([found, link]) : link);
  }

  #unindex(key: string, link: Link<Item>): void {
    const found = this.#byKey.get(key);
    if (found instanceof Set) found.delete(link);
    if (found instanceof Set ? found.size === 0 : found === link) this.#byKey.delete(key);
  }
}
