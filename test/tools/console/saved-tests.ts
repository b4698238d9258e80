import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { root } from "../../support/cli.ts";

// Node loads the library, as it would an installed one.
const CONFIG = `export default {
  ssr: { resolve: { conditions: ["offhook-source"] } },
  test: { testTimeout: 60_000, server: { deps: { external: [/\\/lib\\/.*\\.ts$/] } } },
};`;

/** Runs the tests that the console saved in a project, and gives all that Vitest printed. */
export async function runSavedTests(project, ...only) {
  writeFileSync(join(project, "vitest.config.js"), CONFIG);
  const vitest = [join(root, "node_modules/vitest/vitest.mjs"), "run", "--no-isolate", "--maxWorkers=1"];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [...vitest, ...only], {
    cwd: project,
    env: { ...process.env, NO_COLOR: "1" },
  }).catch((failure) => failure);
  return stdout + stderr;
}
