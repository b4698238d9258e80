// What CVP's activity and error records have in common.
import { localTime, pad } from "../flow/time.ts";

export interface LogOptions {
  timeZone?: string;
}

export function timestamp(at: number, { timeZone }: LogOptions): string {
  const time = localTime(at, timeZone);
  const clock = [time.hour_of_day, time.minute, time.second].map((part) => pad(part)).join(":");
  return `${pad(time.month)}/${pad(time.day_of_month)}/${time.year} ${clock}.${pad(time.millisecond, 3)}`;
}

/** Commas are deleted, as CVP does. Line breaks become spaces, so that a caller's text cannot pass for a record. */
export const record = (...columns: readonly (string | number)[]): string =>
  columns
    .map((column) =>
      String(column)
        .replaceAll(",", "")
        .replace(/[\p{Cc}\u2028\u2029]+/gu, " "),
    )
    .join(",");

export function dailyFile(prefix: string, at: number, { timeZone }: LogOptions): string {
  const { year, month, day_of_month } = localTime(at, timeZone);
  return `${prefix}${year}-${pad(month)}-${pad(day_of_month)}.txt`;
}

export const fileText = (lines: readonly string[]): string => lines.map((line) => `${line}\r\n`).join("");
