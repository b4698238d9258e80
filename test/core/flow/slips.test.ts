// Slips that only `check` can find. Each application is bundled, as a user's is, so it has its own copy of the elements.
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildApplication } from "../../../lib/tools/build/application.ts";
import { allProblems } from "../../../lib/tools/build/review.ts";
import { folderWith } from "../../support/cli.ts";

async function findings(source) {
  const folder = folderWith({ "shop/app.ts": `import * as o from "offhook";\n${source}` });
  const problems = allProblems(await buildApplication(join(folder, "shop"), join(folder, "out")));
  expect(problems.filter(({ severity, remedy }) => severity !== "warning" || !remedy)).toEqual([]);
  return problems.map(({ element = "", message }) => `${element}: ${message}`);
}

/** The nodes in a row, with every exit of each leading to the next. */
const inRow = (nodes, options = "{}", settings = '{ language: "en-US" }') => `
  const nodes = ${nodes};
  const names = Object.keys(nodes);
  const wires = names.map((name, at) => [name, Object.fromEntries(nodes[name].exits.map((exit) => [exit, names[at + 1] ?? o.hangUp]))]);
  export default o.application(o.flow(nodes).wire(names[0], Object.fromEntries(wires), ${options}), ${settings});`;

test("data that an element does not make, and keys and phrases with two meanings", async () => {
  const nodes = `{
    zip: o.askDigits("Zip?", { length: 5 }),
    echo: o.play(o.term.element("zip", "vlaue")),
    twice: o.menu2({ initial_audio_group: o.say("?"), option1_dtmf: "4", option2_dtmf: "5 4", option1_value: "a", option2_value: "b" }),
    hides: o.menu("?", { sales: { key: 9, say: "Agent" }, other: { key: 3, say: "agent" } }),
    sure: o.askYesNo("?", { hotlinks: { back: { dtmf: "2" } } }),
    modal: o.menu("?", { sales: 9 }, { modal: true }),
  }`;
  const hotlinks =
    '{ hotlinks: { agent: { dtmf: "9", to: o.hangUp }, quit: { dtmf: ["8", "9"], to: o.hangUp } } }';
  expect(await findings(inRow(nodes, hotlinks))).toEqual([
    'echo: it reads "vlaue" of the element "zip", which makes no such data',
    ': the key 9 stands for both the hotlinks "agent" and "quit"; only the first gets it',
    'twice: the key 4 stands for both "option1" and "option2"; only the first gets it',
    'hides: the phrase "agent" stands for both "sales" and "other"; only the first gets it',
    'hides: the key 9 is both its answer "sales" and the hotlink "agent"; the hotlink does not get it here',
    'hides: the key 9 is both its answer "sales" and the hotlink "quit"; the hotlink does not get it here',
    'sure: the key 2 is both its answer "no" and the hotlink "back"; the hotlink does not get it here',
  ]);
});

test("each prompt that lacks a language in which a call can reach it, through subflows too", async () => {
  const source = `
    const pick = o.subflow("pick", [], {
      which: o.menu("English, 1. Español, 2.", { en: 1, es: 2 }),
      es: o.switchLanguage("es-US"),
      hola: o.play("Hola."),
      back: o.subflowReturn(),
    }).wire("which", { which: { en: "back", es: "es" }, es: "hola", hola: "back" }, { noAnswer: "back" });
    ${inRow(`{
      before: o.play({ en: "Welcome." }),
      wrong: o.play({ es: "Bienvenido." }),
      pick: pick({}),
      sound: o.play(o.file("a.wav", "Chime"), o.money(4)),
      ask: o.askNumber({ en: "Age?", es: "¿Edad?" }, { noMatch: { "en-US": "Again." } }),
      region: o.play({ en: "Careful.", "es-MX": "Cuidado." }),
      same: o.play("Goodbye."),
    }`)}`;
  expect((await findings(source)).sort()).toEqual([
    ": its prompts ask Offhook for /CVP/a.wav, and neither its audio folder nor common/audio has any file",
    "ask: nomatch_audio_group has no version in es-US, so the one in en-US is played",
    "region: initial_audio_group has no version in es-US, so the one in es-MX is played",
    "same: initial_audio_group has the same words for callers in en-US and es-US",
    "wrong: initial_audio_group has no version in en-US, so there is nothing to play",
  ]);
});

test("code that mentions the language may choose any that the prompts are written in", async () => {
  const nodes = `{
    other: o.action(({ call }) => call.log("a", "b")),
    early: o.play({ en: "Hi." }),
    choose: o.action(({ call }) => call.change({ language: call.dnis === "1" ? "fr-CA" : "en-US" })),
    both: o.play({ en: "Hello.", fr: "Bonjour." }),
    late: o.play({ en: "Bye." }),
  }`;
  expect(await findings(inRow(nodes))).toEqual([
    "late: initial_audio_group has no version in fr, so the one in en is played",
  ]);
});

test("values of the wrong kind, and a constant that one of CVP's formats cannot speak", async () => {
  const nodes = `{
    record: o.play(o.say\`Hi \${{ name: "Ada" }}\`),
    code: o.play(o.say\`Hi \${() => "Ada"}\`),
    plain: o.play(\`Hi \${o.term.call("ani")}\`),
    nested: o.play(o.say("Pay ", o.money(4))),
    data: o.play(o.sayItSmart("digits", o.say("1"))),
    audio: o.number({ initial_audio_group: o.say("?"), noinput_timeout: o.say("5s") }),
    object: o.number({ initial_audio_group: o.say("?"), noinput_timeout: { seconds: 5 } }),
    rule: o.rules([o.when("a", o.is.set(o.play("x")))], "b"),
    doubled: o.play("One.", o.group({ bargeIn: false }, "Two.")),
    constant: o.play(o.sayItSmart("date", "13/45/2027")),
  }`;
  expect(await findings(inRow(nodes))).toEqual([
    'record: initial_audio_group holds the object {"name":"Ada"} where text or a term should be',
    "code: initial_audio_group holds nothing, or a function where text or a term should be",
    expect.stringMatching(/^plain: initial_audio_group holds "Hi \[object Object\]".*a term needs say/),
    "nested: initial_audio_group holds audio where text or a term should be",
    "data: initial_audio_group holds audio where text or a term should be",
    "audio: setting noinput_timeout is given audio, so it has no effect",
    'object: setting noinput_timeout holds the object {"seconds":5} where text or a term should be',
    'rule: the rule for "a" holds an element where text or a term should be',
    "doubled: initial_audio_group has two versions for the same moment, and only one of them is played",
    expect.stringMatching(/^constant: Say It Smart type date.*but got "13\/45\/2027"/),
  ]);
});

test("a menu choice without a key, on a gateway without speech", async () => {
  const nodes = '{ pick: o.menu("?", { a: 1, b: { say: "bee" } }) }';
  expect(await findings(inRow(nodes, "{}", '{ gateway: "cisco-ios-2.1" }'))).toEqual([
    expect.stringMatching(/^pick: it needs a spoken answer/),
  ]);
});
