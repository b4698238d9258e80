// The files that an import copies, and an all-or-nothing write of its output.

import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, posix, resolve, sep } from "node:path";
import { isArchiveClutter } from "../../cvp/read/names.ts";
import { audioOf } from "../audio/folders.ts";

export type Files = ReadonlyMap<string, string | Uint8Array>;

const CODE = /\.(?:[cm]?[jt]s|json)$/;

function codeIn(folder: string, within: string): string[] {
  return readdirSync(join(folder, within), { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules" && !isArchiveClutter(name))
    .flatMap((entry) => {
      const path = posix.join(within, entry.name);
      if (entry.isDirectory()) return codeIn(folder, path);
      return CODE.test(path) && path !== "app.ts" ? [path] : [];
    });
}

/** An application's components.ts, with all the code beside it that it could import. */
export function portedCode(folder: string, out: string): Files {
  if (!existsSync(join(folder, "components.ts"))) return new Map();
  // The output may lie inside the source, or be the source.
  const inOutput = (path: string) =>
    resolve(folder, path).startsWith(resolve(out) + sep) && !resolve(folder).startsWith(resolve(out) + sep);
  const paths = codeIn(folder, "").filter((path) => !inOutput(path));
  return new Map(paths.map((path) => [path, readFileSync(join(folder, path))]));
}

/** An application's own audio folder, unless the output is the source. */
export function audioFiles(folder: string, out: string): Files {
  const files = resolve(folder) === resolve(out) ? [] : [...audioOf(folder, "audio/")];
  return new Map(files.map(([path, file]) => [path, readFileSync(file)]));
}

const entryAt = (path: string) => lstatSync(path, { throwIfNoEntry: false });

/** Throws, with `out` as it was, if anything cannot be written or is in the way. */
export function writeAll(out: string, files: Files, { force }: { force: boolean }): void {
  if (entryAt(out)?.isFile()) throw new Error(`${out} is a file; --out takes a folder`);
  const taken = [...files.keys()].filter((path) => entryAt(join(out, path)));
  const folder = taken.find((path) => entryAt(join(out, path))?.isDirectory());
  if (folder) throw new Error(`${join(out, folder)} is a folder, where a file is to go`);
  if (taken.length > 0 && !force)
    throw new Error(`${out} already holds ${taken.join(", ")}; add --force to overwrite`);

  const aside = taken.length > 0 ? mkdtempSync(join(out, ".replaced-")) : undefined;
  const undo: (() => void)[] = [];
  try {
    for (const [index, [path, content]] of [...files].entries()) {
      const target = join(out, path);
      const made = mkdirSync(dirname(target), { recursive: true });
      if (made) undo.push(() => rmSync(made, { recursive: true }));
      if (aside && taken.includes(path)) {
        const old = join(aside, String(index));
        renameSync(target, old);
        undo.push(() => renameSync(old, target));
      }
      undo.push(() => rmSync(target, { force: true }));
      writeFileSync(target, content);
    }
  } catch (error) {
    for (const step of undo.reverse()) step();
    if (aside) rmSync(aside, { recursive: true });
    throw error;
  }
  if (aside) rmSync(aside, { recursive: true });
}
