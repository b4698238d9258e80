import { spawnSync } from "node:child_process";
import { globSync } from "node:fs";
import { expect, test } from "vitest";
import { LIBRARY_FLAGS, LIBRARY_SOURCES } from "../../../lib/tools/java/library.ts";
import { folderWith } from "../../support/cli.ts";

test("the library builds with javac alone, and without a warning", () => {
  const sources = globSync("**/*.java", { cwd: LIBRARY_SOURCES });
  const flags = [...LIBRARY_FLAGS, "-Xlint:all", "-Werror", "-d", folderWith()];
  const { status, stderr } = spawnSync("javac", [...flags, ...sources], {
    cwd: LIBRARY_SOURCES,
    encoding: "utf8",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});
