import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folderCatalog } from "../../lib/aws/index.ts";
import { placeCall } from "../../lib/phone/index.ts";
import { buildApplication } from "../../lib/tools/build/application.ts";
import { startStack } from "../../lib/tools/stack/index.ts";
import { folderWith } from "../support/cli.ts";
import { deployed, elementDef } from "./fixtures.ts";

const CONFIG = `<global_config version="1.0">
  <administration_port>10100</administration_port>
  <error_class>ops.Pager</error_class>
  <global_loggers>
    <logger_instance name="Calls" class="com.audium.logger.global.call.GlobalCallLogger"/>
    <logger_instance name="Errors" class="com.audium.logger.global.error.GlobalErrorLogger"/>
    <logger_instance name="Bills" class="ops.Bills" configuration="bills.properties"/>
  </global_loggers>
</global_config>`;

const COMPONENTS = `import { action, errorNotification, logger } from "offhook";
export default {
  "shop.Fail": action(() => { throw new Error("no stock"); }),
  "ops.Pager": errorNotification(({ error }) => { throw new Error("paged: " + error.message); }),
  "ops.Bills": logger({ events: ["end"], initialize: ({ config, write }) => ({ log: () => write("bills.txt", config) }) }),
};`;

async function built(files) {
  const app = deployed(elementDef("Hi", '<action><class src="shop.Fail"/></action>', { done: null }));
  const inside = Object.entries(app).map(([path, text]) => [`applications/Shop/${path}`, text]);
  const out = folderWith();
  const home = folderWith({ ...Object.fromEntries(inside), ...files });
  return { out, ...(await buildApplication(join(home, "applications/Shop"), out)) };
}

test("the error class and the loggers of global_config.xml run, found by their class names", async () => {
  const { out, problems } = await built({
    "conf/global_config.xml": CONFIG,
    "conf/bills.properties": "rate=2",
    "applications/common/components.ts": COMPONENTS,
  });
  expect(problems).toEqual([]);
  const reports = [];
  const stack = await startStack({
    catalog: folderCatalog(out),
    report: (line) => reports.push(line),
    sweepEveryMs: 0,
  });
  onTestFinished(stack.stop);
  await placeCall(`${stack.url}?application=Shop`, { inputs: [] });
  await stack.settle();
  const log = (name) => readFileSync(globSync(join(stack.env.OFFHOOK_LOG_DIR, name, "*"))[0], "utf8");
  expect(reports).toEqual([expect.stringContaining("paged: no stock")]);
  expect(log("Bills")).toBe("rate=2");
  expect(log("Calls")).toContain(",Shop,");
});

test.each([
  [
    CONFIG,
    [
      /bills.properties.*missing/,
      /global_config.xml.*error class ops.Pager/,
      /global_config.xml.*logger ops.Bills/,
    ],
  ],
  ["<global_config>", [/global_config.xml.*not well-formed/]],
])("a fault in global_config.xml is a warning that names the file", async (config, expected) => {
  const { problems } = await built({ "applications/conf/global_config.xml": config });
  const warnings = problems.filter(({ severity }) => severity === "warning");
  expect(warnings.map(({ file, message }) => `${file} ${message}`)).toEqual(
    expected.map((one) => expect.stringMatching(one)),
  );
});
