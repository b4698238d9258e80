import type { Registry } from "./components/registry.ts";
import type { Hotevent } from "./graph.ts";

/**
 * The events that a hotevent catches, or undefined if none. An empty list catches every event, which only TypeScript
 * can ask for.
 */
export function caughtBy({ component, events }: Hotevent, registry: Registry): readonly string[] | undefined {
  const found = registry.find("hotevent", component);
  if (!found || found.events.length > 0) return found?.events;
  return events ?? (found.javaClass === undefined ? [] : undefined);
}
