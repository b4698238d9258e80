// How a new project gets the very Offhook that made it.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { scratchFolder } from "../build/scratch.ts";
import { ROOT } from "../root.ts";

export interface Dependency {
  /** For package.json. */
  spec: string;
  /** What the project must hold for that to resolve, by path. */
  files: [path: string, content: Uint8Array][];
}

const isInstalled = (): boolean => basename(dirname(ROOT)) === "node_modules";

/** npm notes beside what it installs where each package came from. */
function gitCommit(): string | undefined {
  const lock = join(dirname(ROOT), ".package-lock.json");
  if (!isInstalled() || !existsSync(lock)) return undefined;
  const { resolved } =
    JSON.parse(readFileSync(lock, "utf8")).packages?.[`node_modules/${basename(ROOT)}`] ?? {};
  return /^git[+:]/.test(resolved) ? resolved : undefined;
}

function tarball(): Dependency {
  const out = scratchFolder();
  // An installed copy is compiled already, and must not be written to.
  const scripts = isInstalled() ? "--ignore-scripts" : "--ignore-scripts=false";
  const { status, stdout, stderr } = spawnSync(`npm pack ${scripts}`, {
    cwd: ROOT,
    env: { ...process.env, npm_config_pack_destination: out },
    shell: true,
    encoding: "utf8",
  });
  const [name] = readdirSync(out);
  if (status !== 0 || name === undefined) throw new Error(`npm pack failed in ${ROOT}:\n${stdout}${stderr}`);
  return { spec: `file:vendor/${name}`, files: [[`vendor/${name}`, readFileSync(join(out, name))]] };
}

/** The commit, if it was installed from git. Otherwise a tarball inside the project, which then installs on any machine. */
export function dependencyOnOffhook(): Dependency {
  const spec = gitCommit();
  return spec === undefined ? tarball() : { spec, files: [] };
}
