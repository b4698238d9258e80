import type { Flow } from "./graph.ts";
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

/** How far the zone's clocks are ahead of UTC at an instant, in milliseconds. */
export const zoneOffsetMs = (at: number, timeZone: string | undefined): number =>
  offsetMinutes(at, timeZone) * 60_000;

/** The instant at which the zone's clocks show `wallTime`, which is given in milliseconds as if it were UTC. */
export const instantOfWallTime = (wallTime: number, timeZone: string | undefined): number =>
  wallTime - zoneOffsetMs(wallTime - zoneOffsetMs(wallTime, timeZone), timeZone);

/**
 * A zone's name in its right letter case, which Java insists on. Throws if there is no such zone.
 * @param namedBy where the name was written, for the error.
 */
export function knownTimeZone(name: unknown, namedBy: string): string {
  try {
    if (typeof name !== "string") throw new TypeError();
    const { timeZone } = new Intl.DateTimeFormat("en-US", { timeZone: name }).resolvedOptions();
    // Intl may answer with an older name of the zone, such as Asia/Calcutta.
    return timeZone.toLowerCase() === name.toLowerCase() || /(?:^|\/)[a-z]/.test(name) ? timeZone : name;
  } catch {
    throw new Error(
      `${namedBy} is ${JSON.stringify(name)}, but must name a time zone such as America/New_York`,
    );
  }
}

/** The flow in this zone, unless it names its own. */
export const withDefaultZone = (flow: Flow, timeZone: string | undefined): Flow =>
  flow.settings.timeZone || timeZone === undefined
    ? flow
    : { ...flow, settings: { ...flow.settings, timeZone } };

export const processTimeZone = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone;
