// Values to put in a prompt, each spoken as a person would write it in the call's language.
import { type AudioItem, type Scalar, sayItSmart, term } from "../../api.ts";
import { ISO } from "./iso.ts";

/** With `recorded`, files are played, under CVP's names. */
type Options = Pick<NonNullable<Parameters<typeof sayItSmart>[2]>, "recorded">;

const spoken =
  (type: string, input: string, output: string) =>
  (value: Scalar, options: Options = {}): AudioItem =>
    sayItSmart(type, value, { input, output, ...options });

/** Speaks an amount of the call's currency, such as "1,234 dollars and 50 cents". */
export const money = spoken("currency", "standard", "natural");

/** Speaks a number, such as "1,234.5". */
export const quantity = spoken("number", "standard", "natural");

/** Speaks a code or an account number one digit at a time. */
export const digitByDigit = spoken("digits", "number", "digits");

/** Speaks the date of an ISO 8601 date or instant, such as "March 9, 2027". */
export const calendarDate = spoken("date", ISO, "natural");

/** Speaks the time of an ISO 8601 time or instant, such as "8:30 AM". */
export const timeOfDay = spoken("time", ISO, "natural");

/**
 * Speaks an ISO 8601 date and time with its weekday, such as "Tuesday, March 9, at 8:30 AM". It never plays
 * recordings.
 */
export const dayAndTime = (value: Scalar): AudioItem => spoken("date", ISO, "day_and_time")(value);

/**
 * Speaks when the line next opens. `name` is an `openingHours` node that the call has left by `closed` or
 * `holiday`.
 */
export const nextOpening = (element: string): AudioItem => dayAndTime(term.element(element, "opens"));
