import { readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { node, start, studio, voice } from "../../cvp/fixtures.ts";
import { type Dev, developing, saying, source } from "./dev.ts";

const group = (words) =>
  `<audio><audio_group name="initial_audio_group" count="1"><audio_item type="static">
    <audio_item_config><static>${words}</static></audio_item_config></audio_item></audio_group></audio>`;
const STUDIO = studio(
  { p: [start("One"), voice("One", { done: "End" }), voice("Two", { done: "End" }), node("Hang Up", "End")] },
  { "p/elements/One": group("First."), "p/elements/Two": group("Second.") },
);
const asking = (farewell) =>
  source(`export default o.flow({ ask: ask("Number?"), bye: o.play(o.say("${farewell}")) })
    .wire("ask", { ask: { done: "bye", ...or("bye") }, bye: { done: o.hangUp } });`);

let dev: Dev;
beforeAll(async () => {
  dev = await developing({
    "plain/app.ts": asking("Old."),
    "sharing/app.ts": `import { words } from "../common/words.ts";${saying("words")}`,
    "borrowing/app.ts": `import { words } from "../plain/words.ts";${saying("words")}`,
    "plain/words.ts": 'export const words = "Borrowed.";',
    "common/words.ts": 'export const words = "Shared.";',
    ...Object.fromEntries(Object.entries(STUDIO).map(([path, text]) => [`Drawn/${path}`, text])),
  });
});
afterAll(() => dev.stop());

const listing = async (name) => (await dev.api("overview")).apps.find((app) => app.name === name);

/** Makes the edit, and waits until the server has taken note of it. */
async function after(name, edit) {
  const before = await listing(name);
  edit();
  await expect.poll(() => listing(name), { timeout: 30_000 }).not.toEqual(before);
  return listing(name);
}

test("an edit reaches the next call, while a call in flight ends on its own flow", async () => {
  const inputs = async () => {
    await after("plain", () => dev.write("plain/app.ts", asking("New.")));
    return { kind: "dtmf", keys: "1" };
  };
  expect(await dev.call("plain", [], { inputs })).toBe("Number? Old.");
  expect(await dev.call("plain", ["dtmf:1"])).toBe("Number? New.");
});

test.each([
  ["does not compile", "export default {{", /plain.app\.ts: line 1/],
  ["throws", 'throw new Error("no licence"); export default 1;', /no licence/],
  ["is wired wrongly", asking("Wrong.").replace('done: "bye"', 'done: "buy"'), /element "ask".*buy/],
])("after an edit that %s, the error shows and the last good version serves", async (name, code, error) => {
  await after("plain", () => dev.write("plain/app.ts", asking(name)));
  expect(await after("plain", () => dev.write("plain/app.ts", code))).toMatchObject({
    served: true,
    refusal: [expect.stringMatching(error)],
  });
  expect(await dev.call("plain", ["dtmf:1"])).toBe(`Number? ${name}`);
  expect((await dev.api("app?app=plain")).elements).toHaveLength(2);
});

test.each([
  ["common", "sharing"],
  ["plain", "borrowing"],
])("an edit to code in %s reaches the application that imports it", async (folder, user) => {
  await after(user, () => dev.write(`${folder}/words.ts`, 'export const words = "Changed.";'));
  expect(await dev.call(user)).toBe("Changed.");
});

test("Call Studio's dot-files count as edits", async () => {
  const page = "Drawn/callflow/pages/p/.page";
  const rewired = readFileSync(join(dev.appsDir, page), "utf8").replace('target="One"', 'target="Two"');
  expect(await dev.call("Drawn")).toBe("First.");
  await after("Drawn", () => dev.write(page, rewired));
  expect(await dev.call("Drawn")).toBe("Second.");
  expect((await after("Drawn", () => dev.write(page, "<page>"))).refusal[0]).toContain(".page");
  expect(await dev.call("Drawn")).toBe("Second.");
});

test("applications come, are renamed and go", async () => {
  const refused = /cannot take your call/;
  expect(await after("fresh", () => dev.write("fresh/app.ts", "{{"))).toMatchObject({ served: false });
  expect(await dev.call("fresh")).toMatch(refused);
  await after("fresh", () => dev.write("fresh/app.ts", saying('"Fresh."')));
  expect(await dev.call("fresh")).toBe("Fresh.");
  await after("moved", () => renameSync(join(dev.appsDir, "fresh"), join(dev.appsDir, "moved")));
  expect([await dev.call("fresh"), await dev.call("moved")]).toEqual([
    expect.stringMatching(refused),
    "Fresh.",
  ]);
  await after("moved", () => dev.write("moved/app.ts", saying('"Moved."')));
  expect(await dev.call("moved")).toBe("Moved.");
  await after("moved", () => rmSync(join(dev.appsDir, "moved"), { recursive: true }));
  expect(await dev.call("moved")).toMatch(refused);
});
