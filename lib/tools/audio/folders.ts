// The files that a project serves below /CVP/audio/: those of `common/audio`, and of each application's `audio`.
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { hostedPathOf } from "../../core/flow/audio-path.ts";
import type { Flow } from "../../core/flow/graph.ts";
import { isApplication } from "../../cvp/read/locate.ts";
import { isArchiveClutter } from "../../cvp/read/names.ts";

/** Files on disk, by their paths below `/CVP/audio/`. */
export type AudioFiles = Map<string, string>;

/** A project from Windows may spell it with a capital. */
function audioFolderIn(folder: string): string | undefined {
  const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
  return names
    .filter((name) => name.toLowerCase() === "audio")
    .map((name) => join(folder, name))
    .find((path) => existsSync(path) && statSync(path).isDirectory());
}

export const isWithin = (folder: string, path: string): boolean =>
  existsSync(folder) && `${realpathSync(path)}${sep}`.startsWith(realpathSync(folder) + sep);

/** Hidden files are left out, and so is whatever a link reaches outside the audio folder. */
function* filesBelow(
  root: string,
  folder: string,
  prefix: string,
  above: string[],
): Generator<[string, string]> {
  const real = realpathSync(folder);
  if (above.includes(real)) return;
  for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) =>
    a.name < b.name ? -1 : 1,
  )) {
    const [file, path] = [join(folder, entry.name), prefix + entry.name.normalize("NFC")];
    if (entry.name.startsWith(".") || isArchiveClutter(entry.name) || !existsSync(file)) continue;
    if (entry.isSymbolicLink() && !isWithin(root, file)) continue;
    const found = entry.isSymbolicLink() ? statSync(file) : entry;
    if (found.isDirectory()) yield* filesBelow(root, file, `${path}/`, [...above, real]);
    else if (found.isFile()) yield [path, file];
  }
}

/** @param folder an application's, or `common`. */
export function audioOf(folder: string, prefix = ""): AudioFiles {
  const root = audioFolderIn(folder);
  return new Map(root === undefined ? [] : filesBelow(root, root, prefix, []));
}

/** An application's own file wins over a common one at the same address. */
export function audioIn(appsFolder: string): AudioFiles {
  const applications = readdirSync(appsFolder)
    .sort()
    .map((name) => join(appsFolder, name))
    .filter((folder) => audioFolderIn(folder) !== undefined && isApplication(folder));
  return new Map([
    ...audioOf(join(appsFolder, "common")),
    ...applications.flatMap((folder) => [...audioOf(folder, `${basename(folder).normalize("NFC")}/`)]),
  ]);
}

/** An application that has an audio folder and names no audio path plays from that folder. */
export const withImpliedAudioPath = (flow: Flow, name: string, folder: string): Flow =>
  flow.settings.audioPath || audioFolderIn(folder) === undefined
    ? flow
    : { ...flow, settings: { ...flow.settings, audioPath: hostedPathOf(name), audioPathIsImplied: true } };
