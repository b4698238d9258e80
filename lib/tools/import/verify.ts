// Verifies generated files in a scratch folder: they must type-check, and compile to the graph that they came from.
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type { ApplicationCode } from "../../core/flow/components/registry.ts";
import { type ApplicationDefinition, compileApplication } from "../../core/flow/declare/application.ts";
import type { Flow } from "../../core/flow/graph.ts";
import type { Problem } from "../../core/flow/problem.ts";
import { bundle } from "../build/bundle.ts";
import { scratchFolder } from "../build/scratch.ts";
import { sourceEncodings } from "../build/source-encodings.ts";
import { LIBRARY_TYPES } from "../root.ts";
import { type Files, writeAll } from "./files.ts";
import { libraryWith } from "./load-library.ts";
import { graphDifferences } from "./same-graph.ts";
import { typeErrors } from "./type-check.ts";

/** Runs a TypeScript file wherever it lies, and gives its exports. */
export async function load<Module>(file: string): Promise<Module> {
  const outfile = join(scratchFolder(), "code.cjs");
  await bundle({ entryPoints: [resolve(file)], outfile, plugins: [await sourceEncodings([dirname(file)])] });
  return createRequire(outfile)(outfile);
}

export async function verify(source: Flow, files: Files, code: ApplicationCode): Promise<Problem[]> {
  const stage = scratchFolder();
  writeAll(stage, files, { force: false });
  const [mistyped, { default: app }] = await Promise.all([
    typeErrors(stage, LIBRARY_TYPES),
    load<{ default: ApplicationDefinition }>(join(stage, "app.ts")),
  ]);
  const compiled = compileApplication(source.name, app).flow;
  const differences = graphDifferences(source, compiled, libraryWith({ ...code, app }));
  return [
    ...mistyped,
    ...differences.map((message): Problem => ({ severity: "warning", kind: "difference", message })),
  ];
}
