/** Any part may be missing, but a day never comes without its month. */
export interface DateParts {
  year?: number;
  /** From 1. */
  month?: number;
  day?: number;
}

/** Stands in for a missing year, so that February 29th exists. */
const LEAP_YEAR = 2000;

export function asDate({ year = LEAP_YEAR, month = 1, day = 1 }: DateParts): Date {
  const date = new Date(0);
  // Date.UTC would take the year 86 for 1986.
  date.setUTCFullYear(year, month - 1, day);
  return date;
}

export function exists(parts: DateParts): boolean {
  const { year, month = 1, day = 1 } = parts;
  const date = asDate(parts);
  return year !== 0 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}
