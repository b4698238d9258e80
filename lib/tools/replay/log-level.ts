// What an application's logging level keeps out of its activity log.

import { optionsOf } from "../../builtins/loggers/format.ts";
import type { EventType } from "../../core/flow/components/events.ts";
import type { LoggerContext } from "../../core/flow/components/logger.ts";
import type { Flow } from "../../core/flow/graph.ts";
import type { Recording } from "../../cvp/logs/recording.ts";

/**
 * Gives a function that drops from a replayed call the data and custom entries which the level omits. A recording
 * that has any was made at another level, and is compared in full.
 */
export function withinLevelOf(flow: Flow): (replayed: Recording, recorded: Recording) => Recording {
  const levels = flow.loggers
    .filter(({ component }) => component === "ActivityLog")
    .map(({ config }) => optionsOf({ config } as LoggerContext).events);
  const omits = (type: EventType): boolean => levels.some((events) => events?.includes(type) === false);
  const omitted = { data: omits("elementData"), custom: omits("custom") };
  return (replayed, recorded) => {
    const dropped = (kind: "data" | "custom"): boolean =>
      omitted[kind] && recorded.visits.every((visit) => visit[kind].length === 0);
    const emptied = { ...(dropped("data") && { data: [] }), ...(dropped("custom") && { custom: [] }) };
    return { ...replayed, visits: replayed.visits.map((visit) => ({ ...visit, ...emptied })) };
  };
}
