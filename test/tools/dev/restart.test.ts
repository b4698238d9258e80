import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startDev } from "../../../lib/tools/dev/index.ts";
import { folderWith } from "../../support/cli.ts";
import { nextAddress, post } from "../../support/server.ts";

const source = (word) => `import * as o from "offhook";
  const ask = o.digits({ min_digit: 1, max_digit: 1, initial_audio_group: o.say("Key?") });
  const pick = o.action(({ call }) => call.session.set("word", "${word}"));
  export default o.flow({ ask, pick, tell: o.play(o.say(o.term.session("word"))) }).wire("ask", {
    ask: { done: "pick", max_nomatch: "pick", max_noinput: "pick" }, pick: { done: "tell" }, tell: { done: o.hangUp } });`;

test("a call that outlives an edit and a restart of dev finishes on its own code", async () => {
  const options = {
    appsDir: folderWith({ "app/app.ts": source("earlier") }),
    dataDir: folderWith(),
    port: 0,
  };
  const begin = async ({ url }) => (await fetch(`${url}?application=app`)).text();
  const first = await startDev(options);
  const page = await begin(first).finally(first.stop);
  writeFileSync(join(options.appsDir, "app/app.ts"), source("later"));
  const second = await startDev(options);
  onTestFinished(second.stop);
  const answer = (asked) => post(nextAddress(asked, second.url), { value: "1" });
  expect(await answer(page)).toContain("earlier");
  expect(await answer(await begin(second))).toContain("later");
});
