import { parseArgs } from "node:util";
import { END_HOWS, END_RESULTS } from "../../core/flow/components/session-api.ts";
import { PastCalls } from "../../tools/console/calls/past-calls.ts";
import type { CallSummary, Entry, Timeline } from "../../tools/console/protocol.ts";
import { adminOf, STACK_OPTIONS } from "../admin.ts";
import { plain, print, UsageError } from "../output.ts";

const INDENT = " ".repeat(11);

const OUTCOMES = [...END_HOWS, "application_transfer", ...END_RESULTS];

const show = (lines: readonly string[]): void => print(lines.map((line) => plain(line).trimEnd()).join("\n"));

const headline = ({ sessionId, startedAt, ani, dnis, how, result }: CallSummary): string =>
  `${sessionId}  ${new Date(startedAt).toISOString()}  from ${ani} to ${dnis}  ${how ? `${how}, ${result}` : "open"}`;

function entryLines({ kind, name, value, more }: Entry, pages: boolean): string[] {
  if (kind === "request" && !pages) return [];
  const rest = pages ? (more?.split("\n") ?? []) : [];
  return [`${INDENT}${name}: ${value}`, ...rest.map((line) => `${INDENT}  ${line}`)];
}

const timelineLines = (timeline: Timeline, pages: boolean): string[] => [
  headline(timeline),
  ...timeline.stops.flatMap(({ name = "(start)", at, exit, entries }) => [
    `${((at - timeline.startedAt) / 1000).toFixed(1).padStart(6)}s  ${name}${exit ? ` -> ${exit}` : ""}`,
    ...entries.flatMap((entry) => entryLines(entry, pages)),
  ]),
];

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...STACK_OPTIONS,
      app: { type: "string" },
      ani: { type: "string" },
      outcome: { type: "string" },
      pages: { type: "boolean", default: false },
      json: { type: "boolean" },
    },
  });
  const [sessionId, extra] = positionals;
  const { app: application, ani, outcome } = values;
  const searches = (application ?? ani) !== undefined;
  if (extra !== undefined || searches === (sessionId !== undefined))
    throw new UsageError("trace needs one call's session id or callid, or else --app or --ani to list calls");
  if (outcome !== undefined && !OUTCOMES.includes(outcome.replace(/:.*/s, "")))
    throw new UsageError(`--outcome is "${outcome}", but must be one of ${OUTCOMES.join(", ")}`);
  const admin = await adminOf(values);
  if (sessionId === undefined) {
    const calls = await admin("traces", { application, ani, outcome });
    if (values.json) print(JSON.stringify({ calls }));
    else show(calls.length > 0 ? calls.map(headline) : ["No such calls."]);
    return 0;
  }
  const visits = await admin("trace", { sessionId });
  if (visits.length === 0)
    throw new Error(
      `there is no trace of the call ${sessionId}; it may still be open, or its trace has expired`,
    );
  if (values.json) print(JSON.stringify({ visits }));
  else {
    const past = new PastCalls(admin);
    const timelines = await Promise.all(visits.map((visit) => past.timelineOf(visit)));
    show(timelines.flatMap((timeline) => timelineLines(timeline, values.pages)));
  }
  return 0;
}
