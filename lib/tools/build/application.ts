// From a folder in any of the three forms to a checked flow and its code.

import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { BuildFailure } from "esbuild";
import { checkFlow } from "../../core/flow/check/index.ts";
import type { ApplicationCode, Registry } from "../../core/flow/components/registry.ts";
import { compileApplication } from "../../core/flow/declare/application.ts";
import type { Flow } from "../../core/flow/graph.ts";
import { messageOf, type Problem } from "../../core/flow/problem.ts";
import { knownTimeZone, withDefaultZone } from "../../core/flow/time.ts";
import { cvpForm, readCvpApplication } from "../../cvp/index.ts";
import { readGlobalConfig } from "../../cvp/read/global-config.ts";
import { isApplication, type Located, NotLocated, withApplication } from "../../cvp/read/locate.ts";
import { withImpliedAudioPath } from "../audio/folders.ts";
import { audioProblems } from "../audio/review.ts";
import { bundledBy } from "./bundled.ts";
import { withJava } from "./java.ts";
import { sourceEncodings } from "./source-encodings.ts";

export interface Built {
  name: string;
  flow: Flow | undefined;
  problems: Problem[];
  /** Present with the flow. */
  registry?: Registry;
  /** Warnings about the files that its prompts play. */
  audioProblems?: Problem[];
}

export interface BuildOptions {
  /** Writes `code.cjs.map` too. The code itself stays the same. */
  sourceMap?: boolean;
}

export { isApplication };

export function applicationsIn(folder: string): string[] {
  if (!existsSync(folder)) throw new Error(`there is no folder ${folder}`);
  return readdirSync(folder)
    .sort()
    .map((name) => join(folder, name))
    .filter(isApplication);
}

async function loadCode(
  folder: string,
  outfile: string,
  bundled: string[],
  { sourceMap }: BuildOptions,
): Promise<ApplicationCode> {
  const modules = Object.entries({ app: "app.ts", own: "components.ts", common: "../common/components.ts" })
    .map(([name, file]) => [name, resolve(folder, file)] as const)
    .filter(([, file]) => existsSync(file));
  if (modules.length + bundled.length === 0) return {};
  const imports = modules.map(
    ([name, file]) => `import ${name === "app" ? "" : "* as "}${name} from ${JSON.stringify(file)};`,
  );
  const contents = [
    ...imports,
    `import { ${bundled} } from "offhook";`,
    `export default { bundled: [${bundled}], ${modules.map(([name]) => name)} };`,
  ].join("\n");
  // Loaded on demand: most CVP applications have no code to bundle.
  const { bundleOrReuse } = await import("./kept-bundles.ts");
  const plugins = [await sourceEncodings([folder, ...modules.map(([, file]) => dirname(file))])];
  await bundleOrReuse({
    stdin: { contents, resolveDir: resolve(folder) },
    outfile,
    plugins,
    sourcemap: sourceMap && "external",
  });
  return createRequire(outfile)(outfile).default;
}

function problemsOf(error: unknown, file: string, { folder, shownAs }: Located): Problem[] {
  const { errors = [{ text: messageOf(error), location: null }] } = Object(error) as Partial<BuildFailure>;
  return errors.map(({ text, location }) => {
    const located = location && location.file !== "<stdin>";
    return {
      severity: "error",
      kind: "unreadable",
      file: located ? join(shownAs, relative(folder, location.file)) : file,
      message: located ? `line ${location.line}: ${text}` : text,
    };
  });
}

function zoneIn({ own }: ApplicationCode): string | undefined {
  return own?.timeZone === undefined ? undefined : knownTimeZone(own.timeZone, "timeZone in components.ts");
}

function zoneInCommon({ common }: ApplicationCode, shownAs: string): Problem[] {
  if (common?.timeZone === undefined) return [];
  const message = "timeZone has no effect here; the param timeZone names the zone of every application";
  return [
    { severity: "warning", kind: "unknown-setting", file: join(shownAs, "../common/components.ts"), message },
  ];
}

/** An import into its source's folder leaves two flows there, and edits in Call Studio then have no effect. */
function hiddenCvpFlow(folder: string, file: string): Problem[] {
  if (cvpForm(folder) === undefined) return [];
  const message = "the folder also holds a CVP flow, which is not read because app.ts runs in its place";
  return [{ severity: "warning", kind: "two-flows", file, message }];
}

/** Writes what `folderCatalog` reads into `out`, under the application's name. */
export async function buildLocated(
  located: Located,
  out: string,
  options: BuildOptions = {},
): Promise<Built> {
  const { name, folder, shownAs } = located;
  const typed = existsSync(join(folder, "app.ts"));
  const source = typed ? join(shownAs, "app.ts") : shownAs;
  try {
    const target = resolve(out, name);
    mkdirSync(target, { recursive: true });
    const read = typed ? undefined : readCvpApplication(folder, shownAs);
    const code = await loadCode(
      folder,
      join(target, "code.cjs"),
      read?.flow ? bundledBy(read.flow) : [],
      options,
    );
    const { app } = code;
    if (typed && !(typeof app === "object" && app !== null && ("wiring" in app || "flow" in app))) {
      throw new Error("its default export must be flow(…).wire(…) or application(…)");
    }
    const { flow: written, problems } = app
      ? {
          flow: { ...compileApplication(name, app).flow, origin: { file: source } },
          problems: hiddenCvpFlow(folder, source),
        }
      : (read as NonNullable<typeof read>);
    if (!written) return { name, flow: undefined, problems };
    const server = readGlobalConfig(folder, shownAs);
    problems.push(...server.problems, ...zoneInCommon(code, shownAs));
    const flow = {
      ...withDefaultZone(withImpliedAudioPath(written, name, folder), zoneIn(code)),
      ...(server.global && { global: server.global }),
    };
    writeFileSync(join(target, "flow.json"), JSON.stringify(flow));
    const { registry, problems: ofJava } = await withJava(located, flow, code, target);
    return {
      name,
      flow,
      problems: [...problems, ...ofJava, ...checkFlow(flow, registry, read?.settingsFile)],
      registry,
      audioProblems: audioProblems(located, flow, registry),
    };
  } catch (error) {
    return { name, flow: undefined, problems: problemsOf(error, source, located) };
  }
}

/** A path that gives no application, as a build that failed. Any other error is thrown on. */
export function notBuilt(path: string, error: unknown): Built {
  if (!(error instanceof NotLocated)) throw error;
  return {
    name: basename(resolve(path)),
    flow: undefined,
    problems: [{ severity: "error", kind: "unreadable", file: path, message: error.reason }],
  };
}

/** Builds the one application in a folder or a zip. */
export const buildApplication = (path: string, out: string, options?: BuildOptions): Promise<Built> =>
  withApplication(path, (located) => buildLocated(located, out, options)).catch((error) =>
    notBuilt(path, error),
  );
