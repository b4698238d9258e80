// CVP's own grammar, in which every word is also the name of a recording.
import type { SayPart } from "../../../api.ts";
import { type Currency, countsOf, type MoneyUnit, writtenAmount } from "../currencies.ts";
import { type Decimal, groupOf } from "../decimal.ts";
import type { Language, TimeUnit } from "./language.ts";

type Word = string | number;

export const SCALES: readonly string[] = ["thousand", "million", "billion", "trillion"];

const IRREGULAR: Partial<Record<MoneyUnit | TimeUnit, readonly [string, string]>> = {
  eurocent: ["cent", "cents"],
  penny: ["penny", "pence"],
  paisa: ["paisa", "paise"],
  yen: ["yen", "yen"],
};

export const namesOf = (unit: MoneyUnit | TimeUnit): readonly [one: string, many: string] =>
  IRREGULAR[unit] ?? [unit, `${unit}s`];

export const months = (): string[] =>
  "January February March April May June July August September October November December".split(" ");

export const ordinal = (day: number): string =>
  day + ((day > 10 && day < 14 ? undefined : ["th", "st", "nd", "rd"][day % 10]) ?? "th");

const parts = (words: readonly Word[]): SayPart[] =>
  words.map(String).map((text) => ({ file: text.toLowerCase().replaceAll(".", ""), text }));

const digits = (characters: string): SayPart[] =>
  parts([...characters].map((digit) => (digit === "-" ? "negative" : digit === "." ? "point" : digit)));

/** @param enhanced whether there is one recording for each of 21 to 99, the hundreds, and 1000 to 9000. */
export function english(enhanced: boolean): Language {
  function belowThousand(value: number): Word[] {
    const rest = value % 100;
    const hundreds = (value - rest) / 100;
    return [
      ...(hundreds === 0 ? [] : enhanced ? [hundreds * 100] : [hundreds, "hundred"]),
      ...(enhanced || rest <= 20 ? [rest] : [rest - (rest % 10), rest % 10]).filter((word) => word > 0),
    ];
  }

  function cardinal(value: number): Word[] {
    if (value === 0) return [0];
    return [4, 3, 2, 1, 0].flatMap((power) => {
      const group = groupOf(value, power);
      if (group === 0) return [];
      if (enhanced && power === 1 && group < 10) return [group * 1000];
      return [...belowThousand(group), ...SCALES.slice(power - 1, power)];
    });
  }

  /** The second half of a year or of a time, from 1 to 99. */
  const pair = (value: number): Word[] => (value < 10 ? ["oh", value] : cardinal(value));

  function yearWords(year: number): Word[] {
    if (year < 1000 || year % 1000 < 10) return cardinal(year);
    return [...cardinal(Math.floor(year / 100)), ...(year % 100 === 0 ? ["hundred"] : pair(year % 100))];
  }

  const counted = ([count, unit]: readonly [number, MoneyUnit | TimeUnit]): Word[] => [
    ...cardinal(count),
    namesOf(unit)[count === 1 ? 0 : 1],
  ];

  const number = ({ negative, whole, fraction }: Decimal): SayPart[] => [
    ...digits(negative ? "-" : ""),
    ...parts(cardinal(whole)),
    ...digits(fraction && `.${fraction}`),
  ];

  function money(amount: Decimal, currency: Currency): SayPart[] {
    if (!currency.unit) {
      const name = writtenAmount(amount, currency, "en").find(({ type }) => type === "currency")?.value;
      const fraction = Number(amount.fraction) > 0 ? amount.fraction : "";
      return [...number({ ...amount, fraction }), { file: currency.code.toLowerCase(), text: name }];
    }
    const words = countsOf(amount, currency.unit, currency.coin).flatMap((count, index) =>
      index === 0 ? counted(count) : ["and", ...counted(count)],
    );
    return parts(amount.negative ? ["negative", ...words] : words);
  }

  return {
    number,
    digits,
    money,
    date: ({ year, month, day }) =>
      parts([
        ...(month ? months().slice(month - 1, month) : []),
        ...(day ? [ordinal(day)] : []),
        ...(year ? yearWords(year) : []),
      ]),
    time: (hour, minute) =>
      parts([hour % 12 || 12, ...(minute === 0 ? [] : pair(minute)), hour < 12 ? "A.M." : "P.M."]),
    twelve: (which) => parts([which]),
    period: (counts) => parts(counts.flatMap(counted)),
  };
}
