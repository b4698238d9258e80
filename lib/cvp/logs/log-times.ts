// The time column of a log, in the forms that the logger, spreadsheets and log collectors write.

const DATE = String.raw`\d{1,4}[-/.]\d\d?[-/.]\d{1,4}`;
const clock = (decimal: string): string =>
  String.raw`\d\d?:\d\d(?::\d\d(?:${decimal}\d{1,9})?)?(?:\s?[AaPp]\.?[Mm]\.?)?(?: ?(?:Z|UTC|GMT|[+-]\d\d:?\d\d))?`;

/** Patterns for a time with its date, and for the logger's `minimal` and `number` forms. */
export function timePatterns(delimiter: string): { dated: string; bare: string } {
  const time = clock(delimiter.startsWith(",") ? String.raw`\.` : "[.,]");
  return { dated: `${DATE}(?:T| *)${time}`, bare: String.raw`${time}|\d{13}|\d{10}|\d{8}` };
}

const PARTS =
  /^(?:(\d+)([-/.])(\d+)[-/.](\d{1,4})(?:T| *))?(\d+):(\d+)(?::(\d+)(?:[.,](\d+))?)?\s?(?:([ap])\.?m\.?)? ?(z|utc|gmt|[+-][\d:]+)?$/i;

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;
/** How far the server's clock can stand from the session id's instant: its zone, and the length of the call. */
const NEAR_MS = 2 * DAY_MS;
/** Zones run from 10 hours behind UTC to 13 ahead. The 10 minutes more are for times cut to the minute. */
const MOST_BEHIND_MS = 610 * MINUTE_MS;

export interface LogTime {
  /** The server's wall clock, in milliseconds as if it were UTC: most logs name no zone. */
  wallTime: number;
  /** The log gave an instant, so `wallTime` is UTC indeed. */
  utc?: true;
}

/** The instant at which a call began, if its session id has CVP's shape. */
function sessionStart(session: string): number | undefined {
  const [, digits] = /\.(\d{12,13})\.\d+\./.exec(session) ?? [];
  return digits === undefined ? undefined : Number(digits);
}

/** Returns undefined if the calendar has no such day. */
function dayOf(year: number, month: number, day: number): number | undefined {
  if (month < 1 || month > 12 || day < 1) return undefined;
  const at = Date.UTC(year, month - 1, day);
  return day <= 28 || at < Date.UTC(year, month, 1) ? at : undefined;
}

function timeOfDay([hours = "", minutes = "", seconds = "0", fraction = "", half]: (string | undefined)[]):
  | number
  | undefined {
  const [hour, minute, second] = [hours, minutes, seconds].map(Number) as [number, number, number];
  if ((half ? hour > 12 : hour > 23) || minute > 59 || second > 59) return undefined;
  const of24 = half ? (hour % 12) + (half.toLowerCase() === "p" ? 12 : 0) : hour;
  return ((of24 * 60 + minute) * 60 + second) * 1000 + Number(fraction.padEnd(3, "0").slice(0, 3));
}

function offsetOf(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)/.exec(zone) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE_MS;
}

/**
 * Reads the times of one file. Once a date shows the order of day and month, ambiguous dates are read in that order.
 */
export class LogClock {
  readonly #onDoubt: (message: string) => void;
  #dayFirst: boolean | undefined;
  #last: { written: string; session: string; time: LogTime } | undefined;

  constructor(onDoubt: (message: string) => void) {
    this.#onDoubt = onDoubt;
  }

  /** Throws for a time that does not exist. */
  read(written: string, session: string): LogTime {
    // Most records have the time of the one before them.
    if (this.#last?.written !== written || this.#last.session !== session)
      this.#last = { written, session, time: this.#parse(written, session) };
    return this.#last.time;
  }

  #parse(written: string, session: string): LogTime {
    // The `number` form counts minutes, seconds or milliseconds, by the logger's granularity.
    if (/^\d+$/.test(written))
      return {
        wallTime: Number(written) * (written.length === 8 ? MINUTE_MS : written.length === 10 ? 1000 : 1),
        utc: true,
      };
    const [, first, separator, second = "", third = "", ...rest] = PARTS.exec(written) ?? [];
    const [time, zone] = [timeOfDay(rest), rest.at(-1)];
    const start = sessionStart(session);
    if (time === undefined) throw new Error(`there is no such time as ${written}`);
    const day =
      first === undefined
        ? this.#dayNear(start, time, written)
        : this.#day([first, second, third], separator, start);
    if (day === undefined) throw new Error(`there is no such date as ${written}`);
    return zone ? { wallTime: day + time - offsetOf(zone), utc: true } : { wallTime: day + time };
  }

  #dayNear(start: number | undefined, time: number, written: string): number {
    if (start === undefined)
      throw new Error(`the time ${written} has no date, and the session id holds none`);
    return Math.ceil((start - MOST_BEHIND_MS - time) / DAY_MS) * DAY_MS;
  }

  #day(
    parts: [string, string, string],
    separator: string | undefined,
    start: number | undefined,
  ): number | undefined {
    const [first, second, third] = parts.map(Number) as [number, number, number];
    if (parts[0].length === 4) return dayOf(first, second, third);
    if (parts[2].length % 2 === 1) return undefined;
    const year = parts[2].length === 2 ? 2000 + third : third;
    const [monthFirst, dayFirst] = [dayOf(year, first, second), dayOf(year, second, first)];
    if (monthFirst === dayFirst) return monthFirst;
    const isNear = (day: number): boolean => start !== undefined && Math.abs(day - start) <= NEAR_MS;
    if (monthFirst === undefined || dayFirst === undefined) this.#dayFirst = monthFirst === undefined;
    else if (isNear(monthFirst) || isNear(dayFirst)) this.#dayFirst = isNear(dayFirst);
    else if (this.#dayFirst === undefined) {
      this.#dayFirst = separator === ".";
      const order = this.#dayFirst ? "day first" : "month first, as CVP writes it";
      this.#onDoubt(
        `the date ${parts.join(separator)} can be read two ways, and its session id does not say which; it is read ${order}`,
      );
    }
    return this.#dayFirst ? dayFirst : monthFirst;
  }
}
