// Activity logs in every date format and with every delimiter, and after a spreadsheet has had them.
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { activityLines } from "../../../lib/builtins/loggers/activity.ts";
import { optionsOf } from "../../../lib/builtins/loggers/format.ts";
import { fileText } from "../../../lib/builtins/loggers/record.ts";
import { instantOfWallTime } from "../../../lib/core/flow/time.ts";
import { readRecords } from "../../../lib/cvp/logs/log-records.ts";
import { action, application, decision, flow, hangUp } from "../../../lib/index.ts";
import { readPrices } from "../../../lib/tools/cost/bill.ts";
import { folderWith } from "../../support/cli.ts";
import { differences, logged, replayed, visit } from "./logs.ts";

const read = (text, options?) => Array.fromAsync(readRecords([Buffer.from(text)], "day.txt", options));
const sessionAt = (instant) => `10.1.1.1.${Date.parse(instant)}.7.Shop`;
const entered = (session, time) => `${session},${time},Hi,enter,\r\n`;
const shown = ({ wallTime, utc }) => new Date(wallTime).toISOString().slice(0, utc ? undefined : -1);

test.each([
  ["04/05/2022 13:19:08.321", "2022-04-05T13:19:08.321"],
  ["05/04/2022 13:19:08.321", "2022-04-05T13:19:08.321"],
  ["5.4.2022 13:19", "2022-04-05T13:19:00.000"],
  ["05-04-2022 13:19:08", "2022-04-05T13:19:08.000"],
  ["4/5/22 1:19:08 PM", "2022-04-05T13:19:08.000"],
  ["4/5/2022 12:19\u202fa.m.", "2022-04-05T00:19:00.000"],
  ["4/5/2022 12:19 pm", "2022-04-05T12:19:00.000"],
  ["2022-04-05 13:19:08.3", "2022-04-05T13:19:08.300"],
  ["2022-04-05T13:19:08.321456Z", "2022-04-05T13:19:08.321Z"],
  ["2022-04-05T18:49:08+05:30", "2022-04-05T13:19:08.000Z"],
  ["13:19:08.321", "2022-04-05T13:19:08.321"],
  ["01:19", "2022-04-06T01:19:00.000"],
  ["1649164748321", "2022-04-05T13:19:08.321Z"],
  ["1649164748", "2022-04-05T13:19:08.000Z"],
  ["27486079", "2022-04-05T13:19:00.000Z"],
])("in a call of 5 April, the time %s is %s", async (time, expected) => {
  const doubts = [];
  const records = await read(entered(sessionAt("2022-04-05T13:19:08Z"), time), {
    onDoubt: (doubt) => doubts.push(doubt),
  });
  expect([records.map(shown), doubts]).toEqual([[expected], []]);
});

test.each([
  ["02/30/2022 10:00:00.000", "date"],
  ["13/13/2022 10:00", "date"],
  ["2023-02-29 10:00", "date"],
  ["00/10/2022 10:00", "date"],
  ["02/03/2022 24:00", "time"],
  ["02/03/2022 13:00 PM", "time"],
  ["10:61", "time"],
])("%s is refused by file and line, and never rolled over", (time, what) =>
  expect(read(`\n${entered(sessionAt("2022-03-02"), time)}`)).rejects.toThrow(
    `day.txt: line 2: there is no such ${what} as ${time}`,
  ),
);

test("a date that no session id settles follows the file's other dates, or else is named once", async () => {
  const doubts = [];
  const days = async (...dates) =>
    (
      await read(dates.map((date) => entered("call-1", `${date} 10:00`)).join(""), {
        onDoubt: (doubt) => doubts.push(doubt),
      })
    ).map((record) => shown(record).slice(0, 10));
  expect([await days("30/04/2022", "01/05/2022"), doubts]).toEqual([["2022-04-30", "2022-05-01"], []]);
  expect(await days("01/05/2022", "02/05/2022")).toEqual(["2022-01-05", "2022-02-05"]);
  expect(doubts).toEqual([
    expect.stringMatching(/^day.txt: line 1: the date 01\/05\/2022 can be read two ways.*month first/),
  ]);
});

test("what the logger writes reads back, in every format and zone and with any delimiter", async () => {
  const options = fc.record({
    delimiter: fc.constantFrom(
      ",",
      ";",
      "|",
      "\\t",
      "\\f",
      "\\n",
      "\\r",
      " ",
      "~",
      "||",
      " | ",
      "&lt;&gt;",
      "&#xa6;",
      "^^^",
      ", ",
      "#",
    ),
    format: fc.constantFrom("standard", "minimal", "number"),
    unit: fc.constantFrom(["minutes", 60_000], ["seconds", 1000], ["milliseconds", 1]),
    timeZone: fc.constantFrom("UTC", "Pacific/Honolulu", "Asia/Kolkata", "Pacific/Auckland"),
    at: fc.integer({ min: Date.parse("2020-05-01"), max: Date.parse("2020-09-01") }),
  });
  await fc.assert(
    fc.asyncProperty(options, async ({ delimiter, format, unit: [unit, ms], timeZone, at }) => {
      const config = `<format delimiter="${delimiter}" date_format="${format}" date_granularity="${unit}"/>`;
      const events = [
        { type: "elementEnter", element: "Ask", at },
        { type: "elementData", element: "Ask", name: "value", value: "12:30", at },
        { type: "elementExit", element: "Ask", exit: "done", at },
      ];
      const lines = activityLines(
        events,
        { sessionId: `0.0.0.0.${at}.3.My_Shop2` },
        optionsOf({ config, timeZone }),
      );
      const records = await read(fileText(lines));
      expect(
        records.map(({ session, element, category, action, value }) =>
          [session, element, category, action, value].join(),
        ),
      ).toEqual(
        ["Ask,enter,,", "Ask,data,value,12:30", "Ask,exit,,done"].map(
          (rest) => `0.0.0.0.${at}.3.My_Shop2,${rest}`,
        ),
      );
      const [{ wallTime, utc }] = records;
      expect(utc ? wallTime : instantOfWallTime(wallTime, timeZone)).toBe(at - (at % ms));
    }),
    { seed: 13, numRuns: 400 },
  );
});

const hasPython = spawnSync("python3", ["--version"]).status === 0;

test.skipIf(!hasPython).each(["QUOTE_ALL", "QUOTE_MINIMAL"])(
  "CSV as Python writes it with %s gives back its values",
  async (quoting) => {
    const session = sessionAt("2022-04-25");
    const values = ["plain", "a, b", 'say "hi"', "two\n\nlines", '{"a":"b",\n"c":1}', ""];
    const rows = [
      ["Session", "Time", "Element", "Category", "Action", "Value"],
      [session, "04/25/2022 00:00", 'The "big" one', "enter", "", ""],
      ...values.map((value) => [session, "04/25/2022 00:00", "Ask", "data", "v", value]),
    ];
    const script = `import csv, json, sys; csv.writer(sys.stdout, quoting=csv.${quoting}).writerows(json.load(sys.stdin))`;
    const [first, ...rest] = await read(
      execFileSync("python3", ["-c", script], { input: JSON.stringify(rows) }),
    );
    expect(first).toMatchObject({ session, element: 'The "big" one', category: "enter", value: "" });
    expect(rest.map(({ value }) => value)).toEqual(values);
  },
);

test("quotes that CVP logged as part of a value stay", async () => {
  const [{ value }] = await read(`${sessionAt("2022-04-25")},04/25/2022 00:00,Ask,data,v,"Ada"`);
  expect(value).toBe('"Ada"');
});

const today = flow({
  today: action(({ call }) => call.setData("date", call.now().toISOString().slice(0, 16))),
}).wire("today", {
  today: { done: hangUp },
});

test.each([
  ["25/04/2022 13:19", undefined, "UTC", "2022-04-25T13:19"],
  ["25/04/2022 09:19", undefined, "America/New_York", "2022-04-25T13:19"],
  ["25/04/2022 22:19", "Asia/Tokyo", "America/New_York", "2022-04-25T13:19"],
  ["1650892748321", "Asia/Tokyo", "UTC", "2022-04-25T13:19"],
])(
  "a call logged at %s is replayed at its instant (own zone %s, stack's %s)",
  async (time, timeZone, stackZone, instant) => {
    vi.stubEnv("OFFHOOK_TIME_ZONE", stackZone);
    onTestFinished(() => void vi.unstubAllEnvs());
    const log = logged(visit("today", "done", `data,date,${instant}`))
      .replaceAll("1772445600000", "1650892748321")
      .replaceAll("03/02/2026 10:00:00.000", time);
    const report = await replayed(application(today, { timeZone }), log);
    expect([differences(report), report.matched]).toEqual([[], 1]);
  },
);

test("names and values match although the logger deleted its delimiter from them", async () => {
  const wired = flow({
    "a;b": decision(["c;d"], ({ call }) => {
      call.setData("pairs", "x=1;y=2");
      return "c;d";
    }),
  }).wire("a;b", { "a;b": { "c;d": hangUp } });
  const log = (value) => logged(visit("ab", "cd", `data,pairs,${value}`)).replaceAll(",", ";");
  const report = await replayed(wired, [log("x=1y=2"), log("x=1y=3")]);
  expect([report.matched, differences(report)]).toEqual([
    1,
    [["a;b", "data pairs=x=1y=3", "data pairs=x=1;y=2"]],
  ]);
});

test("a list of quoted words that lost its commas still matches", async () => {
  const wired = flow({ list: action(({ call }) => call.setData("v", '"a","b"')) }).wire("list", {
    list: { done: hangUp },
  });
  expect((await replayed(wired, logged(visit("list", "done", 'data,v,"a""b"')))).matched).toBe(1);
});

test.each(["utf16le", "latin1"])("a file of prices may be in %s", (encoding) => {
  const prices = { ...readPrices(), region: "São Paulo" };
  const text = (encoding === "utf16le" ? "\ufeff" : "") + JSON.stringify(prices);
  expect(readPrices(join(folderWith({ "p.json": Buffer.from(text, encoding) }), "p.json"))).toEqual(prices);
});
