// What CVP's log records have in common.
import { own } from "../../core/flow/record.ts";
import { localTime, pad } from "../../core/flow/time.ts";
import type { LogOptions } from "./format.ts";

const UNIT_MS = { minutes: 60_000, seconds: 1000 };

export function timestamp(at: number, { timeZone, dateFormat, dateGranularity }: LogOptions): string {
  if (dateFormat === "number") return String(Math.floor(at / (own(UNIT_MS, dateGranularity ?? "") ?? 1)));
  const time = localTime(at, timeZone);
  const seconds = dateGranularity === "minutes" ? "" : `:${pad(time.second)}`;
  const fraction = seconds && dateGranularity !== "seconds" ? `.${pad(time.millisecond, 3)}` : "";
  const clock = `${pad(time.hour_of_day)}:${pad(time.minute)}${seconds}${fraction}`;
  return dateFormat === "minimal"
    ? clock
    : `${pad(time.month)}/${pad(time.day_of_month)}/${time.year} ${clock}`;
}

/** Line breaks become spaces, so that a caller's text cannot pass for a record. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");

export function record(options: LogOptions, ...columns: readonly (string | number)[]): string {
  const delimiter = options.delimiter || ",";
  return columns
    .map((column) => oneLine(String(column)))
    .map((column) => (options.removeDelimiter === false ? column : column.replaceAll(delimiter, "")))
    .join(delimiter);
}

export function dailyFile(prefix: string, at: number, { timeZone }: LogOptions): string {
  const { year, month, day_of_month } = localTime(at, timeZone);
  return `${prefix}${year}-${pad(month)}-${pad(day_of_month)}.txt`;
}

export const fileText = (lines: readonly string[]): string => lines.map((line) => `${line}\r\n`).join("");
