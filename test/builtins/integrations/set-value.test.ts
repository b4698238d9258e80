import fc from "fast-check";
import { expect, test } from "vitest";
import { Registry } from "../../../lib/core/flow/components/registry.ts";
import { action, onError, setValue, term, text } from "../../../lib/index.ts";
import { scriptNeedsOf } from "../../../lib/tools/build/scripts.ts";
import { compile } from "../../support/server.ts";
import { inARow, sharedStack } from "./run.ts";
import { IN_THE_SANDBOX, ON_RHINO, SESSION, withTags } from "./scripts.ts";

const { run } = sharedStack();
const x = term.session("x");

/** Runs each script of a table in one call, and expects the results beside them. */
async function expectResults(table, session?, settings?) {
  const scripts = Object.fromEntries(table.map(([script], at) => [`v${at}`, script]));
  const { local, error } = await run(setValue(scripts), session, settings);
  expect(error).toBeUndefined();
  expect(Object.values(local)).toEqual(table.map(([, result]) => result));
}

test("settings run in order, keep their types, and are logged as on CVP", async () => {
  const it = setValue({
    n: "40 + 1",
    next: text`${term.local("n")} + 1`,
    list: "[1, {a: 'b'}]",
    none: "var a = 1;",
  });
  const { local, log } = await run(it);
  expect(local).toEqual({ n: 41, next: 42, list: [1, { a: "b" }], none: null });
  expect(log.filter((line) => line.startsWith("it,"))).toEqual([
    "it,enter,",
    ...["n", "next", "list", "none", "Result"].map((name) => `it,custom,${name},Success`),
    "it,exit,done",
  ]);
});

test("a tag is a value wherever it stands", () =>
  expectResults(
    [
      [text`${x}`, "007"],
      [text`${x}.length + parseInt(${x}, 10) + ${x} * 2`, 24],
      [text`${x} == 7 && ${x} === "007"`, true],
      [text`var a = 1\n"<${x}|${x}>\\n".length`, 10],
      [text`'it\\'s ${x}'`, "it's 007"],
      [text`\`a${x}\${1 + 1}\``, "a0072"],
      [text`/^${x}'$/.test("007'") ? 14 / ${x} / 2 : 0`, 1],
      [text`// ${x}\n5 /* ${x} */`, 5],
      [text`({ "k${x}": ${x}, ${x}: 1 })`, { k007: "007", "007": 1 }],
      [text`({ "007": "Bond" }).${x}`, "Bond"],
      [text`(function () { return"${x}" })()`, "007"],
      [text`${x}${x}`, "007007"],
      [text`${term.session("missing")}.split(":").length`, 1],
      [text`JSON.parse(${term.session("json")}).a`, 1],
      [text`${term.session("object")}.a + "${term.session("object")}"`, '2{"a":2}'],
    ],
    { x: "007", json: '{"a":1}', object: { a: 2 } },
  ));

test("a caller's text stays text", async () => {
  const hostile = [
    '"; throw 1; "',
    "'+(1)+'",
    "\\",
    "*/ throw 1 /*",
    "\nthrow 1",
    "`+1+`",
    "__tag0__",
    "$&",
    ".*",
    "\0\ud800",
  ];
  const values = [...hostile, ...fc.sample(fc.string({ unit: "binary" }), { seed: 4, numRuns: 10 })];
  const script = (tag) =>
    text`/* ${tag} */ // ${tag}\n[${tag}, "${tag}", '${tag}', \`${tag}\`, /^${tag}$/.test("other")]`;
  const table = values.map((value, at) => [
    script(term.session(`x${at}`)),
    [value, value, value, value, false],
  ]);
  await expectResults(table, Object.fromEntries(values.map((value, at) => [`x${at}`, value])));
});

test("JSONPathUtil and XpathUtil", () => {
  const json = (path) => text`importPackage(com.audium.server.cvpUtil); JSONPathUtil.eval(${x}, "${path}")`;
  const xml = (path) => text`String(XpathUtil.eval(${term.session("xml")}, "${path}"))`;
  return expectResults(
    [
      [json("$.cards[1].last-four"), "0002"],
      [json("cards.[0]['due']"), 5],
      [json("$.cards[?(@.due > 6)].due"), [7]],
      [json("$..due"), [5, 7]],
      [json("$.cards.length()"), 2],
      [json("$.nothing.here"), null],
      [
        `JSONPathUtil.eval('[9007199254740993, "9007199254740993", 0.12345678901234567, 7]', "$[*]")`,
        ["9007199254740993", "9007199254740993", 0.12345678901234566, 7],
      ],
      [text`"" + com.audium.server.cvpUtil.JSONPathUtil.eval(${x}, "$.cards[0]")`, '{"due":5}'],
      [xml("/Results/Row[age<30]/name"), "Al & Bo"],
      [xml("count(//Row)"), "2"],
      [xml("//n:note/@id"), "9"],
      [xml("//absent"), ""],
    ],
    {
      x: JSON.stringify({ cards: [{ due: 5 }, { due: 7, "last-four": "0002" }] }),
      xml: `<Results xmlns="urn:a"><Row><age>40</age><name>Cy</name></Row><Row><age>20</age><name>Al &amp; Bo</name><n:note xmlns:n="urn:n" id="9"/></Row></Results>`,
    },
  );
});

test("scripts can use common methods and classes of Java", () =>
  expectResults([
    ['"Abc".equalsIgnoreCase("aBC") && "abc".contains("b") && "".isEmpty() && !"a".equals(null)', true],
    ['"abcd".length() + "ab".length + " a.length() ".length', 18],
    [
      '"(555) 010".replaceAll("[^0-9]", "") + "aa".replaceFirst("a", "b") + "12".matches("\\\\d")',
      "555010bafalse",
    ],
    ['java.lang.Integer.parseInt("08") + Double.parseDouble("0.5") + new Integer("1").intValue()', 9.5],
    ['java.lang.String.format("%05d %.2f %s%%", -42, 1.5, "a")', "-0042 1.50 a%"],
    ['new java.lang.String("ab").toUpperCase()', "AB"],
    ['var B = Java.type("java.lang.StringBuilder"); new B("a").append(1).reverse()', "1a"],
    [
      'importClass(Packages.java.util.ArrayList); var l = new ArrayList(); l.add("a"); l.get(0) + l.size()',
      "a1",
    ],
    ['java.net.URLEncoder.encode("a b&c!", "UTF-8")', "a+b%26c%21"],
    ["java.util.UUID.randomUUID().toString().length", 36],
    ["var keys = []; for (var key in [7]) keys.push(key); keys", ["0"]],
    ['parseInt("x")', "NaN"],
    ['var s = ""; for each (var a in [[1], (null), {k: 2}]) for each (b in a) s += b; s', "12"],
    ['java.lang.String.format("%.2f %.2f %.0f", 1.005, -2.675, 1e-7)', "1.01 -2.68 0"],
    ['Integer.parseInt("10", 2) + Integer.toString(255, 16) + Long.parseLong("-12")', "2ff-12"],
    ['new StringBuffer(new java.lang.String("a")).append(new StringBuffer(16)).toString()', "a"],
    ['var l = new ArrayList(); l.add("a"); l.add(0, "b"); l', ["b", "a"]],
    [
      '"a1B".replaceAll("\\\\p{Alpha}", "") + "a1".replaceFirst("\\\\p{Digit}", "") + "A".matches("(?i)a")',
      "1atrue",
    ],
  ]));

test("dates follow the application's time zone", () =>
  expectResults(
    [
      [
        'var d = new Date("2024-07-01T03:30:00Z"); [d.getDate(), d.getHours(), d.getTimezoneOffset()]',
        [30, 23, 240],
      ],
      ["new Date(2024, 0, 15, 9)", "2024-01-15T14:00:00.000Z"],
      ['new Date("01/15/2024 09:00")', "2024-01-15T14:00:00.000Z"],
      ["var d = new Date(2024, 2, 9, 12); d.setDate(10); d", "2024-03-10T16:00:00.000Z"],
      ["new Date() instanceof Date && Date.now() > 1.7e12", true],
      [
        `var read = new java.text.SimpleDateFormat("MMddyyyy HH:mm").parse("02292024 15:05");
         new SimpleDateFormat("EEE, d MMMM yy 'at' h:mm a Z").format(read)`,
        "Thu, 29 February 24 at 3:05 PM -0500",
      ],
      [
        `var c = Calendar.getInstance(); c.set(2023, Calendar.JANUARY, 31); c.add(Calendar.MONTH, 1);
         [c.get(Calendar.DAY_OF_MONTH), c.get(Calendar.DAY_OF_WEEK) == Calendar.TUESDAY]`,
        [28, true],
      ],
      ['new Date("Jan 15 2024 09:00:00 PST")', "2024-01-15T17:00:00.000Z"],
      ["new java.util.Date(124, 0, 1).getYear() + (new java.util.Date() instanceof Date)", 125],
      [
        'new SimpleDateFormat("yyyy-MM-dd", Locale.US).parse("2024-01-15 08:00:00.0")',
        "2024-01-15T05:00:00.000Z",
      ],
      [
        `new SimpleDateFormat("yyyy-MM-dd'T'HH:mmXXX").parse("2024-01-15T08:00+05:30")`,
        "2024-01-15T02:30:00.000Z",
      ],
      [
        `var now = new Date().getUTCFullYear(), yy = new SimpleDateFormat("yy");
         [19, 21].map((ahead) => yy.parse(String(now + ahead).slice(2)).getFullYear() - now)`,
        [19, -79],
      ],
      [
        `["America/Chicago", "GMT-5", "GMT+05:30"].map((id) => {
           var c = Calendar.getInstance(TimeZone.getTimeZone(id));
           c.setTime(new Date("2024-02-01T02:00:00Z"));
           return [Calendar.DAY_OF_YEAR, Calendar.HOUR, Calendar.AM_PM].map(c.get).join();
         })`,
        ["31,8,1", "31,9,1", "32,7,0"],
      ],
      [
        `[[Calendar.DATE, 1], [Calendar.HOUR, 24]].map(([field, amount]) => {
           var c = Calendar.getInstance(); c.set(2024, Calendar.MARCH, 9); c.set(Calendar.HOUR_OF_DAY, 12);
           c.add(field, amount);
           return c.before(Calendar.getInstance()) && c.get(Calendar.HOUR_OF_DAY);
         })`,
        [12, 13],
      ],
      [
        '["29022024", "29022023", "01132024", "0101202"].map((d) => DateTimeUtil.isValidDate(d, "ddMMyyyy"))',
        [1, 0, 0, 0],
      ],
      ['["23:59:59", "24:00:00", "10:60:00"].map((t) => DateTimeUtil.isValidTime(t, "hh:mm:ss"))', [1, 0, 0]],
      ['["11:00:00 pm", "13:00:00 pm"].map((t) => DateTimeUtil.isValidTime(t, "hh:mm:ss am"))', [1, 0]],
    ],
    {},
    { timeZone: "America/New_York" },
  ));

const needsOf = (scripts) => {
  const { flow, code } = compile("app", inARow({ it: setValue(scripts) }));
  return scriptNeedsOf(flow, new Registry(code, []));
};
const named = (table) => Object.fromEntries(table.map(([script], at) => [`v${at}`, withTags(script)]));

test("the sandbox gives Rhino's value where neither the build nor the log warns", async () => {
  const { local, log, error } = await run(setValue(named(IN_THE_SANDBOX)), SESSION, { timeZone: "UTC" });
  expect(error).toBeUndefined();
  expect(IN_THE_SANDBOX.map(([script], at) => [script, String(local[`v${at}`])])).toEqual(IN_THE_SANDBOX);
  expect(log.filter((line) => line.includes("Rhino"))).toEqual([]);
  expect((await needsOf(named(IN_THE_SANDBOX))).withoutRhino).toEqual([]);
});

test.each(ON_RHINO)("the build warns that %j needs Rhino", async (script) => {
  expect((await needsOf({ total: withTags(script) })).withoutRhino).toMatchObject([
    {
      severity: "warning",
      element: "it",
      message: expect.stringMatching(/script for total .*Maven Central/),
    },
  ]);
});

test("plain JavaScript and Cisco's helpers never ask for Rhino", async () => {
  const needs = await needsOf({
    a: text`importPackage(com.audium.server.cvpUtil); var Total = JSONPathUtil.eval(${x}, "$.a"); Total === "1"`,
    b: text`function Pair(a) { this.A = a } out: for (var k in ${x}) break out; new Pair(${x}.split(",")).A.length`,
  });
  expect(needs).toEqual({ wantsRhino: false, withoutRhino: [] });
});

test.each([
  ["new java.util.HashMap()", "java.util.HashMap"],
  ["Calendar.getInstance().clone()", "not a function"],
  ['new SimpleDateFormat("w").format(new Date())', "the date pattern w"],
])("a script's own catch does not hide %s from the log", async (gap, cause) => {
  const { local, log } = await run(setValue({ v: `var r = 1; try { ${gap} } catch (e) { r = 2 } r` }));
  expect(local).toEqual({ v: 2 });
  expect(log.find((line) => line.includes("the script for v may need Rhino"))).toContain(cause);
});

test("a pattern that only JavaScript reads still works, with a warning", async () => {
  const { local, log } = await run(setValue({ v: '"{a".replaceAll("{", "")' }));
  expect([local.v, log.join()]).toEqual(["a", expect.stringContaining("may need Rhino")]);
});

test("print writes a bounded number of single lines, without secrets", async () => {
  const hide = action(({ call }) => call.keepSecret("4711"));
  const { log } = await run({
    hide,
    it: setValue({ v: 'for (var i = 0; i < 99; i++) print("pin\\n" + 4711)' }),
  });
  expect(log.filter((line) => line.includes("print"))).toEqual(Array(20).fill("it,custom,print,pin *****"));
});

test("a script sees neither the server nor an earlier script", () =>
  expectResults([
    ["leak = 1; Object.prototype.leak2 = 1; 0", 0],
    [
      "[typeof leak, typeof {}.leak2, typeof process, typeof require, typeof fetch].join()",
      Array(5).fill("undefined").join(),
    ],
    ['print.constructor("return typeof process")()', "undefined"],
  ]));

test.each([
  ["1;\nnope()", "ReferenceError: 'nope' is not defined (line 2)"],
  ["var = 1", "SyntaxError"],
  ['"open', "Unterminated string"],
  ['new java.io.File("a")', "java.io.File is Java that the sandbox does not have"],
  ["Calendar.WEEK_OF_YEAR", "java.util.Calendar.WEEK_OF_YEAR is Java that the sandbox does not have"],
  ['new SimpleDateFormat("d MMMM", new Locale("es"))', "in a language other than English"],
  ['Long.parseLong("4111111111111111111")', "would lose digits"],
  ['JSONPathUtil.eval("{}", "$.a[0")', "$.a[0 is not a JSONPath"],
  ['JSONPathUtil.eval("<a/>", "$.a")', "the text given to $.a is not JSON"],
  ['XpathUtil.eval("<a>", "/a")', "the text is not XML"],
  ['"a".repeat(300000)', "its result is over the limit of 262144 bytes"],
  ["for (;;) try { while (true); } catch (e) {}", "it ran for more than 1000 ms"],
  ["function f() { f() } f()", "limit on stack or memory"],
  ["var all = []; for (;;) all.push(new ArrayBuffer(8e6))", "limit on stack or memory"],
])("%j fails clearly, and the next call is unharmed", async (script, cause) => {
  const { error, heard } = await run(setValue({ total: script }));
  expect(error).toContain("the script for total failed: ");
  expect(error).toContain(cause);
  expect(heard).toHaveLength(1);
  expect((await run(setValue({ total: "1 + 1" }))).local).toEqual({ total: 2 });
});

test("a handler for Java's ScriptException takes a failure", async () => {
  const it = setValue({ v: "throw 1" }, { handlers: { failed: onError("javax.script.ScriptException") } });
  expect((await run(it)).exit).toBe("failed");
});
