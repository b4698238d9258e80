// English as a person would write it, which leaves the reading of numerals to the synthesiser.
import { asDate, type DateParts } from "../calendar.ts";
import { countsOf } from "../currencies.ts";
import { english, months, namesOf } from "./english.ts";
import type { SpokenLanguage } from "./language.ts";
import { amountInNumerals, phrase, speech, wordAt } from "./spelled.ts";

const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";
const MONTH_FIRST_REGIONS = ["", "US", "CA", "PH"];

const grouped = (whole: number): string => String(whole).replace(/\B(?=(?:\d{3})+$)/g, ",");

function clock(hour: number, minute: number): string {
  if (minute === 0 && hour % 12 === 0) return hour === 0 ? "midnight" : "noon";
  return `${hour % 12 || 12}${minute === 0 ? "" : `:${String(minute).padStart(2, "0")}`} ${hour < 12 ? "AM" : "PM"}`;
}

export function naturalEnglish(region: string): SpokenLanguage {
  function date({ year, month, day }: DateParts): string {
    const name = month && months()[month - 1];
    if (!MONTH_FIRST_REGIONS.includes(region)) return phrase(day && String(day), name, year && String(year));
    return phrase(name, day && `${day}${year ? "," : ""}`, year && String(year));
  }

  return {
    ...english(false),
    number: ({ negative, whole, fraction }) =>
      speech(phrase(negative && "minus", grouped(whole) + (fraction && `.${fraction}`))),
    money(amount, currency) {
      const words = currency.unit
        ? countsOf(amount, currency.unit, currency.coin)
            .map(([count, unit]) => `${grouped(count)} ${namesOf(unit)[count === 1 ? 0 : 1]}`)
            .join(" and ")
        : amountInNumerals({ ...amount, negative: false }, currency, "en");
      return speech(phrase(amount.negative && "minus", words));
    },
    date: (parts) => speech(date(parts)),
    time: (hour, minute) => speech(clock(hour, minute)),
    dayAndTime: (parts, hour, minute) =>
      speech(
        `${wordAt(WEEKDAYS, asDate(parts).getUTCDay())}, ${date({ ...parts, year: undefined })}, at ${clock(hour, minute)}`,
      ),
  };
}
