import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { deepProbe } from "../../../lib/aws/health/deep-probe.ts";
import { adminHandler, createHost, sweepHandler } from "../../../lib/aws/index.ts";
import { action, application, appStart, database, flow, hangUp, play, say } from "../../../lib/index.ts";
import { parseStep } from "../../../lib/phone/index.ts";
import { diagnose } from "../../../lib/tools/doctor/index.ts";
import { lambdaContext } from "../../../lib/tools/stack/definition.ts";
import { startStack } from "../../../lib/tools/stack/index.ts";
import { postgres } from "../../builtins/integrations/servers.ts";
import { backend } from "../../support/backend.ts";
import { folderWith, root } from "../../support/cli.ts";
import { always, ask, catalogOf, serve } from "../../support/server.ts";

const line = flow({
  ask: ask("Welcome."),
  fail: action(() => Promise.reject(new Error("the ledger is closed"))),
}).wire("ask", { ask: always("fail"), fail: { done: hangUp } });

const failures = (checks) => checks.filter(({ ok }) => !ok);
const failure = (name, detail) => ({
  name,
  ok: false,
  detail: expect.stringMatching(detail),
  remedy: expect.any(String),
});

test("the command lists its checks and exits 0, or says what to do and exits 1", async () => {
  const dataDir = folderWith();
  const env = { OFFHOOK_KEY: "sesame", OFFHOOK_ALLOW: "192.0.2.0/24" };
  const stack = await startStack({ dataDir, env, catalog: catalogOf({ line }), report() {} });
  onTestFinished(stack.stop);
  const doctor = (...args) =>
    promisify(execFile)(process.execPath, [
      join(root, "lib/cli/main.ts"),
      "doctor",
      "--data",
      dataDir,
      ...args,
    ]).catch((failed) => failed);
  const [well, ill] = await Promise.all([doctor("--json"), doctor("--ani", "1", "--input", "dtmf:1#")]);
  expect(well.code, well.stdout + well.stderr).toBeUndefined();
  const { ok, checks } = JSON.parse(well.stdout);
  expect(ok).toBe(true);
  expect(checks.at(0).detail).toBe("the same in voice, worker, sweep, admin");
  expect(checks.at(-1).detail).toMatch(/^line played "Welcome."; \S+ ended with the result normal$/);
  expect(ill.code).toBe(1);
  expect(ill.stdout).toMatch(
    /^FAILED call: .*the ledger is closed\n +Read offhook trace.*\n1 of \d+ checks failed/m,
  );
});

test("a call that gets the apology fails with the reason", async () => {
  const { admin } = await serve({ line });
  expect(failures(await diagnose(admin, { application: "gone" }))).toEqual([
    failure("call", 'no application "gone"'),
  ]);
});

test("a secret that cannot be read is named, and its neighbour's value is not shown", async () => {
  const key = { Name: "/ivr/key", Value: "sesame" };
  const ssm = await backend(() => JSON.stringify({ Parameters: [key], InvalidParameters: ["/ivr/crm"] }));
  const env = { AWS_ENDPOINT_URL_SSM: ssm.url, OFFHOOK_KEY: "ssm:/ivr/key", CRM: "ssm:/ivr/crm" };
  const checks = await diagnose((await serve({ line }, undefined, env)).admin, undefined);
  expect(failures(checks)).toEqual(
    ["voice", "worker", "sweep"].map((name) =>
      failure(`${name}: secrets`, /^could not read CRM \(ssm:\/ivr\/crm\)$/),
    ),
  );
  expect(JSON.stringify(checks)).not.toContain("sesame");
});

const { url: databaseUrl } = await postgres();

test("each database is logged in to, or at least reached", async () => {
  const query = (jndiName) => database({ jndiName, query: "select 2" });
  const bank = flow({ a: query("jdbc/Bank"), b: query("Bank"), c: query("Unset") }).wire("a", {
    a: { done: "b" },
    b: { done: "c" },
    c: { done: hangUp },
  });
  const { admin } = await serve({ bank }, undefined, {
    OFFHOOK_DATABASE_BANK: databaseUrl,
    OFFHOOK_DATABASE_JAVA: "jdbc:mysql://app:hunter2@127.0.0.1:9/shop",
  });
  const checks = await diagnose(admin, undefined);
  expect(checks.filter(({ name }) => name.startsWith("voice: database"))).toEqual([
    { name: "voice: database OFFHOOK_DATABASE_BANK", ok: true, detail: "logged in" },
    failure("voice: database OFFHOOK_DATABASE_JAVA", "ECONNREFUSED"),
    failure("voice: database OFFHOOK_DATABASE_UNSET", "needs OFFHOOK_DATABASE_UNSET set"),
  ]);
  expect(JSON.stringify(checks)).not.toContain("hunter2");
});

test("a cancelled deployment and a sweeper that does not run are found", async () => {
  const hook = appStart(() => Promise.reject(new Error("no licence")));
  const broken = application(line, { onAppStart: [{ hook, cancelsDeploy: true }] });
  const server = await serve({ line, broken });
  await server.sweep().then(server.settle);
  await fetch(server.address);
  server.clock.ahead = 3_600_000;
  expect(failures(await diagnose(server.admin, undefined))).toEqual([
    failure("sweeper", "has been due"),
    failure("application broken", "cancelled.*no licence"),
  ]);
});

test("a function on another version, and one that does not answer, are found", async () => {
  const server = await serve({ line });
  const older = flow({ hello: play(say("Hello.")) }).wire("hello", { hello: { done: hangUp } });
  const sweep = createHost({
    env: server.env,
    plugIn: server.memory.plugIn,
    catalog: catalogOf({ line: older }),
  });
  onTestFinished(sweep.close);
  const admin = adminHandler(server.host, {
    invoke: (name, event) =>
      name === "sweep"
        ? sweepHandler(sweep)(event, lambdaContext(name))
        : Promise.reject(new Error("Rate Exceeded")),
  });
  expect(failures((await admin({ command: "doctor" })).checks)).toEqual([
    failure("versions", /differ in the application line: sweep \w+, admin \w+$/),
    failure("voice function", "Rate Exceeded"),
  ]);
});

test("a queue that nothing reads is found", async () => {
  const { host } = await serve({ line });
  vi.spyOn(host.queue, "sendProbe").mockResolvedValue();
  expect(failures((await deepProbe(host, 50)).checks)).toEqual([
    failure("queue", "did not answer"),
    failure("urgent queue", "did not answer"),
  ]);
});

test("an admin function that cannot be reached is the one failure", async () => {
  const checks = await diagnose(() => Promise.reject(new Error("Function not found")), {
    inputs: [parseStep("hangup")],
  });
  expect(checks).toEqual([failure("admin function", "Function not found")]);
});

test.each([
  [{ OFFHOOK_KEY: "sesame" }, "&_key=sesame", 200],
  [{ OFFHOOK_KEY: "sesame", OFFHOOK_DATABASE_A: "mysql://127.0.0.1:9" }, "&_key=sesame", 503],
  [{ OFFHOOK_KEY: "sesame" }, "&_key=wrong&offhookOperator=true", 403],
  [{ OFFHOOK_KEY: "sesame", OFFHOOK_DEEP_PROBE: "false" }, "&_key=sesame", 403],
  [{ OFFHOOK_ACCESS: "open" }, "", 403],
])("the deep probe of a stack with %j, asked with %j, answers %i", async (env, query, status) => {
  const response = await fetch(`${(await serve({ line }, undefined, env)).url}?probe=deep${query}`);
  expect(response.status).toBe(status);
  const reply = await response.json();
  expect([reply.ok, "checks" in reply]).toEqual([status === 200, status !== 403]);
});
