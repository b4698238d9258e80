// A report on activity logs, CVP's or Offhook's, read once.
import { type ReportedCall, Sums } from "../../aws/admin/sums.ts";
import { processTimeZone, zoneOffsetMs } from "../../core/flow/time.ts";
import { type LoggedCall, readCalls } from "../../cvp/logs/log-calls.ts";
import type { LogRecord } from "../../cvp/logs/log-records.ts";
import { asLogged } from "../../cvp/logs/recording.ts";
import { counted } from "../console/counted.ts";
import { reportOf } from "./finish.ts";
import { type ReportOptions, rangeOf, unmetTransfers } from "./options.ts";
import type { Report } from "./shape.ts";

export interface LogReportOptions extends ReportOptions {
  /** Without it, the logs must hold the calls of one application. */
  application?: string;
  /** For times that are instants. The others are by the server's wall clock already. */
  timeZone?: string;
}

const CALLS_PER_PROGRESS = 200;
const NAMES_SHOWN = 10;

function reported({ records }: LoggedCall, timeZone: string | undefined): ReportedCall {
  const [first, last] = [records[0], records.at(-1)] as [LogRecord, LogRecord];
  const ending = (wanted: string): string | undefined =>
    records.findLast(({ category, action }) => category === "end" && action === wanted)?.value.trim();
  const [how, duration = ""] = [ending("how"), ending("duration")];
  const elapsed = Math.max(0, Math.floor((last.wallTime - first.wallTime) / 1000));
  return {
    wallTime: first.wallTime + (first.utc ? zoneOffsetMs(first.wallTime, timeZone) : 0),
    seconds: /^\d+$/.test(duration) ? Number(duration) : how ? elapsed : undefined,
    how,
    result: ending("result"),
    happenings: records.map(({ element, category, action, value }) => ({
      element: element.trim(),
      category,
      action,
      value: value.trim(),
    })),
  };
}

const hasStart = ({ records: [first] }: LoggedCall): boolean =>
  first?.category === "start" && (first.action === "newcall" || first.action === "source");

export async function reportOnLogs(
  records: AsyncIterable<LogRecord>,
  options: LogReportOptions,
): Promise<Report> {
  const { timeZone, onProgress, signal } = options;
  const { from = Number.NEGATIVE_INFINITY, until = Number.POSITIVE_INFINITY } = rangeOf(options);
  const transferAt = options.transferAt?.map(asLogged);
  const sums = new Sums(transferAt);
  const others = new Set<string>();
  let { application } = options;
  let [calls, headless, outside] = [0, 0, 0];
  let hasInstants = false;
  for await (const logged of readCalls(records)) {
    signal?.throwIfAborted();
    application ??= logged.application;
    if (logged.application !== undefined && logged.application.toLowerCase() !== application?.toLowerCase()) {
      if (options.application === undefined)
        throw new Error(
          `the logs hold calls to both ${application} and ${logged.application}; name one with --app`,
        );
      if (others.size < NAMES_SHOWN) others.add(logged.application);
      continue;
    }
    const call = reported(logged, timeZone);
    if (call.wallTime < from || call.wallTime >= until) outside++;
    else if (!hasStart(logged)) headless++;
    else {
      sums.add(call);
      hasInstants ||= logged.records[0]?.utc === true;
      if (++calls % CALLS_PER_PROGRESS === 0) onProgress?.(calls);
    }
  }
  const otherNames = [...others].join(", ");
  if (calls + headless + outside === 0 && others.size > 0)
    throw new Error(`the logs hold no call to ${application}, only to ${otherNames}`);
  const data = sums.toJSON();
  const notes = [
    ...(others.size > 0 ? [`Calls to ${otherNames} are left out.`] : []),
    ...(headless > 0 ? [`Left out: ${counted(headless, "call")} whose start is not in the logs.`] : []),
    ...(outside > 0 ? [`Left out: ${counted(outside, "call")} on other days.`] : []),
    ...unmetTransfers(
      { transferAt },
      data.tables.transfers.rows.map(([name]) => name),
    ),
  ];
  return reportOf(data, {
    application: application ?? "",
    source: "logs",
    timeZone: hasInstants ? (timeZone ?? processTimeZone()) : undefined,
    from: options.from,
    to: options.to,
    notes,
  });
}
