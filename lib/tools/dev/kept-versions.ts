// Earlier versions of the applications under `dev`, so that a call which outlives a restart ends on its own code.
import { cpSync, existsSync, readdirSync, rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { type Deployed, isArchiveName, loadFolder } from "../../aws/artifacts/archive.ts";

/** Of each application. A running `dev` holds all of its own versions in memory as well. */
const MOST_KEPT = 20;

export class KeptVersions {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** @param built the folder that the version was built into. */
  keep(name: string, archive: string, built: string): void {
    const versions = join(this.#folder, name);
    const now = new Date();
    cpSync(built, join(versions, archive), { recursive: true });
    utimesSync(join(versions, archive), now, now);
    const newestFirst = readdirSync(versions)
      .map((kept) => join(versions, kept))
      .sort((one, other) => statSync(other).mtimeMs - statSync(one).mtimeMs);
    for (const old of newestFirst.slice(MOST_KEPT)) rmSync(old, { recursive: true, force: true });
  }

  async load(name: string, archive: string): Promise<Deployed | undefined> {
    const folder = join(this.#folder, name, archive);
    return isArchiveName(archive) && existsSync(folder) ? loadFolder(folder) : undefined;
  }
}
