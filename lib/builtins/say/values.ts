// Values to put in a prompt, each spoken as a person would write it in the call's language.
import { type AudioItem, type Scalar, sayItSmart, term } from "../../api.ts";
import { ISO } from "./iso.ts";

/** With `recorded`, files are played, under CVP's names. */
type Options = Pick<NonNullable<Parameters<typeof sayItSmart>[2]>, "recorded">;

const spoken =
  (type: string, input: string, output: string) =>
  (value: Scalar, options: Options = {}): AudioItem =>
    sayItSmart(type, value, { input, output, ...options });

/** An amount of the call's currency: 1,234 dollars and 50 cents. */
export const money = spoken("currency", "standard", "natural");

/** A number: 1,234.5. */
export const quantity = spoken("number", "standard", "natural");

/** A code or an account number: 1 2 3 4. */
export const digitByDigit = spoken("digits", "number", "digits");

/** The date of an ISO 8601 date or instant: March 9, 2027. */
export const calendarDate = spoken("date", ISO, "natural");

/** The time of an ISO 8601 time or instant: 8:30 AM. */
export const timeOfDay = spoken("time", ISO, "natural");

/** An ISO 8601 date and time in the days ahead: Tuesday, March 9, at 8:30 AM. It is always spoken. */
export const dayAndTime = (value: Scalar): AudioItem => spoken("date", ISO, "day_and_time")(value);

/** When the line next opens, as the named `openingHours` element found on leaving by `closed` or `holiday`. */
export const nextOpening = (element: string): AudioItem => dayAndTime(term.element(element, "opens"));
