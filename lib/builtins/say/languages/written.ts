// Any other language: values as Intl writes them, which that language's synthesiser then reads.
import { asDate } from "../calendar.ts";
import { english } from "./english.ts";
import type { SpokenLanguage } from "./language.ts";
import { amountInNumerals, speech } from "./spelled.ts";

/** Returns undefined if Intl does not know the language. */
export function written(locale: string): SpokenLanguage | undefined {
  try {
    if (Intl.NumberFormat.supportedLocalesOf(locale).length === 0) return undefined;
  } catch {
    // VoiceXML allows tags that Intl calls malformed.
    return undefined;
  }
  const dated = (date: Date, options: Intl.DateTimeFormatOptions) =>
    speech(date.toLocaleString(locale, { ...options, timeZone: "UTC", calendar: "gregory" }));
  const time: SpokenLanguage["time"] = (hour, minute) =>
    dated(new Date(Date.UTC(2000, 0, 1, hour, minute)), { timeStyle: "short" });

  return {
    number({ negative, whole, fraction }) {
      const format = new Intl.NumberFormat(locale, { numberingSystem: "latn" });
      const point = format.formatToParts(0.5).find(({ type }) => type === "decimal")?.value ?? ".";
      return speech(`${negative ? "-" : ""}${whole}${fraction && point + fraction}`);
    },
    digits: english(false).digits,
    money: (amount, currency) => speech(amountInNumerals(amount, currency, locale)),
    date: (parts) =>
      dated(asDate(parts), {
        year: parts.year ? "numeric" : undefined,
        month: parts.month ? "long" : undefined,
        day: parts.day ? "numeric" : undefined,
      }),
    time,
    dayAndTime: (parts, hour, minute) =>
      dated(new Date(asDate(parts).setUTCHours(hour, minute)), {
        weekday: "long",
        month: "long",
        day: "numeric",
        hour: "numeric",
        minute: "numeric",
      }),
    twelve: (which) => time(which === "noon" ? 12 : 0, 0),
    period: (counts) =>
      counts.flatMap(([count, unit]) =>
        speech(count.toLocaleString(locale, { style: "unit", unit, unitDisplay: "long" })),
      ),
  };
}
