import { ReflowError, Stream } from "#core";
import { isRecord, quote } from "#graph/internal";

/** An object of fields, as opposed to bytes or a stream. */
export function isFields(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !(value instanceof Uint8Array || value instanceof Stream);
}

function describe(value: unknown): string {
  if (value instanceof Stream) return "a stream";
  if (value instanceof Uint8Array) return "bytes";
  if (Array.isArray(value)) return "a list";
  if (typeof value === "string") return `the text ${quote(value)}`;
  return isRecord(value) ? "an object" : String(value);
}

export function wrongPacket(expected: string, value: unknown, hint: string): ReflowError {
  return new ReflowError("PACKET_TYPE", `expected ${expected}, but got ${describe(value)}`, { hint });
}

export function wrongConfig(problem: string, hint: string): ReflowError {
  return new ReflowError("CONFIG_INVALID", problem, { hint });
}

/** The value at a path such as `meta.next`. A key may have dots of its own, as `@odata.nextLink` has. */
export function valueAt(value: unknown, path: string): unknown {
  if (path === "") return value;
  if (typeof value !== "object" || value === null) return undefined;
  const fields = value as Record<string, unknown>;
  if (Object.hasOwn(fields, path)) return fields[path];
  const dot = path.indexOf(".");
  return dot > 0 ? valueAt(valueAt(value, path.slice(0, dot)), path.slice(dot + 1)) : undefined;
}
