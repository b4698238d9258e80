// A user's project, packaged by the real Serverless CLI with no way to reach AWS.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { root } from "../support/cli.ts";

const OFFLINE = {
  AWS_ACCESS_KEY_ID: "x",
  AWS_SECRET_ACCESS_KEY: "x",
  AWS_ENDPOINT_URL: "http://127.0.0.1:9",
  AWS_EC2_METADATA_DISABLED: "true",
};

export async function packageProject(files, params) {
  const folder = mkdtempSync(join(tmpdir(), "offhook-project-"));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules/offhook"));
  const flags = Object.entries(params).map(([name, value]) => `--param=${name}=${value}`);
  const serverless = join(root, "node_modules/serverless/bin/serverless.js");
  await promisify(execFile)(process.execPath, [serverless, "package", "--stage", "prod", ...flags], {
    cwd: folder,
    env: { ...process.env, ...OFFLINE },
  }).catch((error) => {
    remove();
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  const out = join(folder, ".serverless");
  const templateFile = join(out, "cloudformation-template-update-stack.json");
  return { out, templateFile, template: JSON.parse(readFileSync(templateFile, "utf8")), remove };
}
