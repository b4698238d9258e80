// Calendar days, and the rules that name them. A day is a count from 1 January 1970, so it knows no time zone.

export type Day = number;
export type DayRule = (day: Day) => boolean;

export const DAY_MS = 86_400_000;

const WEEKDAYS = "sunday monday tuesday wednesday thursday friday saturday".split(" ");
const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const ORDINALS = ["first", "second", "third", "fourth", "fifth"];
const [SUNDAY, MONDAY, FRIDAY, SATURDAY] = [0, 1, 5, 6];
const LEAP_YEAR = 2000;

export const dayOf = (year: number, month: number, date: number): Day =>
  Date.UTC(year, month - 1, date) / DAY_MS;

/** Sunday is 0. */
export const weekdayOf = (day: Day): number => new Date(day * DAY_MS).getUTCDay();

function partsOf(day: Day): { year: number; month: number; date: number } {
  const at = new Date(day * DAY_MS);
  return { year: at.getUTCFullYear(), month: at.getUTCMonth() + 1, date: at.getUTCDate() };
}

/** A name may be cut short, down to three letters. */
function indexIn(names: readonly string[], what: string, written: string): number {
  const index = names.findIndex((name) => written.length >= 3 && name.startsWith(written));
  if (index < 0) throw new Error(`"${written}" is not ${what}`);
  return index;
}

const weekdayNamed = (written: string): number =>
  indexIn(WEEKDAYS, "a day of the week, such as mon", written);

export const weekdayName = (weekday: number): string => WEEKDAYS[weekday]?.slice(0, 3) ?? "";

/** The weekdays of `mon`, `fri-mon` or `tue,thu-sat`. */
export const weekdaysIn = (written: string): number[] =>
  written.split(",").flatMap((range) => {
    const [from = "", to = from, ...more] = range.split("-").map((name) => name.trim().toLowerCase());
    if (more.length > 0) throw new Error(`"${range}" is not a range of days such as mon-fri`);
    const [first, last] = [weekdayNamed(from), weekdayNamed(to)];
    return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, offset) => (first + offset) % 7);
  });

/** Western Easter: the Sunday after the church's first full moon of spring, by Lichtenberg's form of Gauss's rule. */
function easterOf(year: number): Day {
  const century = Math.floor(year / 100);
  const cycle = year % 19;
  const moonShift = 15 + Math.floor((3 * century + 3) / 4) - Math.floor((8 * century + 13) / 25);
  const age = (19 * cycle + moonShift) % 30;
  const fullMoon = dayOf(year, 3, 21 + age - Math.floor((age + Math.floor(cycle / 11)) / 29));
  return fullMoon + 7 - weekdayOf(fullMoon);
}

function onDate(written: string): DayRule | undefined {
  const [matched, year, ...rest] = /^(?:([12]\d{3})-)?(\d\d)-(\d\d)$/.exec(written) ?? [];
  if (!matched) return undefined;
  const [month = 0, date = 0] = rest.map(Number);
  const rule: DayRule = (day) => {
    const parts = partsOf(day);
    return parts.month === month && parts.date === date && (!year || parts.year === Number(year));
  };
  if (!rule(dayOf(Number(year ?? LEAP_YEAR), month, date)))
    throw new Error(`no calendar has ${written}; the month comes before the day`);
  return rule;
}

function onNthWeekday(written: string): DayRule | undefined {
  const [matched, nth = "", name = "", monthName = ""] =
    /^(1st|2nd|3rd|4th|5th|first|second|third|fourth|fifth|last) (\w+) (?:of|in) (\w+)$/.exec(written) ?? [];
  if (!matched) return undefined;
  const weekday = weekdayNamed(name);
  const month = indexIn(MONTHS, "a month, such as nov", monthName) + 1;
  const week = Number.parseInt(nth, 10) || ORDINALS.indexOf(nth) + 1;
  return (day) =>
    weekdayOf(day) === weekday &&
    partsOf(day).month === month &&
    (nth === "last" ? partsOf(day + 7).month !== month : Math.ceil(partsOf(day).date / 7) === week);
}

function onWeekdayNear(written: string): DayRule | undefined {
  const [matched, name = "", side, other = ""] = /^(\w+) (before|after) (.+)$/.exec(written) ?? [];
  if (!matched) return undefined;
  const [weekday, anchor, direction] = [weekdayNamed(name), dayRule(other), side === "before" ? 1 : -1];
  return (day) =>
    weekdayOf(day) === weekday && [1, 2, 3, 4, 5, 6, 7].some((gap) => anchor(day + direction * gap));
}

function aroundEaster(written: string): DayRule | undefined {
  const [matched, offset = "0"] = /^easter([+-]\d{1,2})?$/.exec(written.replaceAll(" ", "")) ?? [];
  return matched ? (day) => easterOf(partsOf(day).year) + Number(offset) === day : undefined;
}

function onDates(written: string): DayRule | undefined {
  const [matched, from = "", to = ""] = /^(\S+) to (\S+)$/.exec(written) ?? [];
  if (!matched || !onDate(from) || !onDate(to) || from.length !== to.length) return undefined;
  // Dates written this way sort as text. A yearly range may run over New Year.
  const wraps = to < from;
  if (wraps && from.length > "12-24".length) throw new Error(`${to} comes before ${from}`);
  return (day) => {
    const date = new Date(day * DAY_MS).toISOString().slice(10 - from.length, 10);
    return wraps ? date >= from || date <= to : date >= from && date <= to;
  };
}

/** The day itself, and the Friday before it if it is a Saturday, or the Monday after it if it is a Sunday. */
function observed(written: string): DayRule | undefined {
  if (!written.endsWith(" observed")) return undefined;
  const rule = dayRule(written.slice(0, -" observed".length));
  const moves = (day: Day, from: number, gap: number): boolean =>
    weekdayOf(day + gap) === from && rule(day + gap);
  return (day) => rule(day) || moves(day, SATURDAY, SATURDAY - FRIDAY) || moves(day, SUNDAY, SUNDAY - MONDAY);
}

export function dayRule(written: string): DayRule {
  const tidy = written.trim().toLowerCase().replace(/\s+/g, " ");
  for (const read of [observed, onWeekdayNear, onDate, onDates, onNthWeekday, aroundEaster]) {
    const rule = read(tidy);
    if (rule) return rule;
  }
  throw new Error(
    `"${written}" is not a day such as 12-25, 2027-03-05, 12-24 to 01-02, 07-04 observed, 4th thu of nov, mon before 05-25 or easter-2`,
  );
}
