import { existsSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratchFolder } from "../../../lib/tools/build/scratch.ts";
import { filesIn, zip } from "../../../lib/tools/build/zip.ts";
import { Workspace } from "../../../lib/tools/dev/workspace.ts";
import { javaCache } from "../../../lib/tools/java/cache.ts";
import { Jvm } from "../../../lib/tools/java/jvm.ts";
import { callFolder } from "../../support/folder-call.ts";
import { action, build, compiled, flowOf, only, saying, under, writeFiles } from "./projects.ts";

const NAMES = ["Own", "Jarred", "Util", "Shared", "Edited"];
const versions = (word) =>
  compiled(Object.fromEntries(NAMES.map((name) => [`${name}.java`, saying(name, word)])));
const [first, stale] = [await versions("first"), await versions("stale")];

const everywhere = {
  "Shop/app.ts": flowOf(...NAMES),
  ...under("Shop/java/application/classes", { ...only(first, /Own/), ...only(stale, /Shared|Util|Edited/) }),
  "Shop/java/application/lib/shop.jar": zip({ ...only(first, /Jarred/), ...only(stale, /Own|Edited/) }),
  "Shop/java/Util/LIB/util.JAR": zip({ ...only(first, /Util/), ...only(stale, /Shared/) }),
  "Shop/java/application/lib/old/backup.jar": zip(stale),
  "Shop/java/application/src/shop/Edited.java": saying("Edited", "source"),
  "Shop/java/application/src/shop/Copy of Edited.java": saying("Edited", "backup"),
  ...under("common/classes", only(first, /Shared/)),
};

test("a source wins over its class, common over the application, and a class over a jar", async () => {
  const folder = join(writeFiles(everywhere), "Shop");
  expect((await callFolder(folder)).said).toBe("first first first first source");
  expect((await build(folder)).lines).toEqual([
    "warning compile: java/application/src/shop/Copy of Edited.java: line 1: the file is not named after its public class",
  ]);
});

test("the same project elsewhere, or in a zip, has the same code, and is built without starting a JVM", async () => {
  const { manifest } = await build(join(writeFiles(everywhere), "Shop"));
  const start = vi.spyOn(Jvm, "start");
  onTestFinished(() => start.mockRestore());
  const archive = join(writeFiles({ "apps.zip": zip(filesIn(writeFiles(everywhere))) }), "apps.zip");
  for (const path of [join(writeFiles(everywhere), "Shop"), archive])
    expect((await build(path)).manifest).toEqual(manifest);
  expect(start).not.toHaveBeenCalled();
});

test("a Studio project's Java is under deploy, and the rest of deploy is the application's folder", async () => {
  const folder = join(scratchFolder(), "Shop");
  writeFiles(
    {
      "app.callflow": "",
      "app.ts": flowOf("Own", "Reads"),
      ...under("deploy/java/application/classes", only(first, /Own/)),
      "deploy/data/misc/rate.txt": "seven",
      "src/words.properties": "word=eight",
      "src/Reads.java": action(
        "Reads",
        `String rate = java.nio.file.Files.readString(java.nio.file.Path.of(data.getApplicationDirectory(), "data/misc/rate.txt"));
        data.setSessionData("Reads", rate + " " + ResourceBundle.getBundle("words").getString("word"));`,
      ),
    },
    folder,
  );
  expect((await callFolder(folder)).said).toBe("first seven eight");
});

test("sources are read in the encodings that editors save them in", async () => {
  const folder = writeFiles({
    "app.ts": flowOf("Marked", "Wide", "Western", "Noted", "Commented"),
    ".settings/org.eclipse.core.resources.prefs": "encoding//src/ru=Cp1251\r\nencoding/<project>=UTF-8\r\n",
    "src/Marked.java": `\ufeff${saying("Marked", "añejo")}`.replaceAll("\n", "\r\n"),
    "src/Wide.java": iconv.encode(saying("Wide", "größe"), "utf16-le", { addBOM: true }),
    "src/Western.java": iconv.encode(saying("Western", "5€"), "cp1252"),
    "src/ru/Noted.java": iconv.encode(saying("Noted", "да"), "cp1251"),
    "src/Commented.java": iconv.encode(`// © Müller\n${saying("Commented", "plain")}`, "cp1252"),
  });
  expect((await callFolder(folder)).said).toBe("añejo größe 5€ да plain");
  expect((await build(folder)).lines).toEqual([
    expect.stringMatching(/^warning encoding: src\/Western.java: /),
  ]);
});

test("Cisco's jars and classes are left out, and the team's own under com.audium stay", async () => {
  const classes = await compiled({
    "APIBase.java": "package com.audium.server.session; public class APIBase {}",
    "Inner.java": "package com.audium.server.controller; public class Inner {}",
    "Word.java":
      'package com.audium.ours; public class Word { public static String get() { return "ours"; } }',
  });
  const folder = writeFiles({
    "app.ts": flowOf("Uses"),
    "src/Uses.java": action("Uses", 'data.setSessionData("Uses", com.audium.ours.Word.get());'),
    "java/application/lib/framework-12.5.jar": "never opened",
    "java/application/lib/everything.jar": zip(classes),
    "java/application/lib/pointer.jar": "version https://git-lfs",
    ".env": "KEY=secret",
  });
  symlinkSync(join(writeFiles({ "key.pem": "private" }), "key.pem"), join(folder, "key.pem"));
  const { lines, manifest } = await build(folder);
  expect(lines).toEqual([
    expect.stringMatching(/^warning cisco-jar: .*everything.jar: it holds 2 of the CVP API's classes/),
    expect.stringMatching(/^warning cisco-jar: .*framework-12.5.jar: this is one of Cisco's jars/),
    expect.stringMatching(/^warning unreadable: .*pointer.jar: it is no jar/),
  ]);
  expect(existsSync(join(javaCache(), manifest.code, "files"))).toBe(false);
  expect((await callFolder(folder)).said).toBe("ours");
});

test("dev serves a Java source anew when it is saved", async () => {
  const apps = writeFiles({ "Shop/app.ts": flowOf("Own"), "common/src/Own.java": saying("Own", "before") });
  const workspace = new Workspace(apps);
  const refresh = (edited) => Array.fromAsync(workspace.refresh(edited));
  await refresh();
  const before = (await workspace.load("Shop")).codeHash;
  expect(await refresh(["common"])).toEqual([]);
  writeFileSync(join(apps, "common/src/Own.java"), saying("Own", "after"));
  expect(await refresh(["common"])).toEqual([["Shop", "loaded"]]);
  expect((await workspace.load("Shop")).codeHash).not.toBe(before);
});

test("a class whose name comes from substitution is found, although the flow names none", async () => {
  const folder = writeFiles({
    "app.ts": `import * as o from "offhook";
      export default o.flow({
        pick: o.action(({ call }) => call.session.set("class", "shop.Own")),
        run: o.registeredElement("action", o.term.session("class"), ["done"])({}),
        tell: o.play(o.say(o.term.session("Own"))),
      }).wire("pick", { pick: "run", run: "tell", tell: o.hangUp });`,
    "java/application/lib/shop.jar": zip(first),
  });
  expect((await callFolder(folder)).said).toBe("first");
});
