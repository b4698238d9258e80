import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../lib/tools/build/scratch.ts";
import { actionClass, asks, runs, serveScenes, tells } from "./scenes.ts";

const [closed, opened, charged] = ["closed", "opened", "charged"].map((name) => join(scratchFolder(), name));
const file = (path) => `new java.io.File(${JSON.stringify(path)})`;

const { stack, call } = await serveScenes({
  shop: {
    classes: [
      `public class Up implements StartApplicationInterface {
        public void onStartApplication(ApplicationStartAPI api) {
          try { while (${file(closed)}.exists() && !${file(opened)}.exists()) Thread.sleep(20); }
          catch (InterruptedException stopped) { throw new AudiumException(stopped); }
          api.setApplicationData("rates", "loaded");
        } }`,
      actionClass("Charges", `${file(charged)}.createNewFile();`),
      actionClass(
        "Reads",
        'data.setSessionData("out", data.getApplicationAPI().getApplicationData("rates"));',
      ),
    ],
    scenes: {
      hurried: [
        [asks()[0].replace(/\)$/, ', { properties: { fetchtimeout: "5s" } })'), asks()[1]],
        runs("Charges"),
      ],
      reads: [runs("Reads"), tells("out")],
    },
    options: '{ onAppStart: [o.registered("appStart", "shop.Up")] }',
  },
});

test("a start class that outlasts a turn on a new JVM still finishes, and the late component never runs", async () => {
  writeFileSync(closed, "");
  await stack.java.recycle();
  expect((await call("hurried", ["dtmf:1"])).errors).toHaveLength(1);
  // The JVM's own time limit began only when it had started, so it ends later than the turn's.
  await new Promise((done) => setTimeout(done, 4000));
  writeFileSync(opened, "");
  expect((await call("reads")).said).toEqual(["loaded"]);
  expect(existsSync(charged)).toBe(false);
});
