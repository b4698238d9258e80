// A report on a stack's traces, through its admin function.
import type { Admin } from "../../aws/admin/handler.ts";
import type { ReportPage } from "../../aws/admin/report.ts";
import { Sums } from "../../aws/admin/sums.ts";
import { reportOf } from "./finish.ts";
import { type ReportOptions, rangeOf, unmetTransfers } from "./options.ts";
import type { Report } from "./shape.ts";

export async function reportOnTraces(
  admin: Admin,
  application: string,
  options: ReportOptions,
): Promise<Report> {
  const { from, to, transferAt, onProgress, signal } = options;
  const request = { application, transferAt, ...rangeOf(options) };
  const sums = new Sums();
  let calls = 0;
  let page: ReportPage | undefined;
  do {
    signal?.throwIfAborted();
    page = await admin("report", { ...request, after: page?.next });
    sums.merge(page.sums);
    calls += page.calls;
    onProgress?.(calls, page.share);
  } while (page.next);
  const data = sums.toJSON();
  const notes = unmetTransfers(
    options,
    data.tables.transfers.rows.map(([name]) => name),
  );
  return reportOf(data, { application, source: "traces", timeZone: page.timeZone, from, to, notes });
}
