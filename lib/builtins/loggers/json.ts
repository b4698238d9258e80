import { type CallEvent, isError } from "../../core/flow/components/events.ts";
import { type Logger, logger } from "../../core/flow/components/logger.ts";
import { dailyFile } from "./record.ts";

function metricsOf(event: CallEvent): Record<string, number> {
  if (isError(event)) return { Errors: 1 };
  if (event.type === "defaultInteraction")
    return event.action === "nomatch" ? { NoMatches: 1 } : event.action === "noinput" ? { NoInputs: 1 } : {};
  if (event.type !== "end") return {};
  return {
    Calls: 1,
    HangUps: Number(event.how === "hangup"),
    FailedCalls: Number(event.result === "error"),
    TimedOutCalls: Number(event.result === "timeout"),
    Duration: event.durationSeconds,
  };
}

/** CloudWatch's embedded metric format: it makes metrics of such a log line, with no further request. */
function embedded(event: CallEvent, Namespace: string): object {
  const metrics = metricsOf(event);
  const Metrics = Object.keys(metrics).map((Name) => ({
    Name,
    Unit: Name === "Duration" ? "Seconds" : "Count",
  }));
  const CloudWatchMetrics = [{ Namespace, Dimensions: [["application"]], Metrics }];
  return Metrics.length > 0 ? { ...metrics, _aws: { Timestamp: event.at, CloudWatchMetrics } } : {};
}

/** Writes a line of JSON for each event, from which CloudWatch makes metrics by application. */
export const jsonLogger: Logger = logger({
  name: "JsonLog",
  description: "A line of JSON for each event, with CloudWatch metrics",
  initialize(context) {
    const { application, config } = context;
    const { namespace = "Offhook" } = Object(config) as { namespace?: string };
    const write = (at: number, lines: readonly object[]): Promise<void> =>
      context.write(
        dailyFile("json_log", at, context),
        lines.map((line) => `${JSON.stringify({ application, ...line })}\n`).join(""),
      );
    return {
      log: (events, { sessionId, startedAt, ani, dnis }) =>
        write(
          startedAt.getTime(),
          events.map((event) => ({
            sessionId,
            ...(event.type === "start" ? { ani, dnis } : {}),
            ...event,
            ...embedded(event, namespace),
          })),
        ),
      admin: (event) => write(event.at, [{ type: "admin", ...event }]),
    };
  },
});
