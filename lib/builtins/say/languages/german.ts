import { groupOf } from "../decimal.ts";
import { type Gender, type Noun, phrase, type Wording, wordAt } from "./spelled.ts";

const SMALL =
  "null ein zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn siebzehn achtzehn neunzehn";
const TENS = "zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig";
const MONTHS = "Januar Februar März April Mai Juni Juli August September Oktober November Dezember";
const IRREGULAR_ORDINALS: Readonly<Record<number, string>> = {
  1: "erste",
  3: "dritte",
  7: "siebte",
  8: "achte",
};
const SCALES: readonly Noun[] = [
  ["Billion", "Billionen", "f"],
  ["Milliarde", "Milliarden", "f"],
  ["Million", "Millionen", "f"],
];

function belowHundred(value: number): string {
  if (value < 20) return value === 0 ? "" : wordAt(SMALL, value);
  return (
    (value % 10 === 0 ? "" : `${wordAt(SMALL, value % 10)}und`) + wordAt(TENS, Math.floor(value / 10) - 2)
  );
}

const inHundreds = (value: number): string =>
  (value < 100 ? "" : `${belowHundred(Math.floor(value / 100))}hundert`) + belowHundred(value % 100);

/** A last "ein" is "eins" when it stands alone, and agrees when a noun follows. */
const inflected = (words: string, gender?: Gender): string =>
  gender === "m" ? words : words.replace(/ein$/, gender ? "eine" : "eins");

function cardinal(value: number, gender?: Gender): string {
  const scales = SCALES.map((noun, index) => {
    const group = groupOf(value, 4 - index);
    return group && counted(group, noun);
  });
  const thousands = groupOf(value, 1);
  const rest = (thousands === 0 ? "" : `${inHundreds(thousands)}tausend`) + inHundreds(value % 1000);
  return phrase(...scales, inflected(rest, gender)) || "null";
}

const counted = (count: number, [one, many, gender]: Noun): string =>
  `${cardinal(count, gender)} ${count === 1 ? one : many}`;

const ordinal = (day: number): string => IRREGULAR_ORDINALS[day] ?? cardinal(day) + (day < 20 ? "te" : "ste");

export const german = (): Wording => ({
  minus: "minus",
  point: "Komma",
  and: "und",
  lastAnd: "und",
  noon: "Mittag",
  midnight: "Mitternacht",
  // Neuter nouns count as masculine ones do.
  nouns: {
    dollar: ["Dollar", "Dollar", "m"],
    euro: ["Euro", "Euro", "m"],
    pound: ["Pfund", "Pfund", "m"],
    franc: ["Franken", "Franken", "m"],
    yen: ["Yen", "Yen", "m"],
    peso: ["Peso", "Pesos", "m"],
    rupee: ["Rupie", "Rupien", "f"],
    cent: ["Cent", "Cent", "m"],
    eurocent: ["Cent", "Cent", "m"],
    penny: ["Penny", "Pence", "m"],
    centime: ["Rappen", "Rappen", "m"],
    centavo: ["Centavo", "Centavos", "m"],
    paisa: ["Paisa", "Paise", "m"],
    hour: ["Stunde", "Stunden", "f"],
    minute: ["Minute", "Minuten", "f"],
    second: ["Sekunde", "Sekunden", "f"],
  },
  cardinal,
  counted,
  date: ({ year, month, day }) =>
    phrase(
      day && `der ${ordinal(day)}`,
      month && wordAt(MONTHS, month - 1),
      year && (year >= 1100 && year < 2000 ? inflected(inHundreds(year)) : cardinal(year)),
    ),
  weekdays: "Sonntag Montag Dienstag Mittwoch Donnerstag Freitag Samstag",
  dayAndTime: (weekday, date, time) => `${weekday}, ${date.replace(/^der (\S+)/, "den $1n")}, um ${time}`,
  time: (hour, minute) => phrase(cardinal(hour, "m"), "Uhr", minute && cardinal(minute)),
});
