// `offhook report` on an activity log as a user runs it, start-up included.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { scratchFolder } from "../../lib/tools/build/scratch.ts";
import { ROOT } from "../../lib/tools/root.ts";
import { type Measure, ratio } from "../figures.ts";
import { writeGeneratedLog } from "../generated-log.ts";
import { peakMegabytesIn, TELL_PEAK } from "../processes.ts";

function reportOn(calls: number): { seconds: number; megabytes: number } {
  const log = join(scratchFolder(), "activity_log.txt");
  writeGeneratedLog(log, calls);
  const command = [...TELL_PEAK, join(ROOT, "lib/cli/main.ts"), "report", log, "--json"];
  const began = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
  const seconds = (performance.now() - began) / 1000;
  if (JSON.parse(stdout).calls !== calls)
    throw new Error(`the report did not count ${calls} calls: ${stderr}`);
  return { seconds, megabytes: peakMegabytesIn(stderr) };
}

export const report: Measure = async () => {
  const [small, large] = [reportOn(10_000), reportOn(100_000)];
  return [
    ratio("Report on 100,000 logged calls, against 10,000", [large.seconds, small.seconds], "s", 12),
    ratio("Peak memory of that report", [large.megabytes, small.megabytes], "MB", 2),
  ];
};
