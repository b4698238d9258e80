// The zips and the template that `serverless package` makes, run together as AWS would run them.
import { execFile, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { parseStep, placeCall } from "../../lib/phone/index.ts";
import { diagnose } from "../../lib/tools/doctor/index.ts";
import { projectFiles } from "../../lib/tools/init/project.ts";
import { root } from "../support/cli.ts";
import { deploy } from "./account.ts";
import { APPLICATIONS } from "./applications.ts";
import { arnFor } from "./deployment.ts";
import { allows } from "./iam.ts";
import { packageProject } from "./project.ts";

const CERTIFICATE = arnFor("acm", "certificate/0a1b2c3d-0a1b-0a1b-0a1b-0a1b2c3d4e5f");
const SUBNETS = "subnet-0a1b2c3d,subnet-4e5f6a7b";
const PARAMS = {
  key: "ssm:/ivr/prod/key",
  subnets: SUBNETS,
  securityGroups: "sg-0a1b2c3d",
  balancerVpc: "vpc-0a1b2c3d",
  balancerSubnets: SUBNETS,
};
const EVERY_OPTION = {
  ...PARAMS,
  provisionedConcurrency: 2,
  dashboard: true,
  recordingDays: 30,
  alarmEmail: "oncall@example.com",
  balancerCertificate: CERTIFICATE,
  apiDomain: "ivr.example.com",
  apiCertificate: CERTIFICATE,
  timeZone: "America/Chicago",
};
const PARAMETERS = {
  "/ivr/prod/key": "sesame",
  "/aws/reference/secretsmanager/ivr/prod/crm": "hunter2",
};

const fresh = Object.fromEntries(projectFiles("ivr"));
const released = readFileSync(join(root, "test/tools/template/self-contained.yml"), "utf8")
  .replace("service: offhook", "service: ivr")
  .replace("./lib/", "./node_modules/offhook/lib/");

const filesWith = (definition) => ({
  ...fresh,
  ...APPLICATIONS,
  "serverless.yml": definition.replace(
    /^ {2}environment:\n/m,
    "$&    CRM_PASSWORD: secretsmanager:ivr/prod/crm\n",
  ),
});

/** The metrics that CloudWatch would take from a function's log. */
const metricsIn = ({ log }) =>
  log
    .filter((line) => line.startsWith('{"_aws"'))
    .map((line) => JSON.parse(line)._aws.CloudWatchMetrics[0])
    .map(({ Namespace, Metrics }) => `${Namespace} ${Metrics[0].Name}`);

describe.each([
  ["a new project with every option", fresh["serverless.yml"], EVERY_OPTION],
  ["a project with the first release's serverless.yml", released, PARAMS],
])("%s", (_, definition, params) => {
  let project: Awaited<ReturnType<typeof packageProject>>;
  let stack: Awaited<ReturnType<typeof deploy>>;
  beforeAll(async () => {
    project = await packageProject(filesWith(definition), params);
    stack = await deploy(project, PARAMETERS);
  });
  afterAll(async () => {
    await stack?.stop();
    project?.remove();
  });
  afterEach(async () => {
    await stack.settle();
    expect({ refused: stack.aws.refused.splice(0), crashes: stack.crashes }).toEqual({
      refused: [],
      crashes: [],
    });
  });
  const call = async (query, steps = []) => {
    const { heard } = await placeCall(`${stack.url}?${query}`, {
      ani: "3125550100",
      inputs: steps.map(parseStep),
    });
    await stack.settle();
    return heard.map(({ text }) => text);
  };

  test.runIf(spawnSync("cfn-lint", ["--version"]).status === 0)("cfn-lint accepts the template", async () => {
    // W3005 is Serverless's own DependsOn. W1001 is an alarm on a balancer whose condition the same param decides.
    const lint = promisify(execFile)("cfn-lint", ["-i", "W3005", "W1001", "-t", project.templateFile]);
    expect((await lint.catch((failed) => failed)).stdout).toBe("");
  });

  test("no function's own code holds a sandbox or a tool", () => {
    for (const { zip } of Object.values(stack.functions))
      for (const [file, bytes] of Object.entries(unzipSync(readFileSync(join(project.out, zip)))))
        if (file.endsWith(".js"))
          expect(strFromU8(bytes), file).not.toMatch(/quickjs|dynalite|knowledge_base/i);
  });

  test("each role lets Lambda write the log, poll the queues and join the network, which code may not", async () => {
    for (const one of Object.values(stack.functions)) {
      const stream = arnFor("logs", `log-group:/aws/lambda/${one.fullName}:log-stream:a`);
      expect(await allows(one, "logs:PutLogEvents", stream, false), one.name).toBe(true);
      expect(await allows(one, "ec2:DescribeNetworkInterfaces", "*", false), one.name).toBe(one.inVpc);
      expect(await allows(one, "ec2:DescribeNetworkInterfaces", "*"), one.name).toBe(false);
    }
    expect(stack.functions.voice.inVpc).toBe(true);
    const triggers = stack.all("AWS::Lambda::EventSourceMapping");
    expect(triggers).toMatchObject([{ BatchSize: 1 }, { BatchSize: 1 }]);
    for (const { EventSourceArn } of triggers)
      for (const action of ["ReceiveMessage", "DeleteMessage", "GetQueueAttributes"])
        expect(await allows(stack.functions.worker, `sqs:${action}`, EventSourceArn, false)).toBe(true);
  });

  test("the sweeper starts the applications", async () => {
    await stack.instances.sweep.invoke({ source: "aws.events" });
    await stack.settle();
    expect(await stack.admin("status")).toMatchObject([
      { name: "desk", state: "running" },
      { name: "fortune", state: "running" },
      { name: "stamped", state: "running" },
    ]);
  });

  test("a call reads secrets, keeps a recording, waits for the worker, and is logged and counted", async () => {
    await stack.admin("limit", { application: "desk", maxCalls: 5 });
    expect((await call("application=desk&_key=sesame&callid=1", ["record:1s"])).at(-1)).toBe(
      "Paid 7 with hunter2.",
    );
    expect([...stack.objects.keys()]).toContain("recordings/desk/message.wav");
    expect(stack.instances.worker.log.join("\n")).toMatch(/,ended,yes.*,end,result,normal/s);
    expect(metricsIn(stack.instances.worker)).toEqual(["ivr/prod EndedCalls"]);
    expect([...stack.aws.taken]).toEqual(
      expect.arrayContaining([
        "voice s3:PutObject",
        "voice sqs:SendMessage",
        "worker secretsmanager:GetSecretValue",
      ]),
    );
  });

  test("a Java class runs in the java function, by the template's handler and variables", async () => {
    await call("application=stamped&_key=sesame");
    expect(stack.instances.worker.log.join("\n")).toMatch(/,Stamp,custom,home,.*\/tmp\/cvp/);
    expect([...stack.aws.taken]).toContain("voice lambda:InvokeFunction");
  });

  test("a wrong key, a stray request and a failed call are each counted as what they are", async () => {
    await call("application=desk&_key=wrong");
    await fetch(stack.url);
    await call("application=desk&_key=sesame&fail=yes");
    expect(metricsIn(stack.instances.voice)).toEqual(["ivr/prod RefusedCalls", "ivr/prod StrayRequests"]);
    expect(metricsIn(stack.instances.worker)).toContain("ivr/prod FailedCalls");
  });

  test("the balancer's target answers its kind of event", async () => {
    const [{ Targets }] = stack.all("AWS::ElasticLoadBalancingV2::TargetGroup");
    expect(Targets[0].Id).toBe(
      stack.functions.voice.arn + (params.provisionedConcurrency ? ":provisioned" : ""),
    );
    const reply = await stack.instances.voice.invoke({
      requestContext: { elb: {} },
      httpMethod: "GET",
      path: "/CVP/Server",
      multiValueQueryStringParameters: { application: ["fortune"], _key: ["sesame"] },
      multiValueHeaders: { "x-forwarded-for": ["10.0.0.1"] },
    });
    expect(reply).toMatchObject({ statusDescription: "200 OK", body: expect.stringContaining("the Oracle") });
  });

  test("the operator's commands work", async () => {
    const { admin } = stack;
    expect(await admin("suspend", { application: "desk" })).toMatchObject([{ state: "suspended" }]);
    expect(await admin("resume", { application: "desk" })).toMatchObject([{ state: "running" }]);
    const [{ sessionId, flowHash }] = await admin("traces", { application: "desk", outcome: "normal" });
    expect(await admin("trace", { sessionId })).toHaveLength(1);
    expect(await admin("flow", { application: "desk", flowHash })).toMatchObject({ name: "desk" });
    expect(await admin("forgetUser", { application: "desk", uid: 1 })).toEqual({ existed: true });
    expect((await admin("forgetNumber", { ani: "3125550100" })).traces).toBeGreaterThan(0);
    await expect(admin("explode")).rejects.toThrow("there is no command");
  });

  test("doctor passes, on one build", async () => {
    const checks = await diagnose(stack.admin, {});
    expect(checks.filter(({ ok }) => !ok)).toEqual([]);
    expect(checks.map(({ name }) => name)).toEqual(
      expect.arrayContaining([
        "versions",
        "worker: secrets",
        "worker: java",
        "urgent queue",
        "dead letters",
        "front door",
        "call",
      ]),
    );
    const { functions } = await (await fetch(`${stack.url}?probe=deep&_key=sesame`)).json();
    expect(functions.worker.build).toMatch(/^\w{12}$/);
  });

  test("with a grant taken away the judge refuses, and doctor says what broke", async () => {
    const { voice } = stack.functions;
    const { policies } = voice;
    onTestFinished(() => {
      voice.policies = policies;
      stack.aws.forgetVerdicts();
    });
    voice.policies = policies.filter((policy) => !JSON.stringify(policy).includes("urgent"));
    stack.aws.forgetVerdicts();
    const failures = (await diagnose(stack.admin, undefined)).filter(({ ok }) => !ok);
    expect(failures).toMatchObject([
      { name: "urgent queue", detail: expect.stringContaining("sqs:SendMessage") },
    ]);
    expect(stack.aws.refused.splice(0)).toEqual([expect.stringMatching(/^voice sqs:SendMessage .*urgent/)]);
  });
});
