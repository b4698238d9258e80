import { expect, onTestFinished, test } from "vitest";
import { createHost, voiceHandler } from "../../lib/aws/index.ts";
import { action, flow, hangUp } from "../../lib/index.ts";
import { lambdaContext } from "../../lib/tools/stack/definition.ts";
import { backend } from "../support/backend.ts";
import { always, ask, nextAddress, post, serve } from "../support/server.ts";
import { itemsOf, tableText } from "../support/table.ts";

const app = flow({
  note: action(({ call, env }) =>
    call.log("seen", `${JSON.stringify(call.session.all())} ${call.uid} ${env.CRM_PASSWORD?.length}`),
  ),
  ask: ask("Welcome."),
}).wire("note", { note: { done: "ask" }, ask: always(hangUp) });

const gateway = (sourceIp, query = "", headers = {}) => ({
  rawQueryString: `application=app&${query}`,
  headers,
  requestContext: { http: { sourceIp } },
});

const balancer = (...forwarded) => ({
  requestContext: { elb: {} },
  multiValueQueryStringParameters: { application: ["app"] },
  multiValueHeaders: { "x-forwarded-for": forwarded },
});

async function admitting(env) {
  const server = await serve({ app });
  const host = createHost({ ...server.options, env: { ...server.env, ...env } });
  onTestFinished(host.close);
  const handler = voiceHandler(host);
  const admits = async (event) => (await handler(event, lambdaContext("voice"))).body.includes("Welcome.");
  return { ...server, admits };
}

test("a key is needed to start a call, either of two during a rotation, and is kept nowhere", async () => {
  const server = await admitting({ OFFHOOK_KEY: "old-sesame,new-sesame" });
  for (const query of [
    "",
    "_key=",
    "_key=sesame",
    "_key=old-sesame,new-sesame",
    "audium_caller=x&audium_turn=1",
  ])
    expect(await server.admits(gateway("192.0.2.1", query)), query).toBe(false);
  expect(await itemsOf(server)).toEqual([]);
  expect(await server.admits(gateway("192.0.2.1", "_key=old-sesame&callid=1"))).toBe(true);
  expect(await server.admits(gateway("192.0.2.1", "", { "X-Offhook-Key": "new-sesame" }))).toBe(true);
  expect(server.reports.join() + (await tableText(server))).not.toContain("sesame");
});

test("address ranges hold at both front doors, and a forged forwarding header gains nothing", async () => {
  const { admits } = await admitting({ OFFHOOK_ALLOW: "192.0.2.0/24, 2001:db8::/32" });
  const inside = [
    gateway("192.0.2.9"),
    gateway("2001:db8::1"),
    balancer("203.0.113.5, 192.0.2.9"),
    balancer("192.0.2.9:5060"),
    balancer("[2001:db8::1]:80"),
  ];
  const outside = [
    gateway("203.0.113.5"),
    gateway("203.0.113.5", "", { "x-forwarded-for": "192.0.2.9" }),
    balancer("192.0.2.9, 203.0.113.5"),
    balancer("192.0.2.9", "203.0.113.5"),
    balancer(),
  ];
  expect(await Promise.all([...inside, ...outside].map(admits))).toEqual([
    ...inside.map(() => true),
    ...outside.map(() => false),
  ]);
});

test("with a key and ranges, both are needed", async () => {
  const { admits } = await admitting({ OFFHOOK_KEY: "k", OFFHOOK_ALLOW: "192.0.2.1" });
  const events = [gateway("192.0.2.1", "_key=k"), gateway("192.0.2.1"), gateway("192.0.2.2", "_key=k")];
  expect(await Promise.all(events.map(admits))).toEqual([true, false, false]);
});

test.each([
  [{ OFFHOOK_ACCESS: "guarded" }, /neither a key nor address ranges/],
  [{ OFFHOOK_ALLOW: "192.0.2.0/33" }, /not an address or a range/],
])("a stack with %j lets nobody in", async (env, reason) => {
  const server = await admitting(env);
  expect(await server.admits(gateway("192.0.2.1"))).toBe(false);
  expect(server.reports[0]).toMatch(reason);
});

test("secrets are read from Parameter Store and Secrets Manager, outlast an outage, and fail closed", async () => {
  let stored = {};
  const ssm = await backend(({ body }) => {
    const Value = stored[JSON.parse(body).Name];
    return Value ? JSON.stringify({ Parameter: { Value } }) : [400, '{"__type":"ParameterNotFound"}'];
  });
  const server = await serve({ app }, undefined, {
    AWS_ENDPOINT_URL_SSM: ssm.url,
    OFFHOOK_KEY: "ssm:/ivr/key",
    CRM_PASSWORD: "secretsmanager:ivr/crm",
  });
  const hears = async (_key) => (await server.call([], { parameters: { _key } })).said[0];
  expect([await hears("ssm:/ivr/key"), await hears("")]).not.toContain("Welcome.");
  stored = { "/ivr/key": "sesame", "/aws/reference/secretsmanager/ivr/crm": "hunter2" };
  server.clock.ahead = 10_000;
  expect(await hears("sesame")).toBe("Welcome.");
  expect(server.log).toContain("note,custom,seen,{} undefined 7");
  stored = {};
  server.clock.ahead = 600_000;
  expect(await hears("sesame")).toBe("Welcome.");
});

test("no id from a log or the table drives a call, and parameters stay session data", async () => {
  const server = await serve({ app });
  const address = `${server.address}&uid=7&turn=9&__proto__=x&parent=y`;
  const next = nextAddress(await (await fetch(address)).text(), address);
  const state = await server.host.calls.unended().next();
  for (const id of [state.value.id, state.value.sessionId])
    expect(await post(next.replace(/call=[^&]+/, `call=${id}`), { value: "1" })).toContain(
      "cannot take your call",
    );
  expect(await tableText(server)).not.toContain(new URL(next).searchParams.get("call"));
  await post(next, { value: "1" }).then(server.settle);
  expect(server.log).toContain(
    'note,custom,seen,{"uid":"7""turn":"9""__proto__":"x""parent":"y"} undefined undefined',
  );
});
