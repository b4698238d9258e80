import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { calculate } from "../../../lib/builtins/elements/actions/arithmetic.ts";
import * as offhook from "../../../lib/index.ts";
import { problemsOf, sharedStack } from "./run.ts";

const { alert, applicationModifier, counter, entry, file, flow, hangUp, math, play, say, term, text } =
  offhook;
const { run, place } = sharedStack();
const x = term.session("x");

describe("Counter", () => {
  test.each([
    [{ initial: 0 }, ["1", "2", "3"]],
    [{ initial: 4, type: "decrement", step: 3 }, ["1", "-2", "-5"]],
  ])("%j counts %j", async (settings, counts) => {
    const app = flow({
      count: counter(settings),
      tell: play(say(term.element("count", "count"))),
      more: offhook.decision(["yes", "no"], ({ call }) => (call.visits("count") < 3 ? "yes" : "no")),
    }).wire("count", { count: { done: "tell" }, tell: { done: "more" }, more: { yes: "count", no: hangUp } });
    const { heard, log } = await place(app);
    expect(heard.map(({ text }) => text)).toEqual(counts);
    expect(log).toContain(`count,data,count,${counts[2]}`);
  });

  test("refuses what is no whole number, at build time or on the call", async () => {
    expect(problemsOf(counter({ initial: 1.5 }))).toEqual([
      'setting initial is "1.5", but must be a whole number',
    ]);
    expect((await run(counter({ initial: x }), { x: "ten" })).error).toContain('initial is "ten"');
    const spoilt = counter({ initial: 0 }, { before: [entry.element("count", "many")] });
    expect((await run(spoilt)).error).toContain('its count was set to "many"');
  });
});

describe("Math", () => {
  test.each([
    ["2 + 3 * 4 - 10 / 4", 11.5],
    ["-2 ^ 2 + 2 ^ 3 ^ 2 + 2 ^ -1", 508.5],
    ["7 % 4 + mod(9, 5)", 7],
    ["1 < 2 && 2 <= 2 && !(3 == 4) || 0", 1],
    ["if(2 != 2, 5, sum(1, 2, 3))", 6],
    ["SQRT(16) + abs(-1) + log(1000) + ln(e) + cos(pi)", 8],
    ["1.5e3 + .5", 1500.5],
  ])("the expression %s comes to %d", (expression, result) => expect(calculate([expression])).toBe(result));

  test("a substituted number behaves as one operand", () => {
    const number = fc.double({ noNaN: true, min: -1e9, max: 1e9 });
    const same = (a, b) => calculate([{ value: String(a) }, "-", { value: b }, "*2"]) === a - b * 2;
    fc.assert(fc.property(number, number, same), { seed: 4 });
    expect(calculate([{ value: "-3" }, "^2"])).toBe(9);
    expect(calculate([{ value: "12" }, ".", { value: "05" }, "*100"])).toBe(1205);
  });

  test.each([
    ["2 * 4", "8.0"],
    ["1 / 3", "0.3333333333333333"],
    ["0 * -1", "0.0"],
    ["12345678901 + 0.5", "12345678901.5"],
    ["1 / 10 ^ 7", "0.0000001"],
  ])("%s is stored as %s", async (expression, stored) => {
    const { data, log } = await run(math({ name: "n", expression }));
    expect(data).toEqual({ n: stored });
    expect(log.filter((line) => line.startsWith("it,")).slice(1, -1)).toEqual([`it,custom,Result,${stored}`]);
  });

  test("stores session data", async () => {
    const { data, session } = await run(math({ type: "Session", name: "x", expression: text`${x} + 1` }), {
      x: " 007",
    });
    expect([data, session]).toEqual([{}, { x: "8.0" }]);
  });

  test.each(["1+1", "1) + (2", "pi", "", "1,50", "0x10"])("the value %j is not syntax", async (value) => {
    const { error } = await run(math({ name: "n", expression: text`(${x}) * 2` }), { x: value });
    expect(error).toContain(`setting expression holds ${JSON.stringify(value)}, which is not a number`);
  });

  test("a division by zero is an error", async () => {
    expect((await run(math({ name: "n", expression: text`1 / ${x}` }), { x: 0 })).error).toContain(
      "Infinity",
    );
  });

  test.each([
    ["(1 + 2", 'ends where ")" should be'],
    ["1 2", 'has "2" where an operator should be'],
    ["1 + * 2", 'has "*" where a number should be'],
    ["constructor(1)", 'names "constructor", but the functions are sin,'],
    ["atan2(1)", "gives atan2 1 values, but it takes 2"],
  ])("the build refuses %s", (expression, fault) => {
    expect(problemsOf(math({ name: "n", expression }))).toEqual([expect.stringContaining(fault)]);
  });
});

describe("Application Modifier", () => {
  test("changes what is set, keeps what is blank, and removes session data", async () => {
    const it = applicationModifier({
      language: x,
      default_audio_path: "/es/",
      voice_name: "Lucia",
      maintainer: term.session("missing"),
      remove_session_data: ["x", "never set"],
    });
    const nodes = { before: play(file("a.wav")), it, after: play(file("b.wav")) };
    const call = await run(nodes, { x: "es-MX", y: 1 }, { audioPath: "/en/", maintainer: "ops@example.com" });
    expect(call.heard.slice(0, 2).map(({ src }) => src)).toEqual(["/en/a.wav", "/es/b.wav"]);
    expect(call.settings).toMatchObject({ language: "es-MX", voice: "Lucia", maintainer: "ops@example.com" });
    expect(call.session).toEqual({ y: 1 });
  });

  test("takes Java's spelling of a language", async () => {
    expect((await run(applicationModifier({ language: "es_MX" }))).settings.language).toBe("es-MX");
  });

  test.each([{ language: "Mexican Spanish" }, { encoding: "EBCDIC" }])("the build refuses %j", (settings) => {
    const [[name, value]] = Object.entries(settings);
    expect(problemsOf(applicationModifier(settings))).toEqual([
      expect.stringContaining(`setting ${name} is "${value}"`),
    ]);
  });

  test("a language that would spoil later pages is an error", async () => {
    expect((await run(applicationModifier({ language: x }), { x: '"><exit/>' })).error).toContain("language");
  });
});

test("Alert warns on one line, unless both switches are off", async () => {
  const warnings = async (settings) =>
    (await run(alert(settings), { x: "down\r\nforged" })).log.filter((line) => line.includes("Alert:"));
  expect(await warnings({ Message: text`Bank ${x}` })).toEqual([
    expect.stringMatching(/Alert: Bank down forged$/),
  ]);
  expect(await warnings({ Message: "Quiet", SNMP: false })).toEqual([]);
});
