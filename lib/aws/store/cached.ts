/** Caches only values that were found. Failures and misses are dropped, so that unknown names use no memory. */
export function cached<Value>(
  cache: Map<string, Promise<Value>>,
  key: string,
  make: () => Promise<Value>,
): Promise<Value> {
  const known = cache.get(key);
  if (known) return known;
  const made = make();
  cache.set(key, made);
  made.then(
    (value) => value === undefined && cache.delete(key),
    () => cache.delete(key),
  );
  return made;
}
