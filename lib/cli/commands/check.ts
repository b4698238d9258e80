import { join } from "node:path";
import { parseArgs } from "node:util";
import { recordingScript } from "../../core/flow/check/recording-script.ts";
import { nodesOf } from "../../core/flow/graph.ts";
import { withApplications } from "../../cvp/read/locate.ts";
import { type Built, buildLocated, notBuilt } from "../../tools/build/application.ts";
import { allProblems } from "../../tools/build/review.ts";
import { scratchFolder } from "../../tools/build/scratch.ts";
import { print, reserveOutput, UsageError } from "../output.ts";
import { type Checked, reportOf } from "../reports/check.ts";

function examine(built: Built): Checked {
  const { name, flow, registry } = built;
  const problems = allProblems(built);
  if (!flow || !registry) return { name, elements: 0, problems, audio: [] };
  return { name, elements: nodesOf(flow).length, problems, audio: recordingScript(flow, registry) };
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { json: { type: "boolean" }, audio: { type: "boolean" } },
  });
  if (positionals.length === 0) throw new UsageError("check needs at least one folder or zip");
  reserveOutput();
  const out = scratchFolder();
  const apps: Checked[] = [];
  for (const path of positionals)
    await withApplications(path, async (found) => {
      for (const located of found)
        apps.push(examine(await buildLocated(located, join(out, String(apps.length)))));
    }).catch((error) => apps.push(examine(notBuilt(path, error))));
  print(values.json ? JSON.stringify({ apps }) : apps.map((app) => reportOf(app, values)).join("\n"));
  return apps.some(({ problems }) => problems.some(({ severity }) => severity === "error")) ? 1 : 0;
}
