import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { Flow } from "../flow/graph.ts";
import type { ApplicationCode } from "../flow/registry.ts";

export interface Deployed {
  flow: Flow;
  code: ApplicationCode;
}

/** The applications that a server has, each loaded when it is first called. */
export interface Catalog {
  load(name: string): Promise<Deployed | undefined>;
}

/** What `offhook build` writes: for each application, `flow.json` and perhaps `code.cjs`. */
export const folderCatalog = (folder: string): Catalog => ({
  async load(name) {
    // The name comes from the request, so it is matched against the listing and never taken for a path.
    if (!existsSync(folder) || !readdirSync(folder).includes(name)) return undefined;
    const codeFile = resolve(folder, name, "code.cjs");
    return {
      flow: JSON.parse(readFileSync(resolve(folder, name, "flow.json"), "utf8")),
      code: existsSync(codeFile) ? createRequire(codeFile)(codeFile).default : {},
    };
  },
});
