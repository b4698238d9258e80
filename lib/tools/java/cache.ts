// Compiled Java, kept by hash between runs. A local JVM loads applications from here.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
} from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const KEPT_MS = 14 * 24 * 3600 * 1000;

export function javaCache(): string {
  const { OFFHOOK_CACHE: own, XDG_CACHE_HOME: usual = join(homedir(), ".cache") } = process.env;
  return join(own ?? join(usual, "offhook"), "java");
}

function removeUnused(cache: string): void {
  for (const name of readdirSync(cache)) {
    const used = statSync(join(cache, name), { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - used > KEPT_MS) rmSync(join(cache, name), { recursive: true, force: true });
  }
}

/** The cache's folder for a hash. If there is none, `fill` is given an empty one, which appears whole or not at all. */
export async function cachedFolder(hash: string, fill: (folder: string) => Promise<void>): Promise<string> {
  const cache = javaCache();
  const folder = join(cache, hash);
  if (existsSync(folder)) {
    utimesSync(folder, new Date(), new Date());
    return folder;
  }
  mkdirSync(cache, { recursive: true, mode: 0o700 });
  removeUnused(cache);
  const draft = mkdtempSync(join(cache, "draft-"));
  try {
    await fill(draft);
    renameSync(draft, folder);
  } catch (error) {
    // Another process may have made the same folder meanwhile.
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}
