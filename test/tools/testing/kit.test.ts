import { existsSync } from "node:fs";
import { join } from "node:path";
import { dial, serve, type TestServer } from "offhook/testing";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import {
  action,
  application,
  appStart,
  cvpSubdialogReturn,
  decision,
  flow,
  hangUp,
  is,
  onError,
  play,
  record,
  rules,
  say,
  subflow,
  subflowReturn,
  term,
  toApplication,
  transfer,
  when,
} from "../../../lib/index.ts";
import { folderWith } from "../../support/cli.ts";
import { always, ask } from "../../support/server.ts";

const failure = (promise) =>
  promise.then(
    () => "it passed",
    (error) => error.message,
  );

const bank = (block, options?) =>
  flow({
    card: ask("Enter your card.", { secure_logging: true, min_digit: 4, max_digit: 16 }),
    block: decision(["blocked", "refused"], block, { name: "Bank", backend: true, ...options }),
    confirm: play(say`Blocked, reference ${term.element("block", "reference")}.`),
    sorry: play(say("The bank is down.")),
    finished: cvpSubdialogReturn({ caller_input: "blocked" }),
  }).wire("card", {
    card: { ...always(hangUp), done: "block" },
    block: { blocked: "confirm", refused: hangUp, ...(options && { down: "sorry" }) },
    confirm: { done: "finished" },
    sorry: { done: hangUp },
  });

const unreachable = () => {
  throw new Error("the real bank was called");
};

test("a repeated request blocks the card once, through a replaced component, and the log keeps the secret", async () => {
  const blocked = [];
  const fake = decision(["blocked", "refused"], ({ call, env }) => {
    blocked.push(call.elementData("card"));
    call.setData("reference", env.REFERENCE);
    return "blocked";
  });
  const call = await dial(bank(unreachable), { components: { Bank: fake }, env: { REFERENCE: "R7" } });
  await call.presses("4111111111111111", { requestSentTwice: true });
  await call.hears(/reference R\d\.$/);
  await call.returns({ caller_input: "blocked" });
  await call.logs("block,exit,blocked", "end,result,normal");
  expect(blocked).toEqual(["4111111111111111"]);
  expect(call.path).toEqual(["card", "block", "confirm", "finished"]);
  expect(call.logText()).not.toContain("4111111111111111");
  expect(await failure(call.returns({ caller_input: "operator" }))).toContain(
    'to return {"caller_input":"operator"}',
  );
});

describe("failures", () => {
  let server: TestServer;
  beforeAll(async () => {
    server = await serve(bank(unreachable));
  });
  afterAll(() => server.stop());

  test("print the conversation and the server's errors", async () => {
    const call = await server.dial();
    await call.presses("1234");
    expect(await failure(call.hears("Blocked"))).toBe(`expected to hear "Blocked"

The conversation so far:
  Enter your card.
  > dtmf:1234
  Sorry. There has been an error.
  -- error error.application

Errors:
  element "block": the real bank was called`);
    expect(await failure(call.ends("disconnect"))).toContain("but it ended by error");
    expect(await failure(call.ends())).toContain("but it ended by error");
    expect(await failure(call.presses("1"))).toContain("the call is over");
    await call.ends("error");
  });

  test("come from words out of order, heard already, or from before the last step", async () => {
    const call = await server.dial();
    expect(await failure(call.hears("card", "Enter"))).toContain('expected to hear "Enter"');
    await call.hears("Enter");
    expect(await failure(call.hears("Enter"))).toContain("expected to hear");
    expect(await failure(call.ends())).toContain("it is waiting for the caller");
    expect(await failure(call.logs("block,enter"))).toContain("card,enter");
    expect(await failure(call.isTransferredTo("1"))).toContain("there was none");
    await call.hangsUp();
    expect(await failure(call.hears("card"))).toContain("expected to hear");
    await call.ends("hangup");
  });

  test("belong to the call that met them, when several are open", async () => {
    const [one, other] = await Promise.all([server.dial({ from: "111" }), server.dial({ from: "222" })]);
    await Promise.all([one.presses("1234"), other.hangsUp()]);
    await one.ends("error");
    await other.ends("hangup");
    await one.logs("start,ani,111");
    await other.logs("start,ani,222");
  });
});

test("stand-ins give exits, data and errors, by visit, in subflows too", async () => {
  const lookUp = subflow("Look up", [], { query: action(unreachable), back: subflowReturn() }).wire("query", {
    query: { done: "back" },
  });
  const app = flow({
    find: lookUp({}),
    pay: decision(["paid", "retry"], unreachable, { handlers: { down: onError() } }),
    tell: play(say`${term.session("name")} paid ${term.element("pay", "amount")}.`),
    sorry: play(say("Down.")),
  }).wire("find", {
    find: { next: "pay" },
    pay: { paid: "tell", retry: "pay", down: "sorry" },
    tell: { done: "pay" },
    sorry: { done: hangUp },
  });
  const call = await dial(app, {
    from: "Ada",
    standIns: {
      "Look up/query": (call) => ({ session: { name: call.ani } }),
      pay: ["retry", { exit: "paid", data: { amount: 5 } }, { error: "timeout" }],
    },
  });
  await call.hears("Ada paid 5.", "Down.");
  await call.ends("disconnect");
  expect(call.session).toMatchObject({ name: "Ada" });
});

test.each([
  [{ standIns: { blok: "blocked" } }, 'there is no element "blok" to stand in for; did you mean "block"?'],
  [{ standIns: { block: "ok" } }, 'element "block" has no exit "ok"; its exits are blocked, refused'],
  [
    { components: { Bonk: action(() => {}) } },
    'there is no component "Bonk" to replace; did you mean "Bank"?',
  ],
  [{ at: "Sunday" }, '"Sunday" is not a time'],
  [{ users: [{}] }, "app names no user database"],
])("a test call with the options %j is refused", async (options, message) => {
  expect(await failure(dial(bank(unreachable), options))).toContain(message);
});

test("the clock decides rules, and the sweeper ends a call that it has left behind", async () => {
  const app = flow({
    open: rules([when("closed", is.number(term.time("day_of_week"), "equal", 1))], "open"),
    closed: play(say("Closed on Sundays.")),
    menu: ask("Welcome."),
  }).wire("open", {
    open: { closed: "closed", open: "menu" },
    closed: { done: hangUp },
    menu: always(hangUp),
  });
  const server = await serve(application(app, { timeZone: "UTC" }), { at: "2026-03-01T10:00:00Z" });
  await (await server.dial()).hears("Closed on Sundays.");
  server.clock.advance({ days: 1 });
  const call = await server.dial();
  await call.hears("Welcome.");
  await server.sweep();
  expect(call.logText()).not.toContain("timeout");
  server.clock.advance({ minutes: 31 });
  await server.sweep();
  await call.logs("end,result,timeout");
});

test("seeded data lies over what start hooks set, and users are found", async () => {
  const app = flow({
    find: action(async ({ call }) => {
      const [user] = await call.users.find({ phone: call.ani });
      const known = [
        user.name,
        await call.applicationData.get("rate"),
        await call.applicationData.get("unit"),
      ];
      call.session.set("known", `${known} ${await call.globalData.increment("calls")}`);
    }),
    tell: play(say`${term.session("known")}`),
  }).wire("find", { find: { done: "tell" }, tell: { done: hangUp } });
  const hook = appStart(async ({ applicationData }) => {
    await applicationData.set("rate", 1);
    await applicationData.set("unit", "percent");
  });
  const call = await dial(application(app, { users: "bank", onAppStart: [hook] }), {
    from: "2025550142",
    users: [{ name: "Ada", phones: ["2025550142"] }],
    applicationData: { rate: 4 },
    globalData: { calls: 9 },
  });
  await call.hears("Ada,4,percent 10");
  expect(await call.server.globalData.get("calls")).toBe(10);
});

test("a busy agent leads to voicemail in another application, and stopping deletes the recording", async () => {
  const desk = flow({ agent: transfer({ transfer_destination: "5550100", bridge: true }) }).wire("agent", {
    agent: { done: hangUp, busy: toApplication("voicemail"), noanswer: hangUp, phone_error: hangUp },
  });
  const voicemail = flow({ message: record({ initial_audio_group: say("Speak.") }) }).wire("message", {
    message: { done: hangUp, max_noinput: hangUp },
  });
  const call = await dial(desk, { others: { voicemail } });
  await call.isTransferredTo("5550100");
  await call.transferEnds("busy");
  await call.hears("Speak.");
  await call.records("3s", "#");
  await call.logs("agent,exit,busy", "message,data,duration,3000");
  const { value: file } = call.events.find(({ name }) => name === "filepath");
  expect(existsSync(file)).toBe(true);
  await call.server.stop();
  expect(existsSync(file)).toBe(false);
});

test("a folder reaches the folder beside it, and a broken one says what is wrong", async () => {
  const source = (body) =>
    `import { flow, hangUp, play, say, toApplication } from "offhook"; export default ${body}`;
  const apps = folderWith({
    "one/app.ts": source('flow({ a: play(say("One.")) }).wire("a", { a: { done: toApplication("two") } })'),
    "two/app.ts": source('flow({ b: play(say("Two.")) }).wire("b", { b: { done: hangUp } })'),
    "bad/app.ts": source('flow({ c: play(say("Bad.")) }).wire("c", { c: { done: "nowhere" } })'),
  });
  await (await dial(join(apps, "one"))).hears("One.", "Two.");
  expect(await failure(dial(join(apps, "bad")))).toMatch(/bad\/app\.ts: element "c".*nowhere/);
});
