import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, root } from "../support/cli.ts";

function buildWithoutJdk(prepare = (_example) => {}) {
  const [apps, out] = [folderWith(), folderWith()];
  cpSync(join(root, "apps/loyalty"), join(apps, "loyalty"), { recursive: true });
  prepare(join(apps, "loyalty"));
  const args = [join(root, "lib/cli/main.ts"), "build", "--apps", apps, "--out", out];
  const { status, stderr } = spawnSync(process.execPath, args, { env: { PATH: "" }, encoding: "utf8" });
  return { status, stderr, zips: readdirSync(out) };
}

test("without a JDK, the example with Java is skipped with a note", () => {
  const { status, stderr, zips } = buildWithoutJdk();
  expect(stderr).toMatch(/^note: loyalty is skipped: to run Java, install a JDK[^\n]*\n$/);
  expect(status).toBe(0);
  expect(zips).toContain("voice.zip");
  expect(zips).not.toContain("java.zip");
});

test("without a JDK, any other application with Java is refused, with what to install", () => {
  const { status, stderr } = buildWithoutJdk((example) => rmSync(join(example, "java/optional")));
  expect(stderr).toContain("install a JDK of version 17 or later");
  expect(status).toBe(1);
});
