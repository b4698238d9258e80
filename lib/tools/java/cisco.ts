// Keeps Cisco's own code off an application's class path, since Offhook's library takes its place.
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { LIBRARY_SOURCES } from "./library.ts";

const PRODUCT_JAR = /^(?:framework|AudiumXML|SayItSmart|CVPCommon)(?:[-_ ]*\(?\d[\d._-]*\)?)?\.jar$/i;

/** By its name alone, so that such a jar is never opened. */
export const isProductJar = (path: string): boolean => PRODUCT_JAR.test(posix.basename(path));

const isInLibrary = (path: string): boolean =>
  /^com\/(?:audium|cisco)\/.*\.class$/.test(path) &&
  existsSync(join(LIBRARY_SOURCES, path.replace(/(?:\$[^/]*)?\.class$/, ".java")));

/**
 * Of the paths in a jar or a folder, those that are Cisco's. People write their own classes under `com.audium` too, so only
 * a copy of the framework loses its whole packages.
 */
export function ciscoClassesAmong(paths: readonly string[]): Set<string> {
  const hasFramework = paths.includes("com/audium/server/session/APIBase.class");
  return new Set(
    paths.filter(
      (path) => isInLibrary(path) || (hasFramework && /^com\/audium\/(?:server|core|logger)\//.test(path)),
    ),
  );
}
