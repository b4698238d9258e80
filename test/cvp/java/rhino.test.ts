import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runScript } from "../../../lib/builtins/elements/integrations/script/run.ts";
import { surveyOf } from "../../../lib/builtins/elements/integrations/script/survey.ts";
import { buildApplication } from "../../../lib/tools/build/application.ts";
import { scratchFolder } from "../../../lib/tools/build/scratch.ts";
import { IN_THE_SANDBOX, ON_RHINO, SESSION, withTags } from "../../builtins/integrations/scripts.ts";
import { jarPath, jars } from "./jars.ts";
import { actionClass, runs, serveScenes, writeScenes } from "./scenes.ts";

/** Each script's value as text, from Rhino's own shell with nothing of ours in it. */
function onBareRhino(scripts, timeZone = "UTC") {
  const file = join(scratchFolder(), "all.js");
  writeFileSync(
    file,
    `print(JSON.stringify(${JSON.stringify(scripts)}.map(function (script) {
      try { return String((1, eval)(script)); } catch (e) { return "failed"; } })))`,
  );
  const properties = [
    `-Duser.timezone=${timeZone}`,
    "-Duser.language=en",
    "-Duser.country=US",
    "-Dfile.encoding=UTF-8",
  ];
  const shell = [
    "-cp",
    jarPath("rhino"),
    "org.mozilla.javascript.tools.shell.Main",
    "-version",
    "200",
    "-opt",
    "-1",
  ];
  return JSON.parse(
    execFileSync("java", ["-XX:TieredStopAtLevel=1", ...properties, ...shell, file], { encoding: "utf8" }),
  );
}

const TABLE = [...IN_THE_SANDBOX, ...ON_RHINO];

test("the table of scripts holds Rhino's own values", () => {
  const pasted = TABLE.map(([script]) =>
    script.replace(/\{([a-z]+)\}/g, (tag, name) => (name in SESSION ? JSON.stringify(SESSION[name]) : tag)),
  );
  const values = onBareRhino(pasted);
  expect(TABLE.map(([script], at) => [script, values[at]])).toEqual(TABLE);
});

const json = (value) => JSON.stringify(value);
const one = (...values) => fc.constantFrom(...values);
const between = (min, max) => fc.integer({ min, max });
const joined = (pieces, maxLength) => fc.array(one(...pieces), { maxLength }).map((some) => some.join(""));
/** Writes a script from a template whose holes are generators. */
const made = (texts, ...holes) => fc.tuple(...holes).map((values) => String.raw({ raw: texts }, ...values));

const text = joined(["a", "B", "1", ",", " ", ".", "|", "-", "é", "$", "\n"], 6).map(json);
const pattern = joined(
  String.raw`a , \. . \s \S \d \w [^a] [a-c1] \| | * + ? ^ $ (a) \p{Punct} \P{Alpha} \- {2}`.split(" "),
  3,
).map(json);
// Four days about each change of New York's clocks, and about a new year.
const instant = fc
  .tuple(one(1804896000000, 1825459200000, 1798588800000), between(0, 192))
  .map(([start, steps]) => start + steps * 1_800_000);
const field = one(
  ..."YEAR MONTH DATE DAY_OF_YEAR DAY_OF_WEEK AM_PM HOUR HOUR_OF_DAY MINUTE SECOND".split(" "),
);
const step = fc.oneof(
  made`c.set(C.${field.filter((name) => name !== "YEAR")}, ${between(0, 31)})`,
  made`c.set(C.AM_PM, ${between(0, 1)}); c.set(C.DAY_OF_WEEK, ${between(1, 7)})`,
  made`c.add(C.${field.filter((name) => name !== "YEAR")}, ${between(-14, 14)})`,
  made`c.set(${between(2026, 2028)}, ${between(0, 12)}, ${between(0, 32)})`,
  made`r += c.get(C.${field}) + ' '`,
);
const dateFormat = one(
  "MM/dd/yyyy",
  "MMddyy",
  "yyyyMMddHHmm",
  "d MMM yy",
  "EEE, d MMMM yyyy",
  "h:mm a",
  "HH:mm:ss.S Z",
  "yyyy-MM-dd'T'HH:mmXXX",
);
const SCRIPTS = [
  made`var p = new java.lang.String(${text}).split(${pattern}, ${between(-1, 3)}), r = ''; for (var i = 0; i < p.length; i++) r += '<' + p[i]; r`,
  made`new java.lang.String(${text}).${one("replace", "replaceAll", "replaceFirst")}(${pattern}, ${one("''", "'x'", "'<$0>'")})`,
  made`new java.lang.String(${text}).matches(${pattern})`,
  made`new java.lang.String(${text}).${one(..."compareTo compareToIgnoreCase equals equalsIgnoreCase contains startsWith endsWith indexOf lastIndexOf concat".split(" "))}(${text})`,
  made`new java.lang.String(${text}).${one("charAt", "substring", "slice", "substr")}(${between(-1, 4)})`,
  made`new java.lang.String(${text}).${one("trim", "toUpperCase", "toLowerCase", "isEmpty", "length")}()`,
  made`java.net.URLEncoder.encode(${text}, 'UTF-8')`,
  made`java.lang.${one("Integer.parseInt", "Long.parseLong", "Double.parseDouble")}(${joined(["1", "0", "99999", "-", ".", " ", "e"], 3).map(json)})`,
  made`java.lang.String.format('%${one("", "8", "08", "-8")}.${between(0, 3)}f', ${between(-99999, 99999)} / 1000)`,
  made`var C = java.util.Calendar, c = C.getInstance(), r = ''; c.setTimeInMillis(${instant}); ${step}; ${step}; ${step}; r + c.getTimeInMillis()`,
  made`new java.text.SimpleDateFormat(${joined(
    "yy yyyy YYYY M MM MMM MMMM d E EEEE u H k K hh m ss SSS a Z XXX 'at' -"
      .split(" ")
      .map((piece) => `${piece} `),
    4,
  ).map(json)}).format(new java.util.Date(${instant}))`,
  made`var f = new java.text.SimpleDateFormat(${dateFormat.map(json)}); f.setLenient(${one(true, false)});
    f.parse(String(f.format(new java.util.Date(${instant}))).replace(${one("/1/", "/0/", "/2/g", "/$/", "/^/", "/x/")}, ${one("'3'", "''", "' '")})).getTime()`,
];

test("on random scripts, the sandbox gives what Rhino gives, or else says that it may not", async () => {
  const timeZone = "America/New_York";
  const scripts = SCRIPTS.flatMap((kind) =>
    fc.sample(kind, { seed: Number(process.env.SEED ?? 12), numRuns: Number(process.env.RUNS ?? 40) }),
  );
  const expected = onBareRhino(scripts, timeZone);
  const compared = [];
  for (const [at, script] of scripts.entries()) {
    let warned = surveyOf(script).gaps.length > 0;
    const call = { settings: { timeZone }, now: () => new Date(), warn: () => (warned = true) };
    const value = await runScript("v", [script], { call }).then(String, () => "failed");
    if (!warned) compared.push({ script, value, expected: expected[at] });
  }
  expect(compared.filter((result) => result.value !== result.expected)).toEqual([]);
  expect(compared.filter(({ value }) => value !== "failed").length).toBeGreaterThan(scripts.length * 0.7);
});

const sets = (scripts, options = "{}") => [`o.setValue(${json(scripts)}, ${options})`, ["done"]];
const reports = [
  `o.action(({ call }) => call.log("locals", encodeURIComponent(JSON.stringify(call.local.all()))))`,
  ["done"],
];
const scene = (...scripts) => [
  sets(Object.fromEntries(scripts.map((script, at) => [`v${at}`, withTags(script)]))),
  reports,
];
/** A class that the sandbox lacks sends a script to Rhino. */
const onRhino = (script) => `new java.util.HashSet(); ${script}`;

const shop = {
  classes: [
    actionClass(
      "Shouts",
      `data.setLocalVariableData("loud", List.of(data.getLocalVariableData("v0") + "!", 2));`,
    ),
  ],
  files: jars("rhino"),
  options: '{ timeZone: "UTC" }',
  scenes: {
    table: scene(...ON_RHINO.map(([script]) => script)),
    alike: scene(...IN_THE_SANDBOX.map(([script]) => onRhino(script))),
    text: scene(onRhino("/* {user} */ [{user}, '<{user}>', /^{user}$/.test('other')]")),
    types: scene(
      onRhino(
        "var m = new java.util.HashMap(); m.put('a', new java.util.ArrayList([1.5, 'b'])); ({ m: m, at: new java.util.Date(0) })",
      ),
      onRhino("new java.lang.String('a,b').split(',')"),
      onRhino("undefined"),
    ),
    helpers: scene(
      onRhino(`importClass(Packages.com.audium.server.cvpUtil.JSONPathUtil); print('once');
        [com.audium.server.cvpUtil.JSONPathUtil.eval('{"a": [7]}', '$.a[0]'), XpathUtil.eval('<a>b</a>', '/a'),
         DateTimeUtil.isValidDate('0230', 'MMdd'), {n}.length(), {n}.contains('4'), {n}.replaceAll('[0-3]', ''), Calendar.MONTH]`),
    ),
    locals: [sets({ v0: "'a'" }), runs("Shouts"), reports],
    late: scene("print('once'); var n = [1][0]; new java.lang.StringBuilder().append(n).toString()"),
    modern: scene("class A {}; new ArrayList([...[1]]).size()"),
    throws: scene(onRhino("\nnew java.math.BigDecimal('x')")),
    recurses: scene(onRhino("function f() { f() } f()")),
  },
};
const { call } = await serveScenes({ shop });

async function valuesOf(name, parameters = SESSION) {
  const { log, errors } = await call(name, [], { parameters });
  expect(errors).toEqual([]);
  const locals = log.find((line) => line.includes(",custom,locals,")).split(",custom,locals,")[1];
  return {
    values: Object.values(JSON.parse(decodeURIComponent(locals))),
    prints: log.filter((line) => /,print,|Rhino/.test(line)),
  };
}

test("with the jar, scripts that need Rhino get its values, and so do those that do not", async () => {
  expect((await valuesOf("table")).values.map(String)).toEqual(ON_RHINO.map(([, value]) => value));
  expect((await valuesOf("alike")).values.map(String)).toEqual(IN_THE_SANDBOX.map(([, value]) => value));
});

test.each(["'+java.lang.System.exit(1)+'", '*/ throw 1 /* "\\', ".*"])(
  "on Rhino, %j stays text",
  async (user) => {
    expect((await valuesOf("text", { user })).values).toEqual([[user, `<${user}>`, false]]);
  },
);

test("Java's values come back as JSON", async () => {
  expect((await valuesOf("types")).values).toEqual([
    { m: { a: [1.5, "b"] }, at: "1970-01-01T00:00:00.000Z" },
    ["a", "b"],
    null,
  ]);
});

test("Cisco's helpers and the sandbox's conveniences work on Rhino, and a line is printed once", async () => {
  expect(await valuesOf("helpers")).toEqual({
    values: [[7, "b", 0, 2, true, "4", 2]],
    prints: ["helpers0,custom,print,once"],
  });
});

test("a Java class reads and sets local variables", async () => {
  expect((await valuesOf("locals")).values).toEqual(["a", ["a!", 2]]);
});

test("a gap that shows only during the call moves the script to Rhino", async () => {
  expect(await valuesOf("late")).toEqual({ values: ["1.0"], prints: ["late0,custom,print,once"] });
});

test("a script that is too modern for Rhino stays in the sandbox", async () => {
  expect((await valuesOf("modern")).values).toEqual([1]);
});

test.each([
  ["throws", /the script for v0 failed: java.lang.NumberFormatException.* \(line 2\)/],
  ["recurses", /the script for v0 failed: .*stack depth/],
])("a script that %s on Rhino takes the error path with its cause", async (name, cause) => {
  expect((await call(name)).errors[0].message).toMatch(cause);
});

test("the jar ends the warnings, and brings a java function only if some script may need it", async () => {
  const build = async (definition) => {
    const out = scratchFolder();
    const { problems } = await buildApplication(
      await writeScenes(scratchFolder(), "it", { classes: [], ...definition }),
      out,
    );
    const manifest = join(out, "it/java.json");
    return [
      problems.map(({ kind }) => kind),
      existsSync(manifest) && JSON.parse(readFileSync(manifest, "utf8")).rhino,
    ];
  };
  const scenes = { only: scene(onRhino("1")) };
  expect(await build({ scenes })).toEqual([["needs-rhino"], false]);
  expect(await build({ scenes, files: jars("rhino") })).toEqual([[], true]);
  expect(await build({ scenes: { only: scene("1 + 1") }, files: jars("rhino") })).toEqual([[], false]);
});
