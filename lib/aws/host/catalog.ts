import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import type { Environment } from "../../core/flow/components/session-api.ts";
import { type Deployed, isArchiveName, loadFolder } from "../artifacts/archive.ts";

export type { Deployed };

/** The applications that a server has, each loaded when it is first called. */
export interface Catalog {
  load(name: string): Promise<Deployed | undefined>;
  /** Lets the sweeper start applications before anyone calls them. */
  names?(): Promise<readonly string[]>;
  /**
   * Loads an earlier or later version by its `archive`. Without this, the version's flow runs on the code that `load`
   * gives.
   */
  loadArchive?(name: string, archive: string): Promise<Deployed | undefined>;
}

/**
 * What `offhook build` writes: for each application, `flow.json` and perhaps `code.cjs` and `java.json`.
 * @param env names the deployment bucket, which holds the applications' other versions.
 */
export function folderCatalog(folder: string, env: Environment = process.env): Required<Catalog> {
  const names = async (): Promise<string[]> => (existsSync(folder) ? readdirSync(folder) : []);
  return {
    names,
    // The name comes from the request, so it is matched against the listing and never taken for a path.
    load: async (name) => ((await names()).includes(name) ? loadFolder(resolve(folder, name)) : undefined),
    async loadArchive(_, archive) {
      if (!env.OFFHOOK_CODE_BUCKET || !isArchiveName(archive)) return undefined;
      return (await import("../artifacts/fetch-archive.ts")).fetchArchive(env, archive);
    },
  };
}
