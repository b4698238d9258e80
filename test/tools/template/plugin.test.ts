// The plugin's first hook, run as Serverless would run it for `deploy`, which itself would go on to AWS.
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { folderWith } from "../../support/cli.ts";

const Plugin = createRequire(import.meta.url)("../../../lib/cli/serverless-plugin.cjs");

async function initialized(commands, param, environment = {}) {
  const service = { service: "ivr", provider: { environment }, package: {}, setFunctionNames() {} };
  const serverless = {
    classes: { Error },
    processedInput: { commands },
    configurationInput: {},
    serviceDir: folderWith(),
    getProvider: () => ({ getStage: () => "prod" }),
    service,
  };
  await new Plugin(serverless, { param }, { log: { warning: expect.unreachable } }).hooks.initialize();
  return service;
}

test.each([
  [[], {}, /anyone could start calls/],
  [["key=sesame"], {}, /must name a secret(?!.*sesame)/],
  [["key=ssm:/ivr/prod/key"], { OFFHOOK_KEY: "" }, /anyone could start calls/],
  [["access=open", "shards=many"], {}, /serverless.yml: the param "shards" is "many"/],
])("a deployment with %j and %j is refused", async (params, environment, said) => {
  await expect(initialized(["deploy"], params, environment)).rejects.toThrow(said);
});

test.each([
  [["key=ssm:/ivr/prod/key"], {}],
  [["allow=192.0.2.0/24"], {}],
  [["access=open"], {}],
  [[], { OFFHOOK_KEY: "ssm:/ivr/prod/key" }],
])("a deployment with %j and %j goes ahead", async (params, environment) => {
  await expect(initialized(["deploy"], params, environment)).resolves.toBeDefined();
});

test("commands that build nothing, such as logs, still know the functions", async () => {
  expect(Object.keys((await initialized(["logs"], [])).functions)).toContain("voice");
});

test("deploy --package, which builds nothing, knows that each function has its own zip", async () => {
  expect((await initialized(["deploy"], ["access=open"])).package).toEqual({ individually: true });
});
