import { existsSync, mkdirSync, readdirSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { callFolder } from "../../lib/cli/call-folder.ts";
import { readCvpApplication } from "../../lib/cvp/index.ts";
import { NotLocated, withApplication, withApplications } from "../../lib/cvp/read/locate.ts";
import { buildApplication } from "../../lib/tools/build/application.ts";
import { deployedWith, node, start, studio, studioWith, voice, withoutOrigins, write } from "./fixtures.ts";

const SHOP = studioWith('<settings><setting name="s">v</setting></settings>');
const renamed = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [change(path), text]));
const under = (prefix, files) => renamed(files, (path) => prefix + path);

const zipped = (files, options?) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([path, text]) => [path, Array.isArray(text) ? text : Buffer.from(text)]),
      ),
      options,
    ),
  );
const saved = (bytes) => join(write({ "Shop.zip": bytes }), "Shop.zip");
const open = (path) => withApplication(path, ({ folder, shownAs }) => readCvpApplication(folder, shownAs));
const expectSame = ({ flow, problems }, files = SHOP) =>
  expect([problems, withoutOrigins(flow)]).toEqual([
    [],
    withoutOrigins(readCvpApplication(write(files)).flow),
  ]);

test.each([
  ["at the top", SHOP],
  ["in wrapper folders", under("backup/2024/Shop/", SHOP)],
  ["with backslashes", renamed(under("Shop/", SHOP), (path) => path.replaceAll("/", "\\"))],
  ["with absolute names", under("/home/ivr/Shop/", SHOP)],
  [
    "with ./ and bare folder entries",
    { "./Shop/callflow": "", "./Shop/deploy/": "", ...under("./Shop/", SHOP) },
  ],
  [
    "in upper case",
    under(
      "Shop/",
      renamed(SHOP, (path) => path.toUpperCase()),
    ),
  ],
  [
    "among litter",
    {
      ...under("Shop/", { ...SHOP, "._Old.subflow": "", "callflow/pages/p/.page.orig": "<<<<<<< HEAD" }),
      ...under("__MACOSX/Shop/", SHOP),
      ...under("Shop/copy/", SHOP),
      ".DS_Store": "\0",
    },
  ],
])("reads an application %s", async (_, files) => {
  expectSame(await open(saved(zipped(files))));
});

const withPage = (page) =>
  studio(
    { [page]: [start("Hi"), voice("Hi", { done: "End" }), node("Hang Up", "End")] },
    { [`${page}/elements/Hi`]: "" },
  );

test.each([
  ["Menü", "utf8"],
  ["Menü", "cp437"],
  ["Início", "cp850"],
  ["Меню", "cp866"],
  ["メニュー表", "cp932"],
])("finds the page %s when its name is in %s and the zip does not say so", async (page, codePage) => {
  const bytes = iconv.encode(page, codePage).toString("latin1");
  const standIn = "~".repeat(bytes.length);
  const zip = zipped(
    renamed(withPage(page), (path) => path.replace(page, standIn)),
    { level: 0 },
  );
  const patched = Buffer.from(zip.toString("latin1").replaceAll(standIn, bytes), "latin1");
  expectSame(await open(saved(patched)), withPage(page));
});

test("finds a page that another tool unpacked under a garbled name", () => {
  const garbled = iconv.decode(Buffer.from("Menü"), "cp437");
  const folder = write(renamed(withPage("Menü"), (path) => path.replace("Menü", garbled)));
  expectSame(readCvpApplication(folder), withPage("Menü"));
});

test("gives every application of an archive or folder, or the one that the path goes on to", async () => {
  const files = { ...under("all/Shop/", SHOP), ...under("all/Till/", deployedWith("")) };
  for (const path of [saved(zipped(files)), write(files)]) {
    expect(
      await withApplications(path, (found) => found.map(({ name, shownAs }) => [name, shownAs])),
    ).toEqual([
      ["Shop", join(path, "all/Shop")],
      ["Till", join(path, "all/Till")],
    ]);
    await expect(open(path)).rejects.toThrow(
      `it holds 2 applications; name one of ${join(path, "all/Shop")}`,
    );
    expectSame(await open(join(path, "all/Shop")));
  }
});

test("names the path inside the zip, and leaves nothing behind", async () => {
  const zip = saved(zipped(under("Shop/", { ...SHOP, "callflow/pages/p/elements/Hi": "<cut" })));
  const { problems } = await buildApplication(zip, write({}));
  expect(problems).toMatchObject([{ file: join(zip, "Shop/callflow/pages/p/elements/Hi"), element: "Hi" }]);
  expect(existsSync(await withApplication(zip, ({ folder }) => folder))).toBe(false);
});

test("names the path inside the zip for broken TypeScript too", async () => {
  const zip = saved(zipped({ "Shop/app.ts": "export default {" }));
  expect((await buildApplication(zip, write({}))).problems).toMatchObject([
    { file: join(zip, "Shop/app.ts") },
  ]);
});

test("makes no link that the zip describes", async () => {
  const link = [Buffer.from(".."), { os: 3, attrs: 0o120777 * 2 ** 16 }];
  const zip = saved(zipped({ up: link, ...SHOP }));
  expect(await withApplication(zip, ({ folder }) => readdirSync(folder))).not.toContain("up");
});

/** Overwrites a field of each central directory record. */
function patched(files, offset, value, bytes = 4) {
  const zip = zipped(files);
  for (let at = zip.indexOf("PK\x01\x02"); at >= 0; at = zip.indexOf("PK\x01\x02", at + 1))
    zip.writeUIntLE(value, at + offset, bytes);
  return zip;
}
const [FLAGS, CHECKSUM, SIZE] = [8, 16, 24];
const twenty = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`f${index}`, "x"]));

/** The end of a ZIP64 archive that claims this many entries. */
function claiming(entries) {
  const end = Buffer.alloc(56 + 20 + 22);
  end.write("PK\x06\x06", 0);
  end.writeUInt32LE(entries, 32);
  end.write("PK\x06\x07", 56);
  end.write("PK\x05\x06", 76);
  end.writeUInt16LE(0xffff, 86);
  return end;
}

test.each([
  ["a way out", zipped({ ...SHOP, "../out": "x" }), /"\.\.\/out" leads outside/],
  ["a way out by backslashes", zipped({ ...SHOP, "a\\..\\..\\out": "x" }), /leads outside/],
  ["deep nesting", zipped({ [`${"a/".repeat(41)}f`]: "x" }), /more than 40 folders deep/],
  ["too many entries", claiming(200_001), /200001 entries, over the limit/],
  ["a huge entry", patched({ big: "x" }, SIZE, 2 ** 27), /"big" is 128 MB, over the limit of 64 MB/],
  ["a huge total", patched(twenty, SIZE, 2 ** 26), /unpacks to 1280 MB, over the limit of 1024 MB/],
  [
    "an entry larger than it claims",
    patched({ bomb: "x".repeat(99_999) }, SIZE, 5),
    /"bomb" cannot be unpacked/,
  ],
  ["a wrong checksum", patched({ bent: "x" }, CHECKSUM, 1), /"bent" cannot be unpacked: its checksum/],
  ["a password", patched(SHOP, FLAGS, 1, 2), /has a password/],
  ["a cut-off end", zipped(SHOP).subarray(0, -30), /no zip, or a damaged one/],
  ["only another zip", zipped({ "Inner.zip": zipped(SHOP) }), /if the application is in Inner\.zip/],
])("refuses a zip with %s", async (_, bytes, message) => {
  const zip = saved(bytes);
  expect((await buildApplication(zip, write({}))).problems).toEqual([
    { severity: "error", kind: "unreadable", file: zip, message: expect.stringMatching(message) },
  ]);
  expect(readdirSync(dirname(zip))).toEqual(["Shop.zip"]);
});

test("refuses a huge file and a folder in a file's place, without reading them", () => {
  const folder = write({ ...SHOP, ".settings": undefined });
  mkdirSync(join(folder, ".settings"));
  truncateSync(join(folder, "callflow/.callflow"), 65 * 2 ** 20);
  expect(readCvpApplication(folder).problems.map(({ message }) => message)).toEqual([
    "a file is expected here, but this is none",
    "the file is 65 MB, over the limit of 64 MB",
  ]);
});

test("a zip with any byte changed is read or refused, and nothing else is thrown", async () => {
  const sound = zipped(under("Shop/", SHOP));
  const zip = saved(sound);
  let refused = 0;
  await fc.assert(
    fc.asyncProperty(fc.nat(sound.length - 1), fc.nat(255), async (at, byte) => {
      writeFileSync(zip, Buffer.from(sound).fill(byte, at, at + 1));
      await open(zip).catch((error) => {
        expect(error).toBeInstanceOf(NotLocated);
        refused++;
      });
    }),
    { seed: 1, numRuns: 100 },
  );
  expect(refused).toBeGreaterThan(10);
});

test("a call finds the application that it transfers to in the same zip, nearest first", async () => {
  const to = (name) =>
    studio({
      p: [start("Go"), node("Application Transfer", "Go", {}, "", `<app_transfer destination="${name}"/>`)],
    });
  const saying = (words) =>
    studioWith(
      `<audio><audio_group name="initial_audio_group"><audio_item><audio_item_config><static>${words}</static></audio_item_config></audio_item></audio_group></audio>`,
    );
  const zip = saved(
    zipped({
      ...under("Front/", to("Middle")),
      ...under("Lost/", to("Nowhere")),
      ...under("Backup/Desk/", saying("Old desk")),
      ...under("Desk/", saying("Desk")),
      ...under("more/Middle/", to("Desk")),
    }),
  );
  expect((await callFolder(join(zip, "Front"), {})).heard).toEqual([{ text: "Desk" }]);
  expect((await callFolder(join(zip, "Lost"), {})).heard).toMatchObject([
    { text: expect.stringMatching(/sorry/i) },
  ]);
});
