// Dates and times in ISO 8601.
import { asText, localTime, type SayRequest } from "../../api.ts";
import { asDate, type DateParts, exists } from "./calendar.ts";

/** The name of the input format. */
export const ISO = "iso8601";

export interface Clock {
  hour: number;
  minute: number;
}

export interface Moment {
  date?: DateParts;
  time?: Clock;
}

/** The question marks are those of a spoken answer to a Date element. */
const DATES = [
  /^(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?$/,
  /^(?:(?<year>\d{4})|\?{4})(?<month>\d\d)(?:(?<day>\d\d)|\?\?)$/,
  /^--(?<month>\d\d)-(?<day>\d\d)$/,
  /^(?<year>\d{4})\?{4}$/,
];
const TIME =
  /^([01]\d|2[0-3]):?([0-5]\d)(?::?[0-5]\d(?:[.,]\d+)?)?(?:(Z)|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?$/i;

function dateIn(text: string): DateParts | undefined {
  const found = DATES.map((layout) => layout.exec(text)?.groups).find(Boolean);
  const [year, month, day] = [found?.year, found?.month, found?.day].map((part) =>
    part ? Number(part) : undefined,
  );
  return found && exists({ year, month, day }) ? { year, month, day } : undefined;
}

function timeIn(text: string): (Clock & { offset?: number }) | undefined {
  const [matched, hour, minute, utc, sign, offsetHours = 0, offsetMinutes = 0] = TIME.exec(text) ?? [];
  if (!matched) return undefined;
  const offset = (sign === "-" ? -1 : 1) * (Number(offsetHours) * 60 + Number(offsetMinutes));
  return { hour: Number(hour), minute: Number(minute), offset: utc || sign ? offset : undefined };
}

/** A date, a time or both. An instant, which has an offset, is given as the clocks of the call's zone show it. */
export function readIso({ data, timeZone }: Pick<SayRequest, "data" | "timeZone">): Moment {
  const text = asText(data).trim();
  const [both, day = "", clock = ""] = /^(.{8}|.{10})[T ](.+)$/i.exec(text) ?? [];
  if (!both) {
    const time = timeIn(text.replace(/^T/i, ""));
    // Without its date, a time with an offset cannot be moved to a zone that has daylight saving.
    return { date: dateIn(text), time: time?.offset === undefined ? time : undefined };
  }
  const [date, time] = [dateIn(day), timeIn(clock)];
  if (!date?.year || !date.day || !time) return {};
  if (time.offset === undefined) return { date, time };
  const instant = asDate(date).getTime() + (time.hour * 60 + time.minute - time.offset) * 60_000;
  const { year, month, day_of_month, hour_of_day, minute } = localTime(instant, timeZone);
  return { date: { year, month, day: day_of_month }, time: { hour: hour_of_day, minute } };
}
