import { ReflowError } from "./error.js";

/** How deep arrays and objects may nest, in files, messages and frames alike. */
export const MAX_DEPTH = 256;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Sets a key that came from outside. Plain assignment of `__proto__` would change the prototype. */
export function setOwn<T>(target: Record<string, T>, key: string, value: T): void {
  if (key === "__proto__") {
    Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
  } else {
    target[key] = value;
  }
}

export function tooDeep(): ReflowError {
  return new ReflowError("VALUE_TOO_DEEP", `a value is nested more than ${MAX_DEPTH} levels deep`, {
    hint: "flatten it, and check that it does not contain itself",
  });
}

function copy(value: unknown, freeze: boolean, depth: number): unknown {
  if (typeof value === "function" || typeof value === "symbol") {
    throw new ReflowError("VALUE_UNSUPPORTED", `a ${typeof value} cannot be stored as JSON`, {
      hint: "use strings, numbers, booleans, null, arrays and plain objects",
    });
  }
  if (typeof value !== "object" || value === null) return value;
  if (depth >= MAX_DEPTH) throw tooDeep();
  let result: unknown;
  if (value instanceof Uint8Array) {
    result = Array.from(value);
  } else if (Array.isArray(value)) {
    result = Array.from(value, (item) => copy(item ?? null, freeze, depth + 1));
  } else if ("toJSON" in value && typeof value.toJSON === "function") {
    result = copy(value.toJSON(), freeze, depth + 1);
  } else {
    const record: Record<string, unknown> = {};
    // Object.entries takes several times as long.
    for (const key of Object.keys(value)) {
      const item = (value as Record<string, unknown>)[key];
      if (item !== undefined) setOwn(record, key, copy(item, freeze, depth + 1));
    }
    result = record;
  }
  return freeze ? Object.freeze(result) : result;
}

/** A deep copy as JSON would hold it, except that `bigint` stays exact. */
export function copyJson<T>(value: T): T {
  return copy(value, false, 0) as T;
}

/** Like `copyJson`, and nothing in the copy can be changed. */
export function frozenJson<T>(value: T): T {
  return copy(value, true, 0) as T;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  // Two steps, so that an object from another realm counts too.
  return isRecord(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;
}

/** `changes` laid over `base`. Plain objects are merged key by key; anything else replaces what was there. */
export function mergeDeep(
  base: Readonly<Record<string, unknown>>,
  changes: Readonly<Record<string, unknown>>,
  depth = 0,
): Record<string, unknown> {
  if (depth >= MAX_DEPTH) throw tooDeep();
  const merged = { ...base };
  for (const [key, value] of Object.entries(changes)) {
    const old = Object.hasOwn(base, key) ? base[key] : undefined;
    if (value === undefined) delete merged[key];
    else
      setOwn(
        merged,
        key,
        isPlainObject(old) && isPlainObject(value) ? mergeDeep(old, value, depth + 1) : value,
      );
  }
  return merged;
}
