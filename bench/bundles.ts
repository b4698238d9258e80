// What is measured: the zips that `offhook build` makes for Lambda, unpacked.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { bundleFunction } from "../lib/tools/build/bundle.ts";
import { scratchFolder } from "../lib/tools/build/scratch.ts";
import { ROOT } from "../lib/tools/root.ts";
import { writeGeneratedProject } from "./generated-project.ts";

export interface Bundles {
  floor: string;
  /** The voice function with the bank alone, with 50 banks, and with all of the benchmark's applications. */
  bank: string;
  fifty: string;
  voice: string;
  sweep: string;
  twilio: string;
}

export const offhook = (...args: string[]): string =>
  execFileSync(process.execPath, [join(ROOT, "lib/cli/main.ts"), ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });

export function unzip(file: string, folder: string): string {
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(file)))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return folder;
}

export async function buildBundles(): Promise<Bundles> {
  const out = scratchFolder();
  const apps = join(out, "apps");
  cpSync(join(ROOT, "bench/apps"), apps, { recursive: true });
  cpSync(join(ROOT, "apps/bank"), join(apps, "bank"), { recursive: true });
  for (const size of [60, 6000]) writeGeneratedProject(join(apps, `flow${size}`), size);
  offhook("build", "--apps", apps, "--out", out, "--twilio");

  const withBanks = (count: number): string => {
    const folder = unzip(join(out, "voice.zip"), join(out, `banks${count}`));
    for (const name of ["flow60", "flow6000", "queue", "announcements"])
      rmSync(join(folder, "apps", name), { recursive: true });
    for (let copy = 1; copy < count; copy++)
      cpSync(join(folder, "apps/bank"), join(folder, `apps/bank${copy}`), { recursive: true });
    return folder;
  };
  await bundleFunction(join(ROOT, "bench/floor.ts"), join(out, "floor"));
  return {
    floor: join(out, "floor"),
    bank: withBanks(1),
    fifty: withBanks(50),
    voice: unzip(join(out, "voice.zip"), join(out, "voice")),
    twilio: unzip(join(out, "twilio.zip"), join(out, "twilio")),
    sweep: unzip(join(out, "sweep.zip"), join(out, "sweep")),
  };
}
