// A report as figures, charts and rankings.
import {
  byHourOfDay,
  type Durations,
  durationWords,
  OUTCOME_NAMES,
  type Outcomes,
  outcomesIn,
  percent,
  RANKING_NAMES,
  type Report,
} from "../../report/shape.ts";
import { barChart, type Column, shareBar } from "./charts.ts";
import { type Child, hint, html } from "./dom.ts";

const ROWS = 8;
const DAY_MS = 86_400_000;
const MOST_DAYS = 400;
const [WIDE, NARROW] = [540, 270];
const TONES = {
  hangUps: "hungUp",
  errors: "failed",
  transfers: "transferred",
  flags: "plain",
  paths: "plain",
};

const KINDS = Object.keys(OUTCOME_NAMES) as (keyof Outcomes)[];

const number = (value: number): string => value.toLocaleString("en");

const panel = (size: string, title: string, ...content: Child[]): HTMLElement =>
  html("section", { class: `panel ${size}` }, html("h3", {}, title), content);

const figure = (title: string, value: string, note: string): HTMLElement =>
  html(
    "div",
    { class: "panel figure" },
    html("h3", {}, title),
    html("b", {}, value),
    html("small", {}, note),
  );

const stacked = (label: string, outcomes: Outcomes): Column => ({
  label,
  parts: KINDS.map((tone) => ({ tone, name: OUTCOME_NAMES[tone], value: outcomes[tone] })),
});

function dayColumns({ hours }: Report): Column[] {
  const [first = 0, last = 0] = [hours[0], hours.at(-1)].map((one) =>
    Date.parse(one?.hour.slice(0, 10) ?? ""),
  );
  const count = (last - first) / DAY_MS + 1;
  return Array.from({ length: count > MOST_DAYS ? 0 : count }, (_, place) => {
    const day = new Date(first + place * DAY_MS).toISOString().slice(0, 10);
    return stacked(day.slice(5), outcomesIn(hours.filter(({ hour }) => hour.startsWith(day))));
  });
}

const bandColumns = ({ bands }: Durations): Column[] =>
  bands.map(({ from, calls }, place) => ({
    label: from < 60 ? `${from}s` : `${from / 60}m`,
    parts: [
      {
        tone: "plain",
        name: place + 1 < bands.length ? `under ${durationWords(bands[place + 1]?.from ?? 0)}` : "or longer",
        value: calls,
      },
    ],
  }));

function ranked(rows: readonly { name: string; calls: number; tone: string }[], all: number): Child {
  const most = Math.max(...rows.map(({ calls }) => calls));
  const items = rows.map(({ name, calls, tone }) =>
    html(
      "li",
      {},
      html("span", {}, name),
      html("b", {}, number(calls)),
      html("small", {}, percent(calls, all)),
      shareBar(tone, calls / most),
    ),
  );
  return rows.length > 0 ? html("ol", {}, items) : hint("None.");
}

export function reportView(report: Report): Child {
  const { calls, outcomes, durations, timeZone } = report;
  if (calls === 0) return hint("There are no calls on these days.");
  const share = (kind: keyof Outcomes): HTMLElement =>
    figure(
      OUTCOME_NAMES[kind],
      percent(outcomes[kind], calls),
      `${number(outcomes[kind])} of ${number(calls)}`,
    );
  const hours = byHourOfDay(report).map((counts, hour) => stacked(String(hour).padStart(2, "0"), counts));
  const days = dayColumns(report);
  const kinds = KINDS.filter((kind) => outcomes[kind] > 0).map((tone) => ({
    tone,
    name: OUTCOME_NAMES[tone],
    calls: outcomes[tone],
  }));
  const ranking = (name: keyof typeof RANKING_NAMES, size: string): HTMLElement => {
    const { rows, more } = report[name];
    const hidden = rows.length + more - ROWS;
    const shown = rows.slice(0, ROWS).map((row) => ({ ...row, tone: TONES[name] }));
    return panel(
      size,
      RANKING_NAMES[name],
      ranked(shown, calls),
      hidden > 0 && html("small", {}, `and ${number(hidden)} more`),
    );
  };
  return [
    html(
      "div",
      { class: "figures" },
      figure(
        "Calls",
        number(calls),
        report.from === report.to ? (report.from ?? "") : `${report.from} to ${report.to}`,
      ),
      share("selfService"),
      share("transferred"),
      share("hungUp"),
      durations &&
        figure(
          "Median length",
          durationWords(durations.median),
          `90% within ${durationWords(durations.p90)}`,
        ),
    ),
    panel(
      "wide",
      `Calls by hour${timeZone ? ` · ${timeZone}` : ""}`,
      barChart("Calls by hour of the day", hours, WIDE),
    ),
    panel("", "Outcomes", ranked(kinds, calls)),
    ranking("hangUps", ""),
    ranking("errors", ""),
    ranking("transfers", ""),
    ranking("paths", "wide"),
    ranking("flags", ""),
    days.length > 1 && panel("wide", "Calls by day", barChart("Calls by day", days, WIDE)),
    durations && panel("", "Calls by length", barChart("Calls by length", bandColumns(durations), NARROW)),
  ];
}
