import { expect, test } from "vitest";
import { builtIns } from "../../../lib/aws/index.ts";
import { Registry } from "../../../lib/core/flow/components/registry.ts";
import { audio, digits, form, gatewayAdapter, menu2, say } from "../../../lib/index.ts";
import { ADAPTERS, sharedLine } from "../../builtins/elements/line.ts";

const line = sharedLine();
const ask = { initial_audio_group: say("Ask"), max_noinput_count: 1 };
const keys = { option1_dtmf: "1", option1_value: "a", option2_dtmf: "*", option2_value: "b" };
const keyMenu = menu2({ ...ask, ...keys });
const spokenMenu = menu2({ ...ask, ...keys, option1_voice: "one", option2_voice: "star" });
const grammarTypes = (page) =>
  [...page.matchAll(/<grammar [^>]*type="application\/([^"]+)"/g)].map(([, type]) => type);

test.each([
  ["cisco_dtmf_01", "cisco-ios"],
  ["cisco_dtmf_02", "cisco-ios-2.1"],
  ["cisco_nuance_01", "nuance"],
  ["osb_osr_01", "nuance"],
  ["acme_asr_03", "cvp"],
  ["cvp", "cvp"],
])("the gateway name %s selects the adapter %s", (name, adapter) => {
  expect(new Registry({}, builtIns).adapter(name).name).toBe(adapter);
});

test.each([
  ["voicexml-2.1", "2.1", ["srgs+xml"], ["srgs+xml", "srgs+xml"]],
  ["voicexml-2.0", "2.0", ["srgs+xml"], ["srgs+xml", "srgs+xml"]],
  ["nuance", "2.1", ["srgs+xml"], ["srgs+xml", "srgs+xml"]],
  ["cisco-vvb", "2.1", ["grammar+regex"], ["srgs+xml", "srgs+xml"]],
  ["cisco-ios", "2.0", ["grammar+regex"], ["grammar+regex"]],
  ["cisco-ios-2.1", "2.1", ["grammar+regex"], ["grammar+regex"]],
])(
  "%s writes VoiceXML %s, keys as %j and keys with speech as %j",
  async (gateway, version, keyed, spoken) => {
    const pageOf = async (node) => (await line.call(node, [], { gateway })).pages[0];
    const [keyPage, spokenPage] = [await pageOf(keyMenu), await pageOf(spokenMenu)];
    expect(keyPage).toContain(`/vxml" version="${version}"`);
    expect([grammarTypes(keyPage), grammarTypes(spokenPage)]).toEqual([keyed, spoken]);
  },
);

test("a gateway without a speech server cannot play the standard adapter's pages", async () => {
  const { errors } = await line.call(keyMenu, ["dtmf:1"], {
    gateway: "cvp",
    phone: { dialect: "cisco-ios" },
  });
  expect(errors).toEqual([expect.stringContaining("needs a speech server")]);
});

test("under a keys-only adapter, speech is silence and the phone says why", async () => {
  const notes = [];
  const phone = { onNote: (note) => notes.push(note) };
  const { exits, pages } = await line.call(spokenMenu, ["say:one"], { gateway: "cisco_dtmf_01", phone });
  expect(exits).toEqual(["max_noinput="]);
  expect(notes).toEqual([expect.stringContaining("listens only for keys")]);
  expect(pages[0]).toContain('type="application/grammar+regex">[1*]</grammar>');
  expect(pages[0]).not.toMatch(/voice|universals/);
});

test("under a keys-only adapter, a hotlink keeps its keys", async () => {
  const hotlinks = { operator: { dtmf: "*0", speech: "operator" } };
  const node = digits({ ...ask, min_digit: 4, max_digit: 4 }, { hotlinks });
  expect((await line.call(node, ["dtmf:*0"], { gateway: "cisco-ios" })).exits).toEqual(["operator="]);
});

test("IOS key grammars of several lengths are written without a bar, and each sequence is taken", async () => {
  const node = form({ ...ask, inputmode: "dtmf", dtmf_keypress: ["1", "*", "12", "*9"] });
  for (const keys of ["1", "*", "12", "*9"]) {
    const { exits, pages } = await line.call(node, [`dtmf:${keys}`], { gateway: "cisco-ios" });
    expect(exits).toEqual([`done=${keys}`]);
    expect(pages[0].match(/(?<=regex">)[^<]*/g)).toEqual(["[1*]", "12", "\\*9"]);
  }
});

test("under a keys-only adapter, an element that only listens for speech is an error", async () => {
  const { errors } = await line.call(form({ ...ask, voice_keyword: "hello" }), [], { gateway: "cisco-ios" });
  expect(errors).toEqual([expect.stringContaining("listens only for speech")]);
});

test("a grammar file is never mixed with a regex", async () => {
  const node = form({ ...ask, inputmode: "dtmf", dtmf_keypress: "1", dtmf_grammar: "/keys.grxml" });
  const { pages } = await line.call(node, [], { gateway: "cisco-vvb" });
  expect(grammarTypes(pages[0])).toEqual(["srgs+xml"]);
});

test("an application's own adapter changes the page model and the document", async () => {
  const acme = gatewayAdapter({
    name: "acme",
    prepare: (page) => ({ ...page, properties: { ...page.properties, "com.acme.gain": "2" } }),
    finish: (document) => ({ ...document, attributes: { ...document.attributes, "xml:lang": "en-GB" } }),
  });
  const { pages, exits } = await line.call(keyMenu, ["dtmf:*"], { gateway: "acme", components: [acme] });
  expect(pages[0]).toMatch(/xml:lang="en-GB".*<property name="com.acme.gain" value="2"/);
  expect(exits).toEqual(["option2=b"]);
});

/** Presses keys during an announcement with these hotlinks, and gives the exit that it takes. */
async function interrupted(hotlinks, keys, options) {
  const phone = { answer: async () => ({ kind: "dtmf", keys }) };
  const { exits, errors } = await line.call(audio({ initial_audio_group: say("News.") }, { hotlinks }), [], {
    ...options,
    phone,
  });
  return [...exits, ...errors];
}

test.each(ADAPTERS)("on $gateway, a hotlink on a digit interrupts an announcement", async ({ gateway }) => {
  const hotlinks = { operator: { dtmf: "0" }, sales: { dtmf: "12" } };
  expect(await interrupted(hotlinks, "0", { gateway })).toEqual(["operator="]);
  expect(await interrupted(hotlinks, "12", { gateway })).toEqual(["sales="]);
  expect(await interrupted(hotlinks, "1", { gateway })).toEqual(["done="]);
  expect(await interrupted(hotlinks, "5", { gateway })).toEqual(["done="]);
  expect(await interrupted({ any: { dtmf: [..."0123456789"] } }, "5", { gateway })).toEqual(["any="]);
});

test("a hotlink's grammar file may take a digit during an announcement", async () => {
  const grammar = `<grammar xmlns="http://www.w3.org/2001/06/grammar" version="1.0" mode="dtmf" root="key">
    <rule id="key">7</rule></grammar>`;
  const [hotlinks, files] = [{ operator: { dtmfGrammar: "/key.grxml" } }, { "/key.grxml": grammar }];
  expect(await interrupted(hotlinks, "7", { files })).toEqual(["operator="]);
  expect(await interrupted(hotlinks, "5", { files })).toEqual(["done="]);
});
