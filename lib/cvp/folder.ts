// Applications are made on Windows and zipped on macOS, so neither case nor normal form tells names apart.
import { readdirSync, realpathSync } from "node:fs";
import { join, sep } from "node:path";

const folded = (name: string): string => name.normalize("NFC").toLowerCase();

export function entriesOf(directory: string | undefined): string[] {
  try {
    return directory === undefined ? [] : readdirSync(directory).sort();
  } catch {
    return [];
  }
}

function isInside(folder: string, path: string): boolean {
  try {
    return realpathSync(path).startsWith(realpathSync(folder) + sep);
  } catch {
    return false;
  }
}

/** Only listed entries match, so `..` never does; a link that leads outside the folder is not followed. */
export function findPath(folder: string, relative: string): string | undefined {
  let path = folder;
  for (const name of relative.split(/[/\\]/).filter(Boolean)) {
    const entries = entriesOf(path);
    const entry = entries.includes(name) ? name : entries.find((other) => folded(other) === folded(name));
    if (entry === undefined) return undefined;
    path = join(path, entry);
  }
  return isInside(folder, path) ? path : undefined;
}
