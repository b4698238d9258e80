import { expect, onTestFinished, test, vi } from "vitest";
import { withoutForgedMetrics } from "../../lib/aws/host/metrics.ts";
import { action, application, appStart, flow, hangUp } from "../../lib/index.ts";
import { always, ask, serve } from "../support/server.ts";

const line = flow({
  check: action(({ call }) => {
    call.log("note", String(call.session.get("note")));
    if (call.session.get("fail")) throw new Error("asked to fail");
  }),
  ask: ask("Welcome."),
}).wire("check", { check: { done: "ask" }, ask: always(hangUp) });

const ON_LAMBDA = { OFFHOOK_METRICS: "ivr/prod", OFFHOOK_LOG_DIR: "" };

/** A stack whose standard output is kept. `counted` takes the metrics in it so far, after any text on a line. */
async function watched(apps, env = ON_LAMBDA) {
  const written = [];
  const spy = vi.spyOn(process.stdout, "write").mockImplementation((text) => written.push(String(text)) > 0);
  onTestFinished(() => spy.mockRestore());
  const server = await serve(apps, undefined, env);
  const counted = () =>
    [...written.splice(0), ...server.reports.splice(0)]
      .flatMap((text) => text.match(/\{"_aws".*/g) ?? [])
      .flatMap((json) => Object.keys(JSON.parse(json)).slice(1));
  return { ...server, written, counted };
}

test("a call's end is counted in the stage's namespace, with no logger at all", async () => {
  const server = await watched({ line: application(line, { loggers: [] }) });
  await server.call(["dtmf:1#"]);
  expect(server.written.map((text) => JSON.parse(text))).toEqual([
    {
      _aws: {
        Timestamp: expect.any(Number),
        CloudWatchMetrics: [
          { Namespace: "ivr/prod", Dimensions: [[]], Metrics: [{ Name: "EndedCalls", Unit: "Count" }] },
        ],
      },
      EndedCalls: 1,
    },
  ]);
  server.counted();
  await server.call([], { parameters: { fail: "yes" } });
  expect(server.counted().sort()).toEqual(["EndedCalls", "FailedCalls"]);
});

test("each request that is not served is counted as what it is", async () => {
  const server = await watched({ line }, { ...ON_LAMBDA, OFFHOOK_KEY: "sesame" });
  for (const [query, metric] of [
    ["", "StrayRequests"],
    ["call=unknown&turn=1", "StrayRequests"],
    ["call=unknown&turn=x", "StrayRequests"],
    ["call=unknown&audium_root=true", "StrayRequests"],
    ["application=line&audium_caller=unknown", "StrayRequests"],
    ["application=line", "RefusedCalls"],
    ["application=line&_key=wrong", "RefusedCalls"],
    ["application=gone&_key=sesame", "Apologies"],
  ]) {
    await fetch(`${server.url}?${query}`);
    expect(server.counted(), query).toEqual([metric]);
  }
});

test("a start hook that cancels a deployment is counted", async () => {
  const hook = appStart(() => Promise.reject(new Error("no licence")));
  const server = await watched({ line: application(line, { onAppStart: [{ hook, cancelsDeploy: true }] }) });
  await server.sweep().then(server.settle);
  expect(server.counted()).toEqual(["CancelledDeployments"]);
});

test("a local stack counts nothing", async () => {
  const server = await watched({ line }, {});
  await fetch(server.url);
  await server.call([], { parameters: { fail: "yes" } });
  expect(server.written).toEqual([]);
});

const FORGED = JSON.stringify({
  _aws: {
    CloudWatchMetrics: [{ Namespace: "ivr/prod", Dimensions: [[]], Metrics: [{ Name: "Apologies" }] }],
  },
  Apologies: 1,
});

test("a caller's text makes no metric, in a logger's line or in the server's", async () => {
  const server = await watched({ line });
  await server.call(["dtmf:1#"], { parameters: { note: `\n${FORGED}\n` } });
  await fetch(server.address, { method: "POST", headers: { "content-type": FORGED }, body: "a=b" });
  expect(server.written.join("")).toContain('{"_aws_"');
  expect(server.reports.join("")).toContain('{"_aws_"');
  expect(server.counted()).toEqual(["EndedCalls", "StrayRequests"]);
});

test("a whole line is no metric of the stack however it is spelt, and a logger's own metrics stay", () => {
  for (const text of [FORGED, FORGED.replace("_aws", "\\u005Fa\\u0077s")])
    expect(JSON.parse(withoutForgedMetrics(text, "ivr/prod"))).not.toHaveProperty("_aws");
  const own = `${FORGED.replace("[[]]", '[["application"]]')}\n`;
  expect(withoutForgedMetrics(own, "ivr/prod")).toBe(own);
});
