import { expect, test } from "vitest";
import { application, appStart, flow, hangUp, play, say } from "../../lib/index.ts";
import { catalogOf } from "../support/server.ts";
import { refusalsOf } from "./aws-rules.ts";
import { GATEWAY_FAULTS, PLANS } from "./caller.ts";
import { startCloud } from "./cloud.ts";
import { DEPLOYMENT_FAULTS } from "./deployment.ts";
import { workQueues } from "./event-source.ts";
import { running } from "./invocation.ts";
import { SECRET_FAULTS } from "./secret-store.ts";
import { SERVICE_FAULTS } from "./service-faults.ts";
import { runSuite, upTo } from "./suite.ts";
import { Trial } from "./trial.ts";

const PATIENCE_MS = 300_000;

test(
  "calls under every kind of fault go as they would without",
  async () => {
    const { calls, failures, faults } = await runSuite({
      seed: 1,
      numbers: upTo(30),
      lanes: 3,
      inMemory: true,
    });
    expect(failures).toEqual([]);
    expect(calls).toBe(30);
    expect(Object.keys(faults)).toEqual(
      expect.arrayContaining([
        ...SERVICE_FAULTS,
        ...SECRET_FAULTS,
        ...GATEWAY_FAULTS,
        ...DEPLOYMENT_FAULTS,
        "crash holding a mixed batch",
      ]),
    );
  },
  PATIENCE_MS,
);

test(
  "so do calls whose requests go over HTTP to the embedded DynamoDB",
  async () => {
    const { calls, failures } = await runSuite({ seed: 2, numbers: upTo(6), lanes: 2 });
    expect([calls, failures]).toEqual([6, []]);
  },
  PATIENCE_MS,
);

test.each(PLANS.filter(({ crashes }) => crashes))(
  "$crashes crashes its instance three times, and the call is still logged whole",
  async (plan) => {
    expect((await runSuite({ seed: 1, numbers: [1], plans: [plan], inMemory: true })).failures).toEqual([]);
  },
  PATIENCE_MS,
);

test.each([
  [false, "running", ["crash", "crash", "crash", "next"]],
  [true, "cancelled", ["crash", "crash", "crash"]],
])("a start hook that crashes is given up (cancelsDeploy: %s)", async (cancelsDeploy, status, expected) => {
  const ran = [];
  const hook = appStart(() => ran.push("crash") && running.getStore().kill("by a hook"), { name: "warm" });
  const next = appStart(() => running.getStore().verifyAlive() ?? ran.push("next"));
  const hello = flow({ hello: play(say("Hello.")) }).wire("hello", { hello: { done: hangUp } });
  const app = application(hello, { loggers: [], onAppStart: [{ hook, cancelsDeploy }, next] });
  const cloud = await startCloud(undefined, () => catalogOf({ app }));
  const trial = new Trial(Date.now(), undefined, 1, () => PLANS[0]);
  await cloud.during(trial, async () => {
    for (const _ of upTo(6)) await cloud.sweep(trial).then(() => workQueues(trial));
  });
  const { versions } = await cloud.observer.versions.of("app").finally(cloud.stop);
  expect([ran, versions]).toMatchObject([
    expected,
    [{ status, error: expect.stringMatching(/^warm: .*3 attempts/) }],
  ]);
});

test.each([
  ["voice", "Query", { IndexName: "due" }, "voice may not dynamodb:Query on due"],
  ["worker", "Scan", {}, "worker may not dynamodb:Scan"],
  ["sweep", "GetItem", { Key: { pk: { S: "é".repeat(1025) } } }, "partition key"],
  [
    "voice",
    "UpdateItem",
    { UpdateExpression: "REMOVE a", ExpressionAttributeValues: { ":b": { N: "1" } } },
    "not used",
  ],
  ["voice", "SendMessage", { QueueUrl: "q", MessageBody: "m", MessageGroupId: "a b" }, '"a b" is not'],
])("the wire refuses what AWS would: %s %s", (functionName, operation, input, why) => {
  expect(refusalsOf(functionName, operation, input).join()).toContain(why);
});
