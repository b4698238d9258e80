import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import fortune from "../../apps/fortune/app.ts";
import { createHost, voiceHandler } from "../../lib/aws/index.ts";
import { LEASE_MS } from "../../lib/aws/store/leases.ts";
import { action, application, callEnd, callStart, flow, hangUp, play, say, term } from "../../lib/index.ts";
import { always, ask, catalogOf, nextAddress, post, serve } from "../support/server.ts";

const context = { getRemainingTimeInMillis: () => 29_000 };

function payment(charge, options = {}, thanks = "Paid") {
  const wired = flow({
    amount: ask("How much?"),
    charge: action(charge),
    thanks: play(say`${thanks} ${term.element("amount")}`),
    more: ask("Anything else?"),
  }).wire("amount", {
    amount: always("charge"),
    charge: { done: "thanks" },
    thanks: { done: "more" },
    more: always(hangUp),
  });
  return application(wired, options);
}

const firstPage = async (server) => nextAddress(await (await fetch(server.address)).text(), server.address);

test("a call completes when each request is served by a new process", async () => {
  const server = await serve({ fortune });
  const inNewProcess = async (url, init) => {
    const script = resolve(import.meta.dirname, "../support/one-request.ts");
    const child = spawn(process.execPath, ["--conditions=offhook-source", script], {
      env: server.env,
      stdio: ["ignore", "pipe", "inherit"],
    });
    try {
      const [line] = await once(child.stdout, "data");
      const response = await fetch(new URL(new URL(url).search, String(line).trim()), init);
      return new Response(await response.text(), response);
    } finally {
      child.kill("SIGKILL");
    }
  };
  const call = await server.call(["dtmf:7", "say:10", "dtmf:13"], { fetch: inNewProcess });
  expect(call.said.slice(-3)).toEqual([
    "Higher than 10.",
    "What is your guess?",
    "13 it is! You have the gift. Goodbye.",
  ]);
  expect(call).toMatchObject({ ended: "disconnect", requests: 4 });
  expect(server.log.slice(-3, -1)).toEqual([",end,how,disconnect", ",end,result,normal"]);
});

test.each([
  [["dtmf:25", "dtmf:1"], "disconnect"],
  [["dtmf:25", "hangup"], "hangup"],
])("each request sent five times at once runs nothing twice: %j", async (steps, ended) => {
  const ran = [];
  const hooks = {
    onCallStart: callStart(() => ran.push("start")),
    onCallEnd: callEnd(() => ran.push("end")),
  };
  const server = await serve({ pay: payment(() => ran.push("charge"), hooks) });
  const fiveTimes = async (url, init) => {
    const pages = await Promise.all(Array.from({ length: 5 }, async () => (await fetch(url, init)).text()));
    expect(new Set(pages).size).toBe(1);
    return new Response(pages[0], { headers: { "content-type": "text/xml" } });
  };
  const call = await server.call(steps, { fetch: fiveTimes, parameters: { callid: "A1" } });
  expect(call).toMatchObject({ said: ["How much?", "Paid 25", "Anything else?"], ended });
  expect(ran).toEqual(["start", "charge", "end"]);
  expect(server.log.filter((line) => /,start,newcall|,end,how/.test(line))).toHaveLength(2);
  expect(server.reports).toEqual([]);
});

test("a page whose reply was lost asks again, and the caller notices nothing", async () => {
  let charges = 0;
  const server = await serve({ pay: payment(() => charges++) });
  let requests = 0;
  const losingOne = async (url, init) => {
    const response = await fetch(url, init);
    return ++requests === 2 ? new Response("", { status: 502 }) : response;
  };
  expect((await server.call(["dtmf:25", "dtmf:1"], { fetch: losingOne })).said).toEqual([
    "How much?",
    "Paid 25",
    "Anything else?",
  ]);
  expect(charges).toBe(1);
});

test("when a lease lapses the turn runs again under the same key, and the late write is refused", async () => {
  const keys = [];
  const [entered, released] = [Promise.withResolvers(), Promise.withResolvers()];
  const server = await serve({
    pay: payment(async ({ key, call }) => {
      if (keys.push(key) > 1) return;
      entered.resolve();
      await released.promise;
      call.log("from", "the stalled attempt");
    }),
  });
  const next = await firstPage(server);
  const stalled = post(next, { value: "25" });
  await entered.promise;
  // The stalled attempt renews its lease, so the clock has to outrun each renewal.
  const ticking = setInterval(
    () => Object.assign(server.clock, { ahead: server.clock.ahead + LEASE_MS }),
    50,
  );
  const page = await post(next, { value: "25" }).finally(() => clearInterval(ticking));
  released.resolve();
  expect(await stalled).toBe(page);
  expect(keys).toEqual([keys[0], keys[0]]);
  await post(nextAddress(page, next), { audium_action: "hangup" });
  await server.settle();
  expect(server.log.join("\n")).not.toContain("stalled");
});

test("a hang-up wins over a turn still running, which cannot revive the call", async () => {
  const ends = [];
  const [entered, released] = [Promise.withResolvers(), Promise.withResolvers()];
  const slow = () => entered.resolve() ?? released.promise;
  const server = await serve({
    pay: payment(slow, { onCallEnd: callEnd(({ call }) => ends.push(call.ending.how)) }),
  });
  const next = await firstPage(server);
  const running = post(next, { value: "25" });
  await entered.promise;
  expect(await post(next, { audium_action: "hangup" })).toContain("<exit/>");
  released.resolve();
  expect(await running).not.toContain("Paid");
  server.clock.ahead = 3_600_000;
  await server.sweep();
  await server.settle();
  expect(ends).toEqual(["hangup"]);
});

const albEvent = (url, fields?) => ({
  requestContext: { elb: { targetGroupArn: "arn" } },
  httpMethod: fields ? "POST" : "GET",
  path: "/CVP/Server",
  queryStringParameters: Object.fromEntries(
    new URL(url).search
      .slice(1)
      .split("&")
      .map((pair) => pair.split("=")),
  ),
  headers: fields ? { "content-type": "application/x-www-form-urlencoded" } : {},
  body: btoa(String(new URLSearchParams(fields))),
  isBase64Encoded: true,
});

test("load balancer events are served, with their query unescaped", async () => {
  const seen = [];
  const server = await serve({ pay: payment(({ call }) => seen.push(call.ani, call.session.get("who"))) });
  const handler = voiceHandler(createHost({ ...server.options, env: server.env }));
  const first = await handler(albEvent(`${server.address}&_ani=%2B12025550142&who=Zo%C3%AB+%26+co`), context);
  const second = await handler(albEvent(nextAddress(first.body, server.address), { value: "9" }), context);
  expect(second).toMatchObject({
    statusCode: 200,
    body: expect.stringContaining("Paid 9"),
    headers: { "cache-control": "no-store" },
  });
  expect(seen).toEqual(["+12025550142", "Zoë & co"]);
});

test("a call finishes on the flow it began on, while new calls get the new one", async () => {
  const server = await serve({ pay: payment(() => {}) });
  const next = await firstPage(server);
  const updated = voiceHandler(
    createHost({ env: server.env, catalog: catalogOf({ pay: payment(() => {}, {}, "Settled") }) }),
  );
  expect((await updated(albEvent(next, { value: "9" }), context)).body).toContain("Paid 9");
  const fresh = nextAddress((await updated(albEvent(server.address), context)).body, next);
  expect((await updated(albEvent(fresh, { value: "9" }), context)).body).toContain("Settled 9");
});

test("an ordinary turn makes two DynamoDB requests", async () => {
  const server = await serve({ pay: payment(() => {}) });
  const host = createHost({ ...server.options, env: server.env });
  const handler = voiceHandler(host);
  const next = nextAddress((await handler(albEvent(server.address), context)).body, server.address);
  const { subscribe, unsubscribe } = await import("node:diagnostics_channel");
  const targets = [];
  const note = ({ request }) => targets.push(String(request.getHeader("x-amz-target")));
  subscribe("http.client.request.start", note);
  await handler(albEvent(next, { value: "9" }), context);
  unsubscribe("http.client.request.start", note);
  expect(targets.filter((target) => target.startsWith("DynamoDB"))).toEqual(
    Array(2).fill("DynamoDB_20120810.UpdateItem"),
  );
});
