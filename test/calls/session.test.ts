import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import {
  action,
  actionElement,
  application,
  audio,
  callEnd,
  decisionElement,
  entry,
  flag,
  flow,
  hangUp,
  is,
  play,
  rules,
  say,
  setting,
  term,
  when,
  whenAny,
} from "../../lib/index.ts";
import { always, ask, compile, nextAddress, post, serve } from "../support/server.ts";

const running = (code, options = {}) =>
  application(
    flow({ run: action(code), bye: play(say("Bye.")) }).wire("run", {
      run: { done: "bye" },
      bye: { done: hangUp },
    }),
    options,
  );

test("code reads the call's telephony, history and flags, on any turn", async () => {
  let seen: unknown;
  const wired = flow({
    ask: ask("Number?"),
    "was here": flag(),
    look: action(({ call }) => {
      const { ani, areaCode, exchange, dnis, uui, history, flags, element } = call;
      seen = {
        ani,
        areaCode,
        exchange,
        dnis,
        uui,
        history,
        flags,
        element,
        underIcm: call.session.get("_dnis"),
      };
    }),
  }).wire("was here", { "was here": { done: "ask" }, ask: always("look"), look: { done: hangUp } });
  await (await serve({ app: wired })).call(["dtmf:1"], { ani: "+12025550142", dnis: "800" });
  const history = [
    { element: "was here", exit: "done" },
    { element: "ask", exit: "done" },
    { element: "look", exit: "" },
  ];
  expect(seen).toEqual({
    ani: "+12025550142",
    areaCode: "202",
    exchange: "555",
    dnis: "800",
    uui: "NA",
    history,
    flags: ["was here"],
    element: "look",
    underIcm: "800",
  });
});

test("global data is shared by applications, and application data is not", async () => {
  const counts = [];
  const app = running(async ({ call }) =>
    counts.push([await call.globalData.increment("n"), await call.applicationData.increment("n")]),
  );
  const server = await serve({ first: app, second: app });
  for (const name of ["first", "second", "first"])
    await server.call([], { url: `${server.url}?application=${name}` });
  expect(counts).toEqual([
    [1, 1],
    [2, 1],
    [3, 2],
  ]);
});

test("a value that cannot be stored is refused when it is set", async () => {
  const refusals = [];
  const server = await serve({
    app: running(async ({ call }) => {
      for (const attempt of [
        () => call.session.set("when", { at: new Date() }),
        () => call.globalData.set("f", () => 1),
        () => call.applicationData.set("big", "é".repeat(200_000)),
        () => call.change({ language: "not a language" }),
        () => call.users,
      ]) {
        try {
          await attempt();
        } catch ({ message }) {
          refusals.push(message);
        }
      }
    }),
  });
  expect((await server.call()).said).toEqual(["Bye."]);
  expect(refusals).toEqual(
    [
      /"when".*at is a Date/,
      /"f".*a function/,
      /"big" takes 400002 bytes/,
      /language/,
      /no user database/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test("a session holds a 200 KB reply from turn to turn", async () => {
  const reply = randomBytes(150_000).toString("base64");
  const wired = flow({
    fetch: action(({ call }) => call.session.set("reply", reply)),
    ask: ask("Number?"),
    check: action(({ call }) => call.log("whole", call.session.get("reply") === reply)),
  }).wire("fetch", { fetch: { done: "ask" }, ask: always("check"), check: { done: hangUp } });
  const server = await serve({ app: wired });
  await server.call(["dtmf:1"]);
  expect(server.log).toContain("check,custom,whole,true");
});

test("invalidating ends the session once the component has finished", async () => {
  const ends = [];
  const code = ({ call }) => {
    call.invalidate();
    call.session.set("after", true);
  };
  const onCallEnd = callEnd(({ call }) => ends.push([call.ending.result, call.session.get("after")]));
  expect((await (await serve({ app: running(code, { onCallEnd }) })).call()).said).toEqual([]);
  expect(ends).toEqual([["invalidated", true]]);
});

test("every operator decides as CVP's does", async () => {
  const cases = [
    ...Object.entries({ equal: "abc", contains: "b", starts_with: "ab", ends_with: "bc" }).flatMap(
      ([operator, right]) => [
        [is.string("abc", operator, right), true],
        [is.string("ABC", operator, right), false],
        [is.string("abc", `not_${operator}`, right), false],
        [is.string("xyz", `not_${operator}`, right), true],
      ],
    ),
    ...Object.entries({
      equal: "010",
      not_equal: "101",
      greater: "100",
      greater_equal: "110",
      less: "001",
      less_equal: "011",
    }).flatMap(([operator, truths]) =>
      ["9", "10.0", "11"].map((right, index) => [is.number(10, operator, right), truths[index] === "1"]),
    ),
    [is.number("anonymous", "greater_equal", 0), false],
    [is.number("anonymous", "not_equal", 0), true],
    [is.set(term.call("ani")), true],
    [is.unset(term.session("none")), true],
    [is.true("True"), true],
    [is.false("maybe"), false],
  ];
  const name = (index) => (index < cases.length ? `t${index}` : hangUp);
  const nodes = Object.fromEntries(
    cases.map(([one], index) => [name(index), rules([whenAny("true", one)], "false")]),
  );
  const wiring = Object.fromEntries(
    cases.map((_, index) => [name(index), { true: name(index + 1), false: name(index + 1) }]),
  );
  const server = await serve({ app: flow(nodes).wire("t0", wiring) });
  await server.call();
  expect(server.log.filter((line) => line.includes(",exit,"))).toEqual(
    cases.map(([, holds], index) => `t${index},exit,${holds}`),
  );
});

test("call, time and activity terms substitute, in the application's zone", async () => {
  const terms = [
    ...["appname", "dnis", "iidigits", "language", "start_date", "start_time"].map((field) =>
      term.call(field),
    ),
    ...["hour_of_day", "day_of_week", "day_of_month", "month", "year"].map((field) =>
      term.time(field, "call_start"),
    ),
    term.nthElement(1),
    term.nthExit(-1),
    term.visits("route", "on"),
  ];
  const wired = flow({
    route: rules([when("on", is.true("true"))]),
    tell: play(say(...terms.flatMap((one) => [one, " "]))),
  }).wire("route", {
    route: { on: "tell" },
    tell: { done: hangUp },
  });
  const server = await serve({ app: application(wired, { language: "en-GB", timeZone: "Asia/Tokyo" }) });
  server.clock.ahead = Date.parse("2030-03-02T20:05:00Z") - Date.now();
  expect((await server.call([], { dnis: "800" })).said).toEqual([
    "app 800 NA en-GB 03032030 0505 5 1 3 3 2030 route on 1",
  ]);
});

const tag = actionElement({
  name: "Tag",
  settings: {
    mode: setting.choice(["plain", "scored"], { default: "plain", substitution: false }),
    score: setting.integer({ min: 1, max: 5, when: [{ mode: "scored" }] }),
    labels: setting.text({ repeatable: true }),
  },
  run: ({ call, settings }) => call.setData("tag", `${settings.labels.join("+")} ${settings.score}`),
});

const above = decisionElement({
  settings: { limit: setting.float() },
  exits: ["above", "below"],
  decide: ({ settings }) => (settings.limit < 2 ? "above" : "below"),
});

test("configurable actions and decisions take dynamic configurations, with entries before and after", async () => {
  const wired = flow({
    tag: tag.dynamic(
      { labels: ["a", "b"] },
      {
        before: [entry.element("early", 1)],
        configure: ({ base }) => ({
          settings: { mode: "scored", score: base.settings.labels.length },
          after: [entry.log("late", term.element("tag", "tag"))],
        }),
      },
    ),
    route: above.dynamic(
      { limit: 9 },
      { base: false, configure: ({ base }) => ({ settings: { limit: base ? 5 : 1 } }) },
    ),
    bye: audio.dynamic({}, { configure: () => ({ settings: { initial_audio_group: say("Bye.") } }) }),
  }).wire("tag", { tag: { done: "route" }, route: { above: "bye", below: hangUp }, bye: { done: hangUp } });
  const server = await serve({ app: wired });
  expect((await server.call()).said).toEqual(["Bye."]);
  expect(server.log.filter((line) => line.startsWith("tag,"))).toEqual([
    "tag,enter,",
    "tag,data,early,1",
    "tag,data,tag,a+b 2",
    "tag,custom,late,a+b 2",
    "tag,exit,done",
  ]);
});

test.each([
  [{ labels: "a", mode: "scored" }, "setting score is required"],
  [{ labels: "a", mode: "scored", score: 6 }, "at least 1, at most 5"],
  [{ labels: "a", mode: term.session("mode") }, "does not allow substitution"],
  [{}, "setting labels is required"],
])("the settings %j are refused at build time", (settings, message) => {
  const { problems } = compile("app", flow({ tag: tag(settings) }).wire("tag", { tag: { done: hangUp } }));
  expect(problems).toMatchObject([{ element: "tag", message: expect.stringContaining(message) }]);
});

test("an Audio element's own hotlink is listened for while it plays", async () => {
  const wired = flow({
    terms: audio({ initial_audio_group: say("The small print.") }, { hotlinks: { skip: { dtmf: "#" } } }),
    skipped: play(say("Skipped.")),
  }).wire("terms", { terms: { done: hangUp, skip: "skipped" }, skipped: { done: hangUp } });
  const server = await serve({ app: wired });
  const page = await (await fetch(server.address)).text();
  expect(page).toMatch(/<link [^>]*local:skip.*<field/s);
  expect(await post(nextAddress(page, server.address), { audium_hotlink: "local:skip" })).toContain(
    "Skipped.",
  );
  expect((await server.call()).said).toEqual(["The small print."]);
});

test("an action's key does not depend on the turn that it falls into", async () => {
  const keys = [];
  const wired = flow({
    first: ask("Number?", { max_noinput_count: 1 }),
    second: ask("Again?"),
    pay: action(({ key }) => keys.push(key.replace(/^[^:]+/, ""))),
  }).wire("first", {
    first: { ...always("pay"), max_noinput: "second" },
    second: always("pay"),
    pay: { done: hangUp },
  });
  const server = await serve({ app: wired });
  await server.call(["dtmf:1"]);
  await server.call(["silence", "dtmf:1"]);
  expect(keys).toEqual([":pay:1:run", ":pay:1:run"]);
});

test("a call that outgrows its record keeps the turn's log, and names its largest value", async () => {
  const server = await serve({
    app: running(({ call }) => {
      call.log("charged", 5);
      call.session.set("scan", randomBytes(400_000).toString("base64"));
    }),
  });
  expect((await server.call()).said).toEqual(["Sorry. There has been an error."]);
  expect(server.log).toEqual(
    expect.arrayContaining([
      ",start,newcall,",
      "run,custom,charged,5",
      expect.stringContaining('largest value is session data "scan"'),
    ]),
  );
});
