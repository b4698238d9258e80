// What cannot or must not run follows the log, and nothing else does.
import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import * as offhook from "../../../lib/index.ts";
import { always, ask } from "../../support/server.ts";
import { differences, fromLog, heard, keyed, logged, replayed, visit, withNodes } from "./logs.ts";

const {
  action,
  application,
  decision,
  entry,
  flow,
  hangUp,
  is,
  onError,
  play,
  rules,
  say,
  term,
  text,
  when,
} = offhook;

const nothing = () => action(() => {});
const java = { component: "com.shop.Lookup" };

test("an unported element gives its logged data to the real elements after it", async () => {
  const app = flow({
    lookUp: action(() => {}, {
      handlers: { failed: onError("SQLException") },
      after: [entry.log("asked", term.session("account"))],
    }),
    parse: offhook.setValue({ tier: text`JSON.parse(${term.element("lookUp", "json")}).tiers[1]` }),
    gold: rules([when("yes", is.string(term.local("tier"), "equal", "gold"))], "no"),
  }).wire("lookUp", {
    lookUp: { done: "parse", failed: hangUp },
    parse: { done: "gold" },
    gold: { yes: hangUp, no: hangUp },
  });
  const start = ["newcall,", "parameter,account=a=7"];
  const lookUp = visit(
    "lookUp",
    "done",
    "custom,own,words",
    'data,json,{\n "id": 7\n "tiers": ["tin""gold"]\n}',
    "custom,asked,a=7",
  );
  const parse = visit("parse", "done", "custom,tier,Success", "custom,Result,Success");
  const report = await replayed(
    app,
    [
      logged([lookUp, parse, visit("gold", "yes")], { start }),
      logged([visit("lookUp", "failed", "element,error,java.sql.SQLException: closed", "custom,asked,a=7")], {
        start,
      }),
      logged([visit("lookUp", ""), ",element,error,"], { end: "disconnect error" }),
      logged([visit("lookUp", "")], { end: "hangup normal" }),
      logged([lookUp, parse, visit("gold", "no")], { start }),
      logged([lookUp, parse, visit("gold", "yes")], { start: ["newcall,", "parameter,account=8"] }),
      logged([visit("lookUp", "elsewhere")]),
    ],
    { change: withNodes({ lookUp: java }) },
  );
  expect(differences(report)).toEqual([
    ["gold", "exit no", "exit yes"],
    ["lookUp", "custom asked=a=7", "custom asked=8"],
    ["lookUp", "exit elsewhere", expect.stringContaining('it gave the exit "elsewhere"')],
  ]);
  expect(report.differences[0].note).toContain('"lookUp" did not run');
  expect(fromLog(report)).toEqual(["lookUp unported 7"]);
});

test("a decision follows the log only where data that the log lacks could have decided it", async () => {
  const app = flow({
    lookUp: nothing(),
    copy: offhook.setValue({ status: text`${term.session("status")}` }),
    tell: play(offhook.sayItSmart("currency", term.session("balance"))),
    route: rules(
      [
        when("staff", is.string(term.call("ani"), "equal", "100")),
        when("vip", is.string(term.local("status"), "equal", "vip")),
      ],
      "other",
    ),
  }).wire("lookUp", {
    lookUp: { done: "copy" },
    copy: { done: "tell" },
    tell: { done: "route" },
    route: { staff: hangUp, vip: hangUp, other: hangUp },
  });
  const call = (ani, exit) =>
    logged([["lookUp", "copy", "tell"].map((name) => visit(name, "done")), visit("route", exit)], {
      start: ["newcall,", `ani,${ani}`],
    });
  const logs = [
    call(100, "staff"),
    call(200, "vip"),
    call(200, "other"),
    call(100, "vip"),
    call(200, "staff"),
  ];
  const report = await replayed(app, logs, { change: withNodes({ lookUp: java }) });
  expect(differences(report)).toEqual([
    ["route", "exit vip", "exit staff"],
    ["route", "exit staff", "exit vip"],
  ]);
  expect(fromLog(report)).toEqual(["copy unlogged 5", "lookUp unported 5", "route unlogged 2"]);
});

test("masked input, and code that reads it, follow the log", async () => {
  const app = flow({
    pin: ask("PIN?", { secure_logging: true }),
    check: decision(["good", "bad"], ({ call }) => (call.elementData("pin") === "4711" ? "good" : "bad")),
  }).wire("pin", { pin: { ...always(hangUp), done: "check" }, check: { good: hangUp, bad: hangUp } });
  const pin = visit("pin", "done", heard("*****"), "data,value_secureLogging,*****");
  const report = await replayed(app, [
    logged([pin, visit("check", "good")]),
    logged([keyed("pin", "4711"), visit("check", "good")]),
  ]);
  expect(report).toMatchObject({ matched: 1, visits: { ran: 2, fromLog: 2 } });
  expect(differences(report)).toEqual([["pin", "data value=4711", "data value=*****"]]);
  expect(fromLog(report)).toEqual(["check unlogged 1", "pin masked 1"]);
});

test("an unported start class or dynamic configuration, a user term and a source application hide only their own data", async () => {
  const app = flow({
    menu: ask("Which?"),
    known: rules([when("yes", is.true(term.calledFromAni()))], "no"),
    set: rules([when("yes", is.set(term.session("language")))], "no"),
    from: rules([when("yes", is.string(term.call("source"), "equal", "Front"))], "no"),
  }).wire("menu", {
    menu: always("known"),
    known: { yes: "set", no: "set" },
    set: { yes: "from", no: "from" },
    from: { yes: hangUp, no: hangUp },
  });
  const change = (compiled) => ({
    ...withNodes({ menu: { dynamic: { source: "com.shop.Menu", base: true } } })(compiled),
    onCallStart: { source: "com.shop.Start", background: false },
  });
  const records = (exit) => [
    keyed("menu", "123456789"),
    visit("known", "yes"),
    visit("set", "yes"),
    visit("from", exit),
  ];
  const report = await replayed(
    app,
    [
      logged(records("yes"), { start: ["source,Front"] }),
      logged(records("no")),
      logged([], { start: ["newcall,", "error,boom"], end: "disconnect error" }),
    ],
    { change },
  );
  expect(report).toMatchObject({ calls: 3, matched: 3 });
  expect(fromLog(report)).toEqual([" unported 3", "known unlogged 2", "menu unported 2", "set unlogged 2"]);
});

test("subflows and hold loops run", async () => {
  const double = offhook
    .subflow("Double", ["n"], {
      even: rules([when("two", is.number(term.local("n"), "equal", 2))], "other"),
      back: offhook.subflowReturn(),
    })
    .wire("even", { even: { two: "back", other: "back" } });
  const app = flow({ inner: double({ n: 2 }), music: play(say("Hold on.")) }).wire("inner", {
    inner: { next: "music" },
    music: { done: "music" },
  });
  const held = [Array(60).fill(visit("music", "done")), visit("music", "")];
  const inner = (exit) => [
    "inner,enter,",
    visit("Double", "next"),
    visit("even", exit),
    visit("back", ""),
    "inner,exit,next",
  ];
  const report = await replayed(app, [
    logged([inner("two"), held], { end: "hangup normal" }),
    logged([inner("other")]),
  ]);
  expect(report.matched).toBe(1);
  expect(differences(report)).toEqual([["even", "exit other", "exit two"]]);
});

test("a long conversation with an element that cannot run is no endless loop", async () => {
  const app = flow({ bot: play(say("Go on.")) }).wire("bot", { bot: { done: "bot" } });
  const log = logged([Array(1100).fill(visit("bot", "done")), visit("bot", "")], { end: "hangup normal" });
  expect(await replayed(app, log, { change: withNodes({ bot: java }) })).toMatchObject({
    matched: 1,
    visits: { fromLog: 1101 },
  });
});

test("no backend is reached, declared or not, and no end action, hook or logger runs", async () => {
  const reached = [];
  const backend = createServer((_, response) => response.end()).on("connection", () =>
    reached.push("a connection"),
  );
  await once(backend.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => backend.close());
  const { port } = backend.address();
  const url = `http://127.0.0.1:${port}/`;
  const note = (what) => () => reached.push(what);
  const noting = (what) => [
    { name: what, logger: offhook.logger({ initialize: () => ({ log: note(what) }) }) },
  ];
  const nodes = {
    declared: action(note("a declared backend"), { backend: true }),
    fetches: action(() => fetch(url)),
    swallows: action(({ call }) =>
      once(connect(port, "127.0.0.1"), "connect").catch(() => call.log("failed", "yes")),
    ),
    remote: nothing(),
    invoke: offhook.subdialogInvoke({ destination: url, type: false }),
    grammar: offhook.form({ voice_grammar: url, initial_audio_group: say("City?") }),
    fails: action(() => JSON.parse("{")),
  };
  const names = Object.keys(nodes);
  const wiring = Object.fromEntries(names.map((name, index) => [name, { done: names[index + 1] ?? hangUp }]));
  const app = application(flow(nodes).wire("declared", wiring), {
    onCallStart: offhook.callStart(() => fetch(url)),
    onCallEnd: offhook.callEnd(note("the end action")),
    onAppStart: [offhook.appStart(note("a hook"))],
    loggers: noting("own logger"),
  });
  const records = [
    names.slice(0, -1).map((name) => visit(name, "done")),
    visit("fails", "", "element,error,bad"),
  ];
  const report = await replayed(app, logged(records, { end: "disconnect error" }), {
    common: {
      loggers: noting("common logger"),
      onError: offhook.errorNotification(note("the notification")),
    },
    change: withNodes({ remote: { component: { uri: url } } }),
  });
  expect(report).toMatchObject({ matched: 1, differences: [] });
  expect(fromLog(report)).toEqual([
    " backend 1",
    "declared backend 1",
    "fetches backend 1",
    "grammar grammar 1",
    "invoke backend 1",
    "remote backend 1",
    "swallows backend 1",
  ]);
  expect(reached).toEqual([]);
  await fetch(url);
  expect(reached).toEqual(["a connection"]);
});

test.each([
  ["com.cisco.cvp.callstudio.Action.Lookup", 1],
  ["com.cisco.cvp.vxml.custelem.ReqICMLabel", 1],
  ["com.audium.server.action.Later", 0],
])("whether %s may have set session data (%i)", async (component, matched) => {
  const app = flow({
    lookUp: nothing(),
    route: rules([when("vip", is.string(term.session("status"), "equal", "vip"))], "other"),
  }).wire("lookUp", { lookUp: { done: "route" }, route: { vip: hangUp, other: hangUp } });
  const log = logged([visit("lookUp", "done"), visit("route", "vip")]);
  const report = await replayed(app, log, { change: withNodes({ lookUp: { component } }) });
  expect(report).toMatchObject({ calls: 1, matched });
});
