import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { stackTimeZone } from "../../aws/host/settings.ts";
import { clockWithoutZone } from "../../core/flow/check/clock.ts";
import { problemLines } from "../../core/flow/problem.ts";
import { withDefaultZone } from "../../core/flow/time.ts";
import { applicationsIn, buildApplication } from "../../tools/build/application.ts";
import { bundleFunction } from "../../tools/build/bundle.ts";
import { javaReadingClock } from "../../tools/build/java-clock.ts";
import { refuses, skips } from "../../tools/build/review.ts";
import { scratchFolder } from "../../tools/build/scratch.ts";
import { digestOf, type Files, filesIn, zip } from "../../tools/build/zip.ts";
import { javaFunctionFiles, manifestsIn } from "../../tools/java/package.ts";
import { ROOT } from "../../tools/root.ts";
import { FUNCTIONS } from "../../tools/stack/definition.ts";
import { verifyAppsFolder } from "../apps-folder.ts";
import { print } from "../output.ts";

export async function run(args: string[]): Promise<number> {
  const { values } = parseArgs({
    args,
    options: {
      apps: { type: "string", default: "apps" },
      out: { type: "string", default: ".offhook/build" },
    },
  });
  verifyAppsFolder(values.apps);
  const stage = scratchFolder();
  const problems = [];
  const timeZone = stackTimeZone(process.env);
  for (const folder of applicationsIn(values.apps)) {
    const built = await buildApplication(folder, join(stage, "apps"));
    if (skips(folder, built)) {
      rmSync(join(stage, "apps", built.name), { recursive: true });
      continue;
    }
    const { flow, problems: found } = built;
    problems.push(...found);
    const warnings = flow ? clockWithoutZone(withDefaultZone(flow, timeZone), javaReadingClock(folder)) : [];
    for (const line of problemLines(warnings)) console.error(line);
  }
  if (refuses(problems, ({ severity }) => severity === "error")) return 1;
  mkdirSync(values.out, { recursive: true });
  const applications = filesIn(stage);
  const bundles = new Map<string, Files>();
  for (const name of FUNCTIONS) {
    const own = resolve("functions", `${name}.ts`);
    const code = scratchFolder();
    await bundleFunction(existsSync(own) ? own : join(ROOT, "functions", `${name}.ts`), code);
    bundles.set(name, filesIn(code));
  }
  // Every function carries the same mark, by which `doctor` sees that they were deployed together.
  const mark = { "build.txt": Buffer.from(digestOf([...bundles.values(), applications])) };
  for (const [name, code] of bundles)
    writeFileSync(join(values.out, `${name}.zip`), zip({ ...code, ...applications, ...mark }));
  // The stack has a java function exactly when this file is there.
  const javaZip = join(values.out, "java.zip");
  const java = manifestsIn(join(stage, "apps"));
  if (java.length > 0) writeFileSync(javaZip, zip(await javaFunctionFiles(java)));
  else rmSync(javaZip, { force: true });
  print(`Built ${[...FUNCTIONS, ...(java.length > 0 ? ["java"] : [])].join(", ")} in ${values.out}`);
  return 0;
}
