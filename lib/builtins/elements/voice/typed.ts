// The elements that listen with one of the browser's built-in grammars.
import { type Field, type Settings, setting, vxml } from "../../../api.ts";
import { type Capture, type CaptureValues, captureElement, confirmElement } from "./capture.ts";
import { CAPTURED } from "./question.ts";

interface Format {
  builtIn: Field["builtIn"];
  /** Both the page and the server test the value against it, so it must be valid ECMAScript 3. */
  pattern: RegExp;
  /** A further test, as the source of a function for the page and as a function for the server. */
  check?: { source: string; passes(value: string): boolean };
  tidy?(value: string): string;
}

/**
 * Built-in grammars accept too much, such as 31 February or a star among digits. These elements treat that as a
 * nomatch.
 */
function typed<Own extends Settings>(
  about: Omit<Capture<Own>, "expect" | "accept">,
  formatOf: (settings: CaptureValues<Own>) => Format,
): Capture<Own> {
  return {
    ...about,
    expect(settings) {
      const { builtIn, pattern, check } = formatOf(settings);
      const value = `String(${CAPTURED}).replace(/\\s/g,'')`;
      const cond = `!${pattern}.test(${value})${check ? `||!(${check.source})(${value})` : ""}`;
      return { builtIn, detours: [{ cond, actions: [vxml.raise("nomatch")] }] };
    },
    accept(submitted, settings) {
      const { pattern, check, tidy = String } = formatOf(settings);
      const value = submitted.replace(/\s/g, "");
      return pattern.test(value) && (check?.passes(value) ?? true) ? tidy(value) : undefined;
    },
  };
}

const digitString = (minlength: number, maxlength: number): Format => ({
  builtIn: { type: "digits", parameters: { minlength, maxlength } },
  pattern: new RegExp(`^\\d{${minlength},${maxlength}}$`),
});

const DIGITS = typed(
  {
    name: "Digits",
    javaClass: "digit.MBasicDigit",
    folder: "Number Capture",
    description: "Asks for a string of digits.",
    settings: {
      min_digit: setting.integer({ min: 1, description: "Fewer digits are a nomatch" }),
      max_digit: setting.integer({ min: 1, description: "Entry ends at this many digits" }),
    },
    data: { value: "The digits" },
    validate: ({ min_digit, max_digit }) =>
      min_digit > max_digit ? `min_digit (${min_digit}) is above max_digit (${max_digit})` : undefined,
  },
  ({ min_digit, max_digit }) => digitString(min_digit, max_digit),
);

const NUMBER = typed(
  {
    name: "Number",
    javaClass: "number.MBasicNumber",
    folder: "Number Capture",
    description: "Asks for a whole or decimal number. On the keypad, * is the decimal point.",
    settings: {},
    data: { value: "The number, such as -7.25" },
  },
  () => ({
    builtIn: { type: "number" },
    pattern: /^[+-]?(?:\d+(?:[.*]\d*)?|[.*]\d+)$/,
    tidy: (value) => value.replace(/^\+/, "").replace("*", "."),
  }),
);

const CURRENCY = typed(
  {
    name: "Currency",
    javaClass: "currency.MBasicCurrency",
    folder: "Commerce",
    description: "Asks for an amount of money. On the keypad, * is the decimal point.",
    settings: {},
    data: { value: "The amount, with two decimals and no currency, such as 7.25" },
  },
  () => ({
    builtIn: { type: "currency" },
    pattern: /^(?:[A-Z]{3})?(?:\d+(?:[.*]\d{0,2})?|[.*]\d{1,2})$/,
    tidy(value) {
      const [whole = "", cents = ""] = value.replace(/^[A-Z]{3}/, "").split(/[.*]/);
      return `${whole.replace(/^0+/, "") || "0"}.${cents.padEnd(2, "0")}`;
    },
  }),
);

const FOURTH = "(?:0[48]|[2468][048]|[13579][26])";
const LEAP_YEAR = `(?:\\?{4}|[\\d?]{2}${FOURTH}|(?:${FOURTH}|\\?\\?)00)`;
const MONTH_AND_DAY = [
  "(?:0[1-9]|1[0-2]|\\?\\?)(?:0[1-9]|1\\d|2[0-8]|\\?\\?)",
  "(?:0[13-9]|1[0-2]|\\?\\?)(?:29|30)",
  "(?:0[13578]|1[02]|\\?\\?)31",
].join("|");

const DATE = typed(
  {
    name: "Date",
    javaClass: "date.MBasicDate",
    folder: "Date & Time",
    description: "Asks for a date, keyed as YYYYMMDD.",
    settings: {},
    data: { value: "YYYYMMDD, with ? for each digit that the caller left out" },
  },
  () => ({
    builtIn: { type: "date" },
    pattern: new RegExp(`^(?:[\\d?]{4}(?:${MONTH_AND_DAY})|${LEAP_YEAR}0229)$`),
  }),
);

const TIME = typed(
  {
    name: "Time",
    javaClass: "time.MBasicTime",
    folder: "Date & Time",
    description: "Asks for a time of day, keyed as HHMM.",
    settings: {},
    data: { value: "HHMM, then a (morning), p (afternoon), h (24-hour clock) or ? (ambiguous)" },
  },
  () => ({
    builtIn: { type: "time" },
    pattern: /^(?:(?:0\d|1[0-2])[0-5]\d[ap]|(?:[01]\d|2[0-3])[0-5]\d[h?]?)$/,
    tidy: (value) => value.padEnd(5, /^(?:0[1-9]|1[0-2])/.test(value) ? "?" : "h"),
  }),
);

const PHONE = typed(
  {
    name: "Phone",
    javaClass: "phone.MBasicPhone",
    folder: "Number Capture",
    description: "Asks for a phone number. On the keypad, * starts the extension.",
    settings: {},
    data: { value: "The digits, with x before an extension" },
  },
  () => ({
    builtIn: { type: "phone" },
    pattern: /^\d+(?:[x*]\d+)?$/,
    tidy: (value) => value.replace("*", "x"),
  }),
);

/** What each digit counts for in every second place from the right. */
const DOUBLED = "0246813579";

const LUHN: Format["check"] = {
  source: `function(n){var s=0,i,d;for(i=0;i<n.length;i++){d=n.charAt(n.length-1-i);s+=Number(i%2?'${DOUBLED}'.charAt(d):d);}return s%10==0;}`,
  passes: (value) =>
    [...value].reverse().reduce((sum, digit, i) => sum + Number(i % 2 ? DOUBLED[Number(digit)] : digit), 0) %
      10 ===
    0,
};

const CREDIT_CARD = typed(
  {
    name: "Credit_Card",
    folder: "Commerce",
    description: "Asks for a card number of 13 to 16 digits. One that fails the Luhn check is a nomatch.",
    settings: {
      secure_logging: setting.boolean({ default: true, description: "Keeps the number out of logs" }),
    },
    data: { value: "The digits" },
  },
  () => ({ ...digitString(13, 16), check: LUHN }),
);

const COLLECT = { limits: "collect_", level: "collect_", groups: "collect_" } as const;

export const digits = captureElement(DIGITS, { limits: "", level: "digits_", groups: "" });
export const number = captureElement(NUMBER, { limits: "", level: "number_", groups: "" });
export const currency = captureElement(CURRENCY, { limits: "", level: "currency_", groups: "" });
export const date = captureElement(DATE, COLLECT);
export const time = captureElement(TIME, COLLECT);
export const phone = captureElement(PHONE, COLLECT);
export const creditCard = captureElement(CREDIT_CARD, COLLECT);

export const digitsWithConfirm = confirmElement(DIGITS, "digits_");
export const numberWithConfirm = confirmElement(NUMBER, "number_");
export const currencyWithConfirm = confirmElement(CURRENCY, "currency_");
export const dateWithConfirm = confirmElement(DATE, "collect_");
export const timeWithConfirm = confirmElement(TIME, "collect_");
export const phoneWithConfirm = confirmElement(PHONE, "collect_");
export const creditCardWithConfirm = confirmElement(CREDIT_CARD, "collect_");
