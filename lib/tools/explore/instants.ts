import { localTime } from "../../core/flow/time.ts";
import type { WallClock } from "./plan.ts";

const MINUTE_MS = 60_000;
const DAY_MS = 24 * 60 * MINUTE_MS;
/** Dates fall on the same weekdays again after 28 years. */
const DAYS_SEARCHED = 28 * 366;

/** An instant near `from` at which clocks in the zone show what is wanted, if there is one. */
export function instantShowing(
  wanted: WallClock,
  from: number,
  timeZone: string | undefined,
): number | undefined {
  const first = wanted.year === undefined ? from : Date.UTC(wanted.year, 0, 0, 12);
  for (let day = 0; day < DAYS_SEARCHED; day++) {
    const sameTime = first + day * DAY_MS;
    const { hour_of_day: hour, minute } = localTime(sameTime, timeZone);
    const at =
      sameTime +
      (((wanted.hour_of_day ?? hour) - hour) * 60 + (wanted.minute ?? minute) - minute) * MINUTE_MS;
    const shown: WallClock = localTime(at, timeZone);
    if (Object.entries(wanted).every(([field, value]) => shown[field as keyof WallClock] === value))
      return at;
  }
  return undefined;
}
