// The W3C's SRGS 1.0 test grammars are not part of the repository: they are read in place, beside it.
// Each `in.N` meta is an input, and its `out.N` is the expected logical parse structure or REJECT.
import { existsSync, globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compileGrammar } from "../../lib/phone/grammar/compile.ts";
import { exampleInputs } from "../../lib/phone/grammar/examples.ts";
import { parse } from "../../lib/phone/grammar/parse.ts";
import { Line } from "../../lib/phone/line.ts";
import { VxmlEvent } from "../../lib/phone/signals.ts";
import { Web } from "../../lib/phone/web.ts";
import { children, ownText, parseXml } from "../../lib/phone/xml.ts";

const FOLDER = join(import.meta.dirname, "../../../shared/w3c/srgs");
const SITE = "http://127.0.0.1/srgs/";
const files = globSync("**/*.grxml", { cwd: FOLDER }).sort();

/** The cases that fail, each with its reason and what happens instead. */
const UNSUPPORTED = {
  "conformance-5.grxml 1": ["vendor elements are skipped with their content", /^no match$/],
  "conformance-7.grxml 1": [
    "it refers to an ABNF grammar, which the folder lacks",
    /politeness\.gram answered 404/,
  ],
  "lang-ruleref.grxml 1": [
    "it refers to placeholder addresses outside the folder",
    /example\.com.* is refused/,
  ],
};

/** Why a grammar is rejected. Any other REJECT must be a legal grammar that does not match. */
const ILLEGAL = {
  "conformance-6.grxml": /no built-in grammar "doesnotexist"/,
  "duplicated-rulenames.grxml": /"fruit" a second time/,
  "duplicated-special-rulenames.grxml": /redefines the special rule GARBAGE/,
  "language-missing.grxml": /without xml:lang/,
  "no-language-no-mode.grxml": /without xml:lang/,
  "no-namespace.grxml": /needs xmlns/,
  "no-rules.grxml": /has no rules/,
  "no-version.grxml": /needs version/,
  "rule-no-empty.grxml": /is empty/,
  "ruleref-ext-private-rule.grxml": /private rule/,
  // The folder lacks the ABNF file, so this never gets as far as the mismatch.
  "ruleref-mismatch-mediatype.grxml": /ruleref-local\.gram answered 404/,
  "ruleref-mismatch-modes.grxml": /dtmf grammar from a voice one/,
  "ruleref-nonexistent-local.grxml": /missing rule "fruit"/,
  "undefined-root.grxml": /no rule "y" for its root/,
  "uri-ref-undefined-root-referring.grxml": /has no root/,
};

/** The rules that these grammars' notes ask to have active beside the root. */
const ALSO_ACTIVE = { "conformance-3.grxml": "#parallel", "conformance-4.grxml": "#parallel" };

async function fromFolder(address) {
  if (!address.startsWith(SITE)) throw new Error(`${address} is refused`);
  const path = join(FOLDER, address.slice(SITE.length));
  return existsSync(path) ? new Response(readFileSync(path)) : new Response(null, { status: 404 });
}

const load = (url) => new Web(fromFolder, new Line({})).load({ url });
const compile = (src) => compileGrammar(parseXml("<grammar/>", SITE, "grammar"), src, load);

const notation = (nodes) =>
  nodes
    .map((node) => {
      if (node.kind === "token") return `"${node.text}"`;
      if (node.kind === "tag") return `{!{${ownText(node.tag)}}!}`;
      return `$${node.address ? `<${node.address}>` : node.rule.id}[${notation(node.nodes)}]`;
    })
    .join(",");

async function outcome(file, input) {
  try {
    for (const rule of ["", ALSO_ACTIVE[file] ?? ""]) {
      const nodes = parse(await compile(file + rule), input);
      if (nodes) return notation(nodes);
    }
    return "no match";
  } catch (thrown) {
    if (thrown instanceof VxmlEvent) return String(thrown);
    throw thrown;
  }
}

const cases = [];
for (const file of files) {
  const { text, url } = await load(new URL(file, SITE));
  const metas = Object.fromEntries(
    children(parseXml(text, url, "grammar"), "meta").map(({ attributes }) => [
      attributes.name,
      attributes.content,
    ]),
  );
  for (let n = 1; `in.${n}` in metas; n++) {
    const expected = metas[`out.${n}`].replace(/\$<(.*?)>/g, (_, address) => `$<${new URL(address, url)}>`);
    cases.push({ name: `${file} ${n}`, file, input: metas[`in.${n}`], expected });
  }
}
const supported = cases.filter(({ name }) => !(name in UNSUPPORTED));

test("the manual gives the count of cases passed", () => {
  const manual = readFileSync(join(import.meta.dirname, "../../docs/reference/grammars.md"), "utf8");
  expect(manual).toContain(`${supported.length} of the ${cases.length} cases`);
});

test.each(supported)("the W3C case $name gives its expected result", async ({ file, input, expected }) => {
  const actual = await outcome(file, input);
  if (expected === "REJECT") expect(actual).toMatch(ILLEGAL[file] ?? /^no match$/);
  else expect(actual).toBe(expected);
});

test.each(Object.entries(UNSUPPORTED).map(([name, rest]) => [name, ...rest]))(
  "%s is unsupported: %s",
  async (name, _reason, instead) => {
    const { file, input } = cases.find((candidate) => candidate.name === name);
    expect(await outcome(file, input)).toMatch(instead);
  },
);

test("every grammar that matches something accepts its own examples", async () => {
  for (const file of new Set(
    supported.flatMap(({ file, expected }) => (expected === "REJECT" ? [] : file)),
  )) {
    const grammar = await compile(file);
    const examples = exampleInputs(grammar);
    expect(examples, file).not.toEqual([]);
    for (const { text } of examples) expect(parse(grammar, text), `${file}: ${text}`).toBeDefined();
  }
});
