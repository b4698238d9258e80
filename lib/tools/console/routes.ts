import type { IncomingMessage } from "node:http";

export interface Asked {
  query: URLSearchParams;
  request: IncomingMessage;
  /** The page has gone. */
  signal: AbortSignal;
}

/** By method and path. */
export type Routes = Record<string, (asked: Asked) => Promise<unknown>>;

export function required({ query }: Asked, name: string): string {
  const value = query.get(name);
  if (!value) throw new Error(`the request has no "${name}"`);
  return value;
}
