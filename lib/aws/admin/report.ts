// One page of a report. The traces are read here, close to the table, and only their sums are returned.
import { type CallEvent, isError } from "../../core/flow/components/events.ts";
import { processTimeZone, zoneOffsetMs } from "../../core/flow/time.ts";
import type { Host } from "../host/host.ts";
import type { ListPlace, Trace, TraceSummary } from "../store/traces.ts";
import { type Happening, type ReportedCall, Sums, type SumsData } from "./sums.ts";

export interface ReportRequest {
  application: string;
  /** By the application's wall clock, in milliseconds as if that were UTC. `until` is not included. */
  from?: number;
  until?: number;
  transferAt?: readonly string[];
  /** The `next` of the page before. */
  after?: ListPlace;
  /** The most calls in this page. */
  limit?: number;
}

export interface ReportPage {
  sums: SumsData;
  calls: number;
  timeZone: string;
  /** About how much of the report is done, from 0 to 1. */
  share: number;
  next?: ListPlace;
}

/** With the longest names, a page's sums then stay far below the 6 MB that Lambda returns. */
const CALLS_PER_PAGE = 1000;
const PAGE_MS = 20_000;
const READS_AT_ONCE = 25;
/** No zone is further from UTC. */
const ZONE_MS = 14 * 3_600_000;

function happeningOf(event: CallEvent): Happening | undefined {
  const happening = (category: string, action = "", value = ""): Happening => ({
    element: event.element ?? "",
    category,
    action,
    value,
  });
  if (isError(event)) return happening(event.during ?? "element", "error");
  switch (event.type) {
    case "elementEnter":
      return happening("enter");
    case "elementExit":
      return happening("exit", "", event.exit);
    case "elementFlag":
      return happening("element", "flag", event.name);
    case "defaultInteraction":
      return happening("interaction", event.action);
    case "elementData":
      return happening("data", event.name, event.value);
    default:
      return undefined;
  }
}

function reported({ startedAt, endedAt, how, result, events }: Trace, wallTime: number): ReportedCall {
  const seconds = endedAt === undefined ? undefined : Math.max(0, Math.floor((endedAt - startedAt) / 1000));
  return { wallTime, seconds, how, result, happenings: events.flatMap((event) => happeningOf(event) ?? []) };
}

export async function reportPage(host: Host, request: ReportRequest): Promise<ReportPage> {
  const { application, from = 0, until = Number.POSITIVE_INFINITY, transferAt, after } = request;
  const { limit = CALLS_PER_PAGE } = request;
  // An application that has been removed still has traces.
  const current = await host.applications.current(application);
  const zone = current?.flow.settings.timeZone ?? host.settings.timeZone;
  const sums = new Sums(transferAt);
  const wallTimeOf = ({ startedAt }: TraceSummary): number => startedAt + zoneOffsetMs(startedAt, zone);
  const waiting: TraceSummary[] = [];
  const readWaiting = async (): Promise<void> => {
    for (const trace of await Promise.all(waiting.splice(0).map((call) => host.traces.withEvents(call))))
      sums.add(reported(trace, wallTimeOf(trace)));
  };
  const began = performance.now();
  let calls = 0;
  let rest: Pick<ReportPage, "share" | "next"> = { share: 1 };
  const range = { from: from - ZONE_MS, to: Number.isFinite(until) ? until + ZONE_MS : undefined };
  for await (const { call, place, share } of host.traces.each(application, range, after)) {
    if (wallTimeOf(call) >= from && wallTimeOf(call) < until) {
      calls++;
      if (waiting.push(call) >= READS_AT_ONCE) await readWaiting();
    }
    if (calls < Math.min(limit, CALLS_PER_PAGE) && performance.now() - began < PAGE_MS) continue;
    rest = { share, next: place };
    break;
  }
  await readWaiting();
  if (!current && !after && calls === 0)
    throw new Error(`there is no application ${JSON.stringify(application)}, and no trace of one`);
  const timeZone = zone ?? processTimeZone();
  return { sums: sums.toJSON(), calls, timeZone, ...rest };
}

/** For counting traffic: the traces with their elements, interactions and errors, and without any text. */
export async function outlines(host: Host, calls: readonly TraceSummary[]): Promise<Trace[]> {
  const outline = (event: CallEvent): CallEvent[] => {
    const { number, at, element } = event;
    if (isError(event)) return [{ type: event.type, message: "", during: event.during, number, at, element }];
    if (event.type === "defaultInteraction") return [{ ...event, value: "", words: undefined }];
    return ["elementEnter", "elementExit", "hotlink", "hotevent"].includes(event.type) ? [event] : [];
  };
  const traces = await Promise.all(calls.map((call) => host.traces.withEvents(call)));
  return traces.map((trace) => ({ ...trace, events: trace.events.flatMap(outline) }));
}
