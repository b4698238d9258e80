// Loads Offhook's own components for import. The CVP readers may not import them.

import { builtIns } from "../../aws/index.ts";
import { type LogOptions, optionsOf } from "../../builtins/loggers/format.ts";
import { ERROR_TYPES, type EventType } from "../../core/flow/components/events.ts";
import type { Logger, LoggerContext } from "../../core/flow/components/logger.ts";
import { type ApplicationCode, Registry } from "../../core/flow/components/registry.ts";
import type { Json } from "../../core/flow/json.ts";
import { own } from "../../core/flow/record.ts";
import * as api from "../../index.ts";
import { bundledElements } from "../build/bundled.ts";
import type { Library } from "./library.ts";

const STOCK_OPTIONS: Readonly<Record<string, unknown>> = {
  delimiter: ",",
  removeDelimiter: true,
  dateFormat: "standard",
  dateGranularity: "milliseconds",
  stackTraces: true,
} satisfies LogOptions;

const COMPLETE_LEVEL: readonly EventType[] = [
  "elementEnter",
  "elementExit",
  "elementFlag",
  "defaultInteraction",
  "elementData",
  "custom",
  "hotlink",
  "hotevent",
  "warning",
  ...ERROR_TYPES,
];

function loggerConfig(logger: Logger, text: string): Json | undefined {
  // By name, as an application's bundle has its own copy of each logger.
  if (![api.activityLogger, api.errorLogger, api.adminLogger].some(({ name }) => name === logger.name))
    return text;
  const { events, ...options } = optionsOf({ config: text } as LoggerContext);
  const level = COMPLETE_LEVEL.every((type) => events?.includes(type)) ? undefined : events;
  const changed = Object.entries({ ...options, events: level }).filter(
    ([name, value]) => value !== undefined && value !== own(STOCK_OPTIONS, name),
  );
  return changed.length > 0 ? (Object.fromEntries(changed) as Json) : undefined;
}

export const libraryWith = (code: ApplicationCode): Library => ({
  registry: new Registry({ ...code, bundled: bundledElements }, builtIns),
  api,
  loggerConfig,
});
