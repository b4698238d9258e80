import { expect, test, vi } from "vitest";
import { Secrets } from "../../lib/aws/host/environment.ts";
import { action, application, callEnd, flow, hangUp, onError, play, say } from "../../lib/index.ts";
import { backend } from "../support/backend.ts";
import { always, ask, serve } from "../support/server.ts";

const refusal = (type) => [400, JSON.stringify({ __type: type, message: type })];

/** Parameter Store on loopback. While `trouble` gives something, that is the reply. */
async function parameterStore(values) {
  const store = { values, trouble: (_) => undefined, asked: [] };
  const parameterOf = (asked) => {
    const [, Name, Selector] = /^(.+?)(:\d+)?$/.exec(asked);
    return { Name, Selector, Value: store.values[asked] };
  };
  const { url } = await backend(({ body }) => {
    const { Name, Names } = JSON.parse(body);
    store.asked.push(Names ?? Name);
    const trouble = store.trouble({ Names });
    if (trouble) return trouble;
    if (Names)
      return JSON.stringify({ Parameters: Names.filter((name) => name in store.values).map(parameterOf) });
    return Name in store.values
      ? JSON.stringify({ Parameter: parameterOf(Name) })
      : refusal("ParameterNotFound");
  });
  const env = {
    AWS_ENDPOINT_URL_SSM: url,
    AWS_REGION: "us-east-1",
    AWS_ACCESS_KEY_ID: "x",
    AWS_SECRET_ACCESS_KEY: "x",
  };
  return Object.assign(store, { env });
}

const many = Array.from({ length: 22 }, (_, index) => `/ivr/${index}${index === 3 ? ":2" : ""}`);
const variables = Object.fromEntries(many.map((name, index) => [`S${index}`, `ssm:${name}`]));

test.each([
  ["in tens", () => undefined, [2, 10, 10]],
  [
    "one by one if the role allows no more",
    ({ Names }) => Names && refusal("AccessDeniedException"),
    [2, 10, 10, ...many.map(() => 0)],
  ],
])("secrets are read %s", async (_, trouble, sizes) => {
  const store = Object.assign(
    await parameterStore(Object.fromEntries(many.map((name) => [name, `of ${name}`]))),
    { trouble },
  );
  const env = await new Secrets({ ...store.env, ...variables }, Date.now, expect.unreachable).latest(20_000);
  expect(many.map((_, index) => env[`S${index}`])).toEqual(many.map((name) => `of ${name}`));
  expect(store.asked.map((names) => (Array.isArray(names) ? names.length : 0)).sort()).toEqual(sizes.sort());
});

const pay = flow({
  ask: ask("Welcome."),
  pay: action(({ call, env }) => call.log("password", env.PASSWORD), { handlers: { failed: onError() } }),
  sorry: play(say("Not now.")),
}).wire("ask", { ask: always("pay"), pay: { done: hangUp, failed: "sorry" }, sorry: { done: hangUp } });

test("an instance serves the values that it holds while the store is silent, and takes a rotated key at once", async () => {
  const store = await parameterStore({ "/key": "old", "/password": "hunter2" });
  const server = await serve({ pay }, undefined, {
    ...store.env,
    OFFHOOK_KEY: "ssm:/key",
    PASSWORD: "ssm:/password",
  });
  const hears = async (_key) => (await server.call(["dtmf:1"], { parameters: { _key } })).said[0];
  expect(await hears("old")).toBe("Welcome.");

  store.values = { "/key": "old,new", "/password": "hunter3" };
  server.clock.ahead += 301_000;
  expect(await hears("new")).toBe("Welcome.");

  store.trouble = () => new Promise(() => {});
  server.clock.ahead += 301_000;
  expect(await hears("old")).toBe("Welcome.");
  // Had the call waited for the store, the read would have been given up, and reported, by now.
  expect([store.asked.length, server.reports]).toEqual([3, []]);
  expect(server.log.filter((line) => line.includes("password")).at(-1)).toBe("pay,custom,password,hunter3");
});

test("a cold instance sits out throttling, and tells an outage from a wrong key", async () => {
  const store = await parameterStore({ "/key": "sesame" });
  const server = await serve({ pay }, undefined, { ...store.env, OFFHOOK_KEY: "ssm:/key" });
  const count = vi.spyOn(server.host, "count");
  const hears = async (_key) => {
    const { said, error } = await server.call([], { parameters: { _key } });
    return said[0] ?? error;
  };
  store.trouble = () => refusal("ThrottlingException");
  const inOutage = await hears("sesame");

  server.clock.ahead += 5000;
  const throttledUntil = store.asked.length + 5;
  store.trouble = () => store.asked.length < throttledUntil && refusal("ThrottlingException");
  expect(await hears("sesame")).toBe("Welcome.");

  expect([inOutage, await hears("wrong")]).toEqual(["error.noresource.server", "error.noauthorization"]);
  expect(server.reports.filter((line) => line.includes("apology"))).toEqual([
    expect.stringMatching(/could not be checked: the secret \/key for OFFHOOK_KEY could not be read/),
    expect.stringMatching(/refused: its key is missing or wrong/),
  ]);
  expect(count.mock.calls.flat().filter((metric) => metric !== "EndedCalls")).toEqual([
    "SecretsUnavailable",
    "RefusedCalls",
  ]);
});

test("in an outage, code that reads a secret fails by name, and the end action waits for the store", async () => {
  const store = await parameterStore({ "/password": "hunter2" });
  store.trouble = () => [500, '{"__type":"InternalServerError"}'];
  const seen = [];
  const onCallEnd = callEnd(({ env }) => seen.push(env.PASSWORD));
  const server = await serve({ pay: application(pay, { onCallEnd }) }, undefined, {
    ...store.env,
    PASSWORD: "ssm:/password",
  });
  expect((await server.call(["dtmf:1"])).said).toEqual(["Welcome.", "Not now."]);
  expect(seen).toEqual([]);

  store.trouble = () => undefined;
  server.clock.ahead += 60_000;
  await server.sweep().then(server.settle);
  expect(seen).toEqual(["hunter2"]);
  expect(server.log).toContainEqual(
    expect.stringContaining("pay,element,error,the secret /password for PASSWORD could not be read"),
  );
});
