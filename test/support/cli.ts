import { spawn, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const root = resolve(import.meta.dirname, "../..");
const main = join(root, "lib/cli/main.ts");

export const offhook = (args, cwd = root) =>
  spawnSync(process.execPath, [main, ...args], { cwd, encoding: "utf8", timeout: 50_000 });

export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "offhook-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

let examples: string | undefined;

/** The examples that need no JDK. Within a test they stay in one folder, so that a restart finds the same versions. */
function examplesWithoutJava() {
  if (examples) return examples;
  examples = folderWith();
  onTestFinished(() => {
    examples = undefined;
  });
  for (const name of ["bank", "fortune", "pharmacy"])
    cpSync(join(root, "apps", name), join(examples, name), { recursive: true });
  return examples;
}

export async function dev(...args) {
  const child = spawn(process.execPath, [main, "dev", "--apps", examplesWithoutJava(), ...args], {
    cwd: root,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exited = new Promise((done) => child.on("exit", done));
  const stop = (signal) => child.kill(signal) && exited;
  onTestFinished(() => stop("SIGKILL"));
  const url = await new Promise((ready, failed) => {
    child.stdout.on("data", (text) => ready(/http:[^\s,]+/.exec(text)[0]));
    exited.then(() => failed(new Error("dev stopped")));
  });
  return { url, stop };
}
