import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import {
  action,
  application,
  callEnd,
  decision,
  flow,
  hangUp,
  is,
  math,
  menu2,
  onError,
  play,
  remote,
  remoteDecision,
  rules,
  say,
  sayItSmart,
  subflow,
  subflowReturn,
  term,
  text,
  transfer,
  voiceElement,
  vxml,
  when,
  whenAny,
} from "../../../lib/index.ts";
import { explore } from "../../../lib/tools/explore/index.ts";
import { instantShowing } from "../../../lib/tools/explore/instants.ts";
import { always, ask, compile } from "../../support/server.ts";

const explored = (app, limits = {}) =>
  explore(async () => compile("app", app), { path: "app", calls: 200, seconds: 600, ...limits });

const failing = (message) =>
  action(() => {
    throw new Error(message);
  });

const onward = (target) => ({ ...always(hangUp), done: target });

test("rules are traced to numbers, parameters and copies, and earlier decisions are kept", async () => {
  const limit = subflow("Limit", ["amount"], {
    large: rules([when("large", is.number(term.local("amount"), "greater", 500))], "small"),
    narrow: rules([when("hit", is.number(term.local("amount"), "less", 502))], "miss"),
    fault: failing("planted"),
    back: subflowReturn(),
  }).wire("large", {
    large: { large: "narrow", small: "back" },
    narrow: { hit: "fault", miss: "back" },
    fault: { done: "back" },
  });
  const app = flow({
    who: rules(
      [
        whenAny("barred", is.string(term.call("ani"), "starts_with", "900")),
        when(
          "vip",
          is.string(term.call("areacode"), "equal", "415"),
          is.string(term.call("dnis"), "ends_with", "77"),
          is.string(term.session("tier"), "equal", "gold"),
        ),
      ],
      "other",
    ),
    amount: ask("Amount?", { min_digit: 4 }),
    check: limit({ amount: term.element("amount") }),
  }).wire("who", {
    who: { barred: hangUp, vip: "amount", other: hangUp },
    amount: onward("check"),
    check: { next: hangUp },
  });
  const { findings, unreached, complete } = await explored(app);
  expect(findings).toMatchObject([{ kind: "error", element: "Limit/fault", message: "planted" }]);
  expect(findings[0].command).toMatch(
    /^offhook call app --offline --ani 415\d{7} --dnis \d+77 --param tier=gold --input dtmf:0501$/,
  );
  expect(unreached).toEqual([{ element: "Limit/fault", exit: "done", why: "no-call-found" }]);
  expect(complete).toBe(true);
});

test("code's constants, earlier choices and long loops are tried when there is no rule to solve", async () => {
  const app = flow({
    language: menu2({
      initial_audio_group: say("Language?"),
      option1_dtmf: ["1"],
      option1_value: "en",
      option2_dtmf: ["2"],
      option2_value: "es",
    }),
    pin: ask("PIN?"),
    verify: decision(["good", "bad"], ({ call }) => (call.elementData("pin") === "7319" ? "good" : "bad")),
    tries: rules([when("locked", is.number(term.visits("pin"), "greater", 5))], "again"),
    greet: decision(["english", "spanish"], ({ call }) =>
      call.visits("language", "option2") ? "spanish" : "english",
    ),
  }).wire("language", {
    language: { option1: "pin", option2: "pin", max_noinput: hangUp, max_nomatch: hangUp },
    pin: onward("verify"),
    verify: { good: "greet", bad: "tries" },
    tries: { locked: hangUp, again: "pin" },
    greet: { english: hangUp, spanish: hangUp },
  });
  expect(await explored(app)).toMatchObject({ unreached: [], findings: [] });
});

test("no backend is reached, declared or not, and stand-ins take each exit and feed rules", async () => {
  let connections = 0;
  const backend = createServer((_, response) => response.end()).on("connection", () => connections++);
  await once(backend.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => backend.close());
  const url = `http://127.0.0.1:${backend.address().port}/`;
  const app = flow({
    declared: action(() => fetch(url), { backend: true, handlers: { down: onError() } }),
    hidden: action(() => fetch(url).catch(() => {})),
    xml: remoteDecision(url, ["yes", "no"]),
    due: play(sayItSmart("date", term.element("declared", "due"))),
    rich: rules(
      [
        when(
          "rich",
          is.number(term.element("declared", "balance"), "greater", 1000),
          is.true(term.session("known")),
          is.unset(term.element("declared", "fault")),
        ),
      ],
      "poor",
    ),
    agent: transfer({ transfer_destination: "5550100", bridge: true }),
  }).wire("declared", {
    declared: { done: "hidden", down: hangUp },
    hidden: { done: "xml" },
    xml: { yes: "due", no: hangUp },
    due: { done: "rich" },
    rich: { rich: "agent", poor: hangUp },
    agent: { done: hangUp, busy: hangUp, noanswer: hangUp, phone_error: hangUp },
  });
  const found = await explored(
    application(app, { onCallStart: remote(url), onCallEnd: callEnd(() => fetch(url)) }),
  );
  expect(found).toMatchObject({
    unreached: [],
    findings: [],
    standIns: ["#callStart", "declared", "xml", "hidden"],
  });
  expect(connections).toBe(0);
  await fetch(url);
  expect(connections).toBe(1);
});

test("data that a stand-in left out is no error, nor is a loop of stand-ins a dead end", async () => {
  const app = flow({
    enter: action(() => {}, { backend: true }),
    minutes: math({ type: "Element", name: "result", expression: text`${term.session("wait")} / 60` }),
    poll: action(() => {}, { backend: true }),
  }).wire("enter", { enter: { done: "minutes" }, minutes: { done: "poll" }, poll: { done: "poll" } });
  expect(await explored(app)).toMatchObject({ unreached: [], findings: [] });
});

test("a question in a subflow is answered for each of many callers", async () => {
  const question = subflow("Ask", [], {
    digit: ask("Digit?", { max_digit: 1 }),
    back: subflowReturn({ answer: term.element("digit") }),
  }).wire("digit", { digit: onward("back") });
  const app = flow({
    a: question({}),
    b: question({}),
    c: question({}),
    d: question({}),
    last: rules([when("seven", is.number(term.element("b", "answer"), "equal", 7))], "other"),
  }).wire("a", {
    a: { next: "b" },
    b: { next: "c" },
    c: { next: "d" },
    d: { next: "last" },
    last: { seven: hangUp, other: hangUp },
  });
  expect(await explored(app, { calls: 4 })).toMatchObject({ unreached: [], findings: [] });
});

test("dead ends, and exits that no call can take, are told apart", async () => {
  const app = flow({
    code: ask("Code?"),
    route: rules([
      when("loop", is.number(term.element("code"), "greater", 1000)),
      when("never", is.number(term.element("code"), "greater", 2000)),
    ]),
    again: ask("Again?"),
    lost: action(() => {}, { handlers: { failed: onError() } }),
  }).wire("code", {
    code: onward("route"),
    route: { loop: "again", never: "lost" },
    again: always("again"),
    lost: { done: hangUp, failed: hangUp },
  });
  const { findings, unreached } = await explored(app, { calls: 6 });
  expect(findings).toMatchObject([
    { kind: "dead-end", element: "route", message: expect.stringContaining("no rule holds") },
    { kind: "dead-end", element: "again", message: expect.stringContaining('out of the loop of "again"') },
  ]);
  expect(unreached).toEqual([
    { element: "route", exit: "never", why: "no-call-found" },
    { element: "lost", exit: "done", why: "element-not-reached" },
    { element: "lost", exit: "failed", why: "element-not-reached" },
  ]);
  expect(await explored(app, { calls: 1 })).toMatchObject({ calls: 1, complete: false });
});

test("a question that nothing answers is a dead end, and a blind transfer's exits are explained", async () => {
  const deaf = voiceElement({
    exits: ["done"],
    page: () =>
      vxml.dialog(
        vxml.field({ name: "sure", builtIn: { type: "boolean" }, modes: ["dtmf"], filled: [vxml.answer()] }),
      ),
    answer: () => ({ again: null }),
  });
  const app = flow({
    code: ask("Code?"),
    deaf: deaf({}),
    away: transfer({ transfer_destination: "5550100", bridge: false }),
  }).wire("code", {
    code: { ...always("away"), done: "deaf" },
    deaf: { done: hangUp },
    away: { done: hangUp, busy: hangUp, noanswer: hangUp, phone_error: hangUp },
  });
  const { findings, unreached } = await explored(app);
  expect(findings).toMatchObject([
    { kind: "dead-end", element: "deaf", message: "it asks again whatever the caller does" },
  ]);
  expect(unreached).toContainEqual({ element: "away", exit: "busy", why: "blind-transfer" });
});

test("a time is found in the application's zone, or not at all", () => {
  const from = Date.parse("2026-03-02T12:00:00Z");
  const showing = (wanted) => instantShowing(wanted, from, "America/New_York");
  expect(showing({ day_of_week: 6, day_of_month: 13, hour_of_day: 23 })).toBe(
    Date.parse("2026-03-14T03:00:00Z"),
  );
  expect(showing({ year: 2024, month: 2, day_of_month: 29 })).toBe(Date.parse("2024-02-29T12:00:00Z"));
  expect(showing({ month: 2, day_of_month: 30 })).toBeUndefined();
});
