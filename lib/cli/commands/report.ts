import { parseArgs } from "node:util";
import { knownTimeZone } from "../../core/flow/time.ts";
import { openLogs, recordsIn } from "../../tools/replay/logs.ts";
import { csvOf } from "../../tools/report/csv.ts";
import { type LogReportOptions, reportOnLogs } from "../../tools/report/from-logs.ts";
import { reportOnTraces } from "../../tools/report/from-traces.ts";
import { rangeOf } from "../../tools/report/options.ts";
import type { Report } from "../../tools/report/shape.ts";
import { adminOf, STACK_OPTIONS } from "../admin.ts";
import { fromFlag } from "../caller.ts";
import { print, UsageError } from "../output.ts";
import { callsText, reportProgress } from "../reports/calls.ts";

const progress = reportProgress(process.stderr);

async function ofLogs(
  paths: string[],
  codePage: string | undefined,
  options: LogReportOptions,
): Promise<Report> {
  const files = await openLogs(paths, codePage);
  const total = files.reduce((sum, { bytes }) => sum + bytes, 0);
  let read = 0;
  const records = recordsIn(
    files,
    (bytes) => {
      read += bytes;
    },
    (doubt) => console.error(`warning: ${doubt}`),
  );
  return reportOnLogs(records, { ...options, onProgress: (calls) => progress.show(calls, read / total) });
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals: logs } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...STACK_OPTIONS,
      app: { type: "string" },
      from: { type: "string" },
      to: { type: "string" },
      "transfer-at": { type: "string", multiple: true },
      zone: { type: "string" },
      encoding: { type: "string" },
      csv: { type: "boolean" },
      json: { type: "boolean" },
    },
  });
  const { app: application, from, to, "transfer-at": transferAt, zone, encoding, csv, json } = values;
  const options = { from, to, transferAt };
  fromFlag("--from and --to", () => rangeOf(options));
  if (csv && json) throw new UsageError("give --csv or --json, not both");
  let making: Promise<Report>;
  if (logs.length > 0) {
    if (Object.keys(STACK_OPTIONS).some((flag) => flag in values))
      throw new UsageError("report reads activity logs or a stack, not both");
    const timeZone = zone && fromFlag("--zone", () => knownTimeZone(zone, "it"));
    const codePage = encoding && fromFlag("--encoding", () => new TextDecoder(encoding).encoding);
    making = ofLogs(logs, codePage, { ...options, application, timeZone });
  } else {
    if (application === undefined)
      throw new UsageError("report needs activity logs, or --app to read a stack's traces");
    if ((zone ?? encoding) !== undefined) throw new UsageError("--zone and --encoding are for activity logs");
    const onProgress = (calls: number, share = 0): void => progress.show(calls, share);
    making = reportOnTraces(await adminOf(values), application, { ...options, onProgress });
  }
  const report = await making.finally(progress.clear);
  if (csv) process.stdout.write(csvOf(report));
  else print(json ? JSON.stringify(report) : callsText(report));
  return 0;
}
