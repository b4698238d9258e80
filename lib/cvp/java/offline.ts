// While a tool guards this process's network, its Java runs without one too.

const guards = new Map<() => void, () => boolean>();

/**
 * Gives a function that ends the guard.
 * @param onRefused runs on behalf of the component that tried to connect.
 * @param applies is asked on behalf of each component that is about to run.
 */
export function keepJavaOffline(onRefused: () => void, applies = (): boolean => true): () => void {
  guards.set(onRefused, applies);
  return () => void guards.delete(onRefused);
}

export const isJavaOffline = (): boolean => [...guards.values()].some((applies) => applies());

export function reportRefusedConnection(): void {
  for (const onRefused of guards.keys()) onRefused();
}
