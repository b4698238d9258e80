import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { callFolder } from "../../../lib/cli/call-folder.ts";
import { parseStep } from "../../../lib/phone/index.ts";
import { buildApplication } from "../../../lib/tools/build/application.ts";
import { writeAll } from "../../../lib/tools/import/files.ts";
import { importApplication } from "../../../lib/tools/import/index.ts";
import { node, start, studio, studioWith, voice, write } from "../../cvp/fixtures.ts";
import { folderWith, offhook } from "../../support/cli.ts";
import { shop } from "./shop.ts";

async function imported(files) {
  const out = join(folderWith(), "Shop");
  const result = await importApplication(write(files), out, { force: false });
  return { ...result, out, text: (path) => readFileSync(join(out, path), "utf8") };
}

const errorsIn = async (folder) =>
  (await buildApplication(folder, folderWith())).problems.filter(({ severity }) => severity === "error");

const callWithPin = (folder) => callFolder(folder, { inputs: [parseStep("dtmf:1234")] });

test("a zip becomes a file for each page, subflow and class", () => {
  const entries = Object.entries(shop).map(([path, text]) => [`old/Shop/${path}`, Buffer.from(text)]);
  const folder = folderWith({ "Backup.zip": zipSync(Object.fromEntries(entries)) });
  const { stdout, status } = offhook(["import", "Backup.zip", "--out", "apps/Shop", "--json"], folder);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    name: "Shop",
    elements: 6,
    files: ["app.ts", "classes/lookup.ts", "pages/cafe.ts", "pages/log-in.ts", "subflows/say-thanks.ts"],
    gaps: [
      {
        kind: "needs-port",
        javaClass: "com.example.Lookup",
        elements: ["Look up"],
        file: "classes/lookup.ts",
      },
    ],
    problems: [],
  });
  const text = (path) => readFileSync(join(folder, "apps/Shop", path), "utf8");
  expect(text("pages/log-in.ts")).toMatchInlineSnapshot(`
    "// The page "Log in".
    //
    // Everything about */ logging in
    import { digits, hangUp, say, type Wiring } from "offhook";
    import type { ElementName } from "../app.ts";
    import { lookup } from "../classes/lookup.ts";

    export const elements = {
      // Recorded in March
      "Ask PIN": digits({
        min_digit: 4,
        max_digit: 4,
        noinput_timeout: "7s",
        modal: true,
        initial_audio_group: say("Your PIN?"),
      }),

      // Asks the mainframe, which is slow
      "Look up": lookup({ retries: 2, host: "mainframe" }),
    };

    export const wiring: Wiring<typeof elements, ElementName> = {
      "Ask PIN": { done: "Look up", max_nomatch: hangUp, max_noinput: hangUp },
      "Look up": { known: "Thank", unknown: hangUp },
    };
    "
  `);
  expect(text("classes/lookup.ts")).toMatchInlineSnapshot(`
    "// Stands in for the Java class com.example.Lookup. Used by "Look up".
    // Once its code is written, delete \`unported: true\`.
    import { decisionElement, setting } from "offhook";

    export const lookup = decisionElement({
      name: "com.example.Lookup",
      unported: true,
      settings: {
        retries: setting.integer(),
        host: setting.text(),
      },
      exits: ["known", "unknown"],
      decide() {
        // Port doDecision: \`decide\` is given { call, settings } and returns an exit.
        throw new Error("com.example.Lookup has not been ported from Java");
      },
    });
    "
  `);
  expect(text("app.ts")).toMatchInlineSnapshot(`
    "// Shop, imported from Cisco CVP.
    import { activityLogger, application, flow, joinElements } from "offhook";
    import * as cafePage from "./pages/cafe.ts";
    import * as logInPage from "./pages/log-in.ts";

    const elements = joinElements(logInPage.elements, cafePage.elements);

    /** An exit on any page may lead to any of these. */
    export type ElementName = keyof typeof elements;

    const main = flow(elements).wire("Ask PIN", {
      ...logInPage.wiring,
      ...cafePage.wiring,
    });

    // Left out: Cisco's own loggers, which need a CVP server (CVPSNMPLog).
    export default application(main, {
      loggers: [{ name: "ActivityLog", logger: activityLogger, config: { delimiter: "|" } }],
    });
    "
  `);
});

test("a skeleton is reported, refused for packaging and fails by name, until it is filled in", async () => {
  const { out, text } = await imported(shop);
  expect(await errorsIn(out)).toMatchObject([
    { kind: "needs-port", element: "Look up", message: expect.stringContaining("com.example.Lookup") },
  ]);
  const packaged = offhook(["build", "--apps", join(out, ".."), "--out", join(out, "../build")]);
  expect(packaged).toMatchObject({ status: 1, stderr: expect.stringContaining("com.example.Lookup") });
  expect((await callWithPin(out)).log.join("\n")).toMatch(/Look up,element,error,.*com\.example\.Lookup/);

  const ported = text("classes/lookup.ts")
    .replace("  unported: true,\n", "")
    .replace(/throw .*/, 'return "known";');
  writeFileSync(join(out, "classes/lookup.ts"), ported);
  expect(await errorsIn(out)).toEqual([]);
  expect((await callWithPin(out)).heard.at(-1)).toEqual({ text: "Thanks for 1234." });
});

test("classes that are already ported come along, with what they import", async () => {
  const { out, files, gaps, problems } = await imported({
    ...shop,
    "components.ts": `import { decision } from "offhook"; import { answer } from "./pages/cafe.ts";
      export default { "com.example.Lookup": decision(["known", "unknown"], () => answer) };`,
    "pages/cafe.ts": 'export const answer = "known";',
  });
  expect({ gaps, problems }).toEqual({ gaps: [], problems: [] });
  expect(files).toEqual(expect.arrayContaining(["components.ts", "pages/cafe.ts", "pages/cafe-2.ts"]));
  expect((await callWithPin(out)).heard.at(-1)).toEqual({ text: "Thanks for 1234." });
});

test("a class that is ported in one of its two roles gets a skeleton for the other", async () => {
  const { gaps, out } = await imported({
    ...studioWith(""),
    ".settings": `<project_settings><endpoint_settings>
      <call_start>shop.Both</call_start><call_end>shop.Both</call_end></endpoint_settings></project_settings>`,
    "components.ts":
      'import { callStart } from "offhook"; export default { "shop.Both": callStart(() => {}) };',
  });
  expect(gaps).toMatchObject([{ kind: "needs-port", javaClass: "shop.Both", file: "classes/both.ts" }]);
  expect(await errorsIn(out)).toMatchObject([{ message: expect.stringMatching(/call end .* skeleton/) }]);
});

test("faults and gaps of the source are still there for check to find", async () => {
  const files = studio(
    {
      p: [
        start("Bot"),
        node("Voice Element", "Bot", { done: "Ask" }, 'src="com.audium.server.voiceElement.nlu.MNluElement"'),
        node(
          "Voice Element",
          "Ask",
          { done: "New" },
          'src="com.audium.server.voiceElement.digit.MBasicDigit"',
        ),
        node("Hologram", "New", { done: "End" }),
        node("Hang Up", "End"),
      ],
    },
    {
      "p/elements/Bot": "",
      "p/elements/Ask": '<settings><setting name="min_digit">few</setting></settings>',
    },
  );
  const { out, problems } = await imported(files);
  expect(problems).toMatchObject([{ kind: "unsupported", element: "New" }]);
  const faultsIn = async (folder) =>
    (await errorsIn(folder)).map(({ kind, element }) => `${element} ${kind}`).sort();
  const faults = await faultsIn(out);
  expect(faults).toEqual(
    expect.arrayContaining(["Ask dangling-exit", "Ask setting", "Bot unsupported", "New unsupported"]),
  );
  expect(faults).toEqual(await faultsIn(write(files)));
});

test("a tag that no reader knows is noted beside its element", async () => {
  const { problems, text } = await imported(studioWith("<telepathy>on</telepathy>"));
  expect(problems).toMatchObject([{ element: "Hi", message: expect.stringContaining("<telepathy>") }]);
  expect(text("app.ts")).toMatch(/\/\/ TODO: not imported, .*<telepathy>.*\n(?:\s+\/\/.*\n)*\s+Hi:/);
});

test("only --force overwrites, and it leaves other files alone", () => {
  const source = write(studioWith(""));
  const out = folderWith({ "app.ts": "mine", "notes.txt": "mine" });
  const contents = () => readdirSync(out).map((name) => readFileSync(join(out, name), "utf8"));
  const refused = offhook(["import", source, "--out", out]);
  expect(refused).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("already holds app.ts; add --force"),
  });
  expect(contents()).toEqual(["mine", "mine"]);
  const forced = offhook(["import", source, "--out", out, "--force"]);
  expect(forced).toMatchObject({ status: 0, stdout: expect.stringContaining("gateways must now ask for") });
  expect(contents()).toEqual([expect.stringContaining("export default"), "mine"]);
});

test("import and check both say when app.ts hides a CVP flow in its folder", async () => {
  const source = write(studioWith(""));
  const twoFlows = async (folder) =>
    (await buildApplication(folder, folderWith())).problems.filter(({ kind }) => kind === "two-flows");
  const apart = join(folderWith(), "Shop");
  expect(offhook(["import", source, "--out", apart]).stdout).not.toContain("also holds");
  expect([await twoFlows(source), await twoFlows(apart)]).toEqual([[], []]);

  expect(offhook(["import", source, "--out", source])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("also holds a CVP flow"),
  });
  expect(await twoFlows(source)).toMatchObject([{ severity: "warning", file: join(source, "app.ts") }]);
});

test("a damaged project is named, and nothing is written", () => {
  const source = write({ ...studioWith(""), "callflow/pages/p/elements/Hi": "<voice_element><config>" });
  const out = join(folderWith(), "apps/Shop");
  const { status, stdout, stderr } = offhook(["import", source, "--out", out, "--json"]);
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ files: [], problems: [{ kind: "unreadable", element: "Hi" }] });
  expect(stderr).toMatch(/elements.Hi: element "Hi": line 1: .*\nNothing was written/);
  expect(existsSync(join(out, ".."))).toBe(false);
  expect(offhook(["import", source]).status).toBe(2);
});

test("a write that fails halfway puts everything back", () => {
  const out = folderWith({ "app.ts": "mine" });
  // The last file needs a folder where the one before it has just been written.
  const files = new Map(["app.ts", "pages/a.ts", "pages/a.ts/b.ts"].map((path) => [path, "new"]));
  expect(() => writeAll(out, files, { force: true })).toThrow(/EEXIST|ENOTDIR/);
  expect(readdirSync(out)).toEqual(["app.ts"]);
  expect(readFileSync(join(out, "app.ts"), "utf8")).toBe("mine");
  mkdirSync(join(out, "pages/a.ts"), { recursive: true });
  expect(() => writeAll(out, files, { force: true })).toThrow(/is a folder/);
});

test("600 elements on 30 pages stay within the compiler's limits", async () => {
  const names = Array.from({ length: 600 }, (_, index) => `Step ${index}`);
  const pageOf = (index) => `page ${Math.floor(index / 20)}`;
  const pages = { first: [start(names[0]), node("Hang Up", "End")] };
  for (const [index, name] of names.entries())
    pages[pageOf(index)] = [
      ...(pages[pageOf(index)] ?? []),
      voice(name, { done: names[index + 1] ?? "End" }),
    ];
  const configs = Object.fromEntries(names.map((name, index) => [`${pageOf(index)}/elements/${name}`, ""]));
  const { elements, files, problems } = await imported(studio(pages, configs));
  expect([elements, files.length, problems]).toEqual([600, 31, []]);
});
