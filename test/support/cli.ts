import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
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

export async function dev(...args) {
  const child = spawn(process.execPath, [main, "dev", ...args], {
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
