// What the types ask of a language, once they have read and checked their data.
import type { SayPart } from "../../../api.ts";
import type { DateParts } from "../calendar.ts";
import type { Currency } from "../currencies.ts";
import type { Decimal } from "../decimal.ts";

export type TimeUnit = "hour" | "minute" | "second";

export interface Language {
  number(value: Decimal): SayPart[];
  /** Digits, minus signs and points, one by one. */
  digits(characters: string): SayPart[];
  /** The amount is already rounded to the currency's places. */
  money(amount: Decimal, currency: Currency): SayPart[];
  date(parts: DateParts): SayPart[];
  /** The hour is from 0 to 23. */
  time(hour: number, minute: number): SayPart[];
  twelve(which: "noon" | "midnight"): SayPart[];
  period(counts: readonly (readonly [number, TimeUnit])[]): SayPart[];
}

/** A language for the synthesiser alone, which can say what no fileset has recordings for. */
export interface SpokenLanguage extends Language {
  /** The weekday, the date without its year, and the time. */
  dayAndTime(date: DateParts, hour: number, minute: number): SayPart[];
}
