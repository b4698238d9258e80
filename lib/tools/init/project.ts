// The files of a new project. The example, its test, the functions and the stack are Offhook's own.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { manifest, ROOT } from "../root.ts";
import { FUNCTIONS } from "../stack/definition.ts";

const COPIED = [
  "apps/fortune/app.ts",
  "test/fortune.test.ts",
  ...FUNCTIONS.map((name) => `functions/${name}.ts`),
];

/** The last major version that runs on Node 20. */
const VITEST = "4.1.12";

const read = (file: string): string => readFileSync(join(ROOT, file), "utf8");

/** A name that npm and CloudFormation both take, short enough for the names of roles and functions. */
export const projectName = (folderName: string): string =>
  folderName
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "-")
    .replace(/^[^a-z]+/, "")
    .slice(0, 24)
    .replace(/-$/, "")
    .replace(/^(?:offhook)?$/, "ivr");

const serverlessYaml = (name: string): string =>
  read("serverless.yml")
    .replace(/^service: offhook/, `service: ${name}`)
    .replace(" ./lib/", " ./node_modules/offhook/lib/")
    .replace(" docs/", " node_modules/offhook/docs/");

export function packageJson(name: string, offhook: string): string {
  const { engines, dependencies, devDependencies, allowScripts } = manifest();
  const { node: _, ...allowed } = allowScripts;
  const project = {
    name,
    private: true,
    type: "module",
    engines,
    scripts: { start: "offhook dev", test: "vitest run", typecheck: "tsc", package: "serverless package" },
    dependencies: { offhook },
    devDependencies: {
      "@types/node": dependencies["@types/node"],
      serverless: devDependencies.serverless,
      typescript: dependencies.typescript,
      vitest: VITEST,
    },
    allowScripts: allowed,
  };
  return `${JSON.stringify(project, null, 2)}\n`;
}

/** All but package.json, by path. */
export const projectFiles = (name: string): [path: string, content: string][] => [
  ...COPIED.map((file): [string, string] => [file, read(file)]),
  // npm leaves a file called .gitignore out of a package.
  ...readdirSync(join(ROOT, "template")).map((file): [string, string] => [
    file.replace(/^gitignore$/, ".$&"),
    read(`template/${file}`).replaceAll("{{name}}", name),
  ]),
  ["serverless.yml", serverlessYaml(name)],
];
