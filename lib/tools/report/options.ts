const DAY_MS = 86_400_000;

export interface ReportOptions {
  /** The first and the last day, such as `2026-03-01`, by the application's clock. */
  from?: string;
  to?: string;
  /** The elements that mean that a call goes to a person, beside those that dial. */
  transferAt?: readonly string[];
  /** Told now and then how many calls have been counted. Only traces know their `share`, from 0 to 1. */
  onProgress?(calls: number, share?: number): void;
  signal?: AbortSignal;
}

function midnightOf(day: string): number {
  const at = /^\d{4}-\d\d-\d\d$/.test(day) ? Date.parse(day) : Number.NaN;
  if (Number.isNaN(at) || !new Date(at).toISOString().startsWith(day))
    throw new Error(`${JSON.stringify(day)} is not a date; write it like 2026-03-01`);
  return at;
}

/** The days as wall times, of which `until` is not included. Throws if they are no range of dates. */
export function rangeOf({ from, to }: ReportOptions): { from?: number; until?: number } {
  const range = {
    from: from === undefined ? undefined : midnightOf(from),
    until: to === undefined ? undefined : midnightOf(to) + DAY_MS,
  };
  if (from !== undefined && to !== undefined && from > to)
    throw new Error(`the range begins on ${from}, after it ends on ${to}`);
  return range;
}

/** A misspelt name would make transfers count as self-service, with no sign of it. */
export const unmetTransfers = ({ transferAt = [] }: ReportOptions, met: readonly string[]): string[] =>
  transferAt.filter((name) => !met.includes(name)).map((name) => `No call was transferred at "${name}".`);
