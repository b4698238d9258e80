import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, offhook, root } from "../../support/cli.ts";

const PLANTED = `
import { action, application, decision, digits, flow, hangUp, is, rules, say, term, when } from "offhook";
export default application(flow({
  account: digits({ min_digit: 6, max_digit: 6, initial_audio_group: say("Account?") }),
  "Bob's lookup": decision(["missing", "found"], () => { throw new Error("the backend ran"); }, { backend: true }),
  special: rules([
    when("rare", is.string(term.element("account"), "equal", "482913"), is.number(term.time("day_of_week"), "equal", 1)),
  ], "usual"),
  fault: action(() => { throw new Error("planted"); }),
}).wire("account", {
  account: { done: "Bob's lookup", max_nomatch: hangUp, max_noinput: hangUp },
  "Bob's lookup": { found: "special", missing: hangUp },
  special: { rare: "fault", usual: hangUp },
  fault: { done: hangUp },
}), { timeZone: "Asia/Tokyo" });`;

test("a fault behind one account number on a Sunday is found, and the printed line meets it again", () => {
  const folder = folderWith({ "bank/app.ts": PLANTED });
  const { status, stdout, stderr } = offhook(["explore", "bank"], folder);
  expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  const [error, , line, ...rest] = stdout.trim().split("\n");
  expect(error).toBe('error: element "fault": planted');
  expect(line).toContain("--input dtmf:482913");
  expect(rest).toEqual([
    'not reached: element "fault": done (no input was found that takes it)',
    "stood in for: Bob's lookup",
    expect.stringMatching(/^bank: \d+ calls reached 7 of 8 exits; 1 error, 0 dead ends$/),
  ]);
  const again = spawnSync("sh", ["-c", `offhook() { "$NODE" "$MAIN" "$@"; }; ${line}`], {
    cwd: folder,
    env: { ...process.env, NODE: process.execPath, MAIN: join(root, "lib/cli/main.ts") },
    encoding: "utf8",
  });
  expect(again.stderr).toContain('planted (in element "fault" of bank)');
});

test.each([
  [["explore", "apps/fortune", "--calls", "0"], 2, '--calls takes a whole number above 0, not "0"'],
  [["explore", "apps/none"], 1, "apps/none: there is no such folder or zip"],
  [["call", "apps/fortune", "--stand-in", "gaze={"], 2, '--stand-in for "gaze"'],
  [["call", "http://127.0.0.1:9/", "--offline"], 2, "need a folder, not a URL"],
])("offhook %j is refused", (args, status, message) => {
  expect(offhook(args)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
});

test("Ctrl-C prints what has been found so far", () => {
  const app = `import { action, flow, hangUp, menu } from "offhook";
let calls = 0;
export default flow({
  count: action(() => void (++calls === 3 && process.kill(process.pid, "SIGINT"))),
  choose: menu("Choose.", { a: { key: "1" }, b: { key: "2" }, c: { key: "3" } }),
}).wire("count", { count: "choose", choose: { a: hangUp, b: hangUp, c: hangUp } }, { noAnswer: hangUp });`;
  const { status, stdout } = offhook(["explore", "line", "--json"], folderWith({ "line/app.ts": app }));
  expect(JSON.parse(stdout)).toMatchObject({ calls: 2, complete: false, interrupted: true });
  expect(status).toBe(130);
});
