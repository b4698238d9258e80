// While a tool guards this process's network, its Java runs without one too.

const guards = new Set<() => void>();

/** @param onRefused runs on behalf of the component that tried to connect. Gives a function that ends the guard. */
export function keepJavaOffline(onRefused: () => void): () => void {
  guards.add(onRefused);
  return () => void guards.delete(onRefused);
}

export const isJavaOffline = (): boolean => guards.size > 0;

export function reportRefusedConnection(): void {
  for (const onRefused of guards) onRefused();
}
