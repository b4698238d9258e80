// Runs the TypeScript compiler over a folder that lies outside any project.
import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join } from "node:path";
import type { Problem } from "../../core/flow/problem.ts";

const packageFolder = (name: string): string =>
  dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));

const DIAGNOSTIC = /^(?:(.+?)\((\d+),\d+\): )?error TS\d+: (.*)$/gm;

/**
 * Leaves a tsconfig.json in `folder`.
 * @param library the file that `offhook` stands for.
 */
export async function typeErrors(folder: string, library: string): Promise<Problem[]> {
  const compilerOptions = {
    target: "es2023",
    lib: ["es2023"],
    module: "preserve",
    strict: true,
    noUncheckedIndexedAccess: true,
    noUnusedLocals: true,
    verbatimModuleSyntax: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    noEmit: true,
    types: ["node"],
    typeRoots: [dirname(packageFolder("@types/node"))],
    paths: { offhook: [library] },
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const compiler = [join(packageFolder("typescript"), "bin/tsc"), "--pretty", "false"];
  const { failure, report } = await new Promise<{ failure: Error | null; report: string }>((done) =>
    execFile(process.execPath, compiler, { cwd: folder, maxBuffer: 2 ** 26 }, (failure, report) =>
      done({ failure, report }),
    ),
  );
  const diagnostics = [...report.matchAll(DIAGNOSTIC)];
  if (failure && diagnostics.length === 0)
    throw new Error(`the TypeScript compiler did not run: ${failure.message}`);
  // An installed Offhook comes without the types that only its own sources need.
  const ownDiagnostics = diagnostics.filter(([, file = ""]) => !file.startsWith("..") && !isAbsolute(file));
  return ownDiagnostics.map(([, file, line, message = ""]) => ({
    severity: "warning",
    kind: "type",
    file,
    message: line ? `line ${line}: ${message}` : message,
  }));
}
