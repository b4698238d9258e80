import fc from "fast-check";
import { expect, test } from "vitest";
import { builtInSayTypes } from "../../../lib/builtins/say/index.ts";
import { played, recordedParts, spoken } from "./convert.ts";
import { listener } from "./listener.ts";

const holds = (property, numRuns = 400) => fc.assert(property, { seed: 20260704, numRuns });

const digitText = (minLength, maxLength = minLength) =>
  fc.string({ unit: fc.constantFrom(..."0123456789"), minLength, maxLength, size: "max" });
// Languages are irregular around empty groups, ones and round numbers, which even chances would seldom give.
const group = fc.oneof(fc.constantFrom(0, 0, 1, 21, 71, 80, 100, 101, 200), fc.integer({ min: 0, max: 999 }));
const wholes = fc
  .array(group, { minLength: 1, maxLength: 5 })
  .map((groups) => groups.reduce((sum, each) => sum * 1000n + BigInt(each), 0n));
const filesets = fc.constantFrom("standard", "enhanced");

test.each(["en-US", "es-ES", "fr-FR", "fr-BE", "de-DE"])("a number spoken in %s reads back", (language) => {
  const { number } = listener(language);
  for (let value = 0; value <= 1100; value++) {
    expect(number(spoken("number", value, { language }))).toBe(String(value));
  }
  holds(
    fc.property(fc.boolean(), wholes, digitText(0, 6), filesets, (negative, whole, fraction, fileset) => {
      const sign = negative && /[1-9]/.test(whole + fraction) ? "-" : "";
      const written = `${sign}${whole}${fraction && `.${fraction}`}`;
      expect(number(spoken(`number - - ${fileset}`, written, { language }))).toBe(written);
    }),
  );
});

test.each([
  ["en-US", "USD", "dollar dollars", "cent cents"],
  ["en-GB", "GBP", "pound pounds", "penny pence"],
  ["en-US", "JPY", "yen"],
  ["es-ES", "EUR", "euro euros", "céntimo céntimos"],
  ["es-ES", "GBP", "libra libras", "penique peniques"],
  ["es-CL", "CLP", "peso pesos"],
  ["fr-FR", "EUR", "euro euros", "centime centimes"],
  ["fr-FR", "GBP", "livre livres", "penny pence"],
  ["fr-FR", "JPY", "yen yens"],
  ["de-DE", "EUR", "Euro", "Cent"],
  ["de-DE", "INR", "Rupie Rupien", "Paisa Paise"],
  ["de-DE", "JPY", "Yen"],
])("an amount spoken in %s and %s reads back, rounded half up", (language, currency, units, small?) => {
  const perUnit = small ? 100n : 1n;
  const worth = (words, value) => words?.split(" ").map((word) => [word, value]) ?? [];
  const { coins } = listener(language, Object.fromEntries([...worth(units, perUnit), ...worth(small, 1n)]));
  const thousandths = fc.oneof(fc.constantFrom("000", "005", "085", "500", "995"), digitText(3));
  holds(
    fc.property(
      fc.boolean(),
      wholes,
      thousandths,
      fc.boolean(),
      filesets,
      (negative, whole, fraction, commas, fileset) => {
        const written = `${negative ? "-" : ""}${commas ? whole.toLocaleString("en-US") : whole}.${fraction}`;
        const rounded = ((whole * 1000n + BigInt(fraction)) * perUnit + 500n) / 1000n;
        const speech = spoken(`currency - - ${fileset}`, written, { language, currency });
        expect(coins(speech)).toBe(negative ? -rounded : rounded);
      },
    ),
  );
});

test("the files of a number read back, wherever an exponent puts its point", () => {
  const { number } = listener("en");
  holds(
    fc.property(wholes, filesets, (whole, fileset) => {
      const [first, ...rest] = String(whole);
      expect(number(played(`number - - ${fileset}`, `${first}.${rest.join("")}E${rest.length}`))).toBe(
        String(whole),
      );
    }),
  );
});

const two = (max, min = 0) => fc.integer({ min, max }).map((value) => String(value).padStart(2, "0"));
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const signed = joined(fc.constantFrom("", "-"), wholes, fc.constant("."), digitText(1, 3));
const dates = (input) =>
  fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true }).chain((date) =>
    fc.constantFrom(date.toISOString().slice(0, 4), "1900", "1905", "2000", "2003").map((year) => {
      const [, mm, dd] = date.toISOString().slice(0, 10).replace("-02-29", "-02-28").split("-");
      return input.replace(/y+|mm|dd/g, (field) => ({ yyyy: year, yy: year.slice(2), mm, dd })[field]);
    }),
  );
const DATA = {
  number: () => signed,
  currency: () => signed,
  digits: () => signed,
  phone: () => digitText(10),
  ssn: () => digitText(9),
  creditCard: () => digitText(13, 16),
  date: (input) => dates(input === "iso8601" ? "yyyy-mm-dd" : input),
  time: (input) =>
    joined(
      two(input.startsWith("period") ? 99 : 23),
      two(59),
      ...(input === "period_hhmmss" ? [two(59)] : []),
    ),
  state: () => fc.constantFrom("AL", "dc", "VI", "PE", "YT"),
};

test.each(Object.keys(DATA))("every file that %s plays is in its fileset's list", (name) => {
  const type = builtInSayTypes.find((each) => each.name === name);
  const combinations = Object.entries(type.formats).flatMap(([input, outputs]) =>
    outputs.flatMap((output) =>
      type.filesets[output]
        .filter((fileset) => fileset !== "none")
        .map((fileset) => [input, output, fileset]),
    ),
  );
  const settings = fc.record({
    language: fc.constantFrom(undefined, "fr-FR"),
    currency: fc.constantFrom(undefined, "EUR", "GBP", "JPY", "SEK"),
  });
  for (const [input, output, fileset] of combinations) {
    holds(
      fc.property(DATA[name](input), settings, (data, call) => {
        const listed = type.files(fileset, call.currency);
        const files = recordedParts(`${name} ${input} ${output} ${fileset}`, data, call).map(
          ({ file }) => file,
        );
        expect(files).not.toEqual([]);
        expect(files.filter((file) => !listed.includes(file))).toEqual([]);
      }),
      150,
    );
  }
});
