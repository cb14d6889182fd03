import { isPlainObject, MAX_DEPTH, setOwn } from "#graph/internal";

/** What a run has stored, in a form that JSON can show: a Set as an array, a Map as one of pairs. */
export function forJson(value: unknown, around = new Set<object>()): unknown {
  const isList = Array.isArray(value) || value instanceof Set || value instanceof Map;
  if (!isList && !isPlainObject(value)) return value;
  if (around.has(value)) return "[circular]";
  if (around.size >= MAX_DEPTH - 2) return "[too deep]";
  around.add(value);
  const shown: Record<string, unknown> = {};
  const items = isList ? Array.from(value as Iterable<unknown>, (item) => forJson(item, around)) : undefined;
  if (!items) for (const [key, item] of Object.entries(value)) setOwn(shown, key, forJson(item, around));
  around.delete(value);
  return items ?? shown;
}
