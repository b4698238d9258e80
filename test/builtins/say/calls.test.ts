import { expect, test } from "vitest";
import {
  action,
  application,
  audio,
  digitsWithConfirm,
  flow,
  hangUp,
  logger,
  onError,
  play,
  say,
  sayItSmart,
  sayType,
  term,
} from "../../../lib/index.ts";
import { always, ask, compile, serve } from "../../support/server.ts";

const WAV = { path: "sys", extension: "wav" };

const telling = (items, options = {}) =>
  application(flow({ tell: play(...items) }).wire("tell", { tell: { done: hangUp } }), options);

/** Serves each application, and gives a way to call one by name. */
async function lines(apps) {
  const server = await serve(apps);
  const urlOf = (name) => `${server.url}?application=${name}`;
  return {
    ...server,
    dial: (name, steps = []) => server.call(steps, { url: urlOf(name) }),
    firstPage: async (name) => (await fetch(urlOf(name))).text(),
  };
}

test("a value is played from files or spoken", async () => {
  const phone = (recorded?) => telling([sayItSmart("PHONE", "212-555-0147", { recorded })]);
  const server = await lines({
    files: telling([sayItSmart("currency", "$1,200.05", { recorded: { ...WAV, fileset: "enhanced" } })], {
      audioPath: "/audio",
    }),
    speech: telling([
      say("At"),
      sayItSmart("time", "1735"),
      sayItSmart("string", "A < B &amp;", { recorded: WAV }),
    ]),
    markup: telling([sayItSmart("literal", 'one<break time="2s"/><exit/><audio src="x">two</audio>')]),
    recordedPauses: phone(WAV),
    spokenPauses: phone(),
  });
  expect((await server.dial("files")).heard).toEqual(
    ["1000", "200", "dollars", "and", "5", "cents"].map((text) => ({ src: `/audio/sys/${text}.wav`, text })),
  );
  expect((await server.dial("speech")).heard).toEqual([{ text: "At 5 30 5 P.M. A < B &amp;" }]);
  expect((await server.dial("markup")).heard).toEqual([{ text: "one <exit/> two" }]);

  const { heard } = await server.dial("recordedPauses");
  expect(heard.map(({ src }) => src.slice(4, -4)).join(" ")).toBe("2 1 2 silence 5 5 5 silence 0 1 4 7");
  expect(await server.firstPage("recordedPauses")).toMatch(
    /<audio src="sys\/silence.wav">\s*<break time="150ms"\/>\s*<\/audio>/,
  );
  expect(await server.firstPage("spokenPauses")).toMatch(
    /2 1 2<break time="150ms"\/>5 5 5<break time="150ms"\/>0 1 4 7/,
  );
});

test("speech follows the call's language and currency as they change", async () => {
  const tell = () => play(sayItSmart("currency", term.element("amount")));
  const app = flow({
    amount: ask("Combien ?"),
    french: tell(),
    change: action(({ call }) => call.change({ language: "es-MX", currency: "MXN" })),
    spanish: tell(),
  }).wire("amount", {
    amount: always("french"),
    french: { done: "change" },
    change: { done: "spanish" },
    spanish: { done: hangUp },
  });
  const server = await serve({ app: application(app, { language: "fr-FR", currency: "EUR" }) });
  expect((await server.call(["dtmf:21"])).said).toEqual(["Combien ?", "vingt et un euros", "veintiún pesos"]);
});

test("an element reads back the value that it is still capturing", async () => {
  const echo = sayItSmart("digits", term.element("pin"));
  const pin = digitsWithConfirm({
    min_digit: 2,
    max_digit: 2,
    digits_initial_audio_group: say("PIN?"),
    confirm_initial_audio_group: [say("Was it"), echo],
  });
  const code = ask("Code?", { done_audio_group: sayItSmart("number", term.element("code")) });
  const exits = Object.fromEntries(pin.exits.map((exit) => [exit, "code"]));
  const server = await serve({ app: flow({ pin, code }).wire("pin", { pin: exits, code: always(hangUp) }) });
  const { said } = await server.call(["dtmf:07", "dtmf:1", "dtmf:21"]);
  expect(said).toEqual(["PIN?", "Was it 0 7", "Code?", "20 1"]);
});

test("plugins add types, and add to or replace built-in ones", async () => {
  const queue = sayType({
    name: "queue",
    formats: { list: ["names"] },
    filesets: { names: ["standard"] },
    convert: ({ data, delegate }) => [
      ...delegate(data.length, { type: "number" }),
      { pauseMs: 300 },
      ...data.map((name) => ({ file: name.toLowerCase(), text: name })),
    ],
  });
  const iso = sayType({
    name: "date",
    yieldsDefaults: true,
    formats: { iso: ["date"] },
    filesets: { date: ["standard_date", "enhanced_date"] },
    convert: ({ data, fileset, delegate }) =>
      delegate(data.replaceAll("-", ""), { input: "yyyymmdd", fileset }),
  });
  const lastFour = sayType({
    name: "creditcard",
    formats: { cc_number: ["digits_with_pauses"] },
    filesets: { digits_with_pauses: ["standard"] },
    convert: ({ data, input, output, delegate }) => delegate(data, { input, output }).slice(-4),
  });
  const ownNumber = sayType({
    name: "number",
    formats: { tally: ["beeps"] },
    filesets: { beeps: ["none"] },
    convert: ({ data }) => Array(Number(data)).fill({ text: "beep" }),
  });
  const waiting = flow({
    load: action(({ call }) => call.session.set("waiting", ["Ana", "Bo"])),
    tell: play(sayItSmart("queue", term.session("waiting"), { recorded: WAV })),
  }).wire("load", { load: { done: "tell" }, tell: { done: hangUp } });
  const dates = [sayItSmart("date", "1986-07-04", { input: "iso" }), sayItSmart("date", "01022003")];
  const server = await lines({
    own: application(waiting, { components: [queue] }),
    added: telling(dates, { components: [iso] }),
    german: telling(dates.slice(0, 1), { components: [iso], language: "de-DE" }),
    wrapped: telling([sayItSmart("creditCard", "4111111111119876")], { components: [lastFour] }),
    replaced: telling([sayItSmart("number", 2), sayItSmart("number", 2, { input: "standard" })], {
      components: [ownNumber],
    }),
  });
  expect((await server.dial("own")).heard.map(({ src }) => src)).toEqual([
    "sys/2.wav",
    "sys/ana.wav",
    "sys/bo.wav",
  ]);
  expect((await server.dial("added")).said).toEqual(["July 4th 19 80 6 January 2nd 2 thousand 3"]);
  expect((await server.dial("german")).said).toEqual(["der vierte Juli neunzehnhundertsechsundachtzig"]);
  expect((await server.dial("wrapped")).said).toEqual(["9 8 7 6"]);
  expect((await server.dial("replaced")).said).toEqual(["beep beep 2"]);
});

test("bad data and broken plugins take the error path, and the log says why", async () => {
  const broken = (convert) =>
    telling([sayItSmart("odd", "x")], {
      components: [sayType({ name: "odd", formats: { any: ["out"] }, filesets: { out: ["none"] }, convert })],
    });
  const tell = audio(
    { initial_audio_group: sayItSmart("currency", "1,50") },
    { handlers: { unreadable: onError("com.audium.sayitsmart.SayItSmartException") } },
  );
  const apps = {
    handled: flow({ tell, sorry: play(say("No balance.")) }).wire("tell", {
      tell: { done: hangUp, unreadable: "sorry" },
      sorry: { done: hangUp },
    }),
    unhandled: telling([sayItSmart("currency", "1,50")]),
    endless: broken(({ data, delegate }) => delegate(data, {})),
    promising: broken(() => Promise.reject(new Error("too late"))),
  };
  const errors = [];
  const collector = logger({
    initialize: () => ({ log: (events) => errors.push(...events.filter((event) => "message" in event)) }),
  });
  for (const app of Object.values(apps).slice(1))
    app.options.loggers = [{ name: "Errors", logger: collector }];
  const server = await lines(apps);

  expect((await server.dial("handled")).said).toEqual(["No balance."]);
  for (const [name, message] of [
    ["unhandled", /type currency, input format standard: expected an amount of USD .* but got "1,50"/],
    ["endless", /type odd, input format any: it delegates without end/],
    ["promising", /type odd, input format any: convert must return a list/],
  ]) {
    expect((await server.dial(name)).said).toEqual(["Sorry. There has been an error."]);
    expect(errors.splice(0)).toMatchObject([{ element: "tell", message: expect.stringMatching(message) }]);
  }
});

test("formats that do not go together are refused before any call", () => {
  const { problems } = compile(
    "app",
    telling([sayItSmart("date", "0704", { input: "mmdd", output: "year" })]),
  );
  expect(problems).toMatchObject([
    {
      element: "tell",
      message: expect.stringContaining("no output format year for input mmdd; it has month_day"),
    },
  ]);
});
