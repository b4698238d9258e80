// What a Java action adds to a warm turn, and the first page of a cold stack that has one.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../../lib/tools/build/scratch.ts";
import { startJavaFunction } from "../../lib/tools/java/function.ts";
import { findJdk } from "../../lib/tools/java/jdk.ts";
import { ROOT } from "../../lib/tools/root.ts";
import { offhook, unzip } from "../bundles.ts";
import { Line, record } from "../calls.ts";
import { type Figure, interleaved, type Measure, median, timed } from "../figures.ts";
import { type Store, startInstance } from "../processes.ts";

const WARM_UP_TURNS = 400;
const TURNS = 200;
/** A call's history and log grow, so each call is kept short. */
const TURNS_IN_A_CALL = 20;
const COLD_ROUNDS = 7;

/** The voice function with two applications: `java`, and `typescript`, in which the same action is ported. */
function buildVoice(): string {
  const out = scratchFolder();
  for (const name of ["java", "typescript"])
    cpSync(join(ROOT, "bench/java"), join(out, "apps", name), { recursive: true });
  writeFileSync(join(out, "apps/typescript/components.ts"), readFileSync(join(ROOT, "bench/java/ported.ts")));
  offhook("build", "--apps", join(out, "apps"), "--out", out);
  return unzip(join(out, "voice.zip"), join(out, "voice"));
}

async function warmTurns(folder: string, store: Store): Promise<Figure[]> {
  const voice = startInstance(folder, store);
  const [answer] = (await record(voice, "java", ["dtmf:1"])).answers;
  const turnsOf = (application: string, kilobytes: number): (() => Promise<number>) => {
    let [line, turns] = [new Line(application), 0];
    return async () => {
      if (turns++ % TURNS_IN_A_CALL === 0) {
        line = new Line(`${application}&kilobytes=${kilobytes}`);
        await line.send(voice);
      }
      return timed(() => line.send(voice, answer));
    };
  };
  const figures: Figure[] = [];
  for (const kilobytes of [4, 40]) {
    const contenders = [turnsOf("java", kilobytes), turnsOf("typescript", kilobytes)];
    if (figures.length === 0) await interleaved(WARM_UP_TURNS, ...contenders);
    const [java = 0, typescript = 0] = await interleaved(TURNS, ...contenders);
    figures.push({
      measure: `Time that a Java action adds to a turn, with ${kilobytes} KB of data`,
      value: java - typescript,
      unit: "ms",
      atMost: (5 * kilobytes) / 4,
      detail: `${java.toFixed(2)} against ${typescript.toFixed(2)} ms`,
    });
  }
  voice.stop();
  return figures;
}

export const java: Measure = async (_, services) => {
  if (!(await findJdk().catch(({ message }) => console.error(`Java is not measured: ${message}`)))) return [];
  const folder = buildVoice();
  const javaFunction = await startJavaFunction();
  const store = { ...services, env: { ...services.env, ...javaFunction.env } };
  const figures = await warmTurns(folder, store);
  const cold: number[] = [];
  while (cold.length < COLD_ROUNDS) {
    await javaFunction.recycle();
    const began = performance.now();
    const voice = startInstance(folder, store);
    await new Line("java").send(voice);
    cold.push((performance.now() - began) / 1000);
    voice.stop();
  }
  await javaFunction.stop();
  return [...figures, { measure: "Cold first page with Java", value: median(cold), unit: "s", atMost: 1.5 }];
};
