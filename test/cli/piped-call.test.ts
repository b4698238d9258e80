import { execFile, spawnSync } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { root } from "../support/cli.ts";

const call = [join(root, "lib/cli/main.ts"), "call", join(root, "apps/fortune"), "--json"];

test("piped lines are the caller's steps: keys, silence, words, and what --input takes", () => {
  const script = `printf '7\\r\\n\\nten\\nsay:13' | "$@"`;
  const { stdout } = spawnSync("sh", ["-c", script, "sh", process.execPath, ...call], { encoding: "utf8" });
  expect(
    JSON.parse(stdout)
      .heard.slice(-4)
      .map(({ text }) => text),
  ).toEqual([
    "What is your guess?",
    "Higher than 10.",
    "What is your guess?",
    "13 it is! You have the gift. Goodbye.",
  ]);
});

test("a parent that leaves standard input open and unwritten gets a call that hangs up", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, call);
  expect(JSON.parse(stdout).ended).toBe("hangup");
});
