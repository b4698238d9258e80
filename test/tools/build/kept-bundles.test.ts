import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { bundleOrReuse } from "../../../lib/tools/build/kept-bundles.ts";
import { folderWith } from "../../support/cli.ts";

test("a bundle is reused with fresh state, until a source, its settings or its folder changes", async () => {
  // Files that were only just written are never trusted.
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 3_600_000 });
  onTestFinished(() => void vi.useRealTimers());
  const folder = folderWith({ "app/word.js": 'export default ["one"];' });
  const out = folderWith();
  let [files, builds] = [0, 0];
  async function load() {
    const outfile = join(out, `${files++}.cjs`);
    const stdin = { contents: 'export { default } from "./word";', resolveDir: join(folder, "app") };
    const plugins = [{ name: "count", setup: () => void builds++ }];
    await bundleOrReuse({ stdin, outfile, plugins });
    return createRequire(outfile)(outfile).default;
  }
  (await load()).push("left over");
  expect([await load(), builds]).toEqual([["one"], 1]);
  writeFileSync(join(folder, "app/word.js"), 'export default ["two"];');
  expect([await load(), builds]).toEqual([["two"], 2]);
  writeFileSync(join(folder, "app/word.ts"), 'export default ["three"];');
  expect([await load(), builds]).toEqual([["three"], 3]);
  writeFileSync(join(folder, "tsconfig.json"), "{}");
  expect([await load(), await load(), builds]).toEqual([["three"], ["three"], 4]);
});
