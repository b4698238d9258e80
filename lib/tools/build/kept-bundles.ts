// A test file builds one application many times, so a bundle is kept for as long as its inputs are unchanged.
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { BuildOptions } from "esbuild";
import { bundleApplication } from "./application-bundle.ts";

/** These steer esbuild from any folder above a source. */
const SETTINGS = ["package.json", "tsconfig.json", "jsconfig.json", "node_modules"];
/** Some file systems keep times this coarsely, so a younger file could change again unnoticed. */
const SETTLED_MS = 2000;

interface Kept {
  bytes: Buffer;
  changeTimes: [path: string, at: number | undefined][];
}

const kept = new Map<string, Kept>();

const changeTimeOf = (path: string): number | undefined => statSync(path, { throwIfNoEntry: false })?.ctimeMs;

/** The sources, their settings, and their folders, where a new file may take over an import. */
function pathsBehind(inputs: readonly string[]): string[] {
  const sources = inputs.map((input) => resolve(input));
  const folders = new Set(sources.map(dirname));
  const above = new Set(folders);
  for (const folder of above) above.add(dirname(folder));
  return [
    ...sources,
    ...folders,
    ...[...above].flatMap((folder) => SETTINGS.map((name) => join(folder, name))),
  ];
}

/** Writes the bundle to `outfile`. Each file is a module of its own, so a kept bundle still starts with fresh state. */
export async function bundleOrReuse(
  options: BuildOptions & Required<Pick<BuildOptions, "stdin" | "outfile">>,
): Promise<void> {
  // A source map is a second file, with paths that depend on where it lies.
  if (options.sourcemap) return void (await bundleApplication(options));
  const key = JSON.stringify(options.stdin);
  const earlier = kept.get(key);
  if (earlier?.changeTimes.every(([path, at]) => changeTimeOf(path) === at))
    return writeFileSync(options.outfile, earlier.bytes);
  kept.delete(key);
  const began = Date.now();
  const metafile = await bundleApplication(options);
  const inputs = Object.keys(metafile.inputs).filter((input) => input !== "<stdin>");
  const changeTimes = pathsBehind(inputs).map((path): Kept["changeTimes"][0] => [path, changeTimeOf(path)]);
  if (changeTimes.every(([, at = 0]) => at < began - SETTLED_MS))
    kept.set(key, { bytes: readFileSync(options.outfile), changeTimes });
}
