import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { parseArgs } from "node:util";
import { zipSync } from "fflate";
import { stackTimeZone } from "../../aws/host/settings.ts";
import { clockWithoutZone } from "../../core/flow/check/clock.ts";
import { problemLines } from "../../core/flow/problem.ts";
import { withDefaultZone } from "../../core/flow/time.ts";
import { applicationsIn, buildApplication } from "../../tools/build/application.ts";
import { bundleFunction } from "../../tools/build/bundle.ts";
import { refuses } from "../../tools/build/review.ts";
import { scratchFolder } from "../../tools/build/scratch.ts";
import { ROOT } from "../../tools/root.ts";
import { FUNCTIONS } from "../../tools/stack/definition.ts";
import { verifyAppsFolder } from "../apps-folder.ts";
import { print } from "../output.ts";

type Files = Record<string, Uint8Array>;

function filesIn(folder: string): Files {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
    statSync(join(folder, file)).isFile(),
  );
  return Object.fromEntries(
    files.map((file) => [file.replaceAll(sep, "/"), readFileSync(join(folder, file))]),
  );
}

/** A fixed date lets Serverless see that nothing changed. Lambda must be able to read every file. */
const zip = (files: Files): Uint8Array =>
  zipSync(files, { mtime: "2000-01-01", os: 3, attrs: 0o100644 * 2 ** 16 });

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
    const { flow, problems: found } = await buildApplication(folder, join(stage, "apps"));
    problems.push(...found);
    for (const line of problemLines(flow ? clockWithoutZone(withDefaultZone(flow, timeZone)) : []))
      console.error(line);
  }
  if (refuses(problems, ({ severity }) => severity === "error")) return 1;
  mkdirSync(values.out, { recursive: true });
  const applications = filesIn(stage);
  for (const name of FUNCTIONS) {
    const own = resolve("functions", `${name}.ts`);
    const code = scratchFolder();
    await bundleFunction(existsSync(own) ? own : join(ROOT, "functions", `${name}.ts`), code);
    writeFileSync(join(values.out, `${name}.zip`), zip({ ...filesIn(code), ...applications }));
  }
  print(`Built ${FUNCTIONS.join(", ")} in ${values.out}`);
  return 0;
}
