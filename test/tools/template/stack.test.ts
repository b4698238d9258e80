import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { projectFiles } from "../../../lib/tools/init/project.ts";
import { completeService, givenParams } from "../../../lib/tools/template/index.ts";
import { PARAM_NAMES } from "../../../lib/tools/template/params.ts";
import { root } from "../../support/cli.ts";

const CERTIFICATE = "arn:aws:acm:us-east-1:123456789012:certificate/0a1b";
const VPC = { subnets: "subnet-0a, subnet-0b", securityGroups: ["sg-0a"] };
const BALANCER = { balancerVpc: "vpc-0a", balancerSubnets: "subnet-0a,subnet-0b" };

function complete(params = {}, own = {}, built = []) {
  const { service, warnings } = completeService({
    service: "ivr",
    stage: "prod",
    params,
    built,
    own: { provider: {}, ...own },
  });
  return { ...service, ...service.resources, warnings };
}

const policiesOf = (role) =>
  Object.fromEntries(role.Properties.Policies.map((one) => [one.PolicyName, one.PolicyDocument.Statement]));

/** Each action with each resource that a role allows. */
function grantsOf({ Resources }, id) {
  const managed = Resources[id].Properties.ManagedPolicyArns.flatMap(
    ({ Ref }) => Resources[Ref].Properties.PolicyDocument.Statement,
  );
  return [...managed, ...Object.values(policiesOf(Resources[id])).flat()]
    .filter(({ Effect }) => Effect === "Allow")
    .flatMap(({ Action, Resource }) =>
      Action.flatMap((action) => [Resource].flat().map((one) => `${action} ${JSON.stringify(one)}`)),
    )
    .sort();
}

const routesOf = ({ functions }) => functions.voice.events.map(({ httpApi }) => httpApi);

describe("params", () => {
  test("the command line's outrank the stage's, and those the default", () => {
    const sections = { default: { a: 1, b: 1, c: 1, d: 1 }, prod: { b: 2, c: 2, d: null }, dev: { a: 9 } };
    expect(givenParams(sections, "prod", ["c=x=y"])).toEqual({ a: 1, b: 2, c: "x=y", d: 1 });
  });

  test.each([
    [{ shards: 4 }, '"shards" is 4, but must be a whole number from 8 to 256'],
    [{ backupDays: "36" }, "from 0 to 35"],
    [{ apiRate: "1e3" }, '"apiRate" is "1e3"'],
    [{ dashboard: "yes" }, "true or false"],
    [{ traceDays: -1 }, "a number of days"],
    [{ timeZone: "Central Time" }, "a time zone such as"],
    [{ access: "Open" }, "guarded or open"],
    [{ allow: "192.0.2.0/33" }, "addresses or ranges"],
    [{ ...VPC, subnets: "subnet-0a,sg-0b" }, "subnet ids"],
    [{ subnets: "subnet-0a" }, '"subnets" needs the param "securityGroups"'],
    [{ ...BALANCER, balancerSubnets: "subnet-0a" }, "a list of 2 to 16"],
    [{ ...BALANCER, balancerClients: "10.0.0.1" }, "IPv4 ranges"],
    [{ apiDomain: "ivr.example.com" }, 'needs the param "apiCertificate"'],
    [{ apiDomain: "ivr.example.com", apiCertificate: CERTIFICATE, publicApi: false }, "turns off"],
    [{ balancerCertificate: CERTIFICATE }, 'needs the param "balancerVpc"'],
  ])("a stack with the params %j is refused", (params, said) => expect(() => complete(params)).toThrow(said));

  test("a key that was written out is never quoted", () => {
    expect(() => complete({ key: ["sesame", "seeds"] })).toThrow(/"key"(?!.*sesame)/);
  });

  test("a near miss is remarked on, and a project's own param is not", () => {
    expect(complete({ timezone: "UTC", crmHost: "crm" }).warnings).toEqual([
      'serverless.yml: Offhook has no param "timezone"; did you mean "timeZone"?',
    ]);
  });

  test("the manual explains each param and each alarm", () => {
    const manual = ["operations", "monitoring"].map((page) =>
      readFileSync(join(root, `docs/operations/${page}.md`), "utf8"),
    );
    const alarms = Object.keys(complete(BALANCER).Resources).flatMap(
      (id) => /^(\w+)Alarm$/.exec(id)?.[1] ?? [],
    );
    expect(alarms).toContain("Apologies");
    expect([...PARAM_NAMES, ...alarms].filter((name) => !manual.join().includes(`\`${name}\``))).toEqual([]);
  });
});

describe("the stack", () => {
  test("by default the table is protected and the API throttled and logged, and nothing else is paid for", () => {
    const { Resources, provider, functions } = complete();
    expect(Resources.Table).toMatchObject({
      DeletionPolicy: "Retain",
      Properties: {
        DeletionProtectionEnabled: true,
        PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true, RecoveryPeriodInDays: 7 },
      },
    });
    expect(Resources.HttpApiStage.Properties.DefaultRouteSettings.ThrottlingRateLimit).toBe(1000);
    expect(provider.logs.httpApi.format).toContain("$context.status");
    expect(provider.logs.httpApi.format).not.toMatch(/path|query|header/i);
    expect(Object.keys(functions)).toEqual(["voice", "worker", "sweep", "admin"]);
    expect(JSON.stringify([Resources, functions])).not.toMatch(
      /Balancer|Dashboard|ApiDomain|provisioned|ec2:|Lifecycle/,
    );
  });

  test("what is turned off leaves no resource behind", () => {
    const { Resources, provider } = complete({ backupDays: 0, apiRate: 0, accessLog: false });
    expect(Resources.Table.Properties.PointInTimeRecoverySpecification).toEqual({
      PointInTimeRecoveryEnabled: false,
    });
    expect(JSON.stringify([Resources, provider])).not.toMatch(
      /ApiThrottles|HttpApiStage|HttpApiLogGroup|"logs"/,
    );
    expect(JSON.stringify(complete({ ...BALANCER, publicApi: false }))).not.toMatch(/HttpApi/i);
  });

  test("no role may scan, or take every action, or act on every resource outside a VPC", () => {
    const service = complete({}, {}, ["java.zip"]);
    const grants = Object.values(service.functions).flatMap(({ role }) => grantsOf(service, role));
    expect(grants.length).toBeGreaterThan(40);
    expect(grants.filter((one) => /^\S*(?:\*|Scan)| "\*"$/.test(one))).toEqual([]);
  });

  test.each([
    ["the params", VPC, {}, ["voice", "worker", "java"]],
    [
      "provider.vpc",
      {},
      { provider: { vpc: { subnetIds: ["a"] } } },
      ["voice", "worker", "sweep", "admin", "java"],
    ],
    [
      "one function's own vpc",
      {},
      { functions: { voice: { vpc: { subnetIds: ["a"] } } } },
      ["voice", "java"],
    ],
    ["the params but for one function", VPC, { functions: { worker: { vpc: false } } }, ["voice", "java"]],
  ])("whatever is in a VPC by %s may make network interfaces", (_, params, own, inside) => {
    const { functions, Resources } = complete(params, own, ["java.zip"]);
    const granted = Object.keys(functions).filter(
      (name) => policiesOf(Resources[functions[name].role]).network,
    );
    expect(granted).toEqual(inside);
  });

  test("Java is there only if it was built, and its callers reach its warm instances", () => {
    expect(JSON.stringify(complete())).not.toMatch(/java/i);
    const { functions, Resources } = complete({ provisionedConcurrency: 3 }, {}, ["java.zip"]);
    const alias = { Ref: "JavaProvConcLambdaAlias" };
    expect(functions.java).toMatchObject({ runtime: "java21", provisionedConcurrency: 3 });
    expect(functions.java.environment).not.toHaveProperty("OFFHOOK_JAVA_FUNCTION");
    for (const { environment, role } of [functions.voice, functions.worker]) {
      expect(environment.OFFHOOK_JAVA_FUNCTION).toEqual(alias);
      expect(policiesOf(Resources[role]).java).toMatchObject([{ Resource: alias }]);
    }
  });
});

describe("a project's own file", () => {
  test("a new one is under 80 lines", () => {
    expect(new Map(projectFiles("shop")).get("serverless.yml").split("\n").length).toBeLessThan(80);
  });

  test("a key with nothing under it takes nothing away", () => {
    const empty = { provider: { environment: null, iam: { role: null } }, resources: null };
    expect(complete({}, empty).provider.environment).toEqual(complete().provider.environment);
  });

  test("what it says wins, and the rest stays", () => {
    const topic = { Type: "AWS::SNS::Topic", Properties: { TopicName: "pager" } };
    const { functions, provider, Resources } = complete(
      {},
      {
        provider: { memorySize: 512, environment: { OFFHOOK_TABLE: { "Fn::ImportValue": "t" }, CRM: "x" } },
        functions: { voice: { timeout: 20, events: [] }, report: { handler: "report.run" } },
        resources: { Resources: { Alarms: topic, Mine: topic, Queue: { Properties: { DelaySeconds: 1 } } } },
      },
    );
    expect(provider).toMatchObject({ memorySize: 512, runtime: "nodejs24.x", environment: { CRM: "x" } });
    expect(provider.environment.OFFHOOK_TABLE).toEqual({ "Fn::ImportValue": "t" });
    expect(functions.voice).toMatchObject({ timeout: 20, handler: "index.handler" });
    expect(routesOf({ functions })).toHaveLength(6);
    expect(functions.report).toEqual({ handler: "report.run" });
    expect(Resources).toMatchObject({ Alarms: topic, Mine: topic });
    expect(Resources.Queue.Properties).toMatchObject({ DelaySeconds: 1, FifoQueue: true });
  });

  test("its permissions go to the functions that run components, and to no other", () => {
    const mail = { Effect: "Allow", Action: ["ses:SendEmail"], Resource: "arn:identity" };
    const service = complete({}, { provider: { iam: { role: { statements: [mail] } } } }, ["java.zip"]);
    const mayMail = ({ role }) => grantsOf(service, role).includes('ses:SendEmail "arn:identity"');
    expect(Object.keys(service.functions).filter((name) => mayMail(service.functions[name]))).toEqual([
      "voice",
      "worker",
      "java",
    ]);
  });
});

describe("the self-contained file of the first release", () => {
  const released = () =>
    parse(
      readFileSync(join(import.meta.dirname, "self-contained.yml"), "utf8")
        .replace(/\$\{self:service}/g, "ivr")
        .replace(/\$\{sls:stage}/g, "prod"),
    );

  test("its resources stay as they are, but for policies added to the roles", () => {
    const { Resources, provider, warnings } = complete(released().params.default, released(), ["java.zip"]);
    for (const [id, resource] of Object.entries(released().resources.Resources)) {
      const kept = structuredClone(Resources[id]);
      kept.Properties?.Policies?.splice(1);
      expect(kept, id).toEqual(resource);
    }
    expect(provider).toMatchObject(released().provider);
    expect(Resources).not.toHaveProperty("HttpApiStage");
    expect(provider).not.toHaveProperty("logs");
    expect(warnings).toEqual([]);
  });

  test("a project that gives it up keeps every logical id but the metric filters', and its table's keys", () => {
    const { Resources, Outputs } = complete(BALANCER);
    const old = released().resources;
    expect(Object.keys(old.Resources).filter((id) => Resources[id]?.Type !== old.Resources[id].Type)).toEqual(
      ["ApologiesLines", "FailedCallsLines", "SweeperBehindLines"],
    );
    for (const id of ["Table", "Queue", "DeadLetters", "Recordings"])
      expect(Resources[id]).toMatchObject(old.Resources[id]);
    expect(Object.keys(Outputs)).toEqual(expect.arrayContaining(Object.keys(old.Outputs)));
  });

  test("it gets every function, event, variable and grant that a new project has", () => {
    const [old, fresh] = [released(), {}].map((own) => complete(VPC, own, ["java.zip"]));
    expect(old.functions).toEqual(fresh.functions);
    expect(Object.keys(old.provider.environment).sort()).toEqual(
      Object.keys(fresh.provider.environment).sort(),
    );
    for (const { role } of Object.values(fresh.functions))
      expect(grantsOf(old, role), role).toEqual(grantsOf(fresh, role));
  });

  test.each([
    ["taken out", []],
    ["given an authorizer", [{ httpApi: { method: "GET", path: "/CVP/Server", authorizer: "gate" } }]],
  ])("routes that were %s get no open ones beside them", (_, events) => {
    const own = released();
    own.functions.voice.events = events;
    expect(complete({}, own).functions.voice.events).toEqual(events);
  });

  test("with a role from outside the stack it keeps to the one queue that the role may use, and says so", () => {
    const own = released();
    own.functions.worker.role = "arn:aws:iam::123456789012:role/WorkerRole";
    const { functions, provider, warnings } = complete({}, own);
    expect(functions.worker.events).toHaveLength(1);
    expect(provider.environment).not.toHaveProperty("OFFHOOK_URGENT_QUEUE_URL");
    expect(warnings).toEqual([expect.stringContaining("worker has a role of your own")]);
  });

  test("publicApi false closes its routes", () => {
    const { provider } = complete({ ...BALANCER, publicApi: false }, released());
    expect(provider.httpApi).toEqual({ disableDefaultEndpoint: true });
  });

  test("a param that is faulty, or that its own resource overrules, is a warning", () => {
    expect(complete({ shards: 4, backupDays: 35 }, released()).warnings).toEqual([
      expect.stringContaining('"backupDays" cannot take effect while the file defines the resource Table'),
      expect.stringContaining('"shards" is 4'),
    ]);
  });
});

test.each([
  [{ key: "ssm:/other/key" }, ['"key" names a secret outside']],
  [{ twilioToken: "secretsmanager:other" }, ['"twilioToken" names a secret outside']],
  [{ key: "ssm:/ivr/prod/key" }, []],
])("a secret that the roles may not read is a warning: %j", (params, warned) => {
  expect(complete(params).warnings).toEqual(warned.map((words) => expect.stringContaining(words)));
});
