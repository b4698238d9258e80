import { expect, test } from "vitest";
import { buildApplication } from "../../../lib/tools/build/application.ts";
import { folderWith } from "../../support/cli.ts";

const APP = `import { flow, hangUp, play, say } from "offhook";
import words from "./words.json";
export default flow({ hi: play(say("Café", words.bye)) }).wire("hi", { hi: { done: hangUp } });`;

test.each([
  ["utf16le", "\ufeff"],
  ["latin1", ""],
])("an application's code and JSON may be saved in %s", async (encoding, mark) => {
  const saved = (text) => Buffer.from(mark + text, encoding);
  const folder = folderWith({ "app.ts": saved(APP), "words.json": saved('{ "bye": "Adiós" }') });
  const { flow, problems } = await buildApplication(folder, folderWith());
  expect([problems, JSON.stringify(flow)]).toEqual([[], expect.stringMatching(/Café.*Adiós/)]);
});
