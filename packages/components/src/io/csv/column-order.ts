// An object lists keys such as "2024" before all others. So the rows of a file with such columns remember their order.

const orders = new WeakMap<object, readonly string[]>();

export function wouldBeReordered(names: readonly string[]): boolean {
  const keys = Object.keys(Object.fromEntries(names.map((name) => [name, 0])));
  return keys.some((key, index) => key !== names[index]);
}

export function rememberOrder(row: object, names: readonly string[]): void {
  orders.set(row, names);
}

export function columnsOf(row: object): readonly string[] {
  return orders.get(row) ?? Object.keys(row);
}
