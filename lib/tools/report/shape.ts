// A finished report: what `--json` prints and the console draws. The console's page compiles this file, so it imports nothing.

export const OUTCOME_NAMES = {
  selfService: "Self-service",
  transferred: "Transferred",
  hungUp: "Caller hung up",
  otherApplication: "To another application",
  failed: "Failed",
  timedOut: "Timed out",
  refused: "Refused",
  unfinished: "Unfinished",
};
export type Outcomes = Record<keyof typeof OUTCOME_NAMES, number>;

export const RANKING_NAMES = {
  hangUps: "Where callers hang up",
  errors: "Where calls meet errors",
  transfers: "Where calls are transferred",
  flags: "Flags",
  paths: "Commonest paths",
};

export interface Ranking {
  /** The largest first. */
  rows: { name: string; calls: number }[];
  /** How many more names there were. */
  more: number;
  /** If there were too many names to count them all, the most by which a count may be too low. */
  shortBy: number;
}

export interface Durations {
  mean: number;
  median: number;
  p90: number;
  longest: number;
  /** Each holds the calls that lasted at least `from` seconds, and less than the next one's. */
  bands: { from: number; calls: number }[];
}

export interface Report extends Record<keyof typeof RANKING_NAMES, Ranking> {
  application: string;
  source: "traces" | "logs";
  /** Absent where the times are as the logs wrote them. */
  timeZone?: string;
  /** The first and the last day, as asked for or else as found. */
  from?: string;
  to?: string;
  calls: number;
  outcomes: Outcomes;
  /** Those in which a call began, such as `2026-03-01T09`, in order. */
  hours: ({ hour: string; calls: number } & Outcomes)[];
  /** In seconds. Absent if no call has ended. */
  durations?: Durations;
  /** What was left out, and why. */
  notes: string[];
}

export const percent = (part: number, whole: number): string =>
  `${(whole > 0 ? (100 * part) / whole : 0).toFixed(1)}%`;

export function durationWords(seconds: number): string {
  const [minutes, rest] = [Math.floor(Math.round(seconds) / 60), Math.round(seconds) % 60];
  return minutes === 0 ? `${rest} s` : `${minutes} min${rest > 0 ? ` ${rest} s` : ""}`;
}

/** The outcomes in each hour of the day, from 0 to 23, with all days together. */
export function byHourOfDay({ hours }: Pick<Report, "hours">): Outcomes[] {
  return Array.from({ length: 24 }, (_, wanted) =>
    outcomesIn(hours.filter(({ hour }) => Number(hour.slice(11)) === wanted)),
  );
}

export const outcomesIn = (hours: readonly Outcomes[]): Outcomes =>
  Object.fromEntries(
    Object.keys(OUTCOME_NAMES).map((name) => [
      name,
      hours.reduce((sum, hour) => sum + hour[name as keyof Outcomes], 0),
    ]),
  ) as Outcomes;

export const callsIn = (outcomes: Outcomes): number =>
  Object.values(outcomes).reduce((sum, count) => sum + count, 0);
