// An application's files, found by the names that the application uses for them. Each folder is listed once.
import { lstatSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { Damage } from "../xml/decode.ts";
import { LIMITS, overLimit } from "../xml/limits.ts";
import { foldName, isArchiveClutter, nameFrom, otherReadings } from "./names.ts";

interface Entry {
  /** From the application's folder. */
  path: string;
  /** Bytes, because a name on disk need not be UTF-8. */
  onDisk: Buffer;
  listing?: Listing;
}

interface Listing {
  exact: Map<string, Entry>;
  loose: Map<string, Entry>;
}

export class Folder {
  readonly #root: Entry;

  constructor(path: string) {
    this.#root = { path: "", onDisk: Buffer.from(path) };
  }

  /** The path as it is spelt on disk. Only listed entries match, so `..` never does. */
  find(path: string): string | undefined {
    return this.#entry(path)?.path;
  }

  list(path: string): string[] {
    const entry = this.#entry(path);
    return entry ? [...this.#listing(entry).exact.keys()] : [];
  }

  /** Every file under a folder, as its path is spelt on disk. */
  filesUnder(path: string): string[] {
    const walk = (entry: Entry, depth: number): string[] => {
      if (!statSync(entry.onDisk, { throwIfNoEntry: false })?.isDirectory()) return [entry.path];
      // A link may lead back to a folder above it.
      if (depth > LIMITS.folderDepth || lstatSync(entry.onDisk).isSymbolicLink()) return [];
      return [...this.#listing(entry).exact.values()].flatMap((child) => walk(child, depth + 1));
    };
    const entry = this.#entry(path);
    return entry ? walk(entry, 0) : [];
  }

  /** Nothing, if there is no such file. */
  read(path: string): Buffer | undefined {
    const entry = this.#entry(path);
    if (!entry) return undefined;
    const stats = statSync(entry.onDisk);
    if (!stats.isFile()) throw new Damage("a file is expected here, but this is none");
    if (stats.size > LIMITS.fileBytes)
      throw new Damage(`the file is ${overLimit(stats.size, LIMITS.fileBytes)}`);
    return readFileSync(entry.onDisk);
  }

  #entry(path: string): Entry | undefined {
    let entry: Entry | undefined = this.#root;
    for (const name of path.split(/[/\\]/).filter(Boolean)) {
      const { exact, loose } = this.#listing(entry);
      // Windows drops the dots and blanks that end a name.
      entry =
        exact.get(name) ??
        loose.get(foldName(name)) ??
        loose.get(foldName(name.replace(/(?<![. ])[. ]+$/, "")));
      if (!entry) return undefined;
    }
    return entry;
  }

  #listing(folder: Entry): Listing {
    if (folder.listing) return folder.listing;
    const exact = new Map(this.#children(folder).sort(([a], [b]) => (a < b ? -1 : 1)));
    const loose = new Map<string, Entry>();
    for (const readings of [(name: string) => [name], otherReadings])
      for (const [name, entry] of exact)
        for (const reading of readings(name).map(foldName))
          if (!loose.has(reading)) loose.set(reading, entry);
    folder.listing = { exact, loose };
    return folder.listing;
  }

  #children(folder: Entry): [string, Entry][] {
    try {
      return readdirSync(folder.onDisk, { withFileTypes: true, encoding: "buffer" }).flatMap((child) => {
        const name = nameFrom(child.name);
        const onDisk = Buffer.concat([folder.onDisk, Buffer.from(sep), child.name]);
        if (isArchiveClutter(name) || (child.isSymbolicLink() && !this.#holds(onDisk))) return [];
        return [[name, { path: join(folder.path, name), onDisk }]];
      });
    } catch {
      return [];
    }
  }

  #holds(link: Buffer): boolean {
    try {
      return realpathSync(link).startsWith(realpathSync(this.#root.onDisk) + sep);
    } catch {
      return false;
    }
  }
}
