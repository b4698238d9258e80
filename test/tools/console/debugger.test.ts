import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ABSENT } from "./absent.ts";
import { APPS, type Dev, developing, source } from "./dev.ts";
import { runSavedTests } from "./saved-tests.ts";
import { softphone } from "./softphone.ts";

/** It waits a second for a page, and a minute for the caller. */
const HASTY = source(`export default o.application(o.flow({
  ask: ask("Your number?"),
  tell: o.play(o.say\`It is \${o.term.time("hour_of_day")}, \${o.term.session("name")}.\`),
}).wire("ask", { ask: { done: "tell", ...or("tell") }, tell: { done: o.hangUp } }),
{ timeoutSeconds: 60, timeZone: "UTC", properties: { fetchtimeout: "1s" },
  onAppStart: [o.appStart(async ({ applicationData }) =>
    applicationData.set("starts", ((await applicationData.get("starts")) ?? 0) + 1))] });`);

const rates = (url, options) =>
  source(`export default o.flow({
  rate: o.decision(["high", "low"], async ({ call }) => {
    call.session.set("half", "done");
    const reply = await fetch("${url}");
    if (!reply.ok) throw Object.assign(new Error("no rates"), { name: "RatesDown" });
    return "high";
  }, { ${options} handlers: { down: o.onError("RatesDown") } }),
  high: o.play(o.say\`High \${o.term.visits("rate")} \${o.term.session("half")}.\`),
  low: o.play(o.say\`Low \${o.term.visits("rate")} \${o.term.session("half")}.\`),
  down: o.play(o.say("Down.")),
}).wire("rate", { rate: { high: "high", low: "low", down: "down" },
  high: { done: o.hangUp }, low: { done: o.hangUp }, down: { done: o.hangUp } });`);

let dev: Dev;
let ahead = 0;
let status = 200;
const backend = createServer((_, response) => response.writeHead(status).end());
beforeAll(async () => {
  await once(backend.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${backend.address().port}/`;
  const apps = {
    "hasty/app.ts": HASTY,
    "rates/app.ts": rates(url, "backend: true,"),
    "quiet/app.ts": rates(url, ""),
  };
  dev = await developing({ ...APPS, ...ABSENT, ...apps }, { now: () => Date.now() + ahead });
});
afterAll(() => dev.stop().then(() => backend.close().closeAllConnections()));

const dial = (application, options?) => softphone(dev, application, options);

const breakAt = (application, ...ids) => ({ breakpoints: ids.map((element) => ({ application, element })) });

test.each([false, true])(
  "absent Java is asked about, and a changed value takes the other branch; offline: %s",
  async (offline) => {
    const call = await dial("Loyal", { offline, ...breakAt("Loyal", "/Is gold") });
    expect(call.view().pause).toMatchObject({
      reason: "start",
      message: expect.stringContaining("com.shop.Start"),
    });
    await call.resume("continue", { session: { tier: "plain" } });
    expect([call.at(), call.heard()]).toEqual(["absent Look up", "Welcome."]);
    await call.resume("continue", { data: { name: "Ada" } });
    expect(call.view().pause).toMatchObject({ name: "Known", exits: ["no", "yes"] });
    await expect(call.resume("continue", { exit: "maybe" })).rejects.toThrow('cannot leave by "maybe"');
    await expect(call.resume("retry")).rejects.toThrow("has not failed");
    await call.resume("continue", { exit: "yes" });
    expect(call.view().pause).toMatchObject({ reason: "breakpoint", session: { tier: "plain" } });
    await call.resume("step", { session: { tier: "gold" } });
    expect(call.at()).toBe("step Gold");
    await call.resume("continue");
    expect([call.at(), call.heard()]).toEqual(["ended", "Welcome. Gold desk for Ada."]);
    expect(call.view().lines.filter(({ who }) => who === "error")).toEqual([]);
    expect(await call.save()).toContain('session: { tier: "gold" }');
  },
);

test("a stop outlasts the fetch timeout, the turn's deadline, the lease and the sweeper", async () => {
  const call = await dial("hasty", breakAt("hasty", "/tell"));
  const { sessionId } = call.view().timelines[0];
  const swept = dev.call("hasty", [], {
    async inputs() {
      await call.send("dtmf:1");
      await sleep(1200);
      ahead += 3 * 3_600_000;
      await dev.sweep();
      await dev.settle();
    },
  });
  await swept;
  expect(await dev.admin("traces", { application: "hasty", outcome: "timeout" })).toHaveLength(1);
  expect(call.at()).toBe("breakpoint tell");
  await call.resume("continue", { session: { name: "Ada" } });
  expect(call.heard()).toMatch(/It is \d+, Ada\.$/);
  const [{ how, result, startedAt, endedAt }] = await dev.admin("trace", { sessionId });
  expect([how, result, endedAt - startedAt < 600_000]).toEqual(["disconnect", "normal", true]);
  await call.save();
  ahead = 0;
});

test("a call on a past clock and another gateway is neither swept nor a deployment, and its trace opens", async () => {
  const versions = await dev.host.versions.of("hasty");
  const call = await dial("hasty", {
    at: "2020-01-01T03:00:00Z",
    gateway: "cisco-ios",
    parameters: { name: "Bo" },
  });
  await dev.sweep();
  await call.send("dtmf:1");
  expect(call.heard()).toBe("Your number? It is 3, Bo.");
  expect(await dev.api(`call?id=${call.view().timelines[0].sessionId}`)).toMatchObject([
    { result: "normal" },
  ]);
  expect(await dev.host.versions.of("hasty")).toEqual(versions);
  expect(await call.save()).toMatch(/at: "2020-01-01T03:00:0.*gateway: "cisco-ios"/s);
});

test("a failed backend is undone, and can be stood in for, tried again or left to the flow's handler", async () => {
  status = 500;
  const calls = [await dial("rates"), await dial("rates"), await dial("rates")];
  expect(calls[0].view().pause).toMatchObject({ reason: "failed", message: "no rates", session: {} });
  await calls[0].resume("continue", { exit: "low" });
  await calls[1].resume("fail");
  await calls[2].resume("retry");
  expect(calls[2].at()).toBe("failed rate");
  status = 200;
  await calls[2].resume("retry");
  expect(calls.map((call) => call.heard())).toEqual(["Low 1 .", "Down.", "High 1 done."]);
  for (const call of calls) await call.save();
});

test("an offline call is refused a connection, while the server's other calls have theirs", async () => {
  const call = await dial("quiet", { offline: true });
  expect(call.view().pause).toMatchObject({
    reason: "failed",
    message: "an offline call makes no connections",
  });
  expect(await dev.call("quiet")).toBe("High 1 done.");
  await call.resume("continue", { exit: "low" });
  await call.save();
  const written = await dial("quiet", { offline: true, standIns: ["rate=low"] });
  expect(written.heard()).toBe("Low 1 .");
  await written.save();
});

test("breakpoints can be set during a call, steps go into subflows, and a stopped call can be hung up", async () => {
  const call = await dial("shop");
  await call.post("breakpoints", breakAt("shop", "/route").breakpoints);
  await call.send("dtmf:1");
  const places = [];
  for (let step = 0; step < 4; step++) {
    places.push(call.view().at.element);
    await call.resume("step");
  }
  expect([...places, call.at()]).toEqual(["/route", "/pay", "pay/pay", "pay/ask", "input"]);
  await call.send("dtmf:*");
  expect(call.at()).toBe("step ask");
  await call.send("hangup");
  expect(call.view().timelines).toMatchObject([{ how: "hangup", result: "normal" }]);
  await call.save();
});

test.each([
  [{ at: "noon" }, '"noon" is not a time'],
  [{ gateway: "nope" }, 'no gateway adapter "nope"'],
  [{ standIns: ["rute=pay"] }, 'no element "rute"'],
  [{ breakpoints: ["/ask"] }, "breakpoints are a list"],
])("staging that does not fit is refused: %j", (staging, words) =>
  expect(dial("shop", staging)).rejects.toThrow(words),
);

test("the tests that were saved above pass", async () => {
  expect(await runSavedTests(dev.project)).toMatch(/Tests +10 passed \(10\)/);
}, 240_000);
