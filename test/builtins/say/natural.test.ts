// ISO 8601 as input, and English as a person would write it.
import fc from "fast-check";
import { expect, test } from "vitest";
import { played, spoken } from "./convert.ts";

const CHICAGO = { timeZone: "America/Chicago" };

test.each([
  ["number - natural", "142", {}, "142"],
  ["number - natural", "-1234567.50", {}, "minus 1,234,567.50"],
  ["currency - natural", "1234.5", {}, "1,234 dollars and 50 cents"],
  ["currency - natural", "-0.01", { currency: "GBP" }, "minus 1 penny"],
  ["currency - natural", "12.5", { currency: "SEK" }, "12.50 Swedish kronor"],
  ["currency - natural", "21", { language: "es-MX" }, "veintiún dólares"],
  ["date iso8601", "2026-03-09", {}, "March 9, 2026"],
  ["date iso8601", "20260309", { language: "en-GB" }, "9 March 2026"],
  ["date iso8601", "2026-03", {}, "March 2026"],
  ["date iso8601", "????0229", {}, "February 29"],
  ["date iso8601", "2026-03-10T02:00:00.000Z", CHICAGO, "March 9, 2026"],
  ["date iso8601", "2026-03-10T02:00", CHICAGO, "March 10, 2026"],
  ["date iso8601 date", "2026-03-09", {}, "March 9th 20 20 6"],
  ["date", "2026-03-09", {}, "March 9th 20 20 6"],
  ["date ddmmyyyy", "2026-03-09", { language: "fr" }, "le neuf mars deux mille vingt-six"],
  ["time iso8601", "08:05:59", {}, "8:05 AM"],
  ["time iso8601", "T1700", {}, "5 PM"],
  ["time iso8601", "00:00", {}, "midnight"],
  ["time iso8601", "2026-07-01 18:00:00+01", CHICAGO, "noon"],
  ["time", "17:35:20", {}, "5 30 5 P.M."],
  ["date iso8601 day_and_time", "2027-03-01T13:30", { language: "en-AU" }, "Monday, 1 March, at 1:30 PM"],
  [
    "date iso8601 day_and_time",
    "2027-03-01T13:30",
    { language: "es-US" },
    "lunes primero de marzo a la una y treinta de la tarde",
  ],
  [
    "date iso8601 day_and_time",
    "2027-03-01T13:30",
    { language: "fr-FR" },
    "lundi premier mars à treize heures trente",
  ],
  [
    "date iso8601 day_and_time",
    "2027-03-01T13:30",
    { language: "de-DE" },
    "Montag, den ersten März, um dreizehn Uhr dreißig",
  ],
  [
    "date iso8601 day_and_time",
    "2027-03-01T13:30",
    { language: "it" },
    expect.stringMatching(/^lunedì 1 marzo.* 13:30$/),
  ],
])("the formats '%s' speak %s under the settings %j", (formats, data, settings, words) => {
  expect(spoken(formats, data, settings)).toEqual(words);
});

test.each([
  ["date iso8601", "2027-02-29"],
  ["date iso8601", "03/09/2027"],
  ["date iso8601", "2027-03-09T25:00"],
  ["date iso8601", "17:35"],
  ["date iso8601 day_and_time", "2027-03-09"],
  ["time iso8601", "2027-03-09"],
  ["time iso8601", "2027-03"],
  ["time iso8601", "17:35Z"],
])("the formats '%s' refuse the data %s", (formats, data) => {
  expect(() => spoken(formats, data)).toThrow(`but got "${data}"`);
});

test("recordings keep CVP's names under the natural formats", () => {
  expect(played("currency - natural", "142")).toBe("1 hundred 40 2 dollars");
  expect(played("date iso8601", "2026-03-09")).toBe("march 9th 20 20 6");
});

test("an instant is spoken as Intl writes it in the call's zone", () => {
  const instants = fc.date({ min: new Date("1980-01-01"), max: new Date("2090-01-01"), noInvalidDate: true });
  const zones = fc.constantFrom("America/Chicago", "Asia/Kolkata", "Pacific/Auckland");
  const property = fc.property(
    instants,
    zones,
    fc.constantFrom("en-US", "en-GB"),
    (at, timeZone, language) => {
      const said = (type) => spoken(`${type} iso8601`, at.toISOString(), { timeZone, language });
      expect(said("date")).toBe(at.toLocaleDateString(language, { timeZone, dateStyle: "long" }));
      const clock = at
        .toLocaleTimeString("en-US", { timeZone, timeStyle: "short" })
        .replace(/\s/, " ")
        .replace(":00", "");
      expect(said("time")).toBe({ "12 AM": "midnight", "12 PM": "noon" }[clock] ?? clock);
    },
  );
  fc.assert(property, { seed: 20270309, numRuns: 200 });
});
