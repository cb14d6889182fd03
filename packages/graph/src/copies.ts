// A program can hold two copies of these packages: the one inside `reflow-ts`, and `@reflow-ts/…` beside it.
// These two functions make the copies act as one.

/** The one value of this name in the whole program. */
export function shared<Value>(name: string, create: () => Value): Value {
  const store = globalThis as unknown as Record<symbol, Value | undefined>;
  const key = Symbol.for(`reflow-ts.${name}`);
  store[key] ??= create();
  return store[key];
}

/** Makes `instanceof` accept another copy's instances of the class. */
export function brand(type: { readonly prototype: object }, name: string): void {
  const mark = Symbol.for(`reflow-ts.${name}`);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, value: Record<symbol, unknown> | null | undefined): boolean {
      // Subclasses inherit this method, and must still tell their own instances from their siblings'.
      return this === type
        ? value?.[mark] === true
        : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
}
