import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import {
  action,
  application,
  callEnd,
  callStart,
  decision,
  entry,
  file,
  flow,
  hangUp,
  hotevent,
  inBackground,
  onError,
  onEvent,
  play,
  say,
  slow,
  term,
  text,
  vxml,
} from "../../lib/index.ts";
import { gate } from "../support/backend.ts";
import { always, ask, nextAddress, post, serve } from "../support/server.ts";

const twoQuestions = () =>
  flow({
    first: ask(text`First ${term.session("tier")}`),
    second: ask(text`Second ${term.session("tier")}`),
  }).wire("first", {
    first: always("second"),
    second: always(hangUp),
  });

test("a start action's error ends the call with the error message", async () => {
  const server = await serve({
    app: application(twoQuestions(), { onCallStart: callStart(() => Promise.reject(new Error("no CRM"))) }),
  });
  expect((await server.call()).said).toEqual(["Sorry. There has been an error."]);
  expect(server.log).toContain(",start,error,no CRM");
});

test("a background start action keeps nobody waiting, and its data arrives on a later turn", async () => {
  const heard = gate();
  const onCallStart = inBackground(async ({ call }) => {
    await heard;
    call.session.set("tier", "gold");
    call.setUid(5);
  });
  const server = await serve({ app: application(twoQuestions(), { onCallStart }) });
  const inputs = async () => {
    heard.open();
    await server.settle();
    return { kind: "dtmf", keys: "1" };
  };
  expect((await server.call([], { inputs })).said).toEqual(["First", "Second gold"]);
  expect(server.log.filter((line) => line.includes("uid"))).toEqual([",start,uid,5"]);
});

test("the end action waits for a background start that outlives the caller, whose error is only logged", async () => {
  const [gone, seen] = [gate(), []];
  const onCallStart = inBackground(async ({ call }) => {
    await gone;
    call.session.set("tier", "gold");
    throw new Error("half done");
  });
  const onCallEnd = callEnd(({ call }) => seen.push([call.session.get("tier"), call.ending.result]));
  const server = await serve({ app: application(twoQuestions(), { onCallStart, onCallEnd }) });
  await post(nextAddress(await (await fetch(server.address)).text(), server.address), {
    audium_action: "hangup",
  });
  await sleep(300);
  gone.open();
  await server.settle();
  expect(seen).toEqual([["gold", "normal"]]);
  expect(server.log).toContain(",start,error,half done");
});

function slowLine(decide, options = {}) {
  const lookUp = decision(["found", "missing"], decide, {
    handlers: { down: onError("Outage") },
    after: [entry.log("after", term.element("lookUp", "name"))],
  });
  const wired = flow({
    lookUp: slow(lookUp, say("Hold on.")),
    found: play(say`Found ${term.element("lookUp", "name")} ${term.session("reply")}`),
    down: play(say("Down.")),
  }).wire("lookUp", {
    lookUp: { found: "found", missing: hangUp, down: "down" },
    found: { done: hangUp },
    down: { done: hangUp },
  });
  return serve({ app: application(wired, options) });
}

test("a 15-second backend behind a browser that allows 10 completes its call", async () => {
  let runs = 0;
  const server = await slowLine(
    async ({ call }) => {
      runs++;
      await sleep(15_000);
      call.setData("name", "Ada");
      call.session.set("reply", "late");
      return "found";
    },
    { properties: { fetchtimeout: "10s" } },
  );
  const { said, ended } = await server.call(["dtmf:1"]);
  expect([[...new Set(said)], ended, runs]).toEqual([["Hold on.", "Found Ada late"], "disconnect", 1]);
  expect(server.log.filter((line) => line.startsWith("lookUp"))).toEqual([
    "lookUp,enter,",
    "lookUp,data,name,Ada",
    "lookUp,custom,after,Ada",
    "lookUp,exit,found",
  ]);
});

test("a slow element's error reaches its handler by name", async () => {
  const server = await slowLine(() => Promise.reject(Object.assign(new Error("gone"), { name: "Outage" })));
  expect((await server.call(["dtmf:1"])).said.at(-1)).toBe("Down.");
});

test("a hang-up is answered before a slow end action has finished, and the duration is the caller's", async () => {
  const release = gate();
  const server = await serve({
    app: application(twoQuestions(), { onCallEnd: callEnd(() => release, { finalPage: true }) }),
  });
  const next = nextAddress(await (await fetch(server.address)).text(), server.address);
  expect(await post(next, { audium_action: "hangup" })).toContain("<exit/>");
  server.clock.ahead = 600_000;
  release.open();
  await server.settle();
  expect(Number(server.log.at(-1).split(",").at(-1))).toBeLessThan(600);
});

test.each([
  ["the caller", ["hangup"], "hangup"],
  ["the application", ["dtmf:1", "dtmf:2"], "disconnect"],
])("the end action's final page runs when %s hangs up", async (_, steps, how) => {
  const onCallEnd = callEnd(
    ({ call }) => call.setFinalPage(vxml.dialog(vxml.block(vxml.log(vxml.literal(call.ending.how))))),
    { finalPage: true },
  );
  const server = await serve({ app: application(twoQuestions(), { onCallEnd }) });
  const logged = [];
  await server.call(steps, { onLog: (line) => logged.push(line) });
  expect(logged).toEqual([how]);
});

test.each([
  ["handler", { handlers: { gone: { ...onEvent("connection.disconnect.hangup"), to: "note" } } }],
  ["hotevent", { hotevents: { gone: { on: hotevent("connection.disconnect"), to: "note" } } }],
])("a %s that names the hang-up runs the flow on, as far as the next voice element", async (_, options) => {
  const wired = flow({
    ask: ask("Still there?"),
    note: action(({ call }) => call.log("noted", "yes")),
    more: ask("Hello?"),
  }).wire("ask", { ask: always(hangUp), note: { done: "more" }, more: always("note") }, options);
  const server = await serve({ app: wired });
  expect((await server.call(["hangup"])).said).toEqual(["Still there?"]);
  expect(server.log.slice(-6, -1)).toEqual([
    "note,enter,",
    "note,custom,noted,yes",
    "note,exit,done",
    ",end,how,hangup",
    ",end,result,normal",
  ]);
});

test("minutes of audio merged into one page do not time a call out", async () => {
  const songs = Object.fromEntries([1, 2, 3].map((number) => [`song${number}`, play(file(`${number}.wav`))]));
  const wired = flow({ ...songs, ask: ask("Well?") }).wire("song1", {
    song1: { done: "song2" },
    song2: { done: "song3" },
    song3: { done: "ask" },
    ask: always(hangUp),
  });
  const server = await serve({ app: application(wired, { timeoutSeconds: 180 }) });
  await fetch(server.address);
  for (const [minutes, ends] of [
    [10, 0],
    [13, 1],
  ]) {
    server.clock.ahead = minutes * 60_000;
    await server.sweep().then(server.settle);
    expect(server.log.filter((line) => line === ",end,result,timeout")).toHaveLength(ends);
  }
});
