// The parts of VoiceXML that Offhook's own pages use little or not at all.
import { expect, test } from "vitest";
import { parseStep } from "../../lib/phone/index.ts";
import { dial, vxml } from "./server.ts";

const words = (...items) =>
  `<grammar root="r" version="1.0" xml:lang="en-US"><rule id="r"><one-of>${items.map((item) => `<item>${item}</item>`).join("")}</one-of></rule></grammar>`;

test.each([
  ["say:a b", { kind: "say", words: "a b" }],
  ["say:me@home", { kind: "say", words: "me@home" }],
  [
    "say:a@.5|b",
    {
      kind: "say",
      words: "a",
      hypotheses: [
        { words: "a", confidence: 0.5 },
        { words: "b", confidence: 1 },
      ],
    },
  ],
  ["record:1.5s:#", { kind: "record", ms: 1500, endedBy: "#" }],
])("%s is parsed as a step of the caller", (text, step) => {
  expect(parseStep(text)).toEqual(step);
});

test.each(["say:a@2", "say:a|", "say:@0.5", "record:1s:later"])("%s is not a step", (text) => {
  expect(() => parseStep(text)).toThrow("is not a step");
});

test("lastresult$ lists the hypotheses that match, and a doubtful best one is a nomatch", async () => {
  const page = `<property name="maxnbest" value="5"/><form><field name="f">${words("boston", "austin")}
    <nomatch>unsure</nomatch>
    <filled><prompt><foreach item="r" array="application.lastresult$"><value expr="r.utterance+r.confidence"/></foreach></prompt></filled>
  </field></form>`;
  const { said } = await dial(page, ["say:boston@0.4", "say:austin@0.2|dustin@0.9|boston@0.8"]);
  expect(said).toEqual(["unsure", "boston0.8 austin0.2"]);
});

test.each([
  ["", "record:2s:5", "2000 5"],
  ['dtmfterm="false"', "record:2s:5", "2000 null"],
  ['maxtime="1s"', "record:2s:hangup", "1000 null"],
])("<record %s> reports the duration and the ending key after %s", async (attributes, step, shadow) => {
  const page = `<form><record name="m" ${attributes}/><block><value expr="m$.duration+' '+m$.termchar"/></block></form>`;
  expect((await dial(page, [step])).said).toEqual([shadow]);
});

test("a hang-up during a recording leaves the audio to its handler, and skips <filled>", async () => {
  const logged = [];
  const page = `<form><record name="m"><filled><log>filled</log></filled>
    <catch event="connection.disconnect.hangup"><log>kept <value expr="m$.duration"/></log></catch></record></form>`;
  await dial(page, ["record:2s:hangup"], { onLog: (text) => logged.push(text) });
  expect(logged).toEqual(["kept 2000"]);
});

test("<data> sends its variables and gives a DOM that cannot be changed", async () => {
  const start = vxml(`<var name="id" expr="7"/><data name="d" src="quote" namelist="id"/><form><block>
    <var name="prices" expr="d.documentElement.getElementsByTagName('price')"/>
    <script>prices.item(0).firstChild.data = 'changed';</script>
    <value expr="[d.documentElement.getAttribute('of'), prices.length, prices.item(0).firstChild.data,
      prices.item(0).nextSibling.nodeName, prices.item(1).parentNode.tagName].join(' ')"/></block></form>`);
  const quote = '<quote of="A&amp;B"><price>3</price><old><price>2</price></old></quote>';
  const { said, seen } = await dial({ start, quote });
  expect(said).toEqual(["A&B 2 3 old old"]);
  expect(seen[1].url).toBe("/app/quote?id=7");
});

test("<data> that is not XML is a failed fetch", async () => {
  const start = vxml(
    `<form><error><value expr="_event"/></error><block><data name="d" src="text"/></block></form>`,
  );
  expect((await dial({ start, text: "{}" })).said).toEqual(["error.badfetch"]);
});

test.each([
  ["missing", "error.unsupported.objectname"],
  ["broken", "error.noresource"],
])("the object %s throws %s", async (classid, event) => {
  const page = `<form><object name="o" classid="${classid}"><error><value expr="_event"/><exit/></error></object></form>`;
  const objects = { broken: () => Promise.reject(new Error("down")) };
  expect((await dial(page, [], { objects })).said).toEqual([event]);
});

test("a form's grammar with document scope, here in the root, brings the input to that form", async () => {
  const start = vxml(`<form><field name="a" type="digits">Digits?</field></form>`, 'application="root"');
  const root =
    vxml(`<form scope="document"><grammar root="r" version="1.0" xml:lang="en-US" tag-format="semantics/1.0">
      <rule id="r">weather in rome<tag>out.city="Rome"</tag></rule></grammar>
    <field name="city">City?</field><block>Sunny in <value expr="city"/></block></form>
    <form>${words("hidden")}<block>Wrong</block></form>`);
  const { said } = await dial({ start, root }, ["say:hidden", "say:weather in rome"]);
  expect(said).toEqual(["Digits?", "Digits?", "Sunny in Rome"]);
});

test("a root document may not name a root", async () => {
  const pages = { start: vxml("<form/>", 'application="root"'), root: vxml("", 'application="start"') };
  expect((await dial(pages)).error).toMatch(/^error.semantic/);
});

const regex = '<grammar type="application/grammar+regex">1</grammar>';

test.each([
  [`<field name="f" type="digits"/>`, /^error.noresource/],
  [`<field name="f">${regex}<property name="inputmodes" value="dtmf voice"/></field>`, /^error.noresource/],
  [`<field name="f">${regex}${words("one")}</field>`, /^error.badfetch.*cannot be mixed/],
  [`${regex}<field name="f"/>`, /^error.badfetch.*form's grammar/],
])("the cisco-ios dialect refuses what needs a speech server, saying $1", async (items, error) => {
  expect((await dial(`<form>${items}</form>`, ["dtmf:1"], { dialect: "cisco-ios" })).error).toMatch(error);
});

test("the cisco-ios dialect hangs up with the older event", async () => {
  const logged = [];
  const page = `<catch><log expr="_event"/><exit/></catch><form><field name="f">${regex}</field></form>`;
  await dial(page, [], { dialect: "cisco-ios", onLog: (text) => logged.push(text) });
  expect(logged).toEqual(["telephone.disconnect.hangup"]);
});
