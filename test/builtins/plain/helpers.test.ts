// The plain helpers: the graphs that they store, the calls that they make, and the mistakes that they refuse.
import { parse } from "acorn";
import { describe, expect, test } from "vitest";
import * as o from "../../../lib/index.ts";
import { parseXml } from "../../../lib/phone/xml.ts";
import { compile, serve } from "../../support/server.ts";
import { ADAPTERS, scriptsOf, sharedLine } from "../elements/line.ts";

const { askDigits, askYesNo, flow, goodbye, hangUp, menu, play, say, term, variable } = o;
const line = sharedLine();

const stored = (node, wires, options?) =>
  compile(
    "app",
    flow({ it: node, a: goodbye("a"), b: goodbye("b") }).wire("it", wires ? { it: wires } : {}, options),
  );

describe("a helper stores the same graph as its element under CVP's names", () => {
  const lost = { max_nomatch: "b", max_noinput: "b" };
  const asked = { initial_audio_group: say("Well?") };
  test.each([
    [
      "play",
      play("Hi", o.pause(5)),
      "a",
      o.audio({ initial_audio_group: [say("Hi"), o.pause(5)] }),
      { done: "a" },
    ],
    ["goodbye", goodbye("Well?"), undefined, o.audio(asked), { done: hangUp }],
    [
      "askDigits",
      askDigits("Well?", {
        length: [4, 6],
        secret: true,
        tries: 2,
        timeout: "3s",
        confidence: 0.7,
        by: "keys",
        noMatch: "No.",
      }),
      "a",
      o.digits({
        ...asked,
        ...{ min_digit: 4, max_digit: 6, secure_logging: true, max_nomatch_count: 2, max_noinput_count: 2 },
        ...{
          noinput_timeout: "3s",
          digits_confidence_level: 0.7,
          inputmode: "dtmf",
          nomatch_audio_group: say("No."),
        },
      }),
      { done: "a", ...lost },
    ],
    ["askNumber", o.askNumber("Well?"), "a", o.number(asked), { done: "a", ...lost }],
    [
      "askDate",
      o.askDate("Well?", { tries: 1 }),
      { done: "a", noInput: hangUp },
      o.date({
        collect_initial_audio_group: say("Well?"),
        collect_max_nomatch_count: 1,
        collect_max_noinput_count: 1,
      }),
      { done: "a", max_nomatch: "b", max_noinput: hangUp },
    ],
    [
      "askMoney with confirm",
      o.askMoney("Well?", { confirm: "Sure?" }),
      "a",
      o.currencyWithConfirm({
        currency_initial_audio_group: say("Well?"),
        confirm_initial_audio_group: say("Sure?"),
      }),
      { done: "a", ...lost, max_disconfirmed: "b" },
    ],
    [
      "askYesNo",
      askYesNo("Well?"),
      { yes: "a", no: hangUp },
      o.yesNoMenu(asked),
      { yes: "a", no: hangUp, ...lost },
    ],
    ["switchLanguage", o.switchLanguage("es"), "a", o.applicationModifier({ language: "es" }), { done: "a" }],
    [
      "blindTransfer",
      o.blindTransfer("100", { prompt: "Well?" }),
      undefined,
      o.transfer({ transfer_destination: "100", ...asked }),
      {},
    ],
    [
      "bridgedTransfer",
      o.bridgedTransfer("100", { timeout: "20s" }),
      { busy: "b", done: hangUp, failed: "a" },
      o.transfer({ transfer_destination: "100", bridge: true, connect_timeout: "20s" }),
      { done: hangUp, busy: "b", noanswer: "a", phone_error: "a" },
    ],
    [
      "recordMessage",
      o.recordMessage("Well?", { limit: "9s" }),
      "a",
      o.record({ ...asked, max_record_time: "9s", keep_recording_on_hangup: true }),
      { done: "a", max_noinput: "b" },
    ],
    [
      "receiveFromIcm",
      o.receiveFromIcm(variable("id")),
      "a",
      o.cvpSubdialogStart({ Parameter: "id" }),
      { done: "a" },
    ],
    [
      "returnToIcm",
      o.returnToIcm("x", "y"),
      undefined,
      o.cvpSubdialogReturn({ caller_input: "x", FromExtVXML0: "y" }),
      {},
    ],
  ])("%s makes the same stored flow as its CVP element", (_, helper, wires, element, exits) => {
    const made = stored(helper, wires, { noAnswer: "b" });
    expect(made.problems).toEqual([]);
    expect(made.flow).toEqual(stored(element, exits).flow);
  });
});

test("noAnswer takes what is unwired, in CVP's elements and in subflows too, and an exit may be named to", () => {
  const exitsOf = ({ flow }) => flow.main.elements[0].exits;
  expect(
    exitsOf(
      stored(o.number({ initial_audio_group: say("?") }), { done: "a", max_noinput: "a" }, { noAnswer: "b" }),
    ),
  ).toEqual({
    done: "a",
    max_noinput: "a",
    max_nomatch: "b",
  });
  expect(
    exitsOf(
      stored(
        o.decision(["to"], () => "to"),
        { to: "a" },
      ),
    ),
  ).toEqual({ to: "a" });
  expect(exitsOf(stored(play("x"), o.toApplication("other"))).done).toMatchObject({ application: "other" });

  const inner = o.subflow("inner", [], { ask: o.askNumber("?"), back: o.subflowReturn() });
  const { flow: made, problems } = stored(inner.wire("ask", { ask: "back" }, { noAnswer: hangUp })({}), "a");
  expect(problems).toEqual([]);
  expect(made.subflows.inner.elements[1].exits).toEqual({
    done: "back",
    max_nomatch: hangUp,
    max_noinput: hangUp,
  });
});

describe.each(ADAPTERS)("under $gateway", ({ gateway, speech }) => {
  // The names are reserved words of ECMAScript, inherited members and text that a script would have to quote.
  const names = [
    "default",
    "constructor",
    "it's <b>",
    ...Array.from({ length: 11 }, (_, index) => `c${index}`),
  ];
  const keys = ["*", "#", "0", ...Array.from({ length: 11 }, (_, index) => String(index + 10))];

  test("a menu of fourteen choices takes each by its name", async () => {
    const { exits, ...node } = menu(
      "Well?",
      Object.fromEntries(names.map((name, at) => [name, { key: keys[at], say: `word ${at}; now` }])),
    );
    const steps = [
      ...keys.map((key) => `dtmf:${key}`),
      ...(speech ? ["say:word 13 now"] : []),
      ...Array(3).fill("silence"),
    ];
    const result = await line.call({ ...node, exits }, steps, { gateway, again: true });
    expect(result.errors).toEqual([]);
    const taken = result.log.flatMap((entry) => /^Ask,exit,(.+)$/.exec(entry)?.[1] ?? []);
    expect(taken).toEqual([...names, ...(speech ? ["c10"] : []), "max_noinput"]);
    expect(result.said).toContain("it's <b>=it's <b>");
    // Cisco's IOS has the oldest script engine.
    const scripts = scriptsOf(parseXml(result.pages[0], "")).filter((script) => script.includes("option14"));
    expect(scripts).not.toEqual([]);
    for (const script of scripts) expect(() => parse(script, { ecmaVersion: 3 })).not.toThrow();
  });
});

test("a choice's phrases follow the call's language as its prompt does", async () => {
  const node = menu(
    "Well?",
    { refill: { say: { en: "refill", "es-MX": ["resurtir", "receta"] } }, desk: { key: 2 } },
    { tries: 1 },
  );
  const heard = async (language, words) => (await line.call(node, [`say:${words}`], { language })).exits;
  expect(await heard("es-US", "receta")).toEqual(["refill=refill"]);
  expect(await heard("es-US", "refill")).toEqual(["noAnswer="]);
  expect(await heard("fr-FR", "refill")).toEqual(["refill=refill"]);
});

test("a variable carries a value through answers, code, rules and prompts, and only an answer sets it", async () => {
  const [code, order] = [variable("code"), variable("order")];
  const app = flow({
    ask: askDigits("Code?", { length: 2, into: code, tries: 1 }),
    had: o.rules([o.when("no", o.is.unset(code))], "yes"),
    look: o.action(({ call }) => {
      call.set(order, { name: "Ada", term: { kind: `<${call.get(code)}>` }, items: [{ price: 4.5 }] });
      call.get(order.items).pop();
    }),
    route: o.rules(
      [o.when("cheap", o.is.number(order.items[0].price, "less", 5), o.is.unset(order.name.length))],
      "dear",
    ),
    tell: goodbye(
      say`${order.name}, ${order.term.kind}${order.missing.constructor}: ${order.items.length} at ${o.money(order.items[0].price)}.`,
    ),
    none: goodbye("No code."),
  }).wire(
    "ask",
    { ask: "had", had: { yes: "look", no: "none" }, look: "route", route: { cheap: "tell", dear: hangUp } },
    { noAnswer: "had" },
  );
  const server = await serve({ app });
  expect((await server.call(["dtmf:42"])).said.at(-1)).toBe("Ada, <42>: 1 at 4 dollars and 50 cents.");
  expect((await server.call(["silence"])).said.at(-1)).toBe("No code.");
  expect(compile("app", app).flow.main.elements[3].rules[0].tests[0].left).toEqual({
    term: "session",
    name: "order",
    path: ["items", "0", "price"],
  });
});

test("a confirmed answer is asked again after a no, and a backend's own handlers come before failed", async () => {
  const card = variable("card");
  const app = flow({
    ask: askDigits("Card?", { length: 2, into: card, confirm: say`${o.digitByDigit(term.element("ask"))}?` }),
    check: o.backend(
      ["good"],
      ({ call }) => {
        throw call.get(card) === "11" ? new RangeError("known") : new Error("down");
      },
      { handlers: { known: o.onError("RangeError") } },
    ),
    known: goodbye("Known."),
    down: goodbye("Down."),
  }).wire(
    "ask",
    { ask: "check", check: { good: hangUp, known: "known", failed: "down" } },
    { noAnswer: hangUp },
  );
  const server = await serve({ app });
  expect((await server.call(["dtmf:12", "dtmf:2", "dtmf:11", "dtmf:1"])).said).toEqual([
    "Card?",
    "1 2?",
    "Card?",
    "1 1?",
    "Known.",
  ]);
  expect((await server.call(["dtmf:12", "dtmf:1"])).said.at(-1)).toBe("Down.");
});

describe("without the compiler, a mistake fails the build and names its element", () => {
  const pin = variable("pin");
  function faultOf(node) {
    try {
      const wires = Object.fromEntries(node.exits.map((exit) => [exit, "a"]));
      const [{ element, message }] = stored(node, wires).problems;
      return `element "${element}": ${message}`;
    } catch (error) {
      return error.message;
    }
  }
  test.each([
    [play(42), "a prompt is text, audio or a version for each language, not 42"],
    [play(undefined), "a prompt is text, audio or a version for each language, not undefined"],
    [play({ english: "Hi" }), 'a prompt has a version for "english", which is not a language'],
    [
      play({ en: "a", es: "b" }, { en: "c" }),
      "one part of a prompt has a version in es, but another has none",
    ],
    [askDigits("?", { lenght: 4 }), "length is missing, but must be a number of digits"],
    [askDigits("?", { length: [6, 4] }), "length is [6,4], but must be"],
    [askDigits("?", { length: 4, secrte: true }), 'its options cannot have "secrte"'],
    [askDigits("?", { length: 4, tries: 0 }), "tries is a whole number from 1, not 0"],
    [
      askDigits("?", { length: 4, into: pin.digits }),
      "pin.digits is a field, and only the whole of pin can be set",
    ],
    [
      askDigits("?", { length: 4, into: pin, confirm: say`${pin}?` }),
      "confirm is played before the variable",
    ],
    [menu("?", {}), "a menu needs its choices by name"],
    [menu("?", { a: 1, b: "1" }), 'the choices "a" and "b" both have the key 1'],
    [menu("?", { a: "one" }), 'the choice "a" has the key "one"'],
    [menu("?", { a: {} }), 'the choice "a" has neither a key nor a phrase'],
    [menu("?", { a: { keys: 1 } }), 'the choice "a" cannot have "keys"'],
    [menu("?", { noAnswer: 1 }), '"noAnswer" cannot name a choice'],
    [play(o.calendarDate("2027-02-30")), "expected a real date such as 2027-03-09"],
    [play(o.money("4,50")), "expected an amount of USD"],
  ])("a mistake in a helper names its element and says $1", (node, cause) => {
    expect(faultOf(node)).toMatch(/^element "it": /);
    expect(faultOf(node)).toContain(cause);
  });

  test("wires that do not fit a menu", () => {
    expect(
      stored(menu("?", { x: 1, y: 2 }), { x: "a", z: "a" }).problems.map(({ message }) => message),
    ).toEqual([
      expect.stringMatching(/"max_nomatch" leads nowhere.*give the flow a noAnswer target/),
      expect.stringContaining('"max_noinput" leads nowhere'),
      expect.stringContaining('"y" leads nowhere'),
      expect.stringContaining('it has no exit "z"'),
    ]);
  });

  test("a variable in a plain string", () => {
    expect(() => `Your PIN is ${pin.digits}`).toThrow(
      "the variable pin.digits has a value only during a call",
    );
  });
});
