import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import type { Deployed } from "../../aws/index.ts";
import { problemLines, stopsCalls } from "../../core/flow/problem.ts";
import { type Located, withApplication } from "../../cvp/read/locate.ts";
import { buildLocated } from "../../tools/build/application.ts";
import { scratchFolder } from "../../tools/build/scratch.ts";
import { type LogFile, nameInLogs, openLogs, recordsIn } from "../../tools/replay/logs.ts";
import { type Report, replay } from "../../tools/replay/replay.ts";
import { type BuiltApplication, loadBuilt, startThreadPlayer } from "../../tools/replay/thread-player.ts";
import { INTERRUPTED_STATUS, interruption } from "../interruption.ts";
import { print, reserveOutput, UsageError } from "../output.ts";
import { progressBar, reportText, skippedText } from "../reports/replay.ts";

/** A thread takes a few seconds to warm up, which about this much log makes worthwhile. */
const BYTES_PER_THREAD = 2_000_000;
const MAX_THREADS = 8;

/** Faults in the flow do not stop a replay: the calls that reach them show what they do. */
async function load(located: Located, built: BuiltApplication): Promise<Deployed> {
  const { flow, problems } = await buildLocated(located, built.folder);
  for (const line of problemLines(problems.filter(stopsCalls))) console.error(line);
  if (!flow) throw new Error(`${located.shownAs} cannot be read as an application`);
  return loadBuilt(built);
}

function threadsOf(written: string): number {
  if (!/^[1-9]\d?$/.test(written))
    throw new UsageError(`--threads takes a number from 1 to 99, not "${written}"`);
  return Number(written);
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
  wantedThreads: number | undefined,
): Promise<Report> {
  const name = await nameInLogs(files, located.name);
  const total = files.reduce((sum, { bytes }) => sum + bytes, 0);
  const threads =
    wantedThreads ?? Math.min(availableParallelism(), MAX_THREADS, Math.ceil(total / BYTES_PER_THREAD));
  const built = { folder: scratchFolder(), name: located.name, java };
  let read = 0;
  const records = recordsIn(
    files,
    (bytes) => {
      read += bytes;
    },
    (doubt) => console.error(`warning: ${doubt}`),
  );
  const progress = progressBar(process.stderr);
  return replay(name, () => load(located, built), records, {
    onCall: (soFar) => progress.show(read / total, soFar),
    signal: interruption(),
    helpers: () => Array.from({ length: threads - 1 }, () => startThreadPlayer(name, built)),
  }).finally(progress.clear);
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      encoding: { type: "string" },
      threads: { type: "string" },
      "no-java": { type: "boolean" },
      json: { type: "boolean" },
    },
  });
  const [folder, ...paths] = positionals;
  if (folder === undefined || paths.length === 0)
    throw new UsageError("replay needs a folder and at least one activity log");
  const threads = values.threads === undefined ? undefined : threadsOf(values.threads);
  reserveOutput();
  const files = await openLogs(paths, values.encoding && codePageOf(values.encoding));
  const report = await withApplication(folder, (located) =>
    replayWithProgress(located, files, !values["no-java"], threads),
  );
  print(values.json ? JSON.stringify(report) : reportText(report));
  if (report.interrupted) return INTERRUPTED_STATUS;
  if (report.calls === 0)
    console.error(`offhook: no call was replayed: the logs hold ${skippedText(report) || "no records"}`);
  return report.calls > 0 && report.matched === report.calls ? 0 : 1;
}
