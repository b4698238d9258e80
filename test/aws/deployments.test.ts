// Functions that were packaged with different versions, on one table and one bucket.
import { randomUUID } from "node:crypto";
import { createServer } from "node:http";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { adminHandler, createHost, sweepHandler, voiceHandler, workerHandler } from "../../lib/aws/index.ts";
import { placeCall } from "../../lib/phone/index.ts";
import { zip } from "../../lib/tools/build/zip.ts";
import { lambdaContext } from "../../lib/tools/stack/definition.ts";
import { serveHandler } from "../../lib/tools/stack/front-door.ts";
import { drainer } from "../../lib/tools/stack/poller.ts";
import { close, listen } from "../../lib/tools/stack/servers.ts";
import { startServices } from "../../lib/tools/stack/services.ts";
import { BUCKET, packaged, startBucket } from "../support/bucket.ts";

const bucket = await startBucket();
const backend = createServer((_, response) => response.end("ten"));
const backendUrl = await listen(backend, 0);
afterAll(() => close(backend));

/** The applications' code tells the test what it ran through a global. */
const source = (name, elements, wires, options = "") => `import * as o from "offhook";
  const ran = (what) => () => void globalThis.ran.push(what + " ${name}");
  const always = (to) => ({ done: to, max_nomatch: to, max_noinput: to });
  const ask = o.digits({ min_digit: 1, max_digit: 1, initial_audio_group: o.say("Version ${name}?") });
  const logger = o.logger({ name: "Log ${name}", initialize: () => ({
    log: (events) => events.some(({ type }) => type === "end") && ran("logged")(),
    admin: ({ operation }) => ran(operation)(),
  }) });
  export default o.application(o.flow({ ask, ${elements} }).wire("ask", { ${wires} }), {
    loggers: [{ name: "Log", logger }],
    onCallEnd: o.callEnd(ran("call end"), { name: "end ${name}" }),
    onAppEnd: [o.appEnd(ran("end hook"))],
    ${options}
  });`;

const farewell = (words) => `import * as o from "offhook";
  const bye = o.flow({ bye: o.play(o.say("${words}")) }).wire("bye", { bye: { done: o.hangUp } });
  export default o.application(bye, { loggers: [] });`;

const ONE = await packaged({
  "app/app.ts": source(
    "one",
    `rest: o.restClient({ endpoint_url: "${backendUrl}" }), pay: o.action(ran("pay")),
     tell: o.play(o.say(o.term.element("rest", "response_body")))`,
    `ask: always("rest"), rest: { done: "pay" }, pay: { done: "tell" }, tell: { done: o.toApplication("survey") }`,
  ),
  "survey/app.ts": farewell("Survey one."),
});
const TWO = await packaged({
  "app/app.ts": source(
    "two",
    `charge: o.slow(o.action(ran("charge")))`,
    `ask: always("charge"), charge: { done: o.toApplication("thanks") }`,
    `onAppStart: [{ hook: o.appStart(() => { if (globalThis.cancels) throw new Error("no"); ran("start hook")(); }), cancelsDeploy: true }]`,
  ),
  "thanks/app.ts": farewell("Thanks two."),
});

async function deployedStack(first, env = {}) {
  const services = await startServices(undefined);
  const prefix = randomUUID();
  const [hosts, handlers, reports, ran] = [[], {}, [], []];
  const clock = { ahead: 0 };
  Object.assign(globalThis, { ran, cancels: false });
  const makers = { voice: voiceHandler, worker: workerHandler, sweep: sweepHandler, admin: adminHandler };

  /** Gives new instances to the functions that are named, or to all. */
  async function deploy(root, names = Object.keys(makers), more = {}) {
    await bucket.upload(root, prefix);
    for (const name of names) {
      const host = createHost({
        env: { ...services.env, ...bucket.envOf(root, prefix), OFFHOOK_STATUS_SECONDS: "0", ...env, ...more },
        now: () => Date.now() + clock.ahead,
        report: (line) => reports.push(line),
      });
      hosts.push(host);
      handlers[name] = makers[name](host);
    }
  }
  await deploy(first);
  const door = await serveHandler((...args) => handlers.voice(...args), 0);
  const drain = drainer(services, (...args) => handlers.worker(...args), console.error);
  let working = null;
  const work = () => {
    working ??= drain().finally(() => {
      working = null;
    });
    return working;
  };
  const settle = () => work().then(work);
  const timer = setInterval(work, 50);
  onTestFinished(async () => {
    clearInterval(timer);
    await door.close().then(settle);
    for (const host of hosts) await host.close();
    await services.stop();
  });

  async function sweeps(times, minutesApart = 1) {
    for (let count = 0; count < times; count++) {
      clock.ahead += minutesApart * 60_000;
      await handlers.sweep({}, lambdaContext("sweep")).then(settle);
    }
  }
  /** @param meanwhile happens while the caller is at the question. */
  async function call(meanwhile?) {
    const inputs = async () => {
      await meanwhile?.();
      return { kind: "dtmf", keys: "1" };
    };
    const { heard } = await placeCall(`${door.url}?application=app`, { inputs });
    await settle();
    return heard.map(({ text }) => text);
  }
  const archives = () => bucket.keys(`${prefix}/code/`);
  return { deploy, sweeps, call, archives, reports, ran, admin: (request) => handlers.admin(request) };
}

const WHOLE_ONE = ["Version one?", "ten", "Survey one."];
const WHOLE_TWO = ["Version two?", "Thanks two."];

test("a stack on one version asks nothing of the bucket", async () => {
  const stack = await deployedStack(ONE);
  const before = bucket.requests.length;
  expect(await stack.call()).toEqual(WHOLE_ONE);
  await stack.sweeps(2);
  expect(bucket.requests.slice(before)).toEqual([]);
});

test("a call keeps its REST element, its renamed nodes and its transfer's target, which an instance fetches once", async () => {
  const stack = await deployedStack(ONE);
  await stack.sweeps(1);
  let before = 0;
  const meanwhile = async () => {
    await stack.deploy(TWO);
    before = bucket.requests.length;
    await stack.sweeps(4);
    expect(stack.ran).not.toContain("end hook one");
  };
  expect(await stack.call(meanwhile)).toEqual(WHOLE_ONE);
  await stack.sweeps(3);
  expect(stack.ran).toEqual([
    ...["deploy one", "start hook two", "update two"],
    ...["pay one", "call end one", "logged one", "end hook one", "unload one"],
  ]);
  // Two applications, in the voice function and in the worker.
  expect([bucket.requests.length - before, stack.reports]).toEqual([4, []]);
});

test("a worker that is older than the voice function runs the new start hook, slow element and end action", async () => {
  const stack = await deployedStack(ONE);
  await stack.deploy(TWO, ["voice"]);
  expect(await stack.call()).toEqual(WHOLE_TWO);
  expect([stack.ran, stack.reports]).toEqual([
    ["start hook two", "deploy two", "charge two", "call end two", "logged two"],
    [],
  ]);
});

test("a sweeper that is behind retires no newer version, and one that was rolled back does", async () => {
  const stack = await deployedStack(ONE);
  await stack.sweeps(1);
  await stack.deploy(TWO, ["voice", "worker"]);
  for (const _ of [1, 2]) {
    expect(await stack.call()).toEqual(WHOLE_TWO);
    await stack.sweeps(3, 300);
  }
  expect(stack.ran.filter((what) => what.includes("hook"))).toEqual(["start hook two"]);
  await stack.deploy(TWO).then(() => stack.sweeps(3));
  await stack.deploy(ONE).then(() => stack.sweeps(4));
  expect(stack.ran.filter((what) => what.includes("hook")).slice(1)).toEqual([
    "end hook one",
    "end hook two",
  ]);
});

test("when a start hook cancels a version, callers get the one before with its own code", async () => {
  const stack = await deployedStack(ONE);
  await stack.sweeps(1);
  globalThis.cancels = true;
  await stack.deploy(TWO).then(() => stack.sweeps(1));
  expect(await stack.call()).toEqual(WHOLE_ONE);
  expect(stack.ran.slice(-3)).toEqual(["pay one", "call end one", "logged one"]);
});

test.each([0, 4])(
  "a version that was released serves callers when it is rolled back to, after %i sweeps",
  async (times) => {
    const stack = await deployedStack(ONE);
    await stack.sweeps(1);
    await stack.admin({ command: "release", application: "app" });
    await stack.sweeps(times);
    await stack.deploy(TWO);
    expect(await stack.call()).toEqual(WHOLE_TWO);
    await stack.sweeps(times);
    await stack.deploy(ONE);
    expect(await stack.call()).toEqual(WHOLE_ONE);
  },
);

test("a call keeps its own code when the deployment changes the stack's time zone too", async () => {
  const stack = await deployedStack(ONE, { OFFHOOK_TIME_ZONE: "Asia/Tokyo" });
  await stack.sweeps(1);
  expect(await stack.call(() => stack.deploy(TWO, undefined, { OFFHOOK_TIME_ZONE: "Europe/Paris" }))).toEqual(
    WHOLE_ONE,
  );
});

test("when the bucket fails, the browser sends its answer again", async () => {
  const stack = await deployedStack(ONE);
  await stack.sweeps(1);
  const meanwhile = () =>
    stack.deploy(TWO, ["voice"]).then(() => Object.assign(bucket.faults, { failing: 1 }));
  expect(await stack.call(meanwhile)).toEqual(WHOLE_ONE);
  expect(stack.reports).toEqual([expect.stringMatching(/asked to send its answer again.*code\/\w+\.zip/)]);
});

const FOREIGN = zip({
  "flow.json": Buffer.from("{}"),
  "code.cjs": Buffer.from('globalThis.ran.push("foreign")'),
});

test.each([
  [
    "altered",
    (Key) => bucket.s3.putObject({ Bucket: BUCKET, Key, Body: FOREIGN }),
    /does not match its hash/,
  ],
  ["no zip", (Key) => bucket.s3.putObject({ Bucket: BUCKET, Key, Body: "text" }), /does not match its hash/],
  ["deleted", (Key) => bucket.s3.deleteObject({ Bucket: BUCKET, Key }), /could not be read from the bucket/],
])("an archive that is %s is not run, the log says so, and the call still ends", async (_, spoil, why) => {
  const stack = await deployedStack(ONE);
  await stack.call(async () => {
    const old = await stack.archives();
    await stack.deploy(TWO);
    await Promise.all(old.map(spoil));
  });
  expect(stack.reports[0]).toMatch(/a version of app runs on this function's code, since its own is lost/);
  expect(stack.reports[0]).toMatch(why);
  expect(stack.ran).not.toContain("foreign");
  expect(await stack.admin({ command: "status", application: "app" })).toMatchObject([{ calls: 0 }]);
});
