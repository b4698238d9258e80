import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { ApplicationCode } from "../../core/flow/components/registry.ts";
import type { Flow } from "../../core/flow/graph.ts";
import { shortDigest } from "../store/packing.ts";

export interface Deployed {
  flow: Flow;
  code: ApplicationCode;
  /** Makes a change of code alone a new version. */
  codeHash?: string;
}

/** The applications that a server has, each loaded when it is first called. */
export interface Catalog {
  load(name: string): Promise<Deployed | undefined>;
  /** Lets the sweeper start applications before anyone calls them. */
  names?(): Promise<readonly string[]>;
}

/** What `offhook build` writes: for each application, `flow.json` and perhaps `code.cjs`. */
export function folderCatalog(folder: string): Required<Catalog> {
  const names = async (): Promise<string[]> => (existsSync(folder) ? readdirSync(folder) : []);
  return {
    names,
    async load(name) {
      // The name comes from the request, so it is matched against the listing and never taken for a path.
      if (!(await names()).includes(name)) return undefined;
      const flow: Flow = JSON.parse(readFileSync(resolve(folder, name, "flow.json"), "utf8"));
      const codeFile = resolve(folder, name, "code.cjs");
      if (!existsSync(codeFile)) return { flow, code: {} };
      const codeHash = shortDigest("code", readFileSync(codeFile, "latin1"));
      return { flow, code: createRequire(codeFile)(codeFile).default, codeHash };
    },
  };
}
