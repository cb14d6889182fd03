import { Stream } from "#core";
import { ReflowError } from "#graph";
import { quote } from "#graph/internal";

/** A value as an error names it. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return `the text ${quote(value)}`;
  if (value === undefined) return "a missing value";
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Stream) return "a stream";
  return Array.isArray(value) ? "an array" : value instanceof Uint8Array ? "bytes" : "an object";
}

export function wrongType(wanted: string, value: unknown, hint: string): ReflowError {
  return new ReflowError("PACKET_TYPE", `expected ${wanted}, but got ${describeValue(value)}`, { hint });
}
