import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { matchBuiltIn } from "../../lib/phone/grammar/builtin.ts";

const said = (type, text) => matchBuiltIn(type, { mode: "voice", text })?.interpretation;
const keyed = (type, text) => matchBuiltIn(type, { mode: "dtmf", text })?.interpretation;
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 4, numRuns: 300 });
const two = (value) => String(value).padStart(2, "0");

const SPOKEN = {
  boolean: {
    "Yes, please.": true,
    "yes that’s right": true,
    "of course": true,
    "no thank you": false,
    "that's not right": false,
    "yes no": undefined,
    maybe: undefined,
  },
  digits: {
    "oh double five triple one": "055111",
    "4 0 twenty one": "4021",
    "12-34": "1234",
    double: undefined,
    "one and two": undefined,
  },
  number: {
    "minus three point five": "-3.5",
    "two hundred and six": "206",
    "a thousand and one": "1001",
    "twelve hundred": "1200",
    "point oh five": "0.05",
    "1,200": "1200",
    "-1,234,567.80": "-1234567.80",
    "1,50": undefined,
    "one thousand two thousand": undefined,
    "two hundred and": undefined,
    "three point": undefined,
    minus: undefined,
  },
  currency: {
    "forty dollars": "USD40.00",
    "six cents": "USD0.06",
    "$12.50": "USD12.50",
    "$1,234.5": "USD1234.50",
    "a dollar fifty": "USD1.50",
    "one hundred and five dollars and five cents": "USD105.05",
    "three euros and ten cents": "EUR3.10",
    "twenty pence": "GBP0.20",
    "twelve fifty": "12.50",
    forty: "40.00",
    "$1,50": undefined,
    "$1.505": undefined,
    "$12 50": undefined,
    "minus two dollars": undefined,
    "two dollars and 150 cents": undefined,
    dollars: undefined,
  },
  date: {
    "July fourth": "????0704",
    "4 July 1976": "19760704",
    "Sunday, the 4th of Jul. 1976": "19760704",
    "July 4,1976": "19760704",
    "May twenty two thousand six": "20060520",
    "May twenty two": "????0522",
    "May twentieth nineteen oh five": "19050520",
    "July nineteen seventy six": "197607??",
    "the thirty-first": "??????31",
    June: "????06??",
    1976: "1976????",
    "7/4/1976": "19760704",
    "1976-07-04": "19760704",
    "February 29": "????0229",
    "February 29 2023": undefined,
    "June thirty first": undefined,
    "July banana": undefined,
    the: undefined,
  },
  time: {
    "three thirty pm": "0330p",
    "3:05 A.M.": "0305a",
    "three oh five": "0305?",
    "7pm": "0700p",
    noon: "1200p",
    midnight: "1200a",
    "half past two": "0230?",
    "a quarter to one in the afternoon": "1245p",
    "ten to midnight": "1150p",
    "five minutes to noon": "1155a",
    "seven o'clock tonight": "0700p",
    "two at night": "0200a",
    "oh eight hundred hours": "0800h",
    "17:45": "1745h",
    "thirteen pm": undefined,
    "three sixty": undefined,
    "half past two thirty": undefined,
  },
  phone: {
    "(202) 555-0142 ext. 12": "2025550142x12",
    "202.555.0142 x7": "2025550142x7",
    "one eight hundred five five five oh one double four": "18005550144",
    "555 0142 extension": undefined,
  },
};

describe.each(Object.entries(SPOKEN))("spoken %s", (type, cases) => {
  test.each(Object.entries(cases))("'%s' is recognised as %s", (text, value) =>
    expect(said(type, text)).toBe(value),
  );
});

test.each([
  ["boolean?y=7;n=9", "9", false],
  ["boolean?y=7;n=9", "1", undefined],
  ["digits?maxlength=3", "01234", "012"],
  ["digits", "1*", undefined],
  ["number", "1*2*3", undefined],
  ["currency", "7*25", "7.25"],
  ["currency", "40", "40.00"],
  ["currency", "*5", "0.50"],
  ["currency", "7*255", undefined],
  ["date", "20230229", undefined],
  ["time", "930", "0930?"],
  ["time", "0015", "0015h"],
  ["time", "2400", undefined],
  ["phone", "*12", undefined],
])("%s keyed as %s is %s", (type, keys, value) => expect(keyed(type, keys)).toBe(value));

test.each([
  ["digits?length=four", "error.badfetch", /length .* is not a count/],
  ["digits?minlength=5;maxlength=2", "error.badfetch", /no length fits/],
  ["digits?length=3;minlength=4", "error.badfetch", /no length fits/],
  ["constructor", "error.unsupported.builtin", /"constructor"/],
])("the built-in grammar %s throws %s", (type, name, message) => {
  expect(() => keyed(type, "1")).toThrow(
    expect.objectContaining({ name, message: expect.stringMatching(message) }),
  );
});

const ONES = `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
  sixteen seventeen eighteen nineteen`.split(/\s+/);
const TENS = "- - twenty thirty forty fifty sixty seventy eighty ninety".split(" ");

function inWords(n, and = "") {
  if (n < 20) return ONES[n];
  if (n < 100) return TENS[Math.floor(n / 10)] + (n % 10 ? `-${ONES[n % 10]}` : "");
  const scales = { billion: 1e9, million: 1e6, thousand: 1e3, hundred: 100 };
  const [name, size] = Object.entries(scales).find(([, size]) => n >= size);
  const rest = n % size;
  const tail = rest ? ` ${rest < 100 ? and : ""}${inWords(rest, and)}` : "";
  return `${inWords(Math.floor(n / size), and)} ${name}${tail}`;
}

const whole = fc.oneof(fc.nat(2000), fc.integer({ min: 0, max: 999_999_999_999 }));

test("numbers are read back from words and numerals", () => {
  holds(whole, fc.constantFrom("", "and "), (n, and) => {
    expect(said("number", inWords(n, and))).toBe(`${n}`);
    expect(said("number", `minus ${n.toLocaleString("en-US")}`)).toBe(`-${n}`);
  });
});

test("an amount is the same said, written or keyed", () => {
  holds(whole, fc.nat(99), (dollars, cents) => {
    const sum = `${dollars}.${two(cents)}`;
    const words = `${inWords(dollars, "and ")} dollars and ${inWords(cents)} cents`;
    expect(said("currency", words)).toBe(`USD${sum}`);
    expect(said("currency", `$${dollars.toLocaleString("en-US")}.${two(cents)}`)).toBe(`USD${sum}`);
    expect(keyed("currency", sum.replace(".", "*"))).toBe(sum);
  });
});

test("spoken digits match only at an allowed length", () => {
  holds(fc.array(fc.nat(9), { minLength: 1, maxLength: 9 }), (digits) => {
    const fits = digits.length >= 3 && digits.length <= 6;
    const words = digits.map((digit) => ONES[digit]).join(" ");
    expect(said("digits?minlength=3;maxlength=6", words)).toBe(fits ? digits.join("") : undefined);
  });
});

test("dates are read back from English formats", () => {
  const dates = fc.date({ min: new Date("1900-01-01"), max: new Date("2099-12-31"), noInvalidDate: true });
  holds(
    dates,
    fc.constantFrom("en-US", "en-GB"),
    fc.constantFrom("full", "medium"),
    (date, locale, style) => {
      const value = date.toISOString().slice(0, 10).replaceAll("-", "");
      expect(said("date", date.toLocaleDateString(locale, { dateStyle: style, timeZone: "UTC" }))).toBe(
        value,
      );
      expect(keyed("date", value)).toBe(value);
    },
  );
});

test("a time is the same on the clock and counted from the hour", () => {
  holds(fc.nat(23), fc.integer({ min: 1, max: 59 }), (hour, minute) => {
    const named = (h) => `${inWords(h % 12 || 12)} ${h % 24 < 12 ? "am" : "pm"}`;
    const value = `${two(hour % 12 || 12)}${two(minute)}${hour < 12 ? "a" : "p"}`;
    expect(said("time", named(hour).replace(" ", ` ${minute < 10 ? "oh " : ""}${inWords(minute)} `))).toBe(
      value,
    );
    expect(said("time", `${inWords(minute)} past ${named(hour)}`)).toBe(value);
    expect(said("time", `${inWords(60 - minute)} minutes to ${named(hour + 1)}`)).toBe(value);
  });
});

test("any words give a well-formed value or none", () => {
  const shapes = {
    digits: /^\d+$/,
    number: /^-?\d+(\.\d+)?$/,
    currency: /^([A-Z]{3})?\d+\.\d\d$/,
    date: /^(\d{4}|\?{4})(\d\d|\?\?){2}$/,
    time: /^([01]\d|2[0-3])[0-5]\d[aph?]$/,
    phone: /^\d+(x\d+)?$/,
  };
  const vocabulary = Object.values(SPOKEN).flatMap((cases) =>
    Object.keys(cases).flatMap((t) => t.split(" ")),
  );
  const word = fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...vocabulary) }, fc.string());
  holds(fc.array(word, { maxLength: 3 }), (words) => {
    for (const [type, shape] of Object.entries(shapes)) {
      const value = said(type, words.join(" "));
      if (value !== undefined) expect(value).toMatch(shape);
    }
  });
});
