// `npm run docs` runs these tests with --update, which rewrites the generated pages.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { root } from "../support/cli.ts";
import { API_PAGES, apiReference } from "./api-reference.ts";
import { exportsOf } from "./declarations.ts";
import { elementReference } from "./element-reference.ts";

const reference = join(root, "docs/reference");
const dist = mkdtempSync(join(tmpdir(), "offhook-declarations-"));

beforeAll(() => {
  const flags = ["-p", "tsconfig.build.json", "--emitDeclarationOnly", "--outDir", dist];
  execFileSync(join(root, "node_modules/.bin/tsc"), flags, { cwd: root });
});
afterAll(() => rmSync(dist, { recursive: true, force: true }));

test("the element reference is what the elements say of themselves", async () => {
  await expect(await elementReference()).toMatchFileSnapshot(join(reference, "elements.md"));
});

test.each(API_PAGES)("the reference of $module is what its declarations say", async (page) => {
  await expect(await apiReference(dist, page)).toMatchFileSnapshot(join(reference, page.file));
});

test.each(API_PAGES)("the declarations of $module yield every value that it exports", async ({ entry }) => {
  const loaded = await import(join(root, "lib", entry.replace(".d.ts", ".ts")));
  const names = Object.keys(loaded).flatMap((name) =>
    name === "vxml" ? Object.keys(loaded.vxml).map((member) => `vxml.${member}`) : name,
  );
  const declared = exportsOf(join(dist, entry)).map(({ name }) => name);
  expect(declared).toEqual(expect.arrayContaining(names));
});
