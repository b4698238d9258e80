import { globSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { projectFiles, projectName } from "../../lib/tools/init/project.ts";
import { manifest } from "../../lib/tools/root.ts";
import { folderWith, offhook, root } from "../support/cli.ts";

test("every package that the library loads is a dependency", async () => {
  const entryPoints = globSync("lib/**/*.ts", { cwd: root }).filter((file) => !file.endsWith(".d.ts"));
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints,
    outdir: "unused",
    format: "esm",
    write: false,
    metafile: true,
  });
  const loaded = Object.values(metafile.outputs)
    .flatMap(({ imports }) => imports.map(({ path }) => /^(?:@[^/]+\/)?[^/]+/.exec(path)[0]))
    .filter((name) => !name.startsWith(".") && !name.startsWith("node:") && !isBuiltin(name));
  const { dependencies, peerDependencies } = manifest();
  expect(loaded).toContain("dynalite");
  expect(loaded.filter((name) => !(name in { ...dependencies, ...peerDependencies }))).toEqual([]);
});

test("a project's stack is Offhook's own, under the project's name", () => {
  const ours = parse(readFileSync(join(root, "serverless.yml"), "utf8"));
  const theirs = parse(new Map(projectFiles("shop")).get("serverless.yml"));
  expect(theirs).toEqual({
    ...ours,
    service: "shop",
    plugins: ["./node_modules/offhook/lib/cli/serverless-plugin.cjs"],
  });
});

test("any folder's name gives a name that npm and AWS take", () => {
  expect(["My IVR!", "2026_phones", "電話", "offhook", `${"a".repeat(23)} b`].map(projectName)).toEqual([
    "my-ivr",
    "phones",
    "ivr",
    "ivr",
    "a".repeat(23),
  ]);
});

test("init writes nothing where it would overwrite", () => {
  const folder = folderWith({ "README.md": "Mine", functions: "A file" });
  const { status, stderr } = offhook(["init", "."], folder);
  expect({ status, stderr }).toEqual({
    status: 1,
    stderr: "offhook: nothing was written, because init would overwrite functions, README.md\n",
  });
  expect(readdirSync(folder).sort()).toEqual(["README.md", "functions"]);
});

test.each([
  [["--version"], 0, new RegExp(`^${manifest().version}\n$`)],
  [["--help"], 0, /Examples:\n {2}offhook init my-ivr/],
  [["help", "init"], 0, /^Usage: offhook init/],
  [["exlpore"], 2, /no command "exlpore"; did you mean "explore"\?/],
  [["help", "chek"], 2, /no command "chek"; did you mean "check"\?/],
  [["chek", "--help"], 2, /did you mean "check"\?/],
  [["status", "-h"], 0, /^Usage: offhook status .*STACK is --stage NAME/s],
  [["status", "--stag", "prod"], 2, /did you mean "--stage"\?/],
  [["xyzzy"], 2, /no command "xyzzy"\n/],
  [["call", "app", "--inptu", "x"], 2, /call has no flag --inptu; did you mean "--input"\?/],
])("offhook %j exits with status %i and explains itself", (args, expected, text) => {
  const { status, stdout, stderr } = offhook(args);
  expect(status).toBe(expected);
  expect(expected === 0 ? stdout : stderr).toMatch(text);
});
