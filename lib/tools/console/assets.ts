// The console's page, bundled from its sources.
import { readFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { build } from "esbuild";
import { ROOT } from "../root.ts";

export interface Asset {
  type: string;
  body: Uint8Array;
}

const FOLDER = join(ROOT, "lib/tools/console/browser");

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

const asset = (file: string, body: Uint8Array = readFileSync(join(FOLDER, file))): Asset => ({
  type: `${TYPES[extname(file)]}; charset=utf-8`,
  body,
});

/** By path. */
export async function buildAssets(): Promise<Map<string, Asset>> {
  const { outputFiles } = await build({
    entryPoints: { console: join(FOLDER, "main.ts"), style: join(FOLDER, "style/index.css") },
    bundle: true,
    format: "esm",
    target: "es2022",
    // Comments in the bundle would give away this machine's paths.
    minifyWhitespace: true,
    tsconfigRaw: "{}",
    outdir: FOLDER,
    write: false,
    logLevel: "silent",
  });
  return new Map([
    ["/", asset("index.html")],
    ["/icon.svg", asset("icon.svg")],
    ...outputFiles.map(({ path, contents }): [string, Asset] => [
      `/${basename(path)}`,
      asset(path, contents),
    ]),
  ]);
}
