// The applications of a folder as they are edited: each serves its last good build.

import { existsSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import type { Deployed } from "../../aws/host/catalog.ts";
import { type Catalog, folderCatalog } from "../../aws/index.ts";
import { shortDigest } from "../../aws/store/packing.ts";
import { describeProblem, stopsCalls } from "../../core/flow/problem.ts";
import { JAVA_MANIFEST } from "../../cvp/java/protocol.ts";
import { applicationsIn, buildApplication } from "../build/application.ts";
import { allProblems, refuses, skips } from "../build/review.ts";
import { scratchFolder } from "../build/scratch.ts";
import type { AppListing } from "../console/protocol.ts";
import type { Shown } from "../console/source.ts";
import { codePlaces } from "./code-places.ts";
import type { KeptVersions } from "./kept-versions.ts";

interface Edition extends Shown {
  revision: string;
  code: string;
  refusal: string[];
  served: Deployed | undefined;
}

/** What became of an application when its files were read again. */
export type Change = "loaded" | "refused" | "removed";

export class Workspace implements Required<Catalog> {
  readonly #folder: string;
  readonly #kept: KeptVersions | undefined;
  readonly #out = realpathSync(scratchFolder());
  readonly #editions = new Map<string, Edition>();
  #builds = 0;

  /** @param kept holds the versions that calls may still be on after a restart. */
  constructor(folder: string, kept?: KeptVersions) {
    this.#folder = folder;
    this.#kept = kept;
  }

  async names(): Promise<string[]> {
    return this.list().flatMap(({ name, served }) => (served ? name : []));
  }

  async load(name: string): Promise<Deployed | undefined> {
    return this.#editions.get(name)?.served;
  }

  async loadArchive(name: string, archive: string): Promise<Deployed | undefined> {
    return this.#kept?.load(name, archive);
  }

  list(): AppListing[] {
    return [...this.#editions]
      .map(([name, { revision, places = [], refusal, served }]) => ({
        name,
        revision: shortDigest("listing", JSON.stringify([revision, ...places])),
        refusal,
        served: served !== undefined,
      }))
      .sort((one, other) => (one.name < other.name ? -1 : 1));
  }

  show(name: string): Shown {
    const edition = this.#editions.get(name);
    if (!edition) throw new Error(`there is no application ${JSON.stringify(name)}`);
    return edition;
  }

  /**
   * Drops deleted applications, and builds those that are new or that the edits may have changed.
   * @param edited the files and folders, directly in this one, in which something changed.
   */
  async *refresh(edited: readonly string[] = []): AsyncGenerator<[string, Change]> {
    const present = applicationsIn(this.#folder).map((path) => basename(path));
    const common = edited.some((name) => !present.includes(name) && !this.#editions.has(name));
    const mayImportEdit = (name: string): boolean => {
      const { code = "", refusal = [] } = this.#editions.get(name) ?? {};
      // A bundle names each of its sources in a comment.
      return common || refusal.length > 0 || edited.some((other) => code.includes(`${other}/`));
    };
    for (const name of [...this.#editions.keys()].filter((known) => !present.includes(known))) {
      this.#editions.delete(name);
      yield [name, "removed"];
    }
    const urgent = present.filter((name) => edited.includes(name) || !this.#editions.has(name));
    for (const name of new Set([...urgent, ...present.filter(mayImportEdit)])) {
      const change = await this.#build(name);
      if (change) yield [name, change];
    }
  }

  async #build(name: string): Promise<Change | undefined> {
    // Node keeps code by its path, so every build has a folder of its own.
    const out = join(this.#out, String(++this.#builds));
    const codeFile = join(out, name, "code.cjs");
    try {
      const built = await buildApplication(join(this.#folder, name), out, { sourceMap: true });
      if (skips(join(this.#folder, name), built)) return undefined;
      const [code = "", java] = [codeFile, join(out, name, JAVA_MANIFEST)].map((file) =>
        existsSync(file) ? readFileSync(file, "utf8") : "",
      );
      const revision = shortDigest(
        "edition",
        JSON.stringify([built.flow, built.problems, built.audioProblems, code, java]),
      );
      const last = this.#editions.get(name);
      const places = codePlaces(built, join(this.#folder, name), codeFile);
      rmSync(`${codeFile}.map`, { force: true });
      if (revision === last?.revision) {
        // A comment or a blank line moves code without changing it.
        last.places = places;
        return undefined;
      }
      const refused = refuses(built.problems, stopsCalls);
      const loaded = refused ? undefined : await folderCatalog(out).load(name);
      if (loaded?.archive) this.#kept?.keep(name, loaded.archive, join(out, name));
      this.#editions.set(name, {
        revision,
        code,
        places,
        flow: built.flow ?? last?.flow,
        problems: allProblems(built),
        refusal: built.problems.filter(stopsCalls).map(describeProblem),
        served: loaded ?? last?.served,
      });
      return refused ? "refused" : "loaded";
    } finally {
      delete createRequire(codeFile).cache[codeFile];
      rmSync(out, { recursive: true, force: true });
    }
  }
}
