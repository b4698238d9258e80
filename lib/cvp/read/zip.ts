// Unpacks a zip, after its list of entries has passed the limits.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { crc32 } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { messageOf } from "../../core/flow/problem.ts";
import { Damage } from "../xml/decode.ts";
import { LIMITS, overLimit } from "../xml/limits.ts";
import { isArchiveClutter, nameFrom } from "./names.ts";

const UNICODE_PATH_FIELD = 0x7075;
const FILE_TYPE = 0o170000;
const SYMBOLIC_LINK = 0o120000;

/** Where CVP loads Java from. */
const CLASS_PATH =
  /(?:^|\/)(?:java(?:\/application|\/util)?|common)\/(?:lib\/[^/]+\.jar|classes\/.+\.class)$/i;

/**
 * Large files that are never read. Under `elements/` or `misc/`, such a name may belong to an element, so it is kept.
 */
const isLargeAndUnread = (path: string): boolean =>
  !/(?:^|\/)(?:elements|misc)\/[^/]+$/i.test(path) &&
  !CLASS_PATH.test(path) &&
  /\.(?:jar|war|class|wav|mp3|vox|au)$|(?:^|\/)logs\/[^/]+\/[^/]+\.(?:txt|log)$/i.test(path);

function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  const name = extraFields.some(({ id }) => id === UNICODE_PATH_FIELD)
    ? yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false)
    : nameFrom(fileNameRaw);
  // In Japanese and Chinese code pages a character may end in the byte of a backslash. So a name that has slashes
  // keeps such backslashes.
  return name.includes("/") && /[^ -~]\\/.test(name) ? name : name.replaceAll("\\", "/");
}

/** Where an entry goes, or nothing if it is not wanted. */
function placeOf(entry: Entry): string | undefined {
  const name = nameOf(entry);
  const steps = name
    .replace(/^[a-z]:/i, "")
    .split("/")
    .filter((step) => step !== "" && step !== ".");
  if (name.split(/[/\\]/).includes(".."))
    throw new Damage(`the entry "${name}" leads outside the zip's folder`);
  if (steps.length > LIMITS.folderDepth)
    throw new Damage(
      `the entry "${name.slice(0, 80)}…" is nested more than ${LIMITS.folderDepth} folders deep`,
    );
  const isLink = ((entry.externalFileAttributes >>> 16) & FILE_TYPE) === SYMBOLIC_LINK;
  const path = steps.join("/");
  return path === "" || name.endsWith("/") || isLink || steps.some(isArchiveClutter) || isLargeAndUnread(path)
    ? undefined
    : path;
}

async function wantedEntries(zip: ZipFile): Promise<Map<string, Entry>> {
  if (zip.entryCount > LIMITS.entries)
    throw new Damage(`the zip has ${zip.entryCount} entries, over the limit of ${LIMITS.entries}`);
  const wanted = new Map<string, Entry>();
  let total = 0;
  for await (const entry of zip.eachEntry()) {
    const path = placeOf(entry);
    if (path === undefined) continue;
    // An application may run without its Java, so a jar beyond the limit does not refuse the zip.
    if (CLASS_PATH.test(path) && entry.uncompressedSize > LIMITS.fileBytes) continue;
    if (entry.isEncrypted()) throw new Damage("the zip has a password; unpack it first");
    if (entry.uncompressedSize > LIMITS.fileBytes)
      throw new Damage(`the entry "${path}" is ${overLimit(entry.uncompressedSize, LIMITS.fileBytes)}`);
    total += entry.uncompressedSize;
    wanted.set(path, entry);
  }
  if (total > LIMITS.unpackedBytes)
    throw new Damage(`the zip unpacks to ${overLimit(total, LIMITS.unpackedBytes)}`);
  // Some archivers list a folder with no slash at its end.
  for (const path of [...wanted.keys()])
    for (let parent = dirname(path); parent !== "."; parent = dirname(parent))
      if (wanted.get(parent)?.uncompressedSize === 0) wanted.delete(parent);
  return wanted;
}

async function unpackEntry(zip: ZipFile, entry: Entry, file: string): Promise<void> {
  const chunks: Buffer[] = [];
  // The stream fails as soon as it outgrows the size that the entry declared.
  for await (const chunk of await zip.openReadStreamPromise(entry)) chunks.push(chunk);
  const bytes = Buffer.concat(chunks);
  if (crc32(bytes) !== entry.crc32) throw new Error("its checksum is wrong");
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, bytes);
}

/** Writes plain files only, and only inside `folder`. Throws `Damage`. */
export async function unpack(file: string, folder: string): Promise<void> {
  let zip: ZipFile | undefined;
  let trouble = /\.zip$/i.test(file)
    ? "it is no zip, or a damaged one"
    : "it is a file but no zip; name the application's folder";
  try {
    zip = await yauzl.openPromise(file, { decodeStrings: false, autoClose: false });
    for (const [path, entry] of await wantedEntries(zip)) {
      trouble = `the entry "${path}" cannot be unpacked`;
      await unpackEntry(zip, entry, join(folder, path));
    }
  } catch (error) {
    throw error instanceof Damage
      ? error
      : new Damage(`${trouble}: ${messageOf(error).replaceAll(folder, file)}`);
  } finally {
    zip?.close();
  }
}
