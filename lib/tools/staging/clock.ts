/** A `Date`, epoch milliseconds, or ISO 8601 text. */
export type Instant = Date | number | string;

/** A length of time by which a test moves the clock. */
export interface Duration {
  days?: number;
  hours?: number;
  minutes?: number;
  seconds?: number;
}

export function epochOf(instant: Instant): number {
  const at = new Date(instant).getTime();
  if (Number.isNaN(at))
    throw new Error(`${JSON.stringify(instant)} is not a time; write it like 2026-03-01T09:30:00Z`);
  return at;
}

/** The time as flows, components and the sweeper see it. It stands still until it is moved. */
export class Clock {
  #at: number;

  constructor(start: Instant = Date.now()) {
    this.#at = epochOf(start);
  }

  now(): Date {
    return new Date(this.#at);
  }

  set(instant: Instant): void {
    this.#at = epochOf(instant);
  }

  advance(duration: Duration): void {
    const { days = 0, hours = 0, minutes = 0, seconds = 0, ...others } = duration;
    if (typeof duration !== "object" || Object.keys(others).length > 0)
      throw new Error("advance takes days, hours, minutes and seconds, as in { minutes: 5 }");
    this.set(this.#at + (((days * 24 + hours) * 60 + minutes) * 60 + seconds) * 1000);
  }
}
