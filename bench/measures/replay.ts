// `offhook replay` as a user runs it, start-up included.
import { spawnSync } from "node:child_process";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../../lib/tools/build/scratch.ts";
import { ROOT } from "../../lib/tools/root.ts";
import { offhook } from "../bundles.ts";
import { interleaved, type Measure, ratio } from "../figures.ts";
import { peakMegabytesIn, TELL_PEAK } from "../processes.ts";

const APPLICATION = join(ROOT, "bench/short-call");
const ACCOUNT = "987654";

/** Gives a function that writes a log of so many calls, each with its own session and account number. */
function logWriter(): (calls: number) => string {
  const samples = ["1", "2"].map((key): string[] => {
    const inputs = ["--input", `dtmf:${ACCOUNT}`, "--input", `dtmf:${key}`];
    return JSON.parse(offhook("call", APPLICATION, "--json", ...inputs)).log;
  });
  return (calls) => {
    const file = join(scratchFolder(), "activity_log.txt");
    for (let call = 0; call < calls; call++) {
      const lines = samples[call % 2]?.map((line) =>
        line
          .replace(/^[^,]*/, `10.0.0.1.${Date.UTC(2030, 0)}.${call}.short-call`)
          .replaceAll(ACCOUNT, String(100_000 + call)),
      );
      appendFileSync(file, `${lines?.join("\n")}\n`);
    }
    return file;
  };
}

function replayed(log: string): { seconds: number; peakMb: number } {
  const began = performance.now();
  const args = [...TELL_PEAK, join(ROOT, "lib/cli/main.ts"), "replay", APPLICATION, log];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(`the replay did not match: ${stdout}${stderr}`);
  return { seconds: (performance.now() - began) / 1000, peakMb: peakMegabytesIn(stderr) };
}

export const replay: Measure = async () => {
  const logOf = logWriter();
  const [one, thousand] = [logOf(1), logOf(1000)];
  const timing = (log: string) => async () => replayed(log).seconds;
  const times = await interleaved(3, timing(thousand), timing(one));
  return [ratio("Replay of 1,000 different short calls, against one", times, "s", 10)];
};

/** V8's heaps take some thousands of calls to reach their working size, so a day is compared with a tenth of one. */
export const replayDay: Measure = async () => {
  const logOf = logWriter();
  const [day, tenth] = [replayed(logOf(100_000)), replayed(logOf(10_000))];
  return [
    { measure: "Replay of 100,000 calls", value: 100_000 / day.seconds, unit: "calls/s" },
    ratio("Its peak memory, against 10,000 calls", [day.peakMb, tenth.peakMb], "MB", 1.25),
  ];
};
