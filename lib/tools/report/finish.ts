// From sums to a report.
import { OUTCOMES, type SumsData, TABLES, type TableName } from "../../aws/admin/sums.ts";
import type { TallyData } from "../../aws/admin/tally.ts";
import {
  callsIn,
  type Durations,
  type Outcomes,
  outcomesIn,
  RANKING_NAMES,
  type Ranking,
  type Report,
} from "./shape.ts";

const ROWS = 100;
const BANDS = [0, 10, 30, 60, 120, 180, 300, 600, 1800];

function rankingOf({ rows: all, shortBy }: TallyData, table: TableName): Ranking {
  const nameless = table === "paths" ? "(no element)" : "(outside any element)";
  const rows = all
    .map(([name, calls]) => ({ name: name || nameless, calls }))
    .sort((one, other) => other.calls - one.calls || (one.name < other.name ? -1 : 1));
  return { rows: rows.slice(0, ROWS), more: Math.max(0, rows.length - ROWS), shortBy };
}

function durationsOf({ durations, totalSeconds, longestSeconds }: SumsData): Durations | undefined {
  // An object lists whole numbers in order.
  const counts = Object.entries(durations).map(([seconds, calls]) => ({ seconds: Number(seconds), calls }));
  const below = (limit = Number.POSITIVE_INFINITY): number =>
    counts.reduce((sum, { seconds, calls }) => sum + (seconds < limit ? calls : 0), 0);
  const total = below();
  if (total === 0) return undefined;
  const percentile = (percent: number): number => {
    let seen = 0;
    for (const { seconds, calls } of counts) {
      seen += calls;
      if (seen * 100 >= total * percent) return seconds;
    }
    return longestSeconds;
  };
  return {
    mean: Math.round((totalSeconds / total) * 10) / 10,
    median: percentile(50),
    p90: percentile(90),
    longest: longestSeconds,
    bands: BANDS.map((from, place) => ({ from, calls: below(BANDS[place + 1]) - below(from) })),
  };
}

export function reportOf(
  sums: SumsData,
  { notes, ...heading }: Pick<Report, "application" | "source" | "timeZone" | "from" | "to" | "notes">,
): Report {
  const hours = Object.entries(sums.hours)
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([hour, counts]) => {
      const outcomes = Object.fromEntries(OUTCOMES.map((name, place) => [name, counts[place]])) as Outcomes;
      return { hour, calls: callsIn(outcomes), ...outcomes };
    });
  const outcomes = outcomesIn(hours);
  const rankings = Object.fromEntries(TABLES.map((name) => [name, rankingOf(sums.tables[name], name)]));
  const doubts = TABLES.filter((name) => sums.tables[name].shortBy > 0).map(
    (name) =>
      `${RANKING_NAMES[name]}: there were too many to count them all, so a count may be low by up to ${sums.tables[name].shortBy}.`,
  );
  return {
    ...heading,
    from: heading.from ?? hours[0]?.hour.slice(0, 10),
    to: heading.to ?? hours.at(-1)?.hour.slice(0, 10),
    calls: callsIn(outcomes),
    outcomes,
    hours,
    durations: durationsOf(sums),
    ...(rankings as Record<TableName, Ranking>),
    notes: [...notes, ...doubts],
  };
}
