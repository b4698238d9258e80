import { globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { run as build } from "../../lib/cli/commands/build.ts";
import { clockWithoutZone } from "../../lib/core/flow/check/clock.ts";
import { instantOfWallTime, knownTimeZone } from "../../lib/core/flow/time.ts";
import {
  action,
  activityLogger,
  application,
  flow,
  hangUp,
  is,
  rules,
  setValue,
  term,
  when,
} from "../../lib/index.ts";
import { buildApplication } from "../../lib/tools/build/application.ts";
import { javaReadingClock } from "../../lib/tools/build/java-clock.ts";
import { explore } from "../../lib/tools/explore/index.ts";
import { audioDef, deployed, elementDef, saying, write } from "../cvp/fixtures.ts";
import { folderWith } from "../support/cli.ts";
import { callFolder } from "../support/folder-call.ts";
import { compile, serve } from "../support/server.ts";

const HOUR = '<general_date_time type="current" field="hour_of_day"/>';
const TELLS_HOUR = `<substitute index="0">${HOUR}</substitute>`;

const shop = (files = {}) =>
  write(
    deployed(
      elementDef("Hi", '<decision><class src="com.audium.server.rules.XMLDecision"/></decision>', {
        open: "Open",
        closed: "Closed",
      }) +
        audioDef("Open") +
        audioDef("Closed"),
      {
        "data/misc/Hi": `<knowledge_base><rule default_exit_state="closed"><exit_state name="open">
          <number operator="greater">${HOUR}<constant_number value="8"/></number>
          <number operator="less">${HOUR}<constant_number value="17"/></number></exit_state></rule></knowledge_base>`,
        "data/configurations/Open.xml": saying("Open at {0}.", TELLS_HOUR),
        "data/configurations/Closed.xml": saying("Closed at {0}.", TELLS_HOUR),
        ...files,
      },
    ),
  );

const at = "2027-03-09T14:00:00-05:00";
const inChicago = { "components.ts": 'export const timeZone = "America/Chicago";' };

function stackIn(zone) {
  vi.stubEnv("OFFHOOK_TIME_ZONE", zone);
  onTestFinished(() => void vi.unstubAllEnvs());
}

test.each([
  ["UTC", {}, "Closed at 19."],
  ["America/New_York", {}, "Open at 14."],
  ["Asia/Tokyo", inChicago, "Open at 13."],
])(
  "a CVP application's opening hours follow its own zone, or else the stack's %s",
  async (zone, files, said) => {
    expect((await callFolder(shop(files), { at, env: { OFFHOOK_TIME_ZONE: zone } })).said).toBe(said);
  },
);

test("code, scripts and log files follow the stack's zone", async () => {
  const wired = flow({
    script: setValue({ offset: "new Date().getTimezoneOffset()" }),
    code: action(({ call }) => call.log(call.settings.timeZone, call.local.get("offset"))),
  }).wire("script", { script: { done: "code" }, code: { done: hangUp } });
  const app = application(wired, { loggers: [{ name: "Log", logger: activityLogger }] });
  const server = await serve({ app }, undefined, { OFFHOOK_TIME_ZONE: "asia/tokyo" });
  server.clock.ahead = Date.parse("2030-01-01T20:00:00Z") - Date.now();
  await server.call();
  const [file] = globSync(join(server.env.OFFHOOK_LOG_DIR, "app/Log/*"));
  expect(file).toMatch(/activity_log2030-01-02.txt$/);
  expect(readFileSync(file, "utf8")).toMatch(/,01\/02\/2030 05:00:\S+,code,custom,Asia\/Tokyo,-540/);
});

test("explore finds the hour that a rule wants in the stack's zone", async () => {
  stackIn("Pacific/Kiritimati");
  const app = flow({
    hours: rules([when("late", is.number(term.time("hour_of_day"), "equal", 23))], "other"),
    crash: action(() => Promise.reject(new Error("late"))),
  }).wire("hours", { hours: { late: "crash", other: hangUp }, crash: { done: hangUp } });
  const report = await explore(async () => compile("app", app), { path: "app", calls: 5, seconds: 600 });
  expect(JSON.stringify(report)).toMatch(/--at \S+T09:/);
});

test("a wrong zone is refused, with where it was named", async () => {
  await expect(callFolder(shop({ "components.ts": 'export const timeZone = "Eastern";' }))).rejects.toThrow(
    'timeZone in components.ts is "Eastern", but must name a time zone such as America/New_York',
  );
  stackIn("New York");
  await expect(build(["--apps", dirname(shop()), "--out", folderWith()])).rejects.toThrow(
    /OFFHOOK_TIME_ZONE \(the param timeZone\) is "New York"/,
  );
  expect(knownTimeZone("Asia/Kolkata", "")).toBe("Asia/Kolkata");
});

test("a zone in common is not passed over in silence", async () => {
  const folder = shop({ "../common/components.ts": inChicago["components.ts"] });
  expect((await buildApplication(folder, folderWith())).problems).toMatchObject([
    { severity: "warning", message: expect.stringContaining("timeZone has no effect here") },
  ]);
});

test("packaging warns of a flow that reads the clock in no named zone", async () => {
  const warnings = async (files) =>
    clockWithoutZone((await buildApplication(shop(files), folderWith())).flow);
  expect(await warnings({})).toMatchObject([
    {
      severity: "warning",
      message: expect.stringMatching(/^Shop reads .* "Hi", "Open", "Closed", and no time zone/),
    },
  ]);
  expect(await warnings(inChicago)).toEqual([]);
  const java = {
    "java/application/src/a/Hours.java": "import java.util.Calendar;",
    "java/application/src/a/Sum.java": "",
  };
  expect(
    clockWithoutZone((await buildApplication(shop(), folderWith())).flow, javaReadingClock(shop(java))),
  ).toMatchObject([{ message: expect.stringContaining('"Closed" and Java such as Hours, and no') }]);
  const scripted = (script) =>
    clockWithoutZone(
      compile("app", flow({ a: setValue({ x: script }) }).wire("a", { a: { done: hangUp } })).flow,
    );
  expect(scripted("var c =\nCalendar.getInstance(); c")).toHaveLength(1);
  expect(scripted("'Due Date' + dueDate.length")).toEqual([]);
});

test("a wall clock is turned into its instant on either side of a change to summer time", () => {
  const instant = (wall) =>
    new Date(instantOfWallTime(Date.parse(`${wall}Z`), "America/New_York")).toISOString();
  expect(instant("2027-03-14T01:30")).toBe("2027-03-14T06:30:00.000Z");
  expect(instant("2027-03-14T03:30")).toBe("2027-03-14T07:30:00.000Z");
});
