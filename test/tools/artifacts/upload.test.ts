// The plugin's uploads, and what Serverless's own clean-up and removal then do with them.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { UPLOADS } from "../../../lib/tools/artifacts/stage.ts";
import { playing, wav } from "../../support/audio.ts";
import { BUCKET, packaged, startBucket } from "../../support/bucket.ts";
import { folderWith } from "../../support/cli.ts";

const require = createRequire(import.meta.url);
const Plugin = require("../../../lib/cli/serverless-plugin.cjs");
const bucket = await startBucket();
const FILES = { "app/app.ts": playing(["a.wav"]), "app/audio/a.wav": wav(), "app/audio/twin.wav": wav() };
const root = await packaged(FILES);

function serverlessFor(stage, provider = {}) {
  const aws = {
    getStage: () => stage,
    getDeploymentPrefix: () => provider.deploymentPrefix ?? "serverless",
    getAwsSdkV3Config: async () => bucket.client,
    getServerlessDeploymentBucketName: async () => BUCKET,
  };
  return {
    aws,
    classes: { Error },
    processedInput: { commands: ["info"] },
    configurationInput: {},
    serviceDir: folderWith(),
    getProvider: () => aws,
    service: {
      service: "ivr",
      provider: { environment: {}, ...provider },
      package: {},
      setFunctionNames() {},
    },
  };
}

/** As `deploy --package` would. */
async function deploy(serverless, folder, param = []) {
  const { hooks } = new Plugin(serverless, { package: folder, param }, { log: { info() {}, warning() {} } });
  await hooks.initialize();
  await hooks["before:aws:deploy:deploy:uploadArtifacts"]();
}

test("files go where the functions look, outlast Serverless's clean-up, and go with its removal", async () => {
  const serverless = serverlessFor("prod", { deploymentPrefix: "teams/voice" });
  await deploy(serverless, root);
  const prefix = serverless.service.provider.environment.OFFHOOK_CODE_PREFIX;
  const ours = await bucket.keys(`${prefix}/`);
  expect(ours.map((key) => key.replace(/[\da-f]{64}/, "HASH"))).toEqual(
    ["audio/HASH", "code/HASH.zip", "last-upload.json"].map((key) => `teams/voice/ivr/prod/offhook/${key}`),
  );
  for (let day = 1; day <= 7; day++)
    await bucket.s3.putObject({
      Bucket: BUCKET,
      Key: `teams/voice/ivr/prod/${day}-2030-01-0${day}T00:00:00.000Z/voice.zip`,
      Body: "zip",
    });
  const step = (file) => ({
    ...require(`serverless/lib/plugins/aws/${file}`),
    serverless,
    provider: serverless.aws,
    bucketName: BUCKET,
  });
  await step("deploy/lib/cleanup-s3-bucket").cleanupS3Bucket();
  expect(await bucket.keys("teams/")).toHaveLength(5 + ours.length);
  expect(await bucket.keys(`${prefix}/`)).toEqual(ours);
  await step("remove/lib/bucket").listObjects();
  expect(await bucket.keys("teams/")).toEqual([]);
});

test("a second deployment uploads only what is new, or was pruned", async () => {
  expect([await bucket.upload(root, "again"), await bucket.upload(root, "again")]).toEqual([2, 0]);
  const [Key] = await bucket.keys("again/code/");
  await bucket.s3.deleteObject({ Bucket: BUCKET, Key });
  expect(await bucket.upload(root, "again")).toBe(1);
});

test("a package that the first release made has nothing to upload", async () => {
  expect(await bucket.upload(folderWith({ "voice.zip": "" }), "first")).toBe(0);
});

test("the java function goes only after a deployment that kept it, or by name", async () => {
  const folder = await packaged({});
  const withJava = async (stage) => {
    mkdirSync(join(folder, UPLOADS, "java"));
    for (const file of ["java.zip", `${UPLOADS}/java/abc.zip`]) writeFileSync(join(folder, file), "zip");
    await deploy(serverlessFor(stage), folder);
    rmSync(join(folder, UPLOADS, "java"), { recursive: true });
  };
  const withoutFunction = (stage, param?) => {
    rmSync(join(folder, "java.zip"), { force: true });
    return deploy(serverlessFor(stage), folder, param);
  };
  await withJava("kept");
  await deploy(serverlessFor("kept"), folder, ["keepJava=true"]);
  await withoutFunction("kept");
  await withJava("dropped");
  await expect(withoutFunction("dropped")).rejects.toThrow(/would remove the java function.*keepJava=true/);
  await withoutFunction("dropped", ["keepJava=false"]);
});
