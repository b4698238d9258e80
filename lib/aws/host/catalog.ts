import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { ApplicationCode } from "../../core/flow/components/registry.ts";
import type { Flow } from "../../core/flow/graph.ts";
import { JAVA_MANIFEST } from "../../cvp/java/protocol.ts";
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

/** What `offhook build` writes: for each application, `flow.json` and perhaps `code.cjs` and `java.json`. */
export function folderCatalog(folder: string): Required<Catalog> {
  const names = async (): Promise<string[]> => (existsSync(folder) ? readdirSync(folder) : []);
  return {
    names,
    async load(name) {
      // The name comes from the request, so it is matched against the listing and never taken for a path.
      if (!(await names()).includes(name)) return undefined;
      const flow: Flow = JSON.parse(readFileSync(resolve(folder, name, "flow.json"), "utf8"));
      const codeFile = resolve(folder, name, "code.cjs");
      const javaFile = resolve(folder, name, JAVA_MANIFEST);
      const script = existsSync(codeFile) ? readFileSync(codeFile, "latin1") : "";
      const java = existsSync(javaFile) ? readFileSync(javaFile, "utf8") : "";
      if (!script && !java) return { flow, code: {} };
      const code: ApplicationCode = script ? createRequire(codeFile)(codeFile).default : {};
      const codeHash = shortDigest("code", script + java);
      if (!java) return { flow, code, codeHash };
      // Loaded on demand, so that an application without Java pays nothing for it.
      const { javaComponents } = await import("../../cvp/java/components.ts");
      return { flow, code: { ...code, java: javaComponents(JSON.parse(java)) }, codeHash };
    },
  };
}
