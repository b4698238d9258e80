// Offhook as a user gets it: installed outside the checkout, and run on the machine's own Node.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { folderWith, root } from "../../support/cli.ts";

const inherited = Object.entries(process.env).filter(
  ([name]) =>
    !/^(?:npm_(?!config_(?:registry|cache|.*proxy|cafile))|VITEST|NODE(?:_OPTIONS|_ENV|_PATH)?$|AWS_)/.test(
      name,
    ),
);

const env = {
  ...Object.fromEntries(inherited),
  // npm scripts put the checkout's own Node 24 first.
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
  NO_COLOR: "1",
};

const noAws = {
  AWS_ACCESS_KEY_ID: "x",
  AWS_SECRET_ACCESS_KEY: "x",
  AWS_ENDPOINT_URL: "http://127.0.0.1:9",
  AWS_EC2_METADATA_DISABLED: "true",
};

const run = (cwd, [command, ...args], more = {}) =>
  promisify(execFile)(command, args, { cwd, env: { ...env, ...more }, timeout: 600_000 }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });

async function packed() {
  const folder = folderWith();
  const { stdout } = await run(root, ["npm", "pack", "--silent", "--pack-destination", folder]);
  return join(folder, stdout.trim());
}

/** A repository of the working tree as it stands, committed or not. */
async function gitUrl() {
  const folder = folderWith();
  const { stdout } = await run(root, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of stdout.split("\0").filter((name) => name && existsSync(join(root, name))))
    cpSync(join(root, file), join(folder, file));
  const git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "core.hooksPath="];
  for (const args of [["init"], ["add", "."], ["commit", "-m", "All"]]) await run(folder, [...git, ...args]);
  return `git+${pathToFileURL(folder)}`;
}

/** Saves each example of the installed manual where its first line says. */
function addExamples(project, pages) {
  const manual = pages.map((page) => readFileSync(join(project, "node_modules/offhook/docs", page), "utf8"));
  for (const [, source, file] of manual.join("").matchAll(/^```ts\n(\/\/ (\S+)\n.*?)^```$/gms)) {
    mkdirSync(dirname(join(project, file)), { recursive: true });
    writeFileSync(join(project, file), source);
  }
}

async function firstPageFromDev(project) {
  const main = join(project, "node_modules/.bin/offhook");
  const child = spawn(main, ["dev", "--port", "0"], {
    cwd: project,
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const [line] = await Promise.race([once(createInterface(child.stdout), "line"), once(child, "exit")]);
    const [url] = /http:[^\s,]+/.exec(line);
    return await (await fetch(`${url}?application=fortune`)).text();
  } finally {
    child.kill();
  }
}

test.each([
  ["npm pack", packed, /^file:vendor\/offhook-.*\.tgz$/],
  ["a git URL", gitUrl, /^git\+file:.*#[\da-f]{40}$/],
])("installed from %s, it makes a project that calls, tests and packages", async (_, source, dependency) => {
  const tools = folderWith({ "package.json": "{}" });
  const install = ["npm", "install", "--prefer-offline", "--no-audit", "--no-fund"];
  expect((await run(tools, [...install, await source()])).stderr).not.toContain("EBADENGINE");
  const project = join(folderWith(), "My IVR");
  await run(tools, ["npx", "--no", "offhook", "init", project]);
  expect(JSON.parse(readFileSync(join(project, "package.json"), "utf8")).dependencies.offhook).toMatch(
    dependency,
  );
  expect((await run(project, install)).stderr).not.toContain("EBADENGINE");

  const offhook = (...args) => run(project, ["npx", "--no", "offhook", ...args]);
  const call = await offhook("call", "apps/fortune", "--input", "dtmf:7", "--input", "say:13", "--json");
  expect(call.stderr).toBe("");
  expect(JSON.parse(call.stdout)).toMatchObject({
    ended: "disconnect",
    heard: expect.arrayContaining([{ text: "13 it is! You have the gift. Goodbye." }]),
  });
  expect((await offhook("explore", "apps/fortune")).stdout).toContain("reached 18 of 18 exits");
  expect(await firstPageFromDev(project)).toContain("the Oracle");

  expect((await run(project, ["npm", "test"])).stdout).toMatch(/Tests +1 passed/);
  addExamples(project, ["guides/tutorial.md", "guides/testing.md"]);
  expect((await run(project, ["npm", "test"])).stdout).toMatch(/Tests +6 passed/);
  await run(project, ["npm", "run", "typecheck"]);

  appendFileSync(join(project, "functions/voice.ts"), 'console.log("our own function");\n');
  await run(project, ["npx", "--no", "serverless", "package"], noAws);
  const voice = unzipSync(readFileSync(join(project, ".serverless/voice.zip")));
  expect(strFromU8(voice["index.js"])).toContain("our own function");
  expect(Object.keys(voice)).toContain("apps/fortune/flow.json");
  const template = join(project, ".serverless/cloudformation-template-update-stack.json");
  const { Resources } = JSON.parse(readFileSync(template, "utf8"));
  expect(Resources.VoiceLambdaFunction.Properties.FunctionName).toBe("my-ivr-dev-voice");

  // The types are real ones, and not `any`.
  const app = join(project, "apps/fortune/app.ts");
  writeFileSync(app, readFileSync(app, "utf8").replace('greet: "askLucky"', 'greet: "askLuky"'));
  await expect(run(project, ["npm", "run", "typecheck"])).rejects.toThrow("askLuky");
});
