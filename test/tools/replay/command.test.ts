import { join } from "node:path";
import { expect, test } from "vitest";
import { progressBar } from "../../../lib/cli/reports/replay.ts";
import { folderWith, offhook } from "../../support/cli.ts";
import { logged, visit } from "./logs.ts";

const app = `import { action, flow, hangUp, is, rules, term, when } from "offhook";
export default flow({
  lookUp: action(() => {}, { backend: true }),
  noisy: action(() => console.log("from the application")),
  who: rules([when("boss", is.string(term.call("ani"), "equal", "1"))], "other"),
}).wire("lookUp", { lookUp: { done: "noisy" }, noisy: { done: "who" }, who: { boss: hangUp, other: hangUp } });`;

const call = (exit, options) =>
  logged([visit("lookUp", "done"), visit("noisy", "done"), visit("who", exit)], options);
const lines = (log) => log.split(/(?<=\n)/);
const replay = (files, ...args) => offhook(["replay", ...args], folderWith({ "Shop/app.ts": app, ...files }));

test("a call goes on from one file into the next, in whichever order they are named", () => {
  const split = lines(call("other"));
  const { status, stdout } = replay(
    {
      "logs/activity_log1.txt":
        lines(call("other")).slice(3).join("") + call("boss", { app: "Bank" }) + split.slice(0, 4).join(""),
      "later.txt":
        split.slice(4).join("").replaceAll("10:00", "10:01") + logged([], { end: "disconnect suspended" }),
      "empty.txt": "",
    },
    ...["Shop", "later.txt", "empty.txt", "logs", join("logs", "activity_log1.txt"), "--json"],
  );
  expect(JSON.parse(stdout)).toEqual({
    application: "Shop",
    calls: 1,
    matched: 1,
    differences: [],
    skipped: { incomplete: 1, otherApplication: 1, noElements: 1 },
    visits: { ran: 2, fromLog: 1 },
    fromLog: [{ element: "lookUp", reason: "backend", visits: 1 }],
  });
  expect(status).toBe(0);
});

test("differences are shown together and fail the command, under a folder of another name too", () => {
  const logs = [call("boss", { app: "Old" }), call("other", { app: "Old" }), call("boss", { app: "Old" })];
  const { status, stdout } = replay({ "log.txt": logs.join("") }, "Shop", "log.txt");
  expect(stdout.split("\n")).toEqual([
    'Element "who" differs in 2 calls',
    "  logged:   exit boss",
    "  replayed: exit other",
    expect.stringContaining('"lookUp" did not run'),
    `  call:     ${logs[0].split(",")[0]}`,
    `  call:     ${logs[2].split(",")[0]}`,
    "",
    "Taken from the log, and so not proven:",
    "  lookUp: would reach a backend (3 visits)",
    "Old: 1 of 3 calls matched. Element visits: 6 ran, 3 taken from the log.",
    "",
  ]);
  expect(status).toBe(1);
});

test("threads share the calls, and the report is whole and in the order of the log", () => {
  // The main thread's calls wait until the other thread has had one, however slowly that starts.
  const waits = `async () => {
    if (!isMainThread) writeFileSync("helped", "");
    while (!existsSync("helped")) await new Promise((soon) => setTimeout(soon, 20));
  }`;
  const imports =
    'import { existsSync, writeFileSync } from "fs"; import { isMainThread } from "worker_threads";';
  const logs = Array.from({ length: 40 }, (_, index) => call(index % 4 ? "other" : "boss"));
  const files = {
    "Shop/app.ts": imports + app.replace('() => console.log("from the application")', waits),
    "log.txt": logs.join(""),
  };
  const report = JSON.parse(replay(files, "Shop", "log.txt", "--threads", "2", "--json").stdout);
  expect(report).toMatchObject({ calls: 40, matched: 30, visits: { ran: 80, fromLog: 40 } });
  expect(report.differences.map(({ call }) => call)).toEqual(
    logs.filter((_, index) => index % 4 === 0).map((log) => log.split(",")[0]),
  );
});

test("Ctrl-C prints what has been found so far", () => {
  const interrupts =
    'let calls = 0; const count = () => ++calls === 40 && process.kill(process.pid, "SIGINT");';
  const { status, stdout } = replay(
    {
      "Shop/app.ts": `${interrupts}\n${app.replace('console.log("from the application")', "void count()")}`,
      "log.txt": Array.from({ length: 200 }, () => call("boss")).join(""),
    },
    ...["Shop", "log.txt"],
  );
  const calls = Number(/differs in (\d+) calls/.exec(stdout)[1]);
  expect(calls).toBeLessThan(200);
  expect(stdout).toContain(`0 of ${calls} calls matched`);
  expect(stdout).toContain("It was interrupted");
  expect(status).toBe(130);
});

test("a wrapped application is known by its own name, in a server's whole folder of logs", () => {
  const folder = folderWith({
    "backup/Shop/app.ts": app,
    "logs/Shop/ActivityLog/activity_log1.txt": call("other"),
    "logs/Bank/ActivityLog/activity_log1.txt": call("boss", { app: "Bank" }),
    "error_log1.txt": "10.1.1.1.1772445600000.0.Shop,03/02/2026 10:00:00.000,An error has occurred.\r\n",
  });
  const { stdout } = offhook(["replay", "backup", "logs", "error_log1.txt", "--json"], folder);
  expect(JSON.parse(stdout)).toMatchObject({
    application: "Shop",
    matched: 1,
    skipped: { otherApplication: 1 },
  });
  expect(offhook(["replay", "backup", "error_log1.txt"], folder).stderr).toContain("as in an error log");
});

test("a log in another code page is read with --encoding", () => {
  const log = Buffer.from(logged([visit("\xcc\xe5\xed\xfe", "done")]), "latin1");
  const { stdout } = replay({ "log.txt": log }, "Shop", "log.txt", "--encoding", "windows-1251");
  expect(stdout).toContain('logged:   then element "Меню"');
});

test.each([
  [["Shop", "cut.txt", "--encoding", "klingon"], 2, 'not "klingon"'],
  [["Shop", "cut.txt", "--threads", "0"], 2, 'not "0"'],
  [["Shop", "cut.txt"], 1, "no call was replayed: the logs hold 1 call cut off"],
  [["Shop", "others.txt"], 1, "the logs hold no call to Shop, only to A, B"],
  [["Shop", "Shop/app.ts"], 1, "Shop/app.ts is not an activity log"],
  [["Shop", "gone.txt"], 1, "there is no file gone.txt"],
  [["Gone", "cut.txt"], 1, "Gone"],
  [["Shop"], 2, "replay needs a folder and at least one activity log"],
])("replay %j exits with status %i and says why", (args, expected, message) => {
  const files = {
    "cut.txt": lines(call("other")).slice(0, 3).join(""),
    "others.txt": call("other", { app: "A" }) + call("other", { app: "B" }),
  };
  const { status, stderr } = replay(files, ...args);
  expect(stderr).toContain(message);
  expect(status).toBe(expected);
});

test.each([
  [true, ["\r[###############---------------] 50% 4 calls, 1 different\x1b[K", "\r\x1b[K"]],
  [false, []],
])("the progress bar shows on long work if on a terminal (%s)", (isTTY, expected) => {
  const written = [];
  let now = 0;
  const progress = progressBar({ isTTY, write: (text) => written.push(text) }, () => now);
  progress.show(0.1, { calls: 1, matched: 1 });
  now = 1000;
  progress.show(0.5, { calls: 4, matched: 3 });
  progress.clear();
  expect(written).toEqual(expected);
});
