import { isPlainObject, MAX_DEPTH } from "#graph/internal";
import { Message } from "../messages/message.js";

/** Whether a receiver could not tell the two apart. A signal is never the same, since each one means something. */
export function sameValue(a: unknown, b: unknown, depth = 0): boolean {
  if (a instanceof Message) {
    const isSignal = a.type === "Flow" || a.type === "Event" || a.type === "Error";
    return !isSignal && b instanceof Message && a.type === b.type && sameValue(a.data, b.data, depth);
  }
  if (typeof a !== "object" || a === null) return Object.is(a, b);
  if (a === b) return true;
  if (depth >= MAX_DEPTH) return false;
  if (a instanceof Uint8Array)
    return b instanceof Uint8Array && a.length === b.length && a.every((byte, index) => byte === b[index]);
  if (Array.isArray(a))
    return (
      Array.isArray(b) &&
      a.length === b.length &&
      a.every((item, index) => sameValue(item, b[index], depth + 1))
    );
  if (!isPlainObject(a) || !isPlainObject(b)) return false;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && sameValue(a[key], b[key], depth + 1))
  );
}
