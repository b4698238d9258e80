import { type CallEvent, ERROR_TYPES, type ErrorEvent, isError } from "../../core/flow/components/events.ts";
import { type Logger, logger } from "../../core/flow/components/logger.ts";
import type { CallInfo } from "../../core/flow/components/session-api.ts";
import { type LogOptions, optionsOf } from "./format.ts";
import { dailyFile, fileText, oneLine, record, timestamp } from "./record.ts";

function describe({ event, message, element, during }: ErrorEvent, { application }: CallInfo): string {
  const place =
    element === undefined ? (during ? `the call ${during} action` : "the flow") : `element "${element}"`;
  const cause = event === undefined ? message : `A VoiceXML error occurred of type "${event}": ${message}`;
  return `${cause} (in ${place} of ${application})`;
}

export const errorLines = (events: readonly CallEvent[], call: CallInfo, options: LogOptions): string[] =>
  events
    .filter(isError)
    .map((error) => record(options, call.sessionId, timestamp(error.at, options), describe(error, call)));

const framesOf = ({ stack = "" }: ErrorEvent): string[] =>
  stack
    .split("\n")
    .filter((line) => /^\s+at /.test(line))
    .map(oneLine);

/** Writes CVP's error log, with the stack of each error. */
export const errorLogger: Logger = logger({
  name: "ErrorLog",
  description: "Errors, each with its element, cause and stack",
  events: ERROR_TYPES,
  eachTurn: true,
  initialize(context) {
    const options = optionsOf(context);
    const write = (at: number, lines: readonly string[]): Promise<void> | undefined =>
      lines.length > 0 ? context.write(dailyFile("error_log", at, options), fileText(lines)) : undefined;
    return {
      log: (events, call) =>
        write(
          call.startedAt.getTime(),
          events
            .filter(isError)
            .flatMap((error) => [
              ...errorLines([error], call, options),
              ...(options.stackTraces === false ? [] : framesOf(error)),
            ]),
        ),
      admin: ({ at, operation, errors }) =>
        write(
          at,
          errors.map((error) =>
            record(options, `${operation} of ${context.application}`, timestamp(at, options), error),
          ),
        ),
    };
  },
});
