import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { folderWith, root } from "../../support/cli.ts";

/**
 * What a caller hears from a folder, by the command line. The folder and its bundle lie far from any
 * node_modules. It does not block, since the test's own servers have to answer meanwhile.
 */
export async function builtCall(files, env) {
  const args = [join(root, "lib/cli/main.ts"), "call", folderWith(files), "--json"];
  const options = { env: { ...process.env, ...env }, timeout: 50_000 };
  const { stdout } = await promisify(execFile)(process.execPath, args, options);
  return JSON.parse(stdout).heard.map(({ text }) => text);
}
