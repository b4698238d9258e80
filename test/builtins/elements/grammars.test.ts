// The elements whose grammars come from their settings: the menus and Form.
import { expect, test } from "vitest";
import { entry, form, menu2, say, term } from "../../../lib/index.ts";
import { problemsOf, sharedLine } from "./line.ts";

const line = sharedLine();
const ask = { initial_audio_group: say("Ask"), max_nomatch_count: 1 };
const menu = (settings) => menu2({ ...ask, option1_value: "a", option2_value: "b", ...settings });
const exitsAfter = async (node, steps, options?) =>
  (await line.call(node, steps, { again: true, ...options })).exits;

test("an option takes several keys and phrases, and the log shows its value", async () => {
  const node = menu({
    option1_dtmf: ["1", "#"],
    option1_voice: ["sales", ";approximate;buy a new phone"],
    option2_dtmf: "\\*",
    option2_voice: "phone",
    done_audio_group: say`Chosen: ${term.element("Ask", "value")}`,
  });
  const steps = ["dtmf:#", "dtmf:*", "say:new phone", "say:phone", "say:buy phone"];
  const { exits, said, log } = await line.call(node, steps, { again: true });
  expect(exits).toEqual(["option1=a", "option2=b", "option1=a", "option2=b", "max_nomatch=b"]);
  expect(said.slice(0, 2)).toEqual(["Ask", "Chosen: a"]);
  expect(log).toEqual(
    expect.arrayContaining(["Ask,interaction,interpretation,a", "Ask,data,selection,new phone"]),
  );
});

test("options that share a value keep their own exits", async () => {
  const node = menu({ option1_dtmf: "1", option2_dtmf: "2", option2_value: "a" });
  expect(await exitsAfter(node, ["dtmf:2", "dtmf:1"])).toEqual(["option2=a", "option1=a"]);
});

test("a phrase with a language counts only in calls of that language", async () => {
  const node = menu({ option1_voice: ["en-US;exact;yes", "fr;;oui"], option2_voice: "no" });
  const steps = ["say:oui", "say:yes"];
  expect(await exitsAfter(node, steps, { language: "fr-CA" })).toEqual(["option1=a", "max_nomatch=a"]);
  expect(await exitsAfter(node, steps)).toEqual(["max_nomatch=", "option1=a"]);
});

test.each([
  [menu({ option1_dtmf: "1" }), "option2 needs option2_dtmf, option2_voice or both"],
  [menu({ option1_dtmf: "1", option2_voice: "two" }), "option2 has a phrase, but option1 has keys"],
  [menu({ option1_dtmf: "1", option2_dtmf: "two" }), 'setting option2_dtmf is "two", but must be keys'],
  [form(ask), "it needs one of voice_grammar, dtmf_grammar, voice_keyword, dtmf_keypress"],
  [form({ ...ask, dtmf_keypress: "x [y]" }), 'setting dtmf_keypress is "x"'],
  [form({ ...ask, dtmf_keypress: "1", slot_name: "a b" }), 'setting slot_name is "a b"'],
  [form({ ...ask, dtmf_keypress: "1", inputmode: "mime" }), "must be one of voice, dtmf, both"],
])("the build refuses a wrong setting, saying $1", (node, message) => {
  expect(problemsOf(node)).toEqual([expect.stringContaining(message)]);
});

test("keys that come by substitution are checked during the call", async () => {
  const { errors, exits } = await line.call(form({ ...ask, dtmf_keypress: term.call("appname") }), []);
  expect(exits).toEqual([]);
  expect(errors).toEqual([expect.stringMatching(/setting dtmf_keypress is "app\d+", but must be keys/)]);
});

test.each(["voicexml-2.1", "cisco-ios"])(
  "under %s, blanks and commas separate a form's keys",
  async (gateway) => {
    const node = form({ ...ask, dtmf_keypress: ["1 3,2", "45", "en-US;;9 [agent]"] });
    const steps = ["dtmf:2", "dtmf:45", "dtmf:132", "dtmf:9"];
    const { exits, data } = await line.call(node, steps, { again: true, gateway });
    expect(exits).toEqual(["done=2", "done=45", "max_nomatch=45", "done=agent"]);
    expect(data).toMatchObject({ nbestUtterance1: "9", nbestInterpretation1: "agent" });
  },
);

test("a form whose grammars are all for the other mode earns a warning", async () => {
  const { log } = await line.call(form({ ...ask, inputmode: "dtmf", voice_keyword: "news" }), []);
  expect(log).toContainEqual(expect.stringContaining("none of its grammars applies to inputmode dtmf"));
});

test("keywords take weights and values, and text from the call stays text", async () => {
  const awkward = `R&D <'lab'>\\`;
  const node = form(
    { ...ask, voice_keyword: ["0.6; news report [news]", ";fr-FR;;sport [a;b]", term.session("extra")] },
    { before: [entry.session("extra", `research [${awkward}]`)] },
  );
  const { exits, pages } = await line.call(node, ["say:news report", "say:sport", "say:research"], {
    again: true,
  });
  expect(exits).toEqual(["done=news", "done=a;b", `done=${awkward}`]);
  expect(pages[0]).toMatch(/<item weight="0.6">news report.*xml:lang="fr-FR"/);
});

test("a form's own help inputs replace the word, even when it is modal", async () => {
  const node = form({
    ...ask,
    dtmf_keypress: "1",
    help_dtmf_keypress: "0",
    help_voice_keyword: "what now",
    help_audio_group: say("Help"),
    modal: true,
  });
  expect((await line.call(node, ["dtmf:0", "say:what now", "say:help"])).said).toEqual([
    "Ask",
    "Help",
    "Help",
    "max_nomatch=",
  ]);
});

const files = {
  "/cities.grxml": `<grammar xmlns="http://www.w3.org/2001/06/grammar" version="1.0" xml:lang="en-US"
      root="r" tag-format="semantics/1.0"><rule id="r"><one-of>
    <item>paris<tag>out.city="Paris"; out.state="Texas";</tag></item>
    <item>perris<tag>out.city="Perris"; out.state="California";</tag></item>
  </one-of></rule></grammar>`,
};

test("a grammar file's slots become data for each hypothesis", async () => {
  const node = form({
    ...ask,
    voice_grammar: "0.5;application/srgs+xml;/cities.grxml",
    slot_name: "city",
    slot_element_data: ["city", "state"],
    maxnbest: 3,
  });
  const { data, pages } = await line.call(node, ["say:paris@0.8|perris@0.7"], { files });
  expect(data).toMatchObject({
    value: "Paris",
    nbestLength: "2",
    nbestInterpretation1: "+city:Paris+state:Texas",
    state1: "Texas",
    city2: "Perris",
    state2: "California",
  });
  expect(pages[0]).toContain(
    '<grammar src="/cities.grxml" mode="voice" type="application/srgs+xml" weight="0.5"/>',
  );
});

test("value is empty when no slot bears the field's name", async () => {
  const { data } = await line.call(form({ ...ask, voice_grammar: ";;;null;/cities.grxml" }), ["say:paris"], {
    files,
  });
  expect(data).toMatchObject({ value: "", nbestInterpretation1: "+city:Paris+state:Texas" });
});

test("the interpretation of a lone slot is its bare value", async () => {
  const grammar = `<grammar xmlns="http://www.w3.org/2001/06/grammar" version="1.0" xml:lang="en-US" root="r"
    tag-format="semantics/1.0"><rule id="r">smith<tag>out.unclear="several";</tag></rule></grammar>`;
  const { data } = await line.call(form({ ...ask, voice_grammar: "/names.grxml" }), ["say:smith"], {
    files: { "/names.grxml": grammar },
  });
  expect(data).toMatchObject({ value: "", nbestInterpretation1: "several" });
});

test.each(["voicexml-2.1", "cisco-ios"])(
  "under %s, a built-in grammar keeps its semicolon",
  async (gateway) => {
    const node = form({ ...ask, dtmf_grammar: "builtin:dtmf/digits?minlength=2;maxlength=3" });
    expect(await exitsAfter(node, ["dtmf:1", "dtmf:1234"], { gateway })).toEqual([
      "max_nomatch=",
      "done=123",
    ]);
  },
);
