// A report on calls, as a person reads it in a terminal.
import { counted } from "../../tools/console/counted.ts";
import {
  byHourOfDay,
  callsIn,
  durationWords,
  OUTCOME_NAMES,
  type Outcomes,
  percent,
  RANKING_NAMES,
  type Report,
} from "../../tools/report/shape.ts";
import { plain } from "../output.ts";

const ROWS = 10;
const BAR_WIDTH = 40;

export function callsText(report: Report): string {
  const { application, calls, from, to, timeZone, outcomes, durations, notes } = report;
  const width = calls.toLocaleString("en").length;
  const row = (count: number, name: string): string =>
    `  ${count.toLocaleString("en").padStart(width)}  ${percent(count, calls).padStart(6)}  ${name}`;
  const hours = byHourOfDay(report).map(callsIn);
  const bar = (count: number): string => "#".repeat(Math.ceil((count / Math.max(...hours)) * BAR_WIDTH));
  const sections: [title: string, lines: string[]][] = [
    [
      "Outcomes",
      Object.entries(OUTCOME_NAMES).flatMap(([name, words]) => {
        const count = outcomes[name as keyof Outcomes];
        return count > 0 ? row(count, words) : [];
      }),
    ],
    [
      `Calls by hour (${timeZone ?? "the times in the logs"})`,
      hours.flatMap((count, hour) =>
        count > 0 ? row(count, `${String(hour).padStart(2, "0")}:00 ${bar(count)}`) : [],
      ),
    ],
    [
      "Durations",
      durations
        ? [
            `  median ${durationWords(durations.median)}, mean ${durationWords(durations.mean)}, 90% within ${durationWords(durations.p90)}, longest ${durationWords(durations.longest)}`,
          ]
        : [],
    ],
    ...Object.entries(RANKING_NAMES).map(([name, title]): [string, string[]] => {
      const { rows, more } = report[name as keyof typeof RANKING_NAMES];
      const hidden = rows.length + more - ROWS;
      return [
        title,
        [
          ...rows.slice(0, ROWS).map((one) => row(one.calls, one.name)),
          ...(hidden > 0 ? [`  and ${hidden} more`] : []),
        ],
      ];
    }),
  ];
  const days = [from && `from ${from}`, to && `to ${to}`].filter(Boolean).join(" ");
  return [
    `${application || "The logs"}: ${counted(calls, "call")} ${days}`.trimEnd(),
    ...sections.flatMap(([title, lines]) => (lines.length > 0 ? ["", title, ...lines] : [])),
    ...(notes.length > 0 ? ["", ...notes] : []),
  ]
    .map(plain)
    .join("\n");
}

const REDRAW_MS = 250;
const LINE_MS = 2000;

/** On a terminal it redraws one line. Elsewhere it adds a line now and then. Short work shows nothing. */
export function reportProgress(
  output: { isTTY?: boolean; write(text: string): unknown },
  now: () => number = Date.now,
): { show(calls: number, share: number): void; clear(): void } {
  let shownAt = now();
  let shown = false;
  return {
    show(calls, share) {
      if (now() - shownAt < (output.isTTY ? REDRAW_MS : LINE_MS)) return;
      [shownAt, shown] = [now(), true];
      const words = `${Math.floor(Math.min(share, 1) * 100)}% read, ${counted(calls, "call")}`;
      output.write(output.isTTY ? `\r${words}\x1b[K` : `${words}\n`);
    },
    clear: () => void (shown && output.isTTY && output.write("\r\x1b[K")),
  };
}
