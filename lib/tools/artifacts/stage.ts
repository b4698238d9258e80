// What a build leaves for a deployment to upload, laid out as it will be in the bucket.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { archiveNameOf, readArchiveFiles } from "../../aws/artifacts/archive.ts";
import {
  AUDIO_MANIFEST,
  type AudioManifest,
  audioKey,
  codeKey,
  javaKey,
} from "../../aws/artifacts/layout.ts";
import { readAudio } from "../audio/entry.ts";
import type { AudioFiles } from "../audio/folders.ts";
import { filesIn, zip } from "../build/zip.ts";
import { javaCache } from "../java/cache.ts";
import { manifestsIn } from "../java/package.ts";

/** Within the build's output. */
export const UPLOADS = "offhook-uploads";

/**
 * Fills that folder in `out`, and gives the audio's manifest as a file.
 * @param built the folder that the applications were built into.
 */
export function stageUploads(built: string, audio: AudioFiles, out: string): Buffer {
  const uploads = join(out, UPLOADS);
  rmSync(uploads, { recursive: true, force: true });
  const write = (key: string, bytes: Uint8Array): void => {
    mkdirSync(dirname(join(uploads, key)), { recursive: true });
    writeFileSync(join(uploads, key), bytes);
  };
  for (const name of readdirSync(built)) {
    const files = readArchiveFiles(join(built, name));
    write(codeKey(archiveNameOf(files)), zip(files));
  }
  for (const { code } of manifestsIn(built)) write(javaKey(code), zip(filesIn(join(javaCache(), code))));
  const entries: [string, AudioManifest[string]][] = [];
  for (const [path, file] of audio) {
    const found = readAudio(file);
    if (!found) continue;
    write(audioKey(found.entry.hash), found.bytes);
    entries.push([path, found.entry]);
  }
  const manifest = Buffer.from(JSON.stringify(Object.fromEntries(entries)));
  write(AUDIO_MANIFEST, manifest);
  return manifest;
}
