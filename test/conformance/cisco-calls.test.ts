import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";

const root = resolve(import.meta.dirname, "../..");
const samples = resolve(root, "../shared/cvp");

function call(folder, ...steps) {
  const inputs = steps.flatMap((step) => ["--input", step]);
  const run = spawnSync(
    process.execPath,
    [join(root, "lib/cli/main.ts"), "call", join(samples, folder), ...inputs, "--json"],
    { encoding: "utf8" },
  );
  expect(run.status, run.stderr).toBe(0);
  return JSON.parse(run.stdout);
}

test.each([
  [["say:34"], [/^Welcome/]],
  [["say:17"], [/old enough/]],
  [
    ["silence", "silence", "silence"],
    [/^I couldn't hear/, /^I still couldn't/, /^Sorry, I couldn't/],
  ],
])("AgeIdentification gives the right replies to %j", (steps, replies) => {
  const { heard, ended } = call("studio/AgeIdentification", ...steps);
  expect(heard.map(({ text }) => text)).toEqual(
    [/How old/, ...replies].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(ended).toBe("disconnect");
});

function comparable(lines) {
  const records = lines.map((line) =>
    line
      .split(",")
      .slice(2)
      .join(",")
      .replace(/(,duration,)\d+/, "$1"),
  );
  return records.slice(records.findIndex((line) => line.endsWith(",enter,")));
}

test.each(["studio", "deployed"])("subdiagApp in its %s form logs what a real CVP server logged", (form) => {
  const logs = join(samples, "logs/subdiagApp");
  const real = readFileSync(join(logs, readdirSync(logs)[0]), "utf8")
    .trim()
    .split(/\r?\n/);
  const result = call(`${form}/subdiagApp`, "dtmf:2222");
  expect(result).toMatchObject({ ended: "return", returned: { caller_input: "2222" }, requests: 2 });
  expect(comparable(result.log)).toEqual(comparable(real));
});
