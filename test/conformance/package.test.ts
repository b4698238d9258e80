import { execFile, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { strFromU8, unzipSync } from "fflate";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { parseStep, placeCall } from "../../lib/phone/index.ts";
import { serveHandler } from "../../lib/tools/stack/front-door.ts";
import { drainer } from "../../lib/tools/stack/poller.ts";
import { startServices } from "../../lib/tools/stack/services.ts";
import { backend } from "../support/backend.ts";
import { folderWith, root } from "../support/cli.ts";

const template = join(root, ".serverless/cloudformation-template-update-stack.json");

beforeAll(() => {
  const offline = {
    AWS_ACCESS_KEY_ID: "x",
    AWS_SECRET_ACCESS_KEY: "x",
    AWS_ENDPOINT_URL: "http://127.0.0.1:9",
    AWS_EC2_METADATA_DISABLED: "true",
  };
  const run = spawnSync("npm", ["run", "-s", "package"], {
    cwd: root,
    env: { ...process.env, ...offline },
    encoding: "utf8",
  });
  expect(run.status, run.stdout + run.stderr).toBe(0);
});

test("the template keeps the table, and grants no wildcard and no scan", () => {
  const { Resources } = JSON.parse(readFileSync(template, "utf8"));
  expect(Resources.Table.DeletionPolicy).toBe("Retain");
  const roles = Object.values(Resources).filter(({ Type }) => Type === "AWS::IAM::Role");
  expect(roles).toHaveLength(4);
  expect(JSON.stringify(roles)).not.toMatch(/"\*"|:\*"|Scan/);
  const shared = Object.values(Resources).filter(({ Type }) => Type === "AWS::IAM::ManagedPolicy");
  expect(shared).toHaveLength(3);
  for (const { Action, Resource } of shared.flatMap(
    ({ Properties }) => Properties.PolicyDocument.Statement,
  )) {
    expect(String(Action)).not.toMatch(/\*|Scan/);
    expect([Resource].flat()).not.toContain("*");
  }
});

test.runIf(spawnSync("cfn-lint", ["--version"]).status === 0)("cfn-lint accepts the template", () => {
  expect(spawnSync("cfn-lint", ["-i", "W3005", "-t", template], { encoding: "utf8" })).toMatchObject({
    status: 0,
  });
});

/** A function's zip, unpacked outside the checkout, as a handler that starts a new process for each event. */
function packaged(name, env, printed = []) {
  const files = unzipSync(readFileSync(join(root, `.serverless/${name}.zip`)));
  for (const [file, bytes] of Object.entries(files))
    if (file.endsWith(".js")) expect(strFromU8(bytes)).not.toMatch(/quickjs|dynalite|knowledge_base/i);
  const task = folderWith(files);
  const invoke = `require("./index.js").handler(JSON.parse(process.argv[1]), { getRemainingTimeInMillis: () => 120000 })
    .then((reply) => console.log(JSON.stringify(reply ?? null)))
    .then(() => process.exit())`;
  return async (event) => {
    const { stdout, stderr } = await promisify(execFile)(
      process.execPath,
      ["-e", invoke, JSON.stringify(event)],
      {
        cwd: task,
        env: { ...env, LAMBDA_TASK_ROOT: task },
      },
    );
    expect(stderr).toBe("");
    const lines = stdout.trimEnd().split("\n");
    printed.push(...lines.slice(0, -1));
    return JSON.parse(lines.at(-1));
  };
}

test("the four zips start an application, take a call under a stored key, log it and give its trace", async () => {
  const services = await startServices(undefined);
  onTestFinished(services.stop);
  const ssm = await backend(() => JSON.stringify({ Parameter: { Value: "sesame" } }));
  const env = { ...services.env, AWS_ENDPOINT_URL_SSM: ssm.url, OFFHOOK_KEY: "ssm:/ivr/key" };
  const log = [];
  const drain = drainer(services, packaged("worker", env, log), (_, error) =>
    expect.unreachable(String(error)),
  );
  await packaged("sweep", env)({});
  await drain();

  const door = await serveHandler(packaged("voice", env), 0);
  onTestFinished(() => door.close());
  const inputs = ["dtmf:7", "say:13"].map(parseStep);
  const { heard, ended } = await placeCall(`${door.url}?application=fortune&_key=sesame`, { inputs });
  expect(ended).toBe("disconnect");
  expect(heard.map(({ text }) => text)).toContain("13 it is! You have the gift. Goodbye.");
  await drain();
  expect(log.join("\n")).toContain(",end,result,normal");
  expect(await packaged("admin", env)({ command: "traces", application: "fortune" })).toMatchObject([
    { how: "disconnect", result: "normal" },
  ]);
});
