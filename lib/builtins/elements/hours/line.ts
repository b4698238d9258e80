// Whether a line is open at an instant, and when it next opens. Hours follow the clock on the wall, so a change
// of daylight saving skips or repeats a part of them.
import { localTime } from "../../../api.ts";
import { DAY_MS, type Day, dayOf } from "./days.ts";
import { DAY_MINUTES, type Span, type Timetable } from "./timetable.ts";

const MINUTE_MS = 60_000;
const DAYS_SEARCHED = 2 * 366;

export type LineState = "open" | "closed" | "holiday";

interface WallTime {
  day: Day;
  minute: number;
}

export class Line {
  readonly #timetable: Timetable;
  readonly #timeZone: string | undefined;
  readonly #closedDay: Day | undefined;

  /** @param closedAt when an operator closed it for the day. */
  constructor(timetable: Timetable, timeZone: string | undefined, closedAt?: number) {
    this.#timetable = timetable;
    this.#timeZone = timeZone;
    this.#closedDay = closedAt === undefined ? undefined : this.#wallAt(closedAt).day;
  }

  stateAt(at: number): LineState {
    const wall = this.#wallAt(at);
    return this.#isOpen(wall) ? "open" : this.#timetable.isHoliday(wall.day) ? "holiday" : "closed";
  }

  /** An operator's closure holds for its day, and for as long as that day's last span would have run on. */
  isClosedByOperatorAt(at: number): boolean {
    const wall = this.#wallAt(at);
    if (wall.day === this.#closedDay) return true;
    const runsOn = ({ to }: Span): boolean => wall.minute + DAY_MINUTES < to;
    const day = wall.day - 1;
    return day === this.#closedDay && !this.#isOpen(wall) && this.#timetable.spansOn(day).some(runsOn);
  }

  /** The first minute from `from` at which it is in this state, if one comes within two years. */
  next(state: LineState, from: number): number | undefined {
    const last = from + DAYS_SEARCHED * DAY_MS;
    let at = Math.floor(from / MINUTE_MS) * MINUTE_MS;
    while (at <= last && this.stateAt(at) !== state) at = this.#nextChange(at);
    return at <= last ? at : undefined;
  }

  /** In ISO 8601, without a zone. */
  wallClockAt(at: number): string {
    return new Date(at + this.#offsetAt(at) * MINUTE_MS).toISOString().slice(0, 16);
  }

  #wallAt(at: number): WallTime {
    const { year, month, day_of_month: date, hour_of_day: hour, minute } = localTime(at, this.#timeZone);
    return { day: dayOf(year, month, date), minute: hour * 60 + minute };
  }

  #offsetAt(at: number): number {
    const { day, minute } = this.#wallAt(at);
    return day * DAY_MINUTES + minute - Math.floor(at / MINUTE_MS);
  }

  /** The spans that overlap a day, in minutes from its midnight. A span belongs to the day on which it begins. */
  #spansTouching(day: Day): Span[] {
    if (day === this.#closedDay) return [];
    const yesterday = day - 1 === this.#closedDay ? [] : this.#timetable.spansOn(day - 1);
    return [
      ...yesterday.map(({ from, to }) => ({ from: from - DAY_MINUTES, to: to - DAY_MINUTES })),
      ...this.#timetable.spansOn(day),
    ];
  }

  #isOpen({ day, minute }: WallTime): boolean {
    return this.#spansTouching(day).some(({ from, to }) => from <= minute && minute < to);
  }

  /** The next edge of a span or midnight, or the moment at which the clocks change if that comes first. */
  #nextChange(at: number): number {
    const { day, minute } = this.#wallAt(at);
    const edges = this.#spansTouching(day).flatMap(({ from, to }) => [from, to]);
    const offset = this.#offsetAt(at);
    let [unchanged, wait] = [0, Math.min(DAY_MINUTES, ...edges.filter((edge) => edge > minute)) - minute];
    const clocksChangeWithin = (minutes: number): boolean =>
      this.#offsetAt(at + minutes * MINUTE_MS) !== offset;
    if (!clocksChangeWithin(wait)) return at + wait * MINUTE_MS;
    while (wait - unchanged > 1) {
      const middle = Math.floor((unchanged + wait) / 2);
      if (clocksChangeWithin(middle)) wait = middle;
      else unchanged = middle;
    }
    return at + wait * MINUTE_MS;
  }
}
