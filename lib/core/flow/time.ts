import type { TimeField } from "./text.ts";

export type LocalTime = Record<TimeField | "second" | "millisecond", number>;

export const pad = (value: number, width = 2): string => String(value).padStart(width, "0");

const formats = new Map<string, Intl.DateTimeFormat>();

function offsetMinutes(at: number, timeZone: string | undefined): number {
  // Intl is slow to load, so it is left alone unless an application names a zone.
  if (timeZone === undefined) return -new Date(at).getTimezoneOffset();
  const format =
    formats.get(timeZone) ?? new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  formats.set(timeZone, format);
  const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(at)) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

/** The wall clock at an instant, in the given zone or the server's. Sunday is day 1, as on CVP. */
export function localTime(at: number, timeZone: string | undefined): LocalTime {
  const wall = new Date(at + offsetMinutes(at, timeZone) * 60_000);
  return {
    year: wall.getUTCFullYear(),
    month: wall.getUTCMonth() + 1,
    day_of_month: wall.getUTCDate(),
    day_of_week: wall.getUTCDay() + 1,
    hour_of_day: wall.getUTCHours(),
    minute: wall.getUTCMinutes(),
    second: wall.getUTCSeconds(),
    millisecond: wall.getUTCMilliseconds(),
  };
}
