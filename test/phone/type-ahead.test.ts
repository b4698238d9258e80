import { expect, test } from "vitest";
import { digits, flow, hangUp, say } from "../../lib/index.ts";
import { dial as dialApplication } from "../../lib/tools/testing/index.ts";
import { always } from "../support/server.ts";
import { dial, vxml } from "./server.ts";

const ONE_KEY = 'type="digits?length=1"';
const twoQuestions = (attributes, first, second = "Second") => `<form>
  <field name="a" ${attributes}>${first}<nomatch><assign name="a" expr="'nomatch'"/></nomatch></field>
  <field name="b">${second}<grammar type="application/grammar+regex">.+</grammar></field>
  <block><value expr="a + ' ' + b"/></block></form>`;
const srgs = (rule) => `<grammar mode="dtmf" root="r"><rule id="r">${rule}</rule></grammar>`;
const ONE_OR_THREE = srgs("<one-of><item>1</item><item>1 2 3</item></one-of>");

test.each([
  ['type="digits?length=2"', "", "1234", "12 34"],
  ['type="digits"', "", "123#45", "123 45"],
  ['type="digits?length=2"', '<property name="termtimeout" value="1s"/>', "12#34", "12 34"],
  ['type="boolean"', "", "12", "true 2"],
  ['type="date"', "", "197607045", "19760704 5"],
  ["", '<option dtmf="1" value="x"/><option dtmf="22" value="y"/>', "221", "y 1"],
  ["", '<grammar type="application/grammar+regex">[12]3?</grammar>', "235", "23 5"],
  ["", ONE_OR_THREE, "1239", "123 9"],
  ["", ONE_OR_THREE, "1249", "nomatch 9"],
  ["", srgs('<item repeat="4">7</item>'), "77771", "7777 1"],
  ["", srgs('* <ruleref uri="builtin:dtmf/digits?length=2"/><tag>out="ok"</tag>'), "*125", "ok 5"],
])(
  "a field of %s%s collects its share of %s, and the next gets the rest",
  async (type, content, keys, both) => {
    expect((await dial(twoQuestions(type, content), [`ahead:${keys}`])).said).toEqual([both]);
  },
);

test("a dtmf step still drops the keys that are left", async () => {
  const { said } = await dial(twoQuestions(ONE_KEY, "First"), ["dtmf:12", "dtmf:3"]);
  expect(said).toEqual(["First", "Second", "1 3"]);
});

test("keys pressed during a prompt without barge-in are lost", async () => {
  const notes = [];
  const page = twoQuestions(ONE_KEY, '<property name="bargein" value="false"/>First');
  const { said } = await dial(page, ["ahead:12", "dtmf:3", "dtmf:4"], { onNote: (note) => notes.push(note) });
  expect(said).toEqual(["First", "Second", "3 4"]);
  expect(notes).toEqual(['2 keys are lost, because "First" allows no barge-in']);
});

test("a prompt without barge-in deletes waiting keys only at the head of the queue", async () => {
  const terms = '<prompt bargein="false">Terms</prompt>';
  const said = async (prompts) =>
    (await dial(twoQuestions(ONE_KEY, "", prompts), ["ahead:12", "dtmf:9"])).said;
  expect(await said(`${terms}Second`)).toEqual(["Terms", "Second", "1 9"]);
  expect(await said(`Second${terms}`)).toEqual(["1 2"]);
});

test("keys pressed during a named prompt cut off the prompts after it", async () => {
  const page = twoQuestions(ONE_KEY, '<prompt>Welcome</prompt><prompt bargein="false">Terms</prompt>');
  expect((await dial(page, ["ahead:12@Welc"])).said).toEqual(["Welcome", "1 2"]);
  expect((await dial(page, ["ahead:12@Nope"])).error).toContain('holds "Nope"');
});

test("waiting keys outlast a request, and a transfer plays the queue that they held back", async () => {
  const call = await dial(
    {
      start: vxml(`<form><field ${ONE_KEY}/><block><submit next="next"/></block></form>`),
      next: vxml(`<form><field name="b" ${ONE_KEY}>Unheard</field>
        <transfer destexpr="'tel:' + b">Connecting</transfer></form>`),
    },
    ["ahead:123"],
  );
  expect(call).toMatchObject({ said: ["Connecting"], dialled: ["tel:2"] });
});

test("the test kit types ahead through an application's questions", async () => {
  const ask = (words) => digits({ min_digit: 2, max_digit: 2, initial_audio_group: say(words) });
  const call = await dialApplication(
    flow({ a: ask("A?"), b: ask("B?"), c: ask("C?") }).wire("a", {
      a: always("b"),
      b: always("c"),
      c: always(hangUp),
    }),
  );
  await call.typesAhead("1234");
  expect(call.heard).toEqual([{ text: "C?" }]);
  await call.presses("56");
  await call.logs("a,data,value,12", "b,data,value,34", "c,data,value,56");
});
