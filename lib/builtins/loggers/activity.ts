import type { CallEvent } from "../../core/flow/components/events.ts";
import { type Logger, logger } from "../../core/flow/components/logger.ts";
import type { CallInfo } from "../../core/flow/components/session-api.ts";
import { type LogOptions, optionsOf } from "./format.ts";
import { dailyFile, fileText, record, timestamp } from "./record.ts";

function columnsOf(event: CallEvent, call: CallInfo): (string | number)[][] {
  switch (event.type) {
    case "start": {
      const { ani, areaCode: areacode, exchange, dnis, uui, iidigits, source } = call;
      return [
        source === undefined ? ["newcall", ""] : ["source", source],
        ...Object.entries({ ani, areacode, exchange, dnis, uui, iidigits }),
        ...event.parameters.map(([name, value]) => ["parameter", `${name}=${value}`]),
      ].map((columns) => ["start", ...columns]);
    }
    case "uid":
      return [["start", "uid", event.uid]];
    case "end":
      return [
        ["end", "how", event.how],
        ["end", "result", event.result],
        ["end", "duration", event.durationSeconds],
      ];
    case "elementEnter":
      return [["enter", ""]];
    case "elementExit":
      return [["exit", event.exit]];
    case "elementFlag":
      return [["element", "flag", event.name]];
    case "hotlink":
    case "hotevent":
      return [["element", event.type, event.name]];
    case "defaultInteraction":
      return [["interaction", event.action, event.value]];
    case "elementData":
      return [["data", event.name, event.value]];
    case "custom":
      return [["custom", event.name, event.value]];
    case "warning":
      return [["element", "warning", event.message]];
    case "request":
      return [];
    default:
      return [
        [
          event.during ?? "element",
          "error",
          event.event ? `${event.event}: ${event.message}` : event.message,
        ],
      ];
  }
}

export const activityLines = (events: readonly CallEvent[], call: CallInfo, options: LogOptions): string[] =>
  events.flatMap((event) =>
    columnsOf(event, call).map((columns) =>
      record(options, call.sessionId, timestamp(event.at, options), event.element ?? "", ...columns),
    ),
  );

/** Writes CVP's activity log, which records everything that callers do. */
export const activityLogger: Logger = logger({
  name: "ActivityLog",
  description: "Everything that callers do, in CVP's format",
  initialize(context) {
    const options = optionsOf(context);
    const inLevel = ({ type }: CallEvent): boolean =>
      ["start", "uid", "end"].includes(type) || (options.events?.includes(type) ?? true);
    return {
      log: (events, call) =>
        context.write(
          dailyFile("activity_log", call.startedAt.getTime(), options),
          fileText(activityLines(events.filter(inLevel), call, options)),
        ),
    };
  },
});
