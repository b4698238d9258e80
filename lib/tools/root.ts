import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** Where Offhook itself lies, whether this runs from `lib/` or compiled in `dist/`. */
export const ROOT = resolve(import.meta.dirname, "../..");

/** What the compiler should read for `offhook`. The sources need types that only the checkout installs. */
export const LIBRARY_TYPES = join(
  ROOT,
  import.meta.filename.endsWith(".ts") ? "lib/index.ts" : "dist/index.d.ts",
);

export interface Manifest {
  version: string;
  engines: Record<string, string>;
  dependencies: Record<string, string>;
  devDependencies: Record<string, string>;
  allowScripts: Record<string, boolean>;
}

export const manifest = (): Manifest => JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
