// The java function's zip.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { JAVA_MANIFEST, type JavaManifest } from "../../cvp/java/protocol.ts";
import { type Files, filesIn } from "../build/zip.ts";
import { javaCache } from "./cache.ts";
import { libraryJar } from "./library.ts";

/** The manifests of the applications with Java that were built into a folder. */
export const manifestsIn = (built: string): JavaManifest[] =>
  (existsSync(built) ? readdirSync(built) : [])
    .map((name) => join(built, name, JAVA_MANIFEST))
    .filter((file) => existsSync(file))
    .map((file) => JSON.parse(readFileSync(file, "utf8")));

/** Lambda puts the jars in `lib/` on the class path. CodeStore.java reads `code/`. */
export async function javaFunctionFiles(manifests: readonly JavaManifest[]): Promise<Files> {
  const listed = manifests.map(({ application, code, startClasses }) => ({
    application,
    code,
    startClasses,
  }));
  return Object.assign(
    {
      "lib/offhook.jar": readFileSync(await libraryJar()),
      "code/applications.json": Buffer.from(JSON.stringify(listed)),
    },
    ...manifests.map(({ code }) => filesIn(join(javaCache(), code), `code/${code}/`)),
  );
}
