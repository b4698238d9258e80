import type { Guest } from "./start.ts";

export function installJavaDates({ host, classes }: Guest): void {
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

  /** No zone is the application's. */
  const offset = (time: number, zone?: string): number =>
    zone === undefined ? host.offsetAt(time) : host.offsetAt(time, zone);
  const instantOf = (wall: number, zone?: string): number => wall - offset(wall - offset(wall, zone), zone);

  function readerOf(field: number) {
    const reader = READERS[field];
    if (!reader) throw new Error(`the Calendar field ${field} is not supported`);
    return reader;
  }

  // A zone is its id, and a locale holds its language.
  function Locale(language: string) {
    return { language };
  }
  const locales = (language: string, names: string) =>
    Object.fromEntries(names.split(" ").map((name) => [name, Locale(language)]));

  function calendar(given?: unknown) {
    let zone = typeof given === "string" ? given : undefined;
    let time = Date.now();
    const wall = (): Date => new Date(time + offset(time, zone));
    const get = (field: number): number => readerOf(field)[0](wall());

    function move(field: number, amount: number): void {
      const [, length] = readerOf(field);
      const moved = wall();
      if (length) moved.setTime(moved.getTime() + amount * length);
      else moved.setUTCMonth(moved.getUTCMonth() + amount * (field === FIELDS.YEAR ? 12 : 1));
      time = instantOf(moved.getTime(), zone);
    }

    return {
      get,
      /** Takes a field and its value, or a year, month and day with perhaps a time. */
      set(first: number, second: number, day?: number, ...clock: [number?, number?, number?]): void {
        if (day === undefined) move(first, second - get(first));
        else {
          const moved = wall();
          moved.setUTCFullYear(first, second, day);
          if (clock.length > 0) moved.setUTCHours(...(clock as [number]));
          time = instantOf(moved.getTime(), zone);
        }
      },
      add(field: number, amount: number): void {
        const [, length] = readerOf(field);
        const day = get(FIELDS.DATE);
        // Hours are time that passes, even as the clocks change.
        if (length && field >= FIELDS.HOUR) time += amount * length;
        else move(field, Number(amount));
        // A month after 31 January is the end of February.
        if (!length && get(FIELDS.DATE) !== day) move(FIELDS.DATE, -get(FIELDS.DATE));
      },
      setTimeZone(id: string): void {
        zone = id;
      },
      getTime: () => new Date(time),
      setTime(to: Date): void {
        time = to.getTime();
      },
      getTimeInMillis: () => time,
      setTimeInMillis(to: number): void {
        time = Number(to);
      },
      /** For the methods that compare two calendars. */
      valueOf: () => time,
      before: (other: object) => time < Number(other),
      after: (other: object) => time > Number(other),
    };
  }

  function SimpleDateFormat(pattern: string, { language } = Locale("en")) {
    if (language !== "en" && /MMM|E/.test(pattern))
      throw new Error("SimpleDateFormat names months and days in English only");
    let zone: string | undefined;
    return {
      setTimeZone(id: string): void {
        zone = id;
      },
      // A date that does not exist is always refused.
      setLenient(): void {},
      format: (date: Date | number) => host.formatDate(Number(date), offset(Number(date), zone), pattern),
      parse(text: string): Date {
        const read = host.parseDate(String(text), pattern, false);
        if (read === null) throw new Error(`ParseException: "${text}" does not fit ${pattern}`);
        return new Date(read.offset === undefined ? instantOf(read.wall, zone) : read.wall - read.offset);
      },
    };
  }

  Object.assign(classes, {
    "java.text.SimpleDateFormat": SimpleDateFormat,
    // Java's counts years from 1900.
    "java.util.Date": new Proxy(Date, {
      construct: (target, [first, ...rest]) =>
        Reflect.construct(target, rest.length > 0 ? [Number(first) + 1900, ...rest] : [first ?? Date.now()]),
    }),
    "java.util.Locale": Object.assign(Locale, {
      ...locales("en", "ENGLISH US UK CANADA ROOT"),
      ...locales("fr", "FRENCH FRANCE CANADA_FRENCH"),
      ...locales("de", "GERMAN GERMANY"),
      getDefault: () => Locale("en"),
    }),
    "java.util.TimeZone": { getTimeZone: String },
    "java.util.Calendar": {
      getInstance: calendar,
      ...FIELDS,
      ...numbered("AM PM", 0),
      ...numbered("SUNDAY MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY", 1),
      ...numbered("JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER", 0),
    },
    "com.audium.server.cvpUtil.DateTimeUtil": {
      isValidDate: (text: string, pattern: string) =>
        Number(host.parseDate(String(text), pattern, true) !== null),
      isValidTime: (text: string, pattern: string) => Number(host.isValidTime(String(text), pattern)),
    },
  });
}
