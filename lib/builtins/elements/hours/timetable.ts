// The hours of each day, read from an element's settings.
import { type Day, dayRule, weekdayName, weekdayOf, weekdaysIn } from "./days.ts";

export const DAY_MINUTES = 24 * 60;

/** Minutes from the midnight at which its day begins. `to` passes 24 hours if it runs into the next day. */
export interface Span {
  from: number;
  to: number;
}

export interface Timetable {
  /** The spans that begin on a day. */
  spansOn(day: Day): readonly Span[];
  isHoliday(day: Day): boolean;
}

export interface TimetableSettings {
  weekly: readonly string[];
  holiday: readonly string[];
  special: readonly string[];
}

function spanOf(written: string): Span {
  const [matched, ...parts] = /^(\d\d?):([0-5]\d) ?[-–] ?(\d\d?):([0-5]\d)$/.exec(written.trim()) ?? [];
  const [fromHour = 0, fromMinute = 0, toHour = 0, toMinute = 0] = parts.map(Number);
  const [from, to] = [fromHour * 60 + fromMinute, toHour * 60 + toMinute];
  if (!matched || from >= DAY_MINUTES || to > DAY_MINUTES)
    throw new Error(`"${written}" is not a span on the 24-hour clock, such as 08:30-17:00`);
  if (from === to) throw new Error(`"${written}" ends as it begins; a whole day is 00:00-24:00`);
  // "9:00-5:00" is far more often a slip for 17:00 than a shift of twenty hours.
  if (to < from && parts[2]?.length === 1)
    throw new Error(`"${written}" would run over midnight; if that is meant, write its end with two digits`);
  return { from, to: to < from ? to + DAY_MINUTES : to };
}

/** `mon-fri=09:00-12:00,13:00-17:00` */
function daysAndSpans(written: string): [days: string, spans: Span[]] {
  const [days = "", hours = ""] = written.split(/=(.*)/s);
  return [days, hours.trim().toLowerCase() === "closed" ? [] : hours.split(",").map(spanOf)];
}

function weekOf(weekly: readonly string[]): Map<number, Span[]> {
  const week = new Map<number, Span[]>();
  for (const [days, spans] of weekly.map(daysAndSpans)) {
    for (const weekday of weekdaysIn(days)) {
      if (week.has(weekday)) throw new Error(`the weekly hours name ${weekdayName(weekday)} twice`);
      week.set(weekday, spans);
    }
  }
  if ([...week.values()].flat().length === 0) throw new Error("the weekly hours never open");
  return week;
}

/** Throws if a setting cannot be read. */
export function timetableOf({ weekly, holiday, special }: TimetableSettings): Timetable {
  const week = weekOf(weekly);
  const holidays = holiday.map(dayRule);
  const specials = special
    .map(daysAndSpans)
    .map(([days, spans]) => ({ applies: dayRule(days), spans, once: /\d{4}-/.test(days) }))
    // A date with a year comes first, because it is an exception to the yearly rules.
    .sort((first, second) => Number(second.once) - Number(first.once));
  const specialOn = (day: Day) => specials.find(({ applies }) => applies(day));
  const isHoliday = (day: Day): boolean => !specialOn(day) && holidays.some((applies) => applies(day));
  return {
    isHoliday,
    spansOn: (day) => specialOn(day)?.spans ?? (isHoliday(day) ? [] : (week.get(weekdayOf(day)) ?? [])),
  };
}
