import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../lib/tools/build/scratch.ts";
import { zip } from "../../../lib/tools/build/zip.ts";
import { importApplication } from "../../../lib/tools/import/index.ts";
import { dial } from "../../../lib/tools/testing/index.ts";
import { shop } from "../../tools/import/shop.ts";
import { build, compiled, only, under, writeFiles } from "./projects.ts";

const classes = await compiled({
  "Pins.java": `package com.example; public class Pins { public static boolean has(String folder, String pin) throws Exception {
    return java.nio.file.Files.readAllLines(java.nio.file.Paths.get(folder, "data/misc/pins.txt")).contains(pin); } }`,
  "Lookup.java": `package com.example;
    public class Lookup extends com.audium.server.voiceElement.DecisionElementBase {
      public String doDecision(String name, com.audium.server.session.DecisionElementData data) throws Exception {
        return Pins.has(data.getApplicationDirectory(), data.getElementData("Ask PIN", "value")) ? "known" : "unknown"; } }`,
});

const server = writeFiles({
  ...under("Shop", shop),
  ...under("Shop/deploy/java/application/classes", only(classes, /Lookup/)),
  "Shop/deploy/java/application/lib/framework.jar": "Cisco's",
  "Shop/deploy/data/misc/pins.txt": "1234",
  "common/lib/pins.jar": zip(only(classes, /Pins/)),
});

async function imported(options = {}, apps = scratchFolder()) {
  const out = join(apps, "Shop");
  return { out, ...(await importApplication(join(server, "Shop"), out, { force: false, ...options })) };
}

async function heardAfter(folder, pin) {
  const call = await dial(folder);
  await call.presses(pin);
  return call.conversation();
}

test("the Java, its files and common's jars go along, and no skeleton is written for what is there", async () => {
  const { out, files, gaps, java, problems } = await imported();
  expect({ gaps, java }).toEqual({ gaps: [], java: ["com.example.Lookup"] });
  expect(files.filter((path) => !path.endsWith(".ts"))).toEqual([
    "data/misc/pins.txt",
    "java/application/classes/com/example/Lookup.class",
    "java/util/lib/pins.jar",
  ]);
  expect(problems.map(({ message }) => message)).toEqual([
    expect.stringContaining("the Java of common was copied"),
  ]);
  expect(await heardAfter(out, "1234")).toContain("Thanks for 1234");
});

test("a common folder at the destination is used, and nothing is copied from the source's", async () => {
  const { files, problems } = await imported(
    {},
    writeFiles({ "common/lib/pins.jar": zip(only(classes, /Pins/)) }),
  );
  expect([files.filter((path) => path.endsWith(".jar")), problems]).toEqual([[], []]);
});

test("a class that is asked for gets a skeleton, and runs as Java until that is filled in", async () => {
  const { out, gaps, java } = await imported({ port: ["com.example.Lookup"] });
  expect([gaps.map(({ file }) => file), java]).toEqual([["classes/lookup.ts"], undefined]);
  expect((await build(out)).lines).toEqual([]);
  expect(await heardAfter(out, "9999")).not.toContain("Thanks");

  const file = join(out, "classes/lookup.ts");
  writeFileSync(
    file,
    readFileSync(file, "utf8")
      .replace(/^ +unported: true,/m, "")
      .replace(/throw new Error.*/, 'return "known";'),
  );
  expect((await build(out)).manifest).toBeUndefined();
  expect(await heardAfter(out, "9999")).toContain("Thanks for 9999");
});

test("asking for a class that the flow does not use is refused", async () => {
  await expect(imported({ port: ["com.example.Lokup"] })).rejects.toThrow(
    /--port names com.example.Lokup.*class$/,
  );
});

test("asking for a class without its package is answered with the full name", async () => {
  await expect(imported({ port: ["Lookup"] })).rejects.toThrow(
    "give the package too, as in com.example.Lookup",
  );
});
