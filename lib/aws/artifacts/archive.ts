// The files of one version of an application. A deployment keeps them as an archive, named by their hash.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { ApplicationCode } from "../../core/flow/components/registry.ts";
import type { Flow } from "../../core/flow/graph.ts";
import { JAVA_MANIFEST } from "../../cvp/java/protocol.ts";
import { shortDigest } from "../store/packing.ts";

const CODE_FILE = "code.cjs";
const FLOW_FILE = "flow.json";
export const ARCHIVE_FILES = [FLOW_FILE, CODE_FILE, JAVA_MANIFEST];

/** File contents by name. The flow is the only required file. */
export type ArchiveFiles = Record<string, Buffer>;

/** One version of an application: its flow and its code. */
export interface Deployed {
  flow: Flow;
  code: ApplicationCode;
  /** Included in the version, so that a change of code alone makes a new version. */
  codeHash?: string;
  /** The name under which `Catalog.loadArchive` finds this flow and code after another deployment. */
  archive?: string;
}

/** The archive could not be fetched, but a later attempt may succeed. */
export class ArchiveNotFetched extends Error {
  override name = "ArchiveNotFetched";
}

/** The archive is gone, forbidden or altered, so asking again will not help. */
export class ArchiveLost extends Error {
  override name = "ArchiveLost";
}

/** Archive names are read from the table and used in keys and paths, so they must be checked. */
export const isArchiveName = (name: string): boolean => /^[\da-f]{64}$/.test(name);

export const readArchiveFiles = (folder: string): ArchiveFiles =>
  Object.fromEntries(
    ARCHIVE_FILES.filter((name) => name === FLOW_FILE || existsSync(resolve(folder, name))).map((name) => [
      name,
      readFileSync(resolve(folder, name)),
    ]),
  );

export function archiveNameOf(files: ArchiveFiles): string {
  const hash = createHash("sha256");
  for (const name of ARCHIVE_FILES) {
    const bytes = files[name];
    if (bytes) hash.update(`${name} ${bytes.length} `).update(bytes);
  }
  return hash.digest("hex");
}

/** Runs the code in a folder of such files. */
export async function loadFolder(folder: string): Promise<Deployed> {
  const files = readArchiveFiles(folder);
  const archive = archiveNameOf(files);
  const flow: Flow = JSON.parse(String(files[FLOW_FILE]));
  const script = files[CODE_FILE]?.toString("latin1") ?? "";
  const java = files[JAVA_MANIFEST]?.toString() ?? "";
  if (!script && !java) return { flow, code: {}, archive };
  const codeFile = resolve(folder, CODE_FILE);
  const code: ApplicationCode = script ? createRequire(codeFile)(codeFile).default : {};
  const codeHash = shortDigest("code", script + java);
  if (!java) return { flow, code, codeHash, archive };
  // Loaded on demand, so that an application without Java pays nothing for it.
  const { javaComponents } = await import("../../cvp/java/components.ts");
  return { flow, code: { ...code, java: javaComponents(JSON.parse(java)) }, codeHash, archive };
}
