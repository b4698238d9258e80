// A report as one table for a spreadsheet. The console's page compiles this file too.
import { OUTCOME_NAMES, type Outcomes, RANKING_NAMES, type Report } from "./shape.ts";

type Row = [section: string, name: string, detail: string, value: number | ""];

/** A spreadsheet would run text that starts as a formula does, so an apostrophe goes before it. */
function cell(value: string | number): string {
  if (typeof value === "number") return String(value);
  const text = /^(?:[\t\r]|\s*[=+\-@])/.test(value) ? `'${value}` : value;
  // Some spreadsheets also split at semicolons and tabs.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvOf(report: Report): string {
  const { application, from = "", to = "", timeZone = "", calls, outcomes, hours, durations, notes } = report;
  const names = Object.keys(OUTCOME_NAMES) as (keyof Outcomes)[];
  const { bands = [], ...seconds } = durations ?? {};
  const rows: Row[] = [
    ...Object.entries({ application, from, to, timeZone }).map(
      ([name, text]): Row => ["report", name, text, ""],
    ),
    ["report", "calls", "", calls],
    ...notes.map((note): Row => ["report", "note", note, ""]),
    ...names.map((name): Row => ["outcomes", name, "", outcomes[name]]),
    ...hours.flatMap((hour) =>
      names
        .filter((name) => hour[name] > 0)
        .map((name): Row => ["hours", `${hour.hour}:00`, name, hour[name]]),
    ),
    ...Object.entries<number>(seconds).map(([name, value]): Row => ["seconds", name, "", value]),
    ...bands.map((band): Row => ["durations", `from ${band.from} s`, "", band.calls]),
    ...(Object.keys(RANKING_NAMES) as (keyof typeof RANKING_NAMES)[]).flatMap((section) =>
      report[section].rows.map((row): Row => [section, row.name, "", row.calls]),
    ),
  ];
  const lines = [["section", "name", "detail", "value"], ...rows].map((row) => row.map(cell).join(","));
  // Without the mark, Excel reads UTF-8 as the machine's code page.
  return `\ufeff${lines.join("\r\n")}\r\n`;
}
