import { expect, test } from "vitest";
import * as offhook from "../../lib/index.ts";
import { placeCall } from "../../lib/phone/index.ts";
import { startStack } from "../../lib/tools/stack/index.ts";
import { always, ask, compile, serve } from "../support/server.ts";

const {
  action,
  application,
  attempts,
  audio,
  entry,
  file,
  flow,
  group,
  hangUp,
  is,
  play,
  rules,
  say,
  setting,
  term,
  voiceElement,
  vxml,
  when,
} = offhook;

/** Runs the nodes in order, whatever exits they take, and then hangs up. */
function chain(nodes, options?) {
  const names = Object.keys(nodes);
  const wiring = names.map((name, index) => [
    name,
    Object.fromEntries(nodes[name].exits.map((exit) => [exit, names[index + 1] ?? hangUp])),
  ]);
  return flow(nodes).wire(names[0], Object.fromEntries(wiring), options);
}

const callOnce = async (app, steps?, options?) => (await serve({ app })).call(steps, options);

test("ten Audio elements in a row cost no request", async () => {
  const nodes = Object.fromEntries(
    Array.from({ length: 10 }, (_, index) => [`say${index}`, play(say(`Line ${index}`))]),
  );
  const call = await callOnce(chain({ ...nodes, ask: ask("Well?") }), ["dtmf:1"]);
  expect([call.said.length, call.requests]).toEqual([11, 2]);
});

test("prompts go out before a backend is reached or properties change", async () => {
  const order = [];
  const app = chain({
    wait: play(say("One moment")),
    lookUp: action(() => order.push("backend"), { backend: true }),
    found: play(say("Found")),
    ask: ask("Well?", {}, { properties: { termchar: "*" } }),
  });
  const call = await callOnce(app, ["dtmf:1"], { onHeard: ({ text }) => order.push(text) });
  expect([call.requests, order.toSorted()]).toEqual([4, ["Found", "One moment", "Well?", "backend"]]);
});

test("a CVP adapter that Offhook has not heard of, and a property with an impossible name, do not stop a call", async () => {
  const app = chain({ ask: ask("Well?", {}, { properties: { "{odd}": "1" } }) });
  const { problems, ...built } = compile("app", application(app, { gateway: "acme_asr_03" }));
  expect(problems).toMatchObject([{ severity: "warning", element: "ask" }]);
  const stack = await startStack({ inMemory: true, catalog: { load: async () => built } });
  const { heard } = await placeCall(`${stack.url}?application=app`).finally(stack.stop);
  expect(heard).toEqual([{ text: "Well?" }]);
});

test("an Audio element's own properties hold for its prompt and no other, in the application's voice", async () => {
  const app = chain({
    hi: play(say("Hi")),
    legal: audio(
      { initial_audio_group: [say("Small"), say("print")] },
      { properties: { "com.example.tts": "slow" } },
    ),
    ask: ask("Well?"),
  });
  const pages = [];
  const keeping = async (...request) => {
    const response = await fetch(...request);
    pages.push(await response.clone().text());
    return response;
  };
  const call = await callOnce(application(app, { voice: "alto" }), [], { fetch: keeping });
  expect(call.said).toEqual(["Hi", "Small print", "Well?"]);
  expect(pages.filter((page) => page.includes("com.example.tts"))).toEqual([
    expect.stringContaining('<voice name="alto">Small print</voice>'),
  ]);
  expect(pages[1]).not.toMatch(/>Hi<|Well/);
});

test("a hold loop plays one round on each page", async () => {
  const app = flow({
    music: play(file("hold.wav")),
    free: rules([when("yes", is.number(term.visits("music"), "greater_equal", 3))], "no"),
  }).wire("music", { music: { done: "free" }, free: { yes: hangUp, no: "music" } });
  expect(await callOnce(app)).toMatchObject({
    said: Array(3).fill("hold.wav"),
    requests: 3,
    ended: "disconnect",
  });
});

test("no-input and no-match are counted apart, and their audio plays on the last try too", async () => {
  const settings = {
    min_digit: 2,
    noinput_audio_group: attempts(say("Quiet 1"), say("Quiet 2")),
    nomatch_audio_group: say("Wrong"),
  };
  const server = await serve({ app: chain({ ask: ask("Code?", settings) }) });
  const call = await server.call(["dtmf:1", "silence", "silence", "silence"]);
  expect(call.said).toEqual(["Code?", "Wrong", "Quiet 1", "Quiet 2", "Quiet 2"]);
  expect(server.log).toContain("ask,exit,max_noinput");
});

test("done audio can speak the value, and a secure one stays out of the log", async () => {
  const settings = { secure_logging: true, done_audio_group: say`Got ${term.element("pin")}` };
  const server = await serve({
    app: chain({ pin: ask("PIN?", settings, { after: [entry.log("copy", term.element("pin"))] }) }),
  });
  expect((await server.call(["dtmf:4711"])).said).toEqual(["PIN?", "Got 4711"]);
  expect(server.log).toEqual(
    expect.arrayContaining(["pin,data,value_secureLogging,*****", "pin,custom,copy,*****"]),
  );
  expect(server.log.join()).not.toContain("4711");
});

test("audio follows the call's language and audio path", async () => {
  const app = chain({
    french: action(({ call }) => call.change({ language: "fr-CA" })),
    hi: play(file("hi.wav", "Hello"), group({ language: "fr" }, file("salut.wav", "Salut"))),
  });
  expect((await callOnce(application(app, { audioPath: "/media" }))).heard).toEqual([
    { src: "/media/salut.wav", text: "Salut" },
  ]);
});

test.each([
  [is.string("gold card", "starts_with", "gold"), "yes"],
  [is.string("gold", "not_contains", "ol"), "no"],
  [is.number("9", "less", "10"), "yes"],
  [is.number(term.session("missing"), "equal", 0), "no"],
  [is.unset(term.session("constructor")), "yes"],
  [is.true(term.session("vip")), "yes"],
  [is.string(term.call("areacode"), "equal", "202"), "yes"],
])("the rule %j gives %s", async (rule, exit) => {
  const server = await serve({ app: chain({ decide: rules([when("yes", rule)], "no") }) });
  await server.call([], { ani: "2025550142", parameters: { vip: "True" } });
  expect(server.log).toContain(`decide,exit,${exit}`);
});

test("a subflow takes arguments, waits for the caller and gives results", async () => {
  const askFor = offhook
    .subflow("AskFor", ["what"], {
      ask: ask(offhook.text`Your ${term.local("what")}?`),
      back: offhook.subflowReturn({ got: term.element("ask") }),
    })
    .wire("ask", { ask: always("back") });
  const app = chain({
    day: askFor({ what: "day" }),
    month: askFor({ what: "month" }),
    ask: play(say`${term.element("day", "got")}/${term.element("month", "got")}`),
  });
  expect((await callOnce(app, ["dtmf:4", "dtmf:7"])).said).toEqual(["Your day?", "Your month?", "4/7"]);
});

test.each([
  ["say:operator", "Agent"],
  ["say:back", "Local"],
  ["say:panic", "Calm"],
])("%s follows its hotlink or hotevent", async (step, heard) => {
  const ends = Object.fromEntries(["Agent", "Local", "Calm"].map((name) => [name, play(say(name))]));
  const app = flow({ ask: ask("Well?", {}, { hotlinks: { back: { speech: "back" } } }), ...ends }).wire(
    "ask",
    {
      ask: { ...always(hangUp), back: "Local" },
      Agent: { done: hangUp },
      Local: { done: hangUp },
      Calm: { done: hangUp },
    },
    {
      hotlinks: {
        operator: { speech: "operator", to: "Agent" },
        panic: { speech: "panic", event: "app.panic" },
      },
      hotevents: { calm: { on: offhook.hotevent("app.panic"), to: "Calm" } },
    },
  );
  expect((await callOnce(app, [step])).said).toEqual(["Well?", heard]);
});

test("an error goes to a handler if one fits, and else to the error element and the notification", async () => {
  const failing = (error) =>
    action(() => Promise.reject(error), { handlers: { range: offhook.onError("RangeError") } });
  const app = flow({
    first: failing(new RangeError("a")),
    second: failing(new TypeError("b")),
    sorry: play(say("Oops")),
  }).wire(
    "first",
    {
      first: { done: hangUp, range: "second" },
      second: { done: hangUp, range: hangUp },
      sorry: { done: hangUp },
    },
    { errorElement: "sorry" },
  );
  const told = [];
  const server = await serve(
    { app },
    { onError: offhook.errorNotification(({ error }) => told.push(error.element)) },
  );
  expect((await server.call()).said).toEqual(["Oops"]);
  expect(told).toEqual(["second"]);
});

test("an application transfer starts a new visit with the chosen data", async () => {
  const server = await serve({
    front: flow({
      ask: ask("Account?", {}, { after: [entry.session("account", term.element("ask"))] }),
    }).wire("ask", {
      ask: always(offhook.toApplication("back", { session: ["account"] })),
    }),
    back: chain({ hi: play(say`${term.session("front_account")} from ${term.call("source")}`) }),
  });
  expect(await server.call(["dtmf:12"])).toMatchObject({ said: ["Account?", "12 from front"], requests: 2 });
  expect(server.log).toEqual(
    expect.arrayContaining([",end,how,application_transfer:back", ",start,source,front"]),
  );
});

test("application data counts every one of several calls at once", async () => {
  const count = action(async ({ call }) =>
    call.setData("value", await call.applicationData.increment("calls")),
  );
  const server = await serve({ app: chain({ count, tell: play(say(term.element("count"))) }) });
  const calls = await Promise.all(Array.from({ length: 6 }, () => server.call()));
  expect(calls.flatMap(({ said }) => said).sort()).toEqual(["1", "2", "3", "4", "5", "6"]);
});

test("an element of one's own spans pages, embeds another and takes a dynamic configuration", async () => {
  const inner = (context) =>
    offhook.embed(offhook.digits, context, {
      settings: { min_digit: 1, max_digit: 1, initial_audio_group: context.settings.ask },
      dataPrefix: `${context.state}_`,
    });
  const twice = voiceElement({
    settings: { ask: setting.audio() },
    exits: ["done"],
    state: 1,
    page: (context) => inner(context).page(),
    answer: async (context) =>
      (await inner(context).answer()) && context.state < 2 ? { again: 2 } : { exit: "done" },
  });
  const app = chain({
    pair: twice.dynamic(
      {},
      { configure: ({ call }) => ({ settings: { ask: say(`Digit for ${call.dnis}?`) } }) },
    ),
    tell: audio({
      initial_audio_group: say`${term.element("pair", "1_value")}${term.element("pair", "2_value")}`,
    }),
  });
  expect((await callOnce(app, ["dtmf:3", "dtmf:8"], { dnis: "555" })).said).toEqual([
    "Digit for 555?",
    "Digit for 555?",
    "38",
  ]);
});

test("a Say It Smart type of one's own gives files with transcripts", async () => {
  const spell = offhook.sayType({
    name: "spell",
    formats: { word: ["letters"] },
    filesets: { letters: ["standard"] },
    convert: ({ data }) => [...data].map((letter) => ({ file: letter, text: letter.toUpperCase() })),
  });
  const app = chain({
    say: play(offhook.sayItSmart("spell", "ok", { recorded: { path: "abc", extension: "wav" } })),
  });
  expect((await callOnce(application(app, { components: [spell] }))).heard).toEqual([
    { src: "abc/o.wav", text: "O" },
    { src: "abc/k.wav", text: "K" },
  ]);
});

test("root variables last from page to page", async () => {
  const tally = voiceElement({
    exits: ["done"],
    page: () => ({
      ...vxml.dialog(
        vxml.block(
          vxml.assign("pages", "pages+1"),
          vxml.play(vxml.prompt(vxml.value("pages"))),
          vxml.answer(),
        ),
      ),
      exit: "done",
    }),
  });
  expect(
    (await callOnce(application(chain({ a: tally({}), b: tally({}) }), { variables: { pages: "0" } }))).said,
  ).toEqual(["1", "2"]);
});

test("the caller browses a list within one page", async () => {
  const browse = voiceElement({
    exits: ["done"],
    page: () => vxml.list({ items: ["Red", "Green"].map((name) => vxml.prompt(name)) }),
    answer: ({ input }) => ({ exit: "done", play: [vxml.prompt(`${input.outcome} ${input.index}`)] }),
  });
  expect((await callOnce(chain({ colours: browse({}) }), ["say:next", "dtmf:1"])).said).toEqual([
    "Red",
    "Green",
    "selected 1",
  ]);
});

test("a subdialog's parameters come in and its values go back", async () => {
  const app = chain({
    start: offhook.cvpSubdialogStart({ Parameter: ["tier"], Where: "Element Data" }),
    back: offhook.cvpSubdialogReturn({
      caller_input: term.element("start", "tier"),
      FromExtVXML0: "a=1;b='2'",
    }),
  });
  expect((await callOnce(app, [], { parameters: { tier: "gold" } })).returned).toEqual({
    caller_input: "gold",
    FromExtVXML0: "a=1;b='2'",
  });
});
