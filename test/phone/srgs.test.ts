import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { matchBuiltIn } from "../../lib/phone/grammar/builtin.ts";
import { builtInGrammar, compileGrammar } from "../../lib/phone/grammar/compile.ts";
import { exampleInputs } from "../../lib/phone/grammar/examples.ts";
import { parse } from "../../lib/phone/grammar/parse.ts";
import { parseXml } from "../../lib/phone/xml.ts";
import { dial, vxml } from "./server.ts";

const rule = (body, id = "r") => `<rule id="${id}">${body}</rule>`;
const ref = (id) => `<ruleref uri="#${id}"/>`;
const oneOf = (...items) => `<one-of>${items.map((item) => `<item>${item}</item>`).join("")}</one-of>`;
const inline = (rules, attributes = "") => `<grammar root="r" ${attributes}>${rules}</grammar>`;
const regex = (pattern) => `<grammar type="application/grammar+regex">${pattern}</grammar>`;
const file = (rules, attributes = "") =>
  inline(rules, `xmlns="http://www.w3.org/2001/06/grammar" version="1.0" xml:lang="en" ${attributes}`);
const GARBAGE = '<ruleref special="GARBAGE"/>';
const STANDARD = 'tag-format="semantics/1.0"';

/** What a field with this grammar makes of a step: its value, or the event and its message. */
async function answer(grammar, step, files = {}) {
  const start = vxml(`<form><field name="x">${grammar}
    <nomatch><var name="x" expr="'nomatch'"/><return namelist="x"/></nomatch>
    <error><var name="x" expr="_event + ': ' + _message"/><return namelist="x"/></error>
    <filled><if cond="typeof city != 'undefined'"><assign name="x" expr="'leaked'"/></if>
    <return namelist="x"/></filled></field></form>`);
  const call = await dial({ start, ...files }, [step]);
  return call.returned?.x ?? call.error;
}

const compile = (xml) => compileGrammar(parseXml(xml, "http://127.0.0.1/g", "grammar"), undefined, undefined);
const examples = async (xml, limit) => exampleInputs(await compile(xml), limit).map(({ text }) => text);

describe("tags", () => {
  const city = rule(oneOf("Oslo", "new york<tag>out = 'NYC'</tag>"), "c");
  const nuanceCity = rule("Oslo<tag>V = 'OSL'</tag>", "C");

  test.each([
    ["no tags give the grammar's spelling", rule(`${GARBAGE} "New York"`), "", "um, new york", "New York"],
    ["a reference gives its value", rule(`to ${ref("c")}`) + city, STANDARD, "to new york", "NYC"],
    [
      "rules and meta",
      rule(`${ref("c")}<tag>out = [rules.latest(), rules.c, meta.c.text, meta.current().text]</tag> too`) +
        city,
      STANDARD,
      "new york too",
      ["NYC", "NYC", "new york", "new york too"],
    ],
    [
      "header tags and variables",
      `<tag>var step = 2; function add(n) { return n + step }</tag>
       ${rule('<tag>var n = 0</tag><item repeat="1-">up<tag>n = add(n)</tag></item><tag>out = n</tag>')}`,
      STANDARD,
      "up up up",
      6,
    ],
    ["literals", rule("a<tag> it's </tag>"), 'tag-format="semantics/1.0-literals"', "a", "it's"],
    ["a stray assignment stays in its rule", rule("a<tag>city = 1; out = city</tag>"), STANDARD, "a", 1],
    ["SWI_meaning", rule("a<tag>SWI_meaning = 'sales'</tag>"), "", "a", "sales"],
    ["out.SWI_meaning", rule("a<tag>out.SWI_meaning = 'sales'</tag>"), STANDARD, "a", "sales"],
    ["SWI_disallow", rule("a<tag>SWI_disallow = 1</tag>"), "", "a", "nomatch"],
    ["the field's own slot", rule("a<tag>x = 'mine'; SWI_meaning = 'other'</tag>"), "", "a", "mine"],
    [
      "bare slots and rule names",
      rule(`${ref("C")}<tag>var t = C.V; city = t; words = C.SWI_literal; n = n ? 2 : 1</tag>`) + nuanceCity,
      'tag-format="swi-semantics/1.0"',
      "oslo",
      { city: "OSL", words: "Oslo", n: 1 },
    ],
    ["$", rule(`${ref("c")}<tag>$.a = $c; $.b = $$</tag>`) + city, "", "oslo", { a: "Oslo", b: "Oslo" }],
    ["$ as a whole", rule("a<tag>$ = 'one'</tag>"), "", "a", "one"],
    [
      "slot commands",
      rule('a<tag><![CDATA[<to "St Paul"> <n 2>]]></tag>'),
      "",
      "a",
      { to: "St Paul", n: "2" },
    ],
    [
      "a built-in inside a rule",
      rule('pay <ruleref uri="builtin:grammar/currency"/> now'),
      "",
      "pay six cents now",
      "USD0.06",
    ],
    [
      "the heavier alternative",
      rule('<one-of><item>a<tag>out=1</tag></item><item weight="3">a<tag>out=2</tag></item></one-of>'),
      "",
      "a",
      2,
    ],
    ["words before garbage", rule(oneOf(`${GARBAGE}<tag>out=1</tag>`, "a<tag>out=2</tag>")), "", "a", 2],
    [
      "left recursion",
      rule(oneOf(`${ref("r")} half<tag>out = rules.r / 2</tag>`, "eight<tag>out = 8</tag>")),
      STANDARD,
      "eight half half",
      2,
    ],
    ["deep recursion", rule(oneOf(`a ${ref("r")}`, "b")), "", `${"a ".repeat(200)}b`, "b"],
  ])("a grammar gives the expected value: %s", async (_name, rules, attributes, words, value) => {
    expect(await answer(inline(rules, attributes), `say:${words}`)).toEqual(value);
  });

  test.each([
    ["out = missing", STANDARD, /^error.semantic: <tag> at line 2 of .*start: 'missing' is not defined/],
    ["out = (", STANDARD, /^error.semantic: <tag> at line 2 /],
    ["x", 'tag-format="other/2"', /^error.unsupported.format: .*"other\/2"/],
  ])("the tag %s is reported", async (source, format, message) => {
    const grammar = inline(rule(`a<tag>out = 1</tag>\n<tag>${source}</tag><tag>out = 2</tag>`), format);
    expect(await answer(grammar, "say:a")).toMatch(message);
  });
});

describe("files", () => {
  const external = (files, step = "say:a", src = "g") => answer(`<grammar src="${src}"/>`, step, files);

  test("references follow xml:base, and may form a cycle", async () => {
    const files = {
      g: file(rule('a <item repeat="0-1"><ruleref uri="h#p"/></item>'), 'xml:base="more/"'),
      "more/h": file(`${rule("z")}<rule id="p" scope="public">b <ruleref uri="../g"/></rule>`),
    };
    expect(await external(files, "say:a b a b a")).toBe("a");
    expect(await external(files, "say:a b")).toBe("nomatch");
    expect(await external(files, "say:b a", "more/h#p")).toBe("a");
    expect(await external(files, "say:z", "more/h#r")).toMatch(/private rule "r" of .*more\/h/);
  });

  test("a file in the drafts' form, with no namespace and with tags as attributes, fills slots", async () => {
    const items = `<one-of><item tag="city='Oslo';land='NO';">oslo</item><item>rome</item></one-of>`;
    const g = `<grammar version="1.0" xml:lang="en-US" root="r"><rule id="r">${items}</rule></grammar>`;
    expect(await external({ g }, "say:oslo")).toEqual({ city: "Oslo", land: "NO" });
  });

  test("a grammar's address gives SWI_vars", async () => {
    const g = file(rule("a<tag>SWI_meaning = SWI_vars.to</tag>"));
    expect(await external({ g }, "say:a", "g?SWI_vars.to=St%20Paul")).toBe("St Paul");
  });

  test.each([
    ["ISO-8859-1", (text) => Buffer.from(text, "latin1")],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ])("a grammar file in %s is decoded", async (encoding, encode) => {
    const g = encode(`<?xml version="1.0" encoding="${encoding}"?>${file(rule("Malmö"))}`);
    expect(await external({ g }, "say:MALMÖ")).toBe("Malmö");
  });

  test("an endless chain of files is cut off", async () => {
    let count = 0;
    const g = (response) => response.end(file(rule(`<ruleref uri="g?${count++}"/>`)));
    expect(await external({ g })).toMatch(/^error.noresource: .* more than 100 files/);
  });

  test("missing files, other formats and wrong types are named", async () => {
    expect(await external({})).toMatch(/^error.badfetch.http.404/);
    expect(await external({ g: "#ABNF 1.0;" })).toMatch(/^error.unsupported.format: .*\/g is not/);
    expect(await answer("<grammar>[yes no]</grammar>", "say:yes")).toMatch(/^error.unsupported.format/);
    const typed = '<grammar src="g" type="application/srgs"/>';
    expect(await answer(typed, "say:a", { g: file(rule("a")) })).toMatch(/application\/srgs, but .* is XML/);
  });
});

test.each([
  [inline(rule('<item repeat="3-1">a</item>')), /<item> at line 1 .* repeat "3-1"/],
  [inline(rule('<item repeat="1-" repeat-prob="2">a</item>')), /repeat-prob "2"/],
  [inline(rule('<one-of><item weight="-1">a</item></one-of>')), /weight "-1"/],
  [inline(rule("<one-of>a<item>b</item></one-of>")), /<one-of> .* nothing else/],
  [inline(rule("<ruleref/>")), /either uri or special/],
  [inline(rule('<ruleref special="ANY"/>')), /"ANY"/],
  [inline(rule('<ruleref uri="http://"/>')), /not a URL/],
  [inline(rule('<ruleref uri="builtin:dtmf/digits"/>')), /dtmf grammar from a voice one/],
  [inline(rule("<iten>a</iten>")), /<iten> .* not allowed/],
  [inline(rule('"a b')), /unclosed quotation/],
  [inline(rule("one"), 'mode="dtmf"'), /"one" in a DTMF grammar/],
  [inline(rule("a"), 'mode="speech"'), /mode "speech"/],
  [inline(rule(`${"<item>".repeat(500)}a${"</item>".repeat(500)}`)), /nested more than/],
  [regex("(1"), /unclosed parenthesis/],
  [regex("1)"), /unopened parenthesis/],
  [regex("[1"), /malformed "\["/],
  [regex("+1"), /nothing for "\+" to repeat/],
])("an illegal grammar is refused, saying $1", async (xml, message) => {
  await expect(compile(xml)).rejects.toMatchObject({ message: expect.stringMatching(message) });
});

test("hard grammars end", async () => {
  const ambiguous = await compile(inline(rule(oneOf(ref("r") + ref("r"), ref("r"), "", "a"))));
  expect(parse(ambiguous, "a ".repeat(20))).toBeDefined();
  expect(parse(await compile(inline(rule(ref("r")))), "a")).toBeUndefined();
  expect(parse(await compile(regex("((1+)+)+2")), "1".repeat(40))).toBeUndefined();
  const deep = await compile(inline(rule(oneOf(`a ${ref("r")}`, "b"))));
  expect(() => parse(deep, "a ".repeat(5000))).toThrow(expect.objectContaining({ name: "error.noresource" }));
});

test.each([
  ["*|1", "*", "*"],
  ["[1-3] .{2} \\#?", "2*9", "2*9"],
  ["^\\d+$", "12*", "nomatch"],
])("the pattern %s makes %s %s", async (pattern, keys, value) => {
  expect(await answer(regex(pattern), `dtmf:${keys}`)).toBe(value);
});

/** The same random language as a pattern and as SRGS. */
const { language } = fc.letrec((tie) => ({
  language: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("1", "2").map((key) => ({ pattern: key, xml: ` ${key} ` })),
    fc.tuple(tie("language"), tie("language"), fc.boolean()).map(([a, b, either]) => ({
      pattern: `(${a.pattern}${either ? "|" : ""}${b.pattern})`,
      xml: either ? oneOf(a.xml, b.xml) : a.xml + b.xml,
    })),
    fc.tuple(tie("language"), fc.constantFrom("0", "2", "0-1", "1-3", "0-", "2-")).map(([body, times]) => ({
      pattern: `(${body.pattern}){${times.replace("-", ",")}}`,
      xml: `<item repeat="${times}">${body.xml}</item>`,
    })),
  ),
}));

test("grammars and patterns accept what RegExp accepts, their own examples included", async () => {
  const inputs = fc.array(fc.stringMatching(/^[12]{1,5}$/), { minLength: 8 });
  const agree = fc.asyncProperty(language, inputs, async ({ pattern, xml }, texts) => {
    const oracle = new RegExp(`^${pattern}$`);
    for (const source of [regex(pattern), inline(rule(xml), 'mode="dtmf"')]) {
      const grammar = await compile(source);
      for (const text of texts) expect(parse(grammar, text) !== undefined).toBe(oracle.test(text));
      const samples = exampleInputs(grammar);
      if (texts.some((text) => oracle.test(text))) expect(samples).not.toEqual([]);
      for (const { text } of samples) expect(oracle.test(text) && parse(grammar, text)).toBeTruthy();
    }
  });
  await fc.assert(agree, { seed: 4, numRuns: 200 });
});

describe("examples", () => {
  test("go through each alternative and optional part", async () => {
    const rules = rule(`<item repeat="0-1">please</item> call ${ref("n")}`) + rule(oneOf("Ann", "Bo"), "n");
    expect(await examples(inline(rules))).toEqual(["call Ann", "please call Ann", "call Bo"]);
    expect(await examples(regex("[12]|\\*9"))).toEqual(["1", "*9", "2"]);
    expect(await examples(inline(rule(GARBAGE)))).toEqual(["something"]);
  });

  test("are bounded, and leave out what cannot be said", async () => {
    expect(await examples(regex("...."), 3)).toHaveLength(3);
    expect(await examples(regex("1{999999999}|2"))).toEqual(["2"]);
    const rules = rule(oneOf(`${ref("r")} b`, "a", 'c <ruleref special="VOID"/>'));
    expect(await examples(inline(rules))).toEqual(["a", "a b"]);
  });

  test.each([
    ...["boolean?y=7;n=9", "number", "currency", "date", "time", "phone"],
    ...["digits", "digits?length=16", "digits?maxlength=2", "digits?minlength=6;maxlength=9"],
  ])("of %s match whole", (type) => {
    for (const mode of ["dtmf", "voice"]) {
      const samples = exampleInputs(builtInGrammar(type, mode));
      expect(samples).toHaveLength(type.startsWith("boolean") ? 2 : 1);
      for (const sample of samples) expect(matchBuiltIn(type, sample)?.text).toBe(sample.text);
    }
  });
});
