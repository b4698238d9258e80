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
import { runSuite } from "./suite.ts";
import { Trial } from "./trial.ts";

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
const PATIENCE_MS = 300_000;

test(
  "calls under every kind of fault go as they would without",
  async () => {
    const { calls, failures, faults } = await runSuite({ seed: 1, numbers: upTo(30), lanes: 2 });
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

test.each(PLANS.filter(({ crashes }) => crashes))(
  "$crashes crashes its instance three times, and the call is still logged whole",
  async (plan) => {
    expect((await runSuite({ seed: 1, numbers: [1], plans: [plan] })).failures).toEqual([]);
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

/** Takes a clause out of the conditions on a call's record, with the names and values that only it used. */
const without = (clause) => (input) => {
  if (input.Key?.sk.S !== "call" || !clause.test(input.ConditionExpression)) return;
  input.ConditionExpression = input.ConditionExpression.replace(clause, "attribute_exists(#pk)");
  input.ExpressionAttributeNames["#pk"] = "pk";
  const used = `${input.UpdateExpression} ${input.ConditionExpression}`.match(/[#:]\w+/g);
  for (const map of [input.ExpressionAttributeNames, input.ExpressionAttributeValues])
    for (const name of Object.keys(map)) if (!used.includes(name)) delete map[name];
};

// Each begins with a call that is known to show the loss, and goes on to others with many faults should the dice change.
test.each([
  ["a claim's check of the lease", /\(#lease <= :now OR #owner = :owner\)/, 40, /ran twice without a crash/],
  ["a write's check of its claim", /^#owner = :owner$/, 7, /the caller heard|the log of/],
])(
  "the suite fails without %s",
  async (_, clause, first, problem) => {
    const found = ({ failures }) => failures.some(({ problems }) => problem.test(problems.join()));
    const numbers = upTo(400).filter(
      (number) => number >= first && new Trial(0, 1, number, () => PLANS[0]).odds > 0.1,
    );
    expect(
      found(
        await runSuite({
          seed: 1,
          numbers,
          lanes: 1,
          plans: [PLANS[0]],
          tamper: without(clause),
          until: found,
        }),
      ),
    ).toBe(true);
  },
  PATIENCE_MS,
);

test(
  "the suite fails if a function has only the code that it was deployed with",
  async () => {
    const found = ({ failures }) => failures.some(({ problems }) => problems.join().includes("two editions"));
    expect(
      found(await runSuite({ seed: 1, numbers: upTo(200), lanes: 1, archives: false, until: found })),
    ).toBe(true);
  },
  PATIENCE_MS,
);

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
