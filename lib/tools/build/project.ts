// From a folder of applications to the functions' zips, and what a deployment uploads beside them.
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { AUDIO_MANIFEST } from "../../aws/artifacts/layout.ts";
import { stackTimeZone } from "../../aws/host/settings.ts";
import { clockWithoutZone } from "../../core/flow/check/clock.ts";
import { type Problem, problemLines } from "../../core/flow/problem.ts";
import { withDefaultZone } from "../../core/flow/time.ts";
import { stageUploads } from "../artifacts/stage.ts";
import { audioIn } from "../audio/folders.ts";
import { javaFunctionFiles, manifestsIn } from "../java/package.ts";
import { ROOT } from "../root.ts";
import { FUNCTIONS } from "../stack/definition.ts";
import { applicationsIn, buildApplication } from "./application.ts";
import { bundleFunction } from "./bundle.ts";
import { javaReadingClock } from "./java-clock.ts";
import { refuses, skips } from "./review.ts";
import { scratchFolder } from "./scratch.ts";
import { digestOf, type Files, filesIn, zip } from "./zip.ts";

export interface ProjectBuild {
  apps: string;
  out: string;
  /** Builds the java function even if no application has Java, for calls in flight on a version that had. */
  keepJava?: boolean;
  /** Builds the twilio function too. */
  twilio?: boolean;
}

/** Tells of what matters to a deployment, and gives false if there is an error. */
async function buildApplications(apps: string, out: string): Promise<boolean> {
  const problems: Problem[] = [];
  const timeZone = stackTimeZone(process.env);
  mkdirSync(out);
  for (const folder of applicationsIn(apps)) {
    const built = await buildApplication(folder, out);
    if (skips(folder, built)) {
      rmSync(join(out, built.name), { recursive: true });
      continue;
    }
    const { flow, audioProblems = [] } = built;
    problems.push(...built.problems);
    const ofClock = flow ? clockWithoutZone(withDefaultZone(flow, timeZone), javaReadingClock(folder)) : [];
    const ofSize = audioProblems.filter(({ kind }) => kind === "audio-size");
    for (const line of problemLines([...ofClock, ...ofSize])) console.error(line);
  }
  return !refuses(problems, ({ severity }) => severity === "error");
}

/** A project's own `functions/NAME.ts` stands in for Offhook's. */
async function bundled(name: string): Promise<Files> {
  const own = resolve("functions", `${name}.ts`);
  const folder = scratchFolder();
  await bundleFunction(existsSync(own) ? own : join(ROOT, "functions", `${name}.ts`), folder);
  return filesIn(folder);
}

/** Gives the names of the functions that it built, or nothing if an application has an error. */
export async function buildProject({
  apps,
  out,
  keepJava,
  twilio,
}: ProjectBuild): Promise<string[] | undefined> {
  const built = join(scratchFolder(), "apps");
  if (!(await buildApplications(apps, built))) return undefined;
  const shared = { ...filesIn(built, "apps/"), [AUDIO_MANIFEST]: stageUploads(built, audioIn(apps), out) };
  const bundles = new Map<string, Files>();
  for (const name of [...FUNCTIONS, ...(twilio ? ["twilio"] : [])]) bundles.set(name, await bundled(name));
  // Every function carries the same mark, by which `doctor` sees that they were deployed together.
  const mark = { "build.txt": Buffer.from(digestOf([...bundles.values(), shared])) };
  for (const [name, code] of bundles)
    writeFileSync(join(out, `${name}.zip`), zip({ ...code, ...shared, ...mark }));
  // The stack has a java function exactly when this file is there.
  const javaZip = join(out, "java.zip");
  const java = manifestsIn(built);
  rmSync(javaZip, { force: true });
  if (java.length === 0 && !keepJava) return [...bundles.keys()];
  writeFileSync(javaZip, zip(await javaFunctionFiles(java)));
  return [...bundles.keys(), "java"];
}
