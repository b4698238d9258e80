// Loads a version that the function was not deployed with.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unzipSync } from "fflate";
import type { Environment } from "../../core/flow/components/session-api.ts";
import { messageOf } from "../../core/flow/problem.ts";
import {
  ARCHIVE_FILES,
  type ArchiveFiles,
  ArchiveLost,
  ArchiveNotFetched,
  archiveNameOf,
  type Deployed,
  loadFolder,
} from "./archive.ts";
import { DeploymentBucket, isMissing } from "./bucket.ts";
import { codeKey } from "./layout.ts";

async function download(env: Environment, key: string): Promise<Buffer> {
  const bucket = new DeploymentBucket(env);
  try {
    return await bucket.read(key);
  } catch (error) {
    const Fault = isMissing(error) ? ArchiveLost : ArchiveNotFetched;
    throw new Fault(`${key} could not be read from the bucket: ${messageOf(error)}`);
  } finally {
    bucket.close();
  }
}

function unzipped(zip: Buffer): ArchiveFiles {
  try {
    const files = unzipSync(zip, { filter: ({ name }) => ARCHIVE_FILES.includes(name) });
    return Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes)]));
  } catch {
    // An empty set of files does not match the archive's hash, so a broken zip is reported as lost.
    return {};
  }
}

export async function fetchArchive(env: Environment, archive: string): Promise<Deployed> {
  const key = codeKey(archive);
  const files = unzipped(await download(env, key));
  if (archiveNameOf(files) !== archive) throw new ArchiveLost(`${key} in the bucket does not match its hash`);
  const folder = mkdtempSync(join(tmpdir(), "offhook-version-"));
  try {
    for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
    return await loadFolder(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
