import { lstatSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { dependencyOnOffhook } from "../../tools/init/dependency.ts";
import { packageJson, projectFiles, projectName } from "../../tools/init/project.ts";
import { shellWord } from "../../tools/suggest.ts";
import { print, UsageError } from "../output.ts";

/** What stands where one of these files or a folder above it should go. */
function obstacles(folder: string, files: readonly string[]): string[] {
  const found = files.flatMap((file) => {
    const parts = file.split("/");
    const above = parts.map((_, depth) => join(folder, ...parts.slice(0, depth)));
    const notFolder = above.find(
      (path) => statSync(path, { throwIfNoEntry: false })?.isDirectory() === false,
    );
    return notFolder ?? (lstatSync(join(folder, file), { throwIfNoEntry: false }) ? join(folder, file) : []);
  });
  return [...new Set(found)];
}

function refuseOverwriting(folder: string, files: readonly string[]): void {
  const found = obstacles(folder, files);
  if (found.length > 0)
    throw new Error(`nothing was written, because init would overwrite ${found.join(", ")}`);
}

export async function run(args: string[]): Promise<number> {
  const [folder, extra] = parseArgs({ args, allowPositionals: true }).positionals;
  if (!folder || extra !== undefined) throw new UsageError("init needs one folder");
  const name = projectName(basename(resolve(folder)));
  const files = projectFiles(name);
  refuseOverwriting(folder, ["package.json", ...files.map(([path]) => path)]);
  const offhook = dependencyOnOffhook();
  refuseOverwriting(
    folder,
    offhook.files.map(([path]) => path),
  );
  const all = [...files, ...offhook.files, ["package.json", packageJson(name, offhook.spec)] as const];
  for (const [path, content] of all) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { flag: "wx" });
  }
  const next = [`cd ${shellWord(folder)}`, "npm install", "npx offhook call apps/fortune", "npm test"];
  print(`Made the project ${name} in ${folder}. Next:\n\n  ${next.join("\n  ")}`);
  return 0;
}
