import type { Guest } from "./start.ts";

export function installJavaCalendar({ host, classes, lacks }: Guest): void {
  const DAY = 86_400_000;
  const FIELDS = {
    YEAR: 1,
    MONTH: 2,
    DATE: 5,
    DAY_OF_MONTH: 5,
    DAY_OF_YEAR: 6,
    DAY_OF_WEEK: 7,
    AM_PM: 9,
    HOUR: 10,
    HOUR_OF_DAY: 11,
    MINUTE: 12,
    SECOND: 13,
    MILLISECOND: 14,
  };
  /** Each field of a wall-clock reading: its value, and how long one of it lasts where that is fixed. */
  const READERS: Record<number, [read: (wall: Date) => number, length?: number]> = {
    1: [(wall) => wall.getUTCFullYear()],
    2: [(wall) => wall.getUTCMonth()],
    5: [(wall) => wall.getUTCDate(), DAY],
    6: [(wall) => Math.floor((wall.getTime() - Date.UTC(wall.getUTCFullYear(), 0, 0)) / DAY), DAY],
    7: [(wall) => wall.getUTCDay() + 1, DAY],
    9: [(wall) => Number(wall.getUTCHours() >= 12), DAY / 2],
    10: [(wall) => wall.getUTCHours() % 12, DAY / 24],
    11: [(wall) => wall.getUTCHours(), DAY / 24],
    12: [(wall) => wall.getUTCMinutes(), 60_000],
    13: [(wall) => wall.getUTCSeconds(), 1000],
    14: [(wall) => wall.getUTCMilliseconds(), 1],
  };
  const numbered = (names: string, first: number) =>
    Object.fromEntries(names.split(" ").map((name, at) => [name, first + at]));
  const readerOf = (field: number) => READERS[field] ?? lacks(`the Calendar field ${field}`);

  function calendar(given?: unknown) {
    let zone = typeof given === "string" ? given : null;
    let time = Date.now();
    /**
     * As in Java, fields that are set take effect together when the time is next needed, so no step lands on 31
     * February.
     */
    const pending = new Map<number, number>();
    const wall = (): Date => new Date(time + host.offsetAt(time, zone));

    function settle(): number {
      if (pending.size === 0) return time;
      const before = wall();
      const old = (field: number): number => readerOf(field)[0](before);
      const value = (field: number): number => pending.get(field) ?? old(field);
      const latest = (...fields: number[]) => [...pending.keys()].findLast((field) => fields.includes(field));
      const { YEAR, MONTH, DATE, DAY_OF_YEAR, DAY_OF_WEEK, AM_PM, HOUR, HOUR_OF_DAY } = FIELDS;
      const dayField = latest(DATE, DAY_OF_YEAR, DAY_OF_WEEK);
      const weekday = value(DAY_OF_WEEK);
      if (dayField === DAY_OF_WEEK && (latest(YEAR, MONTH, DATE, DAY_OF_YEAR) || weekday < 1 || weekday > 7))
        host.differs("DAY_OF_WEEK set together with another part of the date, or out of its range");
      const after = new Date(0);
      if (dayField === DAY_OF_YEAR) after.setUTCFullYear(value(YEAR), 0, value(DAY_OF_YEAR));
      else after.setUTCFullYear(value(YEAR), value(MONTH), value(DATE));
      if (dayField === DAY_OF_WEEK) after.setUTCDate(after.getUTCDate() + weekday - 1 - after.getUTCDay());
      const byHalves = (latest(AM_PM, HOUR, HOUR_OF_DAY) ?? HOUR_OF_DAY) !== HOUR_OF_DAY;
      const hour = byHalves ? value(HOUR) + 12 * value(AM_PM) : value(HOUR_OF_DAY);
      after.setUTCHours(hour, value(FIELDS.MINUTE), value(FIELDS.SECOND), value(FIELDS.MILLISECOND));
      return moveTo(host.javaInstant(after.getTime(), zone));
    }

    function moveTo(instant: number): number {
      pending.clear();
      time = instant;
      return time;
    }

    function get(field: number): number {
      settle();
      return readerOf(field)[0](wall());
    }

    function put(field: number, value: number): void {
      readerOf(field);
      pending.delete(field);
      pending.set(field, Math.trunc(value));
    }

    /** A day later is the same time on the clock, unless that time is skipped. */
    function addDays(length: number): void {
      const offset = host.offsetAt(time, zone);
      const later = time + length;
      const adjusted = later + offset - host.offsetAt(later, zone);
      const dayOf = (instant: number): number => Math.floor((instant + host.offsetAt(instant, zone)) / DAY);
      time = dayOf(adjusted) === Math.floor((later + offset) / DAY) ? adjusted : later;
    }

    return {
      get,
      /** Takes a field and its value, or a year, month and day with perhaps a time. */
      set(...values: number[]): void {
        const { YEAR, MONTH, DATE, HOUR_OF_DAY, MINUTE, SECOND } = FIELDS;
        if (values.length === 2) put(Number(values[0]), Number(values[1]));
        else
          for (const [at, value] of values.entries())
            put(Number([YEAR, MONTH, DATE, HOUR_OF_DAY, MINUTE, SECOND][at]), value);
      },
      add(field: number, given: number): void {
        const [, length] = readerOf(field);
        const amount = Math.trunc(given);
        if (amount === 0) return;
        const day = get(FIELDS.DATE);
        // Hours are time that passes, even as the clocks change.
        if (length && field >= FIELDS.HOUR) time += amount * length;
        else if (length) addDays(amount * length);
        else {
          const month = get(FIELDS.MONTH) + amount * (field === FIELDS.YEAR ? 12 : 1);
          // A month after 31 January is the end of February.
          const lastDay = new Date(Date.UTC(get(FIELDS.YEAR), month + 1, 0)).getUTCDate();
          put(FIELDS.MONTH, month);
          put(FIELDS.DATE, Math.min(day, lastDay));
          settle();
        }
      },
      setTimeZone(id: string): void {
        if (pending.size > 0) host.differs("setTimeZone() straight after set()");
        settle();
        zone = id;
      },
      getTime: () => new Date(settle()),
      setTime: (to: Date) => void moveTo(to.getTime()),
      getTimeInMillis: settle,
      setTimeInMillis: (to: number) => void moveTo(Math.trunc(to)),
      /** For the methods that compare two calendars. */
      valueOf: settle,
      // Java's `before` and `after` are false for anything but a calendar, even for a date.
      before: (other: object) => !(other instanceof Date) && settle() < Number(other),
      after: (other: object) => !(other instanceof Date) && settle() > Number(other),
    };
  }

  classes["java.util.Calendar"] = {
    getInstance: calendar,
    ...FIELDS,
    ...numbered("AM PM", 0),
    ...numbered("SUNDAY MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY", 1),
    ...numbered("JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER", 0),
  };
}
