// A language whose numbers agree with their nouns. A synthesiser cannot be trusted to guess "veintiuna" from
// "21", so everything is written out in words.
import type { SayPart } from "../../../api.ts";
import { asDate, type DateParts } from "../calendar.ts";
import { type Currency, countsOf, type MoneyUnit, writtenAmount } from "../currencies.ts";
import type { Decimal } from "../decimal.ts";
import type { SpokenLanguage, TimeUnit } from "./language.ts";

export type Gender = "m" | "f";
export type Noun = readonly [one: string, many: string, gender: Gender];

export interface Wording {
  minus: string;
  point: string;
  /** Stands between an amount's unit and its coin. */
  and: string;
  /** Stands before the last part of a period. */
  lastAnd: string;
  noon: string;
  midnight: string;
  nouns: Readonly<Record<MoneyUnit | TimeUnit, Noun>>;
  cardinal(value: number): string;
  counted(count: number, noun: Noun): string;
  date(parts: DateParts): string;
  time(hour: number, minute: number): string;
  /** From Sunday, with spaces between. */
  weekdays: string;
  /** Joins what `weekdays`, `date` and `time` give. */
  dayAndTime(weekday: string, date: string, time: string): string;
}

/** Joins with spaces whatever is there. */
export const phrase = (...words: (string | false | 0 | undefined)[]): string =>
  words.filter(Boolean).join(" ");

/** The word at a place, from 0, in a list that is kept as text so that it costs nothing to load. */
export const wordAt = (list: string, index: number): string => list.split(" ")[index] ?? "";

export const speech = (text: string): SayPart[] => [{ text }];

export const amountInNumerals = (amount: Decimal, currency: Currency, locale: string): string =>
  writtenAmount(amount, currency, locale)
    .map(({ value }) => value)
    .join("");

export function spelled(wording: Wording, locale: string): SpokenLanguage {
  const { minus, point, cardinal } = wording;
  const characterWords = (characters: string): string[] =>
    [...characters].map((digit) => (digit === "-" ? minus : digit === "." ? point : cardinal(Number(digit))));
  const counted = ([count, unit]: readonly [number, MoneyUnit | TimeUnit]): string =>
    wording.counted(count, wording.nouns[unit]);

  return {
    number: ({ negative, whole, fraction }) =>
      speech(
        phrase(negative && minus, cardinal(whole), characterWords(fraction && `.${fraction}`).join(" ")),
      ),
    digits: (characters) => characterWords(characters).flatMap(speech),
    money(amount, currency) {
      const words = currency.unit
        ? countsOf(amount, currency.unit, currency.coin).map(counted).join(` ${wording.and} `)
        : amountInNumerals({ ...amount, negative: false }, currency, locale);
      return speech(phrase(amount.negative && minus, words));
    },
    date: (parts) => speech(wording.date(parts)),
    time: (hour, minute) => speech(wording.time(hour, minute)),
    dayAndTime: (parts, hour, minute) =>
      speech(
        wording.dayAndTime(
          wordAt(wording.weekdays, asDate(parts).getUTCDay()),
          wording.date({ ...parts, year: undefined }),
          wording.time(hour, minute),
        ),
      ),
    twelve: (which) => speech(wording[which]),
    period(counts) {
      const others = counts.map(counted);
      const last = others.pop();
      return speech(phrase(others.join(", "), others.length > 0 && wording.lastAnd, last));
    },
  };
}
