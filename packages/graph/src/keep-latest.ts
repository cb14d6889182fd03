/** Sets a key, and drops the one that was added first once there are more than `most`. */
export function keepLatest<Value>(cache: Map<string, Value>, most: number, key: string, value: Value): void {
  cache.set(key, value);
  if (cache.size > most) cache.delete(cache.keys().next().value as string);
}
