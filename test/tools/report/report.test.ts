import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { NAMES_KEPT, Tally } from "../../../lib/aws/admin/tally.ts";
import { reportProgress } from "../../../lib/cli/reports/calls.ts";
import { readRecords } from "../../../lib/cvp/logs/log-records.ts";
import { csvOf } from "../../../lib/tools/report/csv.ts";
import { reportOnLogs } from "../../../lib/tools/report/from-logs.ts";
import { reportOnTraces } from "../../../lib/tools/report/from-traces.ts";
import { root } from "../../support/cli.ts";
import { type Dev, developing, source } from "../console/dev.ts";

const LINE = source(`export default o.application(o.flow({
  ask: ask("Which department?"),
  route: o.rules(["seen", "crash", "desk", "blind", "queue"].map((exit, place) =>
    o.when(exit, o.is.number(o.term.element("ask"), "equal", place + 1))), "bye"),
  "=1+1": o.flag(),
  more: ask("Anything else?"),
  crash: o.action(() => { throw new Error("no stock"); }),
  desk: o.transfer({ transfer_destination: "5550199", bridge: true }),
  blind: o.transfer({ transfer_destination: "5550198", bridge: false }),
  queue: o.flag(),
  bye: o.play(o.say("Goodbye.")),
}).wire("ask", {
  ask: { done: "route", ...or("bye") },
  route: { seen: "=1+1", crash: "crash", desk: "desk", blind: "blind", queue: "queue", bye: "bye" },
  "=1+1": { done: "more" }, more: { done: "bye", ...or("bye") }, crash: { done: "bye" }, queue: { done: "bye" },
  desk: { done: "bye", busy: "bye", noanswer: "bye", phone_error: "bye" },
  blind: { done: "bye", busy: "bye", noanswer: "bye", phone_error: "bye" },
  bye: { done: o.hangUp },
}), { timeZone: "Asia/Tokyo" });`);

let dev: Dev;
let now = Date.parse("2026-03-01T14:30:00Z");
beforeAll(async () => {
  dev = await developing({ "line/app.ts": LINE }, { now: () => now });
  const calls = [
    [0, "dtmf:1", "dtmf:9"],
    [10, "dtmf:1", "hangup"],
    [20, "hangup"],
    [30, "dtmf:2"],
    [40, "dtmf:3", "transfer:far_end_disconnect"],
    [50, "dtmf:3", "transfer:busy"],
    [60, "dtmf:4"],
    [700, "dtmf:5"],
  ];
  for (const [place, [seconds, ...steps]] of calls.entries()) {
    // The last two begin after midnight in Tokyo.
    now = Date.parse(`2026-03-01T${place < 6 ? 14 : 15}:${30 + place}:00Z`);
    const fetchLater = (url, init) => {
      if (String(url).includes("turn=1")) now += seconds * 1000;
      return fetch(url, init);
    };
    await dev.call("line", steps, { fetch: fetchLater });
  }
});
afterAll(() => dev.stop());

const logs = () => {
  const folder = join(dev.dataDir, "logs/line");
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.includes("activity_log"));
  return files.map((name) => readFileSync(join(folder, name), "utf8")).join("");
};
const ofLog = (text, options = {}) => reportOnLogs(readRecords([Buffer.from(text)], "day.txt"), options);
const rows = ({ rows }) => rows.map(({ name, calls }) => `${calls} ${name}`);

test("traces give outcomes, hours in the application's zone, durations, places, paths and flags", async () => {
  const report = await reportOnTraces(dev.admin, "line", {});
  expect(report).toMatchObject({
    calls: 8,
    timeZone: "Asia/Tokyo",
    from: "2026-03-01",
    to: "2026-03-02",
    outcomes: { selfService: 3, transferred: 2, hungUp: 2, failed: 1 },
    hours: [
      { hour: "2026-03-01T23", calls: 6 },
      { hour: "2026-03-02T00", calls: 2, transferred: 1 },
    ],
    durations: { mean: 113.8, median: 30, p90: 700, longest: 700 },
  });
  expect(report.durations.bands.map(({ calls }) => calls)).toEqual([1, 2, 3, 1, 0, 0, 0, 1, 0]);
  expect(rows(report.hangUps)).toEqual(["1 ask", "1 more"]);
  expect(rows(report.errors)).toEqual(["1 crash"]);
  expect(rows(report.transfers)).toEqual(["1 blind", "1 desk"]);
  expect(rows(report.flags)).toEqual(["2 =1+1", "1 queue"]);
  expect(rows(report.paths)).toContain("1 ask → more → bye");
});

test("the activity log gives the same report, for any range, and a named element counts as a transfer", async () => {
  for (const options of [{}, { to: "2026-03-01" }, { from: "2026-03-02", transferAt: ["queue"] }]) {
    const { source, timeZone, notes, ...traced } = await reportOnTraces(dev.admin, "line", options);
    expect(await ofLog(logs(), options)).toMatchObject(traced);
    if (options.from) expect(traced.outcomes).toMatchObject({ transferred: 2, selfService: 0 });
    if (options.to) expect(traced.calls).toBe(6);
  }
});

test("one invocation reads a page of calls, and pages of any size add up to the same", async () => {
  let invocations = 0;
  const paged = (limit) => (command, request) => {
    invocations++;
    return dev.admin(command, { ...request, limit });
  };
  const whole = await reportOnTraces(paged(undefined), "line", {});
  expect(invocations).toBe(1);
  expect(await reportOnTraces(paged(3), "line", {})).toEqual(whole);
  expect(invocations).toBe(4);
});

test("what is left out or cannot be read is said", async () => {
  const other = logs().replaceAll(".line,", ".attic,");
  await expect(ofLog(logs() + other)).rejects.toThrow("both line and attic");
  await expect(ofLog(other, { application: "line" })).rejects.toThrow("no call to line, only to attic");
  const cut = await ofLog(logs().replace(/.*newcall.*\s+/, "") + other, {
    application: "LINE",
    transferAt: ["dsk"],
  });
  expect(cut.calls).toBe(7);
  expect(cut.notes.join(" ")).toMatch(/attic are left out.*1 call whose start.*transferred at "dsk"/);
  expect((await ofLog(logs().replace(/.*,end,.*\s+/g, ""))).outcomes.unfinished).toBe(8);
  await expect(ofLog("", { from: "2026-02-30" })).rejects.toThrow('"2026-02-30" is not a date');
  await expect(reportOnTraces(dev.admin, "lime", {})).rejects.toThrow('no application "lime"');
});

test("no cell of the CSV starts as a formula does, and quotes and line breaks stay inside their cell", async () => {
  const names = ["=1+1", "+1", "-1", "@SUM(A1)", "\tx", "\rx", " =1", 'a",=1', "a;=1"];
  const report = await ofLog(logs());
  const csv = csvOf({ ...report, flags: { rows: names.map((name) => ({ name, calls: 1 })) } });
  expect(csv.split("\r\n").flatMap((line) => /^flags,(.*),,1$/s.exec(line)?.[1] ?? [])).toEqual([
    "'=1+1",
    "'+1",
    "'-1",
    "'@SUM(A1)",
    `"'\tx"`,
    `"'\rx"`,
    "' =1",
    '"a"",=1"',
    '"a;=1"',
  ]);
});

test("a tally stays small, and no count is too high or lower than it admits, however it is merged", () => {
  const property = fc.property(
    fc.infiniteStream(fc.nat(1e6), { historySize: 0 }),
    fc.integer({ min: 1, max: 4 }),
    (numbers, parts) => {
      const truth = new Map();
      const whole = new Tally();
      for (let part = 0; part < parts; part++) {
        const tally = new Tally();
        for (let count = 0; count < 12_000; count++) {
          const number = numbers.next().value;
          const name = String(count % 3 === 0 ? number % 7 : `${number}.${count}`);
          truth.set(name, (truth.get(name) ?? 0) + 1);
          tally.add(name);
        }
        whole.merge(JSON.parse(JSON.stringify(tally)));
      }
      const { rows, shortBy } = whole.toJSON();
      const counts = new Map(rows.map(([name, count]) => [name, count]));
      const errors = [...truth].map(([name, count]) => count - (counts.get(name) ?? 0));
      expect(rows.length).toBeLessThanOrEqual(2 * NAMES_KEPT);
      expect(shortBy).toBeLessThanOrEqual((parts * 12_000) / NAMES_KEPT);
      expect(errors.filter((error) => error < 0 || error > shortBy)).toEqual([]);
    },
  );
  fc.assert(property, { seed: 17, numRuns: 4 });
});

test.each([
  [true, "\r50% read, 1,200 calls\x1b[K\r\x1b[K"],
  [false, "50% read, 1,200 calls\n"],
])("long work shows progress, on a terminal: %s", (isTTY, expected) => {
  let [written, clock] = ["", 0];
  const write = (text) => {
    written += text;
  };
  const progress = reportProgress({ isTTY, write }, () => clock);
  progress.show(200, 0.1);
  clock = 3000;
  progress.show(1200, 0.5);
  progress.clear();
  expect(written).toBe(expected);
});

test("the command reads a folder of logs or a stack, and the console gives the same", async () => {
  const report = (...args) =>
    promisify(execFile)(process.execPath, [join(root, "lib/cli/main.ts"), "report", ...args]);
  const [text, json, misused] = await Promise.all([
    report(join(dev.dataDir, "logs/line")),
    report("--app", "line", "--data", dev.dataDir, "--from", "2026-03-02", "--json"),
    report("--app", "line", "--from", "March").catch((failure) => failure),
  ]);
  expect(text.stdout).toMatch(
    /^line: 8 calls from 2026-03-01 to 2026-03-02\n.*3 +37.5% +Self-service.*23:00 #{40}/s,
  );
  expect(JSON.parse(json.stdout)).toEqual(await dev.api("report?app=line&from=2026-03-02"));
  expect(misused.code).toBe(2);
  expect(await dev.api("report?app=line&file=day.txt", Buffer.from(logs()))).toMatchObject({ calls: 8 });
});
