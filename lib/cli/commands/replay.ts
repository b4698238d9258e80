import { parseArgs } from "node:util";
import { type Deployed, folderCatalog } from "../../aws/index.ts";
import { problemLines, stopsCalls } from "../../core/flow/problem.ts";
import { type Located, withApplication } from "../../cvp/read/locate.ts";
import { buildLocated } from "../../tools/build/application.ts";
import { scratchFolder } from "../../tools/build/scratch.ts";
import { type LogFile, nameInLogs, openLogs, recordsIn } from "../../tools/replay/logs.ts";
import { type Report, replay } from "../../tools/replay/replay.ts";
import { withoutJava } from "../../tools/staging/offline.ts";
import { INTERRUPTED_STATUS, interruption } from "../interruption.ts";
import { print, reserveOutput, UsageError } from "../output.ts";
import { progressBar, reportText, skippedText } from "../reports/replay.ts";

/** Faults in the flow do not stop a replay: the calls that reach them show what they do. */
async function load(located: Located, java: boolean): Promise<Deployed> {
  const out = scratchFolder();
  const { name, flow, problems } = await buildLocated(located, out);
  for (const line of problemLines(problems.filter(stopsCalls))) console.error(line);
  const application = flow && (await folderCatalog(out).load(name));
  if (!application) throw new Error(`${located.shownAs} cannot be read as an application`);
  return java ? application : withoutJava(application);
}

function codePageOf(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new UsageError(`--encoding takes a name such as windows-1251, shift_jis or gbk, not "${label}"`);
  }
}

async function replayWithProgress(
  located: Located,
  files: readonly LogFile[],
  java: boolean,
): Promise<Report> {
  const name = await nameInLogs(files, located.name);
  const total = files.reduce((sum, { bytes }) => sum + bytes, 0);
  let read = 0;
  const records = recordsIn(
    files,
    (bytes) => {
      read += bytes;
    },
    (doubt) => console.error(`warning: ${doubt}`),
  );
  const progress = progressBar(process.stderr);
  return replay(name, () => load(located, java), records, {
    onCall: (soFar) => progress.show(read / total, soFar),
    signal: interruption(),
  }).finally(progress.clear);
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { encoding: { type: "string" }, "no-java": { type: "boolean" }, json: { type: "boolean" } },
  });
  const [folder, ...paths] = positionals;
  if (folder === undefined || paths.length === 0)
    throw new UsageError("replay needs a folder and at least one activity log");
  reserveOutput();
  const files = await openLogs(paths, values.encoding && codePageOf(values.encoding));
  const report = await withApplication(folder, (located) =>
    replayWithProgress(located, files, !values["no-java"]),
  );
  print(values.json ? JSON.stringify(report) : reportText(report));
  if (report.interrupted) return INTERRUPTED_STATUS;
  if (report.calls === 0)
    console.error(`offhook: no call was replayed: the logs hold ${skippedText(report) || "no records"}`);
  return report.calls > 0 && report.matched === report.calls ? 0 : 1;
}
