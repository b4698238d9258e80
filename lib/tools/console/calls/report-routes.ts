// Reports for the console's page. While one is being made, the page asks how far it has come.
import { readRecords } from "../../../cvp/logs/log-records.ts";
import { reportOnLogs } from "../../report/from-logs.ts";
import { reportOnTraces } from "../../report/from-traces.ts";
import type { ReportOptions } from "../../report/options.ts";
import type { Report } from "../../report/shape.ts";
import type { ReportProgress } from "../protocol.ts";
import { type Asked, type Routes, required } from "../routes.ts";
import type { Source } from "../source.ts";

export function reportRoutes(source: Source): Routes {
  /** By the ticket that the page chose. */
  const progress = new Map<string, ReportProgress>();

  async function making(
    { query, signal }: Asked,
    make: (options: ReportOptions) => Promise<Report>,
  ): Promise<Report> {
    const ticket = query.get("ticket") ?? "";
    return make({
      from: query.get("from") || undefined,
      to: query.get("to") || undefined,
      transferAt: query
        .get("transferAt")
        ?.split(",")
        .flatMap((name) => name.trim() || []),
      onProgress: (calls, share) => void progress.set(ticket, { calls, share }),
      signal,
    }).finally(() => progress.delete(ticket));
  }

  return {
    "GET /api/report": (asked) =>
      making(asked, (options) => reportOnTraces(source.admin, required(asked, "app"), options)),
    "POST /api/report": (asked) =>
      making(asked, async (options) => {
        const application = required(asked, "app");
        const { flow } = await source.show(application);
        const size = Number(asked.request.headers["content-length"]);
        let read = 0;
        async function* bytes(): AsyncGenerator<Buffer> {
          // A refused file must leave the connection open for the reason.
          for await (const chunk of asked.request.iterator({ destroyOnReturn: false })) {
            read += chunk.length;
            yield chunk;
          }
        }
        return reportOnLogs(readRecords(bytes(), required(asked, "file")), {
          ...options,
          application,
          timeZone: flow?.settings.timeZone,
          onProgress: (calls) => options.onProgress?.(calls, read / size),
        });
      }),
    "GET /api/report/progress": async ({ query }) => progress.get(query.get("ticket") ?? ""),
  };
}
