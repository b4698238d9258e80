import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { type ZipOptions, zipSync } from "fflate";

/** Contents by path, with forward slashes. */
export type Files = Record<string, Uint8Array>;

/** Every file below a folder, in order, with `prefix` before each path. */
export function filesIn(folder: string, prefix = ""): Files {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
    statSync(join(folder, file)).isFile(),
  );
  return Object.fromEntries(
    files.sort().map((file) => [prefix + file.replaceAll(sep, "/"), readFileSync(join(folder, file))]),
  );
}

/** Short, and changed by any file's path or content. */
export function digestOf(folders: readonly Files[]): string {
  const hash = createHash("sha256");
  for (const [path, bytes] of folders.flatMap((files) => Object.entries(files)))
    hash.update(`${path} ${bytes.length} `).update(bytes);
  return hash.digest("hex").slice(0, 12);
}

/** A fixed date lets Serverless see that nothing changed. Lambda must be able to read every file. */
export const zip = (files: Files, level?: ZipOptions["level"]): Uint8Array =>
  zipSync(files, { mtime: "2000-01-01", os: 3, attrs: 0o100644 * 2 ** 16, level });
