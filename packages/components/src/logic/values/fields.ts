import { isRecord, setOwn } from "#graph/internal";
import { wrongType } from "./describe.js";

export function ownField(value: unknown, name: string): unknown {
  return typeof value === "object" && value !== null && Object.hasOwn(value, name)
    ? (value as Record<string, unknown>)[name]
    : undefined;
}

/** Reads the field of that name, or else a path such as `users[0].name`. With no name, the value itself. */
export function fieldReader(name: string | undefined): (value: unknown) => unknown {
  if (!name) return (value) => value;
  const steps = name.split(/[.[\]]/).filter((step) => step !== "");
  return (value) => {
    const direct = ownField(value, name);
    return direct === undefined && steps.length > 0 ? steps.reduce(ownField, value) : direct;
  };
}

/** A copy of an object with these fields set. One that has no value is set to null. */
export function withFields(value: unknown, names: readonly string[], values: readonly unknown[]): object {
  if (!isRecord(value) || value instanceof Uint8Array) {
    throw wrongType("an object", value, "only an object has fields to set");
  }
  const copy = { ...value };
  for (const [index, name] of names.entries()) setOwn(copy, name, values[index] ?? null);
  return copy;
}
