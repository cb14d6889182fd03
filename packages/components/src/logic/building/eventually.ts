// Most expressions give their value at once, and a tick that uses only those must cost no promise.

export type Eventually<Value> = Value | Promise<Value>;

export function andThen<Value, Next>(
  value: Eventually<Value>,
  next: (value: Value) => Eventually<Next>,
): Eventually<Next> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Maps the items one after another. */
export function mapInTurn<Item, Result>(
  items: readonly Item[],
  each: (item: Item, index: number) => Eventually<Result>,
): Eventually<Result[]> {
  const results: Result[] = [];
  const finish = async (pending: Promise<Result>): Promise<Result[]> => {
    results.push(await pending);
    while (results.length < items.length)
      results.push(await each(items[results.length] as Item, results.length));
    return results;
  };
  for (let index = 0; index < items.length; index++) {
    const result = each(items[index] as Item, index);
    if (result instanceof Promise) return finish(result);
    results.push(result);
  }
  return results;
}
