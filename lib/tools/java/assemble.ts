// Makes the folder that `JavaManifest.code` names, out of what was found.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import { unzipSync } from "fflate";
import { messageOf, type Problem } from "../../core/flow/problem.ts";
import { type Files, zip } from "../build/zip.ts";
import { cachedFolder } from "./cache.ts";
import { ciscoClassesAmong, isProductJar } from "./cisco.ts";
import { causesOf, compileSources, type Uncompiled } from "./compile.ts";
import type { ClassPathEntry, FoundFiles, FoundJava, Listing } from "./find.ts";
import { libraryJar } from "./library.ts";
import { readSourceText } from "./source-text.ts";

export interface Assembled {
  code: string;
  uncompiled: Uncompiled[];
  /** Their files are named from the application's folder. */
  warnings: Problem[];
}

/** ClassPath.java knows compiled sources by this name. */
const COMPILED = "classpath/000-compiled";
const UNCOMPILED = "uncompiled.json";

type Warn = (kind: string, file: string, message: string) => void;

const contentsOf = (listing: Listing, folder: string): Files =>
  Object.fromEntries([...listing].map(([path, onDisk]) => [`${folder}/${path}`, readFileSync(onDisk)]));

function pathsInJar(jar: Uint8Array): string[] {
  const paths: string[] = [];
  unzipSync(jar, { filter: ({ name }) => paths.push(name) < 0 });
  return paths;
}

/** An entry of the class path without Cisco's classes, as the files to write at `place`. */
function entryFiles({ path, onDisk, files }: ClassPathEntry, place: string, warn: Warn): Files {
  const withoutCisco = (paths: readonly string[]): Set<string> => {
    const left = ciscoClassesAmong(paths);
    const [first] = left;
    const message = `it holds ${left.size} of the CVP API's classes, such as ${first}; they are left out, and Offhook's own run`;
    if (first) warn("cisco-jar", path, message);
    return left;
  };
  if (files) {
    const left = withoutCisco([...files.keys()]);
    return contentsOf(new Map([...files].filter(([name]) => !left.has(name))), place);
  }
  if (isProductJar(path)) {
    warn("cisco-jar", path, "this is one of Cisco's jars, so it is left out; rename it if it is your own");
    return {};
  }
  try {
    const jar = readFileSync(onDisk);
    const left = withoutCisco(pathsInJar(jar));
    const kept = ({ name }: { name: string }): boolean => !left.has(name) && !name.endsWith("/");
    return { [place]: left.size > 0 ? zip(unzipSync(jar, { filter: kept })) : jar };
  } catch (error) {
    warn("unreadable", path, `it is no jar, or a damaged one, so it is left out: ${messageOf(error)}`);
    return {};
  }
}

/** What ApplicationLoader.java says in place of loading an older class. */
function reasonsToWithhold(uncompiled: readonly Uncompiled[]): Record<string, string> {
  return Object.fromEntries(
    uncompiled.flatMap((failed) => {
      const [{ file, errors } = failed] = causesOf(failed, uncompiled);
      const [error] = errors.map(({ line, message }) => `: line ${line}: ${message}`);
      return failed.classes.map((name) => [name, `${file} does not compile${error ?? ""}`]);
    }),
  );
}

export async function assemble(java: FoundJava, { own, common }: FoundFiles): Promise<Assembled> {
  const warnings: Problem[] = [];
  const warn: Warn = (kind, file, message) => warnings.push({ severity: "warning", kind, file, message });
  const contents: Files = { ...contentsOf(own, "files"), ...contentsOf(common, "common") };
  const classPath = java.classPath.flatMap((entry, index) => {
    const place = `classpath/${String(index + 1).padStart(3, "0")}-${posix.basename(entry.path)}`;
    const files = entryFiles(entry, place, warn);
    Object.assign(contents, files);
    return Object.keys(files).length > 0 ? [place] : [];
  });
  const sources = java.sources.map(({ path, onDisk }) => {
    const { text, guessed } = readSourceText(onDisk);
    if (guessed)
      warn("encoding", path, "its code has letters that are not UTF-8, and they were read as Windows-1252");
    return { file: path, text };
  });

  // The library's folder is named by the hash of its sources, whose constants javac copies.
  const hash = createHash("sha256").update(JSON.stringify([basename(dirname(await libraryJar())), sources]));
  for (const [path, bytes] of Object.entries(contents))
    hash.update(`${path}\0${bytes.length}\0`).update(bytes);
  const code = hash.digest("hex");

  const folder = await cachedFolder(code, async (draft) => {
    mkdirSync(join(draft, COMPILED), { recursive: true });
    for (const [path, bytes] of Object.entries(contents)) {
      mkdirSync(dirname(join(draft, path)), { recursive: true });
      writeFileSync(join(draft, path), bytes);
    }
    const entries = classPath.map((place) => join(draft, place));
    const uncompiled =
      sources.length > 0 ? await compileSources(sources, entries, join(draft, COMPILED)) : [];
    writeFileSync(join(draft, UNCOMPILED), JSON.stringify(uncompiled));
    writeFileSync(join(draft, "withheld.json"), JSON.stringify(reasonsToWithhold(uncompiled)));
  });
  return { code, warnings, uncompiled: JSON.parse(readFileSync(join(folder, UNCOMPILED), "utf8")) };
}
