import { expect, test } from "vitest";
import { builtInSayTypes } from "../../../lib/builtins/say/index.ts";
import { played, recordedParts, spoken } from "./convert.ts";

const PHONE_FORMS = [
  "2125550147",
  "(212) 555-0147",
  "(212)555-0147",
  "(212)5550147",
  "212-555-0147",
  "212.555.0147",
];

// Formats, data, the files, and the speech where it differs from them.
test.each([
  ["number standard standard standard", "742", "7 hundred 40 2"],
  ["number standard standard enhanced", "742", "700 42"],
  ["number - - enhanced", "-3015.50", "negative 3000 15 point 5 0"],
  ["number - no_trailing_0s", "2.0", "2"],
  ["number - no_trailing_0s", "300.10", "3 hundred point 1"],
  ["number", "1.25E6", "1 million 2 hundred 50 thousand"],
  ["number - - enhanced", "4836945.160", "4 million 800 36 thousand 900 45 point 1 6 0"],
  ["number", "36.1234E2", "3 thousand 6 hundred 12 point 3 4"],
  ["number", "-3E-2", "negative 0 point 0 3"],
  ["number", 1e-7, "0 point 0 0 0 0 0 0 1"],
  ["number", " +.5 ", "0 point 5"],
  ["number", "-0", "0"],
  ["number - - enhanced", "999e12", "900 99 trillion"],
  ["currency standard dollars_cents enhanced", "$25052.085", "25 thousand 52 dollars and 9 cents"],
  ["currency", "1.01", "1 dollar and 1 cent"],
  ["currency", "0.75", "70 5 cents"],
  ["currency", "-40", "negative 40 dollars"],
  ["currency", "0", "0 dollars"],
  ["currency", "6.99E4", "60 9 thousand 9 hundred dollars"],
  ["currency - - enhanced", "-$69900", "negative 69 thousand 900 dollars"],
  ["currency", "$-5", "negative 5 dollars"],
  ["currency", "$1,234.50", "1 thousand 2 hundred 30 4 dollars and 50 cents"],
  ["currency", "USD12.5", "12 dollars and 50 cents"],
  ["currency", 1.005, "1 dollar and 1 cent"],
  ["currency", "0.995", "1 dollar"],
  ["currency", "-0.004", "0 dollars"],
  ["digits number digits standard", "-07.5", "negative 0 7 point 5"],
  ...PHONE_FORMS.map((form) => [
    "phone 10_digit_whole_number digits_with_pauses",
    form,
    "2 1 2 _ 5 5 5 _ 0 1 4 7",
  ]),
  ["ssn 9_digit_whole_number digits_with_pauses", "000-12-3456", "0 0 0 _ 1 2 _ 3 4 5 6"],
  ["creditCard cc_number digits_with_pauses", "4111111111111111", "4 1 1 1 _ 1 1 1 1 _ 1 1 1 1 _ 1 1 1 1"],
  ["creditCard", "1111-222222-33333", "1 1 1 1 _ 2 2 2 2 2 2 _ 3 3 3 3 3"],
  ["creditCard", "11112222223333", "1 1 1 1 _ 2 2 2 2 2 2 _ 3 3 3 3"],
  ["creditCard", "1111222333444", "1 1 1 1 _ 2 2 2 _ 3 3 3 _ 4 4 4"],
  ["date mmddyyyy date standard_date", "07041986", "july 4th 19 80 6", "July 4th 19 80 6"],
  ["date ddmmyy date_19 enhanced_date", "3/1/08", "january 3rd 19 oh 8", "January 3rd 19 oh 8"],
  ["date mmyyyy month_year month_standard_year", "112004", "november 2 thousand 4", "November 2 thousand 4"],
  ["date mmddyy date_20", "5/21/0", "may 21st 2 thousand", "May 21st 2 thousand"],
  ["date yyyymmdd", "2024/2/29", "february 29th 20 20 4", "February 29th 20 20 4"],
  ["date mmyy month_year_19", "1200", "december 19 hundred", "December 19 hundred"],
  ["date ddmm", "1203", "march 12th", "March 12th"],
  ["date mmdd", "0229", "february 29th", "February 29th"],
  ["date mm", "12", "december", "December"],
  ["date yyyy year enhanced_year", "2387", "23 87"],
  ["date yyyy year enhanced_year", "2003", "2000 3"],
  ["date yyyy", "2010", "20 10"],
  ["time time_hhmm time standard_time", "1735", "5 30 5 pm", "5 30 5 P.M."],
  ["time time_hhmm time enhanced_time", "0:7", "12 oh 7 am", "12 oh 7 A.M."],
  ["time", "1200", "12 pm", "12 P.M."],
  ["time - time_special_12", "1200", "noon"],
  ["time - time_special_12", "0000", "midnight"],
  ["time - time_special_12", "12:09", "12 oh 9 pm", "12 oh 9 P.M."],
  ["time period_hhmmss period enhanced_period", "010045", "1 hour 45 seconds"],
  ["time period_hhmmss", "810001", "80 1 hours 1 second"],
  ["time period_mmss period enhanced_period", "99:59", "99 minutes 59 seconds"],
  ["time period_hhmm", "0000", "0 minutes"],
  ["state state_abbreviation state_name", "nj", "new_jersey", "new jersey"],
  ["state", "SK", "sasketchewan", "saskatchewan"],
  ["string string tts none", "A < B", "", "A < B"],
  ["file string audio none", "welcome", "welcome"],
  ["literal complex standard none", "hello:::Hello|||:::Maria|||bye:::", "hello bye", "Hello Maria"],
  ["literal complex tts", "a:::One|||b:::Two", "", "One Two"],
  ["literal simple files", "greeting.wav", "greeting.wav", ""],
  ["literal array tts", ["one", 2], "", "one 2"],
  ["literal array standard_no_tts", ["a", "b"], "a b", ""],
  ["literal resultset", [["a", "One"], { audio: null, words: "Two" }, ["c", null]], "a c", "One Two"],
  ["literal siscontent", [{ file: "a", text: "One" }, { pauseMs: 9 }, { text: "Two" }], "a _", "One _ Two"],
  ["literal simple tts", '<emphasis>Q&amp;A</emphasis><break time="1s"/>a <b> c', "_", "Q&A _ a <b> c"],
  ["literal simple tts_no_ssml", "<break/> &amp;", "", "<break/> &amp;"],
])("the formats '%s' give the expected files and words for %j", (formats, data, files, speech = files) => {
  expect([played(formats, data), spoken(formats, data)]).toEqual([files, speech]);
});

test("Custom Content keeps each file with its own transcript, and a break's length", () => {
  expect(recordedParts("literal complex", 'a:::One|||:::<break time="1.5s"/>|||b:::')).toEqual([
    { file: "a", text: "One" },
    { text: "" },
    { pauseMs: 1500 },
    { text: "" },
    { file: "b", text: "" },
  ]);
});

test.each([
  [
    "number standard",
    "a number such as",
    ["", "1,234", "1.2.3", "-", ".", "0x10", "1e15", "1e9999", "NaN", [1]],
  ],
  [
    "currency standard",
    "an amount of USD",
    [
      "1,50",
      "1,2345",
      "0,500",
      "1.234,50",
      "12,34,567",
      "1 234",
      "€5",
      "EUR5",
      "$",
      "$5$",
      "-$-5",
      "(5)",
      "999999999999999.995",
    ],
  ],
  ["digits number", "digits", ["", "1e5", "12-3", "1 2", "."]],
  ["phone 10_digit_whole_number", "ten digits", ["12125550147", "5550147", "(212 555-0147"]],
  ["ssn 9_digit_whole_number", "nine digits", ["000.12.3456", "12345678"]],
  ["creditCard cc_number", "13 to 16 digits", ["411111111111", "41111111111111111", "4111 1111 1111 1111"]],
  [
    "date mmddyyyy",
    "a real date, written mmddyyyy or mm/dd/yyyy",
    ["02291900", "13012000", "04312000", "00102000", "7041986", "7/4/86", "01010000", "0704????"],
  ],
  ["date mmddyy date_19", "a real date", ["022900"]],
  ["date mm", "a real date, written mm,", ["13", "00"]],
  ["time time_hhmm", "hhmm or hh:mm, up to 23:59", ["2400", "1260", "935", "1:2:3"]],
  ["time period_mmss", "mmss or mm:ss, up to 99:59", ["100:00", "0060"]],
  ["state state_abbreviation", "a two-letter", ["ZZ", "", "constructor"]],
  ["literal array", "a list of strings", ["a,b"]],
  ["literal resultset", "rows of two columns", [[["a"]], ["ab"], [["a", "b", "c"]]]],
  ["literal siscontent", "parts with", [[{ pauseMs: -1 }], [{ name: "a" }], [null]]],
])("%s refuses what is not %s", (formats, expected, values) => {
  const [type, input] = formats.split(" ");
  for (const data of values) {
    expect(() => spoken(formats, data), String(data)).toThrow(
      `Say It Smart type ${type}, input format ${input}: expected ${expected}`,
    );
  }
});

test("an error shows the data, unless it may be a card or Social Security number", () => {
  expect(() => spoken("currency", "1,50")).toThrow(/but got "1,50", which holds a comma$/);
  expect(() => spoken("creditCard", "4111 1111 1111 1111")).toThrow(/but got 19 characters$/);
  expect(() => spoken("ssn", "000.12.3456")).toThrow(/but got 11 characters$/);
});

test("the filesets have as many recordings as CVP's", () => {
  const size = (type, fileset) => builtInSayTypes.find(({ name }) => name === type).files(fileset).length;
  expect({
    number: [size("number", "standard"), size("number", "enhanced")],
    currency: [size("currency", "standard"), size("currency", "enhanced")],
    date: [size("date", "standard_date"), size("date", "month_day"), size("date", "enhanced_year")],
    time: [
      size("time", "standard_time"),
      size("time", "enhanced_special_12"),
      size("time", "enhanced_period"),
    ],
    others: [size("digits", "standard"), size("phone", "standard"), size("state", "standard")],
  }).toEqual({
    number: [35, 124],
    currency: [39, 128],
    date: [73, 43, 119],
    time: [26, 64, 106],
    others: [12, 11, 72],
  });
});
