// The Java that goes on running in an imported application, and the files that carry it there.
import { readFileSync } from "node:fs";
import { join, posix, resolve, sep } from "node:path";
import { namedUses } from "../../core/flow/check/components.ts";
import type { Registry } from "../../core/flow/components/registry.ts";
import type { NamedComponents } from "../../core/flow/declare/application.ts";
import type { Flow } from "../../core/flow/graph.ts";
import type { Problem } from "../../core/flow/problem.ts";
import { javaComponents } from "../../cvp/java/components.ts";
import type { Located } from "../../cvp/read/locate.ts";
import { buildJava } from "../java/application.ts";
import { isProductJar } from "../java/cisco.ts";
import { type Found, type FoundJava, findFiles, findJava } from "../java/find.ts";
import { readSourceText } from "../java/source-text.ts";
import { wantsOf } from "../java/wants.ts";
import type { Files } from "./files.ts";

export interface ImportedJava {
  components: NamedComponents;
  files: Files;
  problems: Problem[];
}

const isCommon = ({ path }: Found): boolean => path.startsWith("../");

const only = (java: FoundJava | undefined, wanted: (found: Found) => boolean): FoundJava => ({
  classPath: java?.classPath.filter(wanted) ?? [],
  sources: java?.sources.filter(wanted) ?? [],
});

const isEmpty = ({ classPath, sources }: FoundJava): boolean => classPath.length + sources.length === 0;

/** `java/util` loads before `java/application`, as `common` does. */
const placeOf = (path: string): string =>
  path.replace(/^deploy\//i, "").replace(/^(?:\.\.\/)+common\//i, "java/util/");

/** Copying these would make the folder look like a deployed application. */
const OF_THE_FLOW = /^data\/application\/(?:settings|status)\.xml$/i;

function filesOf({ classPath, sources }: FoundJava, folder: string, out: string): Files {
  const inOutput = (onDisk: string): boolean =>
    onDisk.startsWith(resolve(out) + sep) && !resolve(folder).startsWith(resolve(out) + sep);
  const copied = [
    ...[...findFiles(folder).own].filter(([path]) => !OF_THE_FLOW.test(path)),
    ...classPath
      .filter(({ path }) => !isProductJar(path))
      .flatMap(({ path, onDisk, files = new Map([["", onDisk]]) }) =>
        [...files].map(([name, file]) => [posix.join(placeOf(path), name), file] as const),
      ),
  ].filter(([, onDisk]) => !inOutput(onDisk));
  return new Map<string, string | Uint8Array>([
    ...copied.map(([path, onDisk]) => [path, readFileSync(onDisk)] as const),
    // Eclipse's record of the sources' encoding is not copied, so they are converted to UTF-8.
    ...sources.map(({ path, onDisk }) => {
      const { text, guessed } = readSourceText(onDisk);
      return [placeOf(path), guessed ? readFileSync(onDisk) : text] as const;
    }),
  ]);
}

/** The classes to write skeletons for, although their Java is there. */
export function classesToPort(flow: Flow, asked: readonly string[]): Set<string> {
  const named = new Set(namedUses(flow).flatMap(({ role, source }) => (role === "say" ? [] : source)));
  if (asked.includes("all")) return named;
  const unknown = asked.find((name) => !named.has(name));
  if (unknown !== undefined) {
    const meant = [...named].filter((name) => name.endsWith(`.${unknown}`));
    const hint = meant.length > 0 ? `; give the package too, as in ${meant.join(" or ")}` : "";
    throw new Error(`--port names ${unknown}, but the flow uses no such class${hint}`);
  }
  return new Set(asked);
}

/** Copies the application's own Java, and that of `common` too unless the destination has a `common` with Java. */
export async function importJava(
  located: Located,
  flow: Flow,
  registry: Registry,
  out: string,
): Promise<ImportedJava> {
  const wants = wantsOf(flow, registry);
  const [atSource, atOutput] = wants ? [findJava(located.folder), findJava(out)] : [];
  const common = only(atOutput, isCommon);
  const carried = only(atSource, (found) => isEmpty(common) || !isCommon(found));
  const java = {
    classPath: [...common.classPath, ...carried.classPath],
    sources: [...common.sources, ...carried.sources],
  };
  if (!wants || isEmpty(java)) return { components: [], files: new Map(), problems: [] };
  const built = await buildJava(located, flow, java, wants);
  // `check` reports the other problems later, against the files in their new places.
  const problems = built.problems.filter(({ kind }) => kind === "no-jdk");
  if (!isEmpty(only(carried, isCommon))) {
    const message =
      "the Java of common was copied here; move it to a common folder, with that folder's other files, to share it";
    problems.push({ severity: "warning", kind: "import", file: join(out, "java/util"), message });
  }
  return {
    components: built.manifest ? javaComponents(built.manifest) : [],
    files: resolve(out) === resolve(located.folder) ? new Map() : filesOf(carried, located.folder, out),
    problems,
  };
}
