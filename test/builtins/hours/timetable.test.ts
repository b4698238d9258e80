import fc from "fast-check";
import { expect, test } from "vitest";
import { dayOf, dayRule } from "../../../lib/builtins/elements/hours/days.ts";
import { Line } from "../../../lib/builtins/elements/hours/line.ts";
import { timetableOf } from "../../../lib/builtins/elements/hours/timetable.ts";

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const isoDate = (at) => new Date(at).toISOString().slice(0, 10);

const daysOf = (rule, year) =>
  Array.from({ length: dayOf(year + 1, 1, 1) - dayOf(year, 1, 1) }, (_, index) => dayOf(year, 1, 1) + index)
    .filter(dayRule(rule))
    .map((day) => isoDate(day * DAY).slice(5))
    .join(" ");

test.each([
  ["12-25", 2027, "12-25"],
  ["2027-03-05", 2028, ""],
  ["02-29", 2027, ""],
  ["4th thu of nov", 2029, "11-22"],
  ["Last Monday in May", 2027, "05-31"],
  ["first mon of sep", 2025, "09-01"],
  ["fri after 4th thu of nov", 2024, "11-29"],
  ["mon before 05-25", 2026, "05-18"],
  ["07-04 observed", 2026, "07-03 07-04"],
  ["01-01 observed", 2027, "01-01 12-31"],
  ["12-25 observed", 2022, "12-25 12-26"],
  ["12-31 to 01-02", 2027, "01-01 01-02 12-31"],
  ["2027-08-01 to 2027-08-02", 2027, "08-01 08-02"],
  ["easter-2", 2027, "03-26"],
  ["easter + 39", 2026, "05-14"],
  // The earliest and the latest that Easter can be, and the two years that Gauss's first rule got wrong.
  ["easter", 2285, "03-22"],
  ["easter", 2038, "04-25"],
  ["easter", 1954, "04-18"],
  ["easter", 1981, "04-19"],
])("the day rule '%s' in %i falls on %s", (rule, year, days) => {
  expect(daysOf(rule, year)).toBe(days);
});

test.each([
  [{ weekly: ["mon-fri=9-5"] }, '"9-5" is not a span'],
  [{ weekly: ["mon=9:00-5:00"] }, "would run over midnight"],
  [{ weekly: ["mon=09:00-09:00"] }, "a whole day is 00:00-24:00"],
  [{ weekly: ["mon=09:00-24:01"] }, "is not a span"],
  [{ weekly: ["mon-fry=09:00-17:00"] }, '"fry" is not a day of the week'],
  [{ weekly: ["fri-mon=09:00-17:00", "sun=closed"] }, "name sun twice"],
  [{ weekly: ["mon=closed"] }, "never open"],
  [{ holiday: ["25-12"] }, "the month comes before the day"],
  [{ holiday: ["2027-02-29"] }, "no calendar has 2027-02-29"],
  [{ holiday: ["christmas"] }, '"christmas" is not a day such as'],
  [{ special: ["2027-08-02 to 2027-08-01=closed"] }, "comes before"],
])("a timetable with %j is refused", (settings, message) => {
  expect(() => timetableOf({ weekly: ["mon=09:00-17:00"], holiday: [], special: [], ...settings })).toThrow(
    message,
  );
});

/** Instants at which clocks change: by an hour, by half an hour, at midnight, and by a whole day. */
const CHANGES = [
  ["America/Chicago", "2027-03-14T08:00Z"],
  ["America/Chicago", "2027-11-07T07:00Z"],
  ["Europe/Berlin", "2027-10-31T01:00Z"],
  ["Australia/Lord_Howe", "2026-10-03T15:30Z"],
  ["Australia/Lord_Howe", "2027-04-03T15:00Z"],
  ["America/Sao_Paulo", "2018-11-04T03:00Z"],
  ["America/Sao_Paulo", "2019-02-17T02:00Z"],
  ["Pacific/Apia", "2011-12-30T10:00Z"],
  ["Asia/Kathmandu", "2026-12-31T18:15Z"],
];
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const [DAYS_BEFORE, DAYS_AFTER] = [2, 5];

/** What the wall clock shows at each minute around a change, as text from Intl, with no arithmetic on offsets. */
function wallClocks(timeZone, change) {
  const format = new Intl.DateTimeFormat("sv-SE", { timeZone, dateStyle: "short", timeStyle: "short" });
  return Array.from({ length: (DAYS_BEFORE + DAYS_AFTER) * 1440 }, (_, minute) => {
    const at = Date.parse(change) - DAYS_BEFORE * DAY + minute * MINUTE;
    const [date, time] = format.format(at).split(" ");
    return { at, date, time };
  });
}

/** The rules as the manual words them, on dates and times as text. */
function oracle({ week, holidays, special, closedOn }) {
  const days = new Map();
  function dayAt(date) {
    const holiday = holidays.includes(date) && !(date in special);
    const spans = special[date] ?? (holiday ? [] : week[new Date(date).getUTCDay()]);
    return { holiday, spans: date === closedOn ? [] : spans, before: isoDate(Date.parse(date) - DAY) };
  }
  const day = (date) => days.get(date) ?? days.set(date, dayAt(date)).get(date);
  return ({ date, time }) => {
    const { holiday, spans, before } = day(date);
    const begunToday = spans.some(([from, to]) => time >= from && (to < from || time < to));
    const begunYesterday = day(before).spans.some(([from, to]) => to < from && time < to);
    return date !== closedOn && (begunToday || begunYesterday) ? "open" : holiday ? "holiday" : "closed";
  };
}

const times = fc.constantFrom(
  ..."00:00 00:30 01:00 01:30 01:45 02:00 02:15 02:30 03:00 09:01 17:00 23:00 23:30".split(" "),
);
const spans = fc.array(
  fc
    .tuple(times, fc.oneof({ weight: 9, arbitrary: times }, fc.constant("24:00")))
    .filter(([from, to]) => from !== to),
  { maxLength: 2 },
);
const written = (list) => list.map((span) => span.join("-")).join(",") || "closed";

test.each(CHANGES)(
  "in %s around %s, the state and the next opening match a walk minute by minute",
  (zone, change) => {
    const clocks = wallClocks(zone, change);
    const dates = fc.constantFrom(...new Set(clocks.map(({ date }) => date)));
    // Most calls fall within hours of the change.
    const minutes = fc.oneof(
      fc.nat(4 * 1440),
      fc.integer({ min: -240, max: 120 }).map((near) => DAYS_BEFORE * 1440 + near),
    );
    const cases = fc.record({
      week: fc.array(spans, { minLength: 7, maxLength: 7 }).filter((week) => week.flat().length > 0),
      holidays: fc.array(dates, { maxLength: 2 }),
      special: fc.dictionary(dates, spans, { maxKeys: 2 }),
      closedAt: fc.option(minutes, { nil: undefined, freq: 2 }),
      calls: fc.array(minutes, { minLength: 8, maxLength: 8 }),
    });
    const property = fc.property(cases, ({ week, holidays, special, closedAt, calls }) => {
      const timetable = timetableOf({
        weekly: week.map((list, day) => `${WEEKDAYS[day]}=${written(list)}`),
        holiday: holidays,
        special: Object.entries(special).map(([date, list]) => `${date}=${written(list)}`),
      });
      const line = new Line(timetable, zone, clocks[closedAt]?.at);
      const states = clocks.map(oracle({ week, holidays, special, closedOn: clocks[closedAt]?.date }));
      for (const minute of calls) {
        const at = clocks[minute].at + 59_000;
        expect(line.stateAt(at)).toBe(states[minute]);
        const [opens, found] = [clocks[states.indexOf("open", minute)], line.next("open", at)];
        if (opens)
          expect([found, line.wallClockAt(found)]).toEqual([opens.at, `${opens.date}T${opens.time}`]);
        else expect(found).toBeGreaterThan(clocks.at(-1).at);
      }
    });
    fc.assert(property, { seed: 20270314, numRuns: 40 });
  },
);
