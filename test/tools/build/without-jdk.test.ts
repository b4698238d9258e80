import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { stopsCalls } from "../../../lib/core/flow/problem.ts";
import { buildApplication } from "../../../lib/tools/build/application.ts";
import { refuses } from "../../../lib/tools/build/review.ts";
import { folderWith } from "../../support/cli.ts";

beforeEach(() => {
  vi.stubEnv("PATH", "");
  vi.stubEnv("JAVA_HOME", "");
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const flowOf = (count) => {
  const names = Array.from({ length: count }, (_, index) => `step${index}`);
  return `import * as o from "offhook";
    export default o.flow({ ${names.map((name) => `${name}: o.registeredElement("action", "shop.${name}", ["done"])({})`)} })
      .wire("step0", { ${names.map((name, index) => `${name}: ${index + 1 < count ? `"step${index + 1}"` : "o.hangUp"}`)} });`;
};
const JAVA = { "Shop/java/application/src/step0.java": "this does not compile" };
const PORTED = `import { action } from "offhook"; export default { "shop.step0": action(() => {}) };`;

const problemsOf = async (files) =>
  (await buildApplication(join(folderWith(files), "Shop"), folderWith())).problems;

test("an application that needs its Java is told once what to install, and can still be called", async () => {
  const problems = await problemsOf({ "Shop/app.ts": flowOf(2), ...JAVA });
  expect(problems.map(({ kind }) => kind)).toEqual(["no-jdk", "needs-port", "needs-port"]);
  expect(problems[0].message).toMatch(/^to run Java, install a JDK of version 17 or later[^.]*$/);
  expect(problems.some(stopsCalls)).toBe(false);
});

test("no JDK is asked for where there is no Java, or where TypeScript has replaced it", async () => {
  expect((await problemsOf({ "Shop/app.ts": flowOf(1) })).map(({ kind }) => kind)).toEqual(["needs-port"]);
  expect(await problemsOf({ "Shop/app.ts": flowOf(1), "Shop/components.ts": PORTED, ...JAVA })).toEqual([]);
});

test("a server-wide class alone makes the missing JDK a warning", async () => {
  const problems = await problemsOf({
    "Shop/app.ts": flowOf(1),
    "Shop/components.ts": PORTED,
    "conf/global_config.xml": "<global_config><error_class>shop.Pager</error_class></global_config>",
    "common/src/Pager.java": "",
  });
  expect(problems.map(({ severity, kind }) => `${severity} ${kind}`)).toEqual([
    "warning no-jdk",
    "warning needs-port",
  ]);
});

test("a call sums up the classes that are absent, and a refusal lists them all", async () => {
  const problems = await problemsOf({ "Shop/app.ts": flowOf(40) });
  const told = vi.spyOn(console, "error").mockImplementation(() => {});
  expect(refuses(problems, stopsCalls)).toBe(false);
  expect(told.mock.calls.flat()).toEqual([
    expect.stringContaining("shop.step0 "),
    "error: Java to port: 39 more, which offhook check lists",
  ]);
  told.mockClear();
  expect(refuses(problems, () => true)).toBe(true);
  expect(told).toHaveBeenCalledTimes(40);
});
