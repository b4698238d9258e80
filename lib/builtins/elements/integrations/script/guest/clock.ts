import type { Guest } from "./start.ts";

/** Makes `Date` follow the call's clock and the application's time zone, rather than the machine's. */
export function installClock({ host, extend }: Guest): void {
  const Native = Date;
  const native = Native.prototype as unknown as Record<string, (...args: unknown[]) => number>;
  const offset = (time: number): number => (Number.isNaN(time) ? 0 : host.offsetAt(time));
  const wallOf = (date: Date): Date => new Native(date.getTime() + offset(date.getTime()));
  const instantOf = (wall: number): number => wall - offset(wall - offset(wall));
  const machineOffset = Native.prototype.getTimezoneOffset;
  const parse = (text: string): number => {
    const time = Native.parse(text);
    if (/(?:Z|GMT|UTC|\b[ECMP][SD]T\b|:\d\d(?:\.\d+)? ?[+-]\d\d:?\d\d)|^\d{4}(?:-\d\d){0,2}$/.test(text))
      return time;
    return instantOf(time - machineOffset.call(new Native(time)) * 60_000);
  };
  const shown = (pattern: string) =>
    function (this: Date): string {
      const time = this.getTime();
      return Number.isNaN(time) ? "Invalid Date" : host.formatDate(time, offset(time), pattern);
    };

  for (const field of ["FullYear", "Month", "Date", "Day", "Hours", "Minutes", "Seconds"]) {
    extend(native, {
      [`get${field}`](this: Date) {
        return native[`getUTC${field}`]?.call(wallOf(this));
      },
    });
    const set = native[`setUTC${field}`];
    if (!set) continue;
    extend(native, {
      [`set${field}`](this: Date, ...values: unknown[]) {
        return this.setTime(instantOf(set.apply(wallOf(this), values)));
      },
    });
  }
  extend(native, {
    getYear(this: Date) {
      return this.getFullYear() - 1900;
    },
    getTimezoneOffset(this: Date) {
      return -offset(this.getTime()) / 60_000;
    },
    toString: shown("EEE MMM dd yyyy HH:mm:ss 'GMT'Z"),
    toDateString: shown("EEE MMM dd yyyy"),
    toTimeString: shown("HH:mm:ss 'GMT'Z"),
    toLocaleString: shown("MM/dd/yyyy, hh:mm:ss a"),
    toLocaleDateString: shown("MM/dd/yyyy"),
    toLocaleTimeString: shown("hh:mm:ss a"),
  });

  const timeOf = (args: unknown[]): number => {
    if (args.length === 0) return host.now();
    if (args.length > 1) return instantOf(Native.UTC(...(args as [number, number])));
    return typeof args[0] === "string" ? parse(args[0]) : Number(args[0]);
  };
  const Zoned = new Proxy(Native, {
    construct: (_, args) => new Native(timeOf(args)),
    apply: () => String(new Native(host.now())),
    get: (_, name) => (name === "now" ? host.now : name === "parse" ? parse : Reflect.get(Native, name)),
  });
  extend(globalThis, { Date: Zoned });
}
