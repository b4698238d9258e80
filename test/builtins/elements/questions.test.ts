// What all the elements that ask something have in common.
import { expect, test } from "vitest";
import {
  attempts,
  creditCard,
  currency,
  date,
  digits,
  digitsWithConfirm,
  flow,
  form,
  group,
  hangUp,
  menu2,
  number,
  phone,
  say,
  term,
  time,
  yesNoMenu,
} from "../../../lib/index.ts";
import { compile } from "../../support/server.ts";
import { problemsOf, sharedLine } from "./line.ts";

const line = sharedLine();
const ask = { initial_audio_group: say("Ask") };
const collect = { collect_initial_audio_group: say("Ask") };
const pin = (settings = {}, options?) => digits({ ...ask, min_digit: 4, max_digit: 4, ...settings }, options);

test("noinput and nomatch count apart, and the last event still plays its group", async () => {
  const node = pin({
    noinput_audio_group: attempts(say("Quiet 1"), say("Quiet 2")),
    nomatch_audio_group: group({ count: 2 }, say("Wrong 2")),
  });
  const { said, data } = await line.call(node, ["dtmf:1", "silence", "dtmf:1", "silence", "silence"]);
  expect(said).toEqual(["Ask", "Ask", "Quiet 1", "Wrong 2", "Quiet 2", "Quiet 2", "max_noinput="]);
  expect(data).toEqual({});
});

test("a limit of 0 is none, and its exit needs no wire", async () => {
  const node = pin({ max_noinput_count: 0 });
  const { exits } = await line.call(node, [...Array(12).fill("silence"), "dtmf:1234"]);
  expect(exits).toEqual(["done=1234"]);
  const problems = (Ask) =>
    compile("a", flow({ Ask }).wire("Ask", { Ask: { done: hangUp, max_nomatch: hangUp } })).problems;
  expect(problems(node)).toEqual([]);
  expect(problems(pin())).toMatchObject([{ kind: "dangling-exit" }]);
});

test("help has no limit with a group, and is a nomatch without one", async () => {
  const steps = Array(4).fill("say:help");
  const helped = await line.call(pin({ help_audio_group: attempts(say("Help 1"), say("Help 2")) }), steps);
  expect(helped.said).toEqual(["Ask", "Help 1", "Help 2", "Help 2", "Help 2"]);
  expect((await line.call(pin(), steps)).exits).toEqual(["max_nomatch="]);
});

test.each([
  [false, "operator="],
  [true, "max_nomatch="],
])("with modal %s, a hotlink leads to %s", async (modal, exit) => {
  const node = pin({ modal, max_nomatch_count: 1 }, { hotlinks: { operator: { dtmf: "*" } } });
  expect((await line.call(node, ["dtmf:*"])).exits).toEqual([exit]);
});

test("speech under the confidence level is a nomatch", async () => {
  const { said, data } = await line.call(pin({ digits_confidence_level: 0.6 }), [
    "say:1111@0.59",
    "say:2222@0.6",
  ]);
  expect(said).toEqual(["Ask", "Ask", "done=2222"]);
  expect(data).toMatchObject({ value_confidence: "0.6", nbestInputmode1: "voice" });
});

test("the n-best set holds the hypotheses that fit, best first, up to maxnbest", async () => {
  const { data } = await line.call(pin({ maxnbest: 2 }), ["say:3333@0.5|12@0.8|1111@0.9|2222@0.7"]);
  expect(data).toMatchObject({
    value: "1111",
    nbestLength: "2",
    nbestUtterance2: "2222",
    nbestConfidence2: "0.7",
  });
  expect(data).not.toHaveProperty("nbestUtterance3");
});

test.each([
  ["dtmf", "say:1234"],
  ["voice", "dtmf:1234"],
])("inputmode %s does not hear %s", async (inputmode, step) => {
  expect((await line.call(pin({ inputmode, max_noinput_count: 1 }), [step])).exits).toEqual(["max_noinput="]);
});

test("a group without barge-in says so on its prompt", async () => {
  const { pages } = await line.call(pin({ initial_audio_group: group({ bargeIn: false }, say("Ask")) }), []);
  expect(pages[0]).toContain('<prompt bargein="false">Ask</prompt>');
  expect(pages[0]).not.toContain('<prompt bargein="true">Ask');
});

test("a card number stays out of the log unless that is asked for, in every hypothesis", async () => {
  const steps = ["say:4111111111111111@0.9|5555555555554444@0.8"];
  const secure = await line.call(creditCard({ ...collect, maxnbest: 2 }), steps);
  expect(secure.exits).toEqual(["done=4111111111111111"]);
  expect(secure.log.join()).not.toMatch(/41111|55555/);
  expect(secure.data).toMatchObject({ value_secureLogging: "*****", nbestUtterance2_secureLogging: "*****" });
  const open = await line.call(creditCard({ ...collect, secure_logging: false }), steps);
  expect(open.data.value).toBe("4111111111111111");
});

test.each([
  [currency(ask), "dtmf:40", "done=40.00"],
  [currency(ask), "dtmf:007*5", "done=7.50"],
  [currency(ask), "say:six cents", "done=0.06"],
  [number(ask), "say:minus three", "done=-3"],
  [date(collect), "say:july fourth", "done=????0704"],
  [date(collect), "dtmf:20000229", "done=20000229"],
  [time(collect), "dtmf:0930", "done=0930?"],
  [time(collect), "say:nine thirty p m", "done=0930p"],
  [creditCard({ ...collect, collect_max_nomatch_count: 1 }), "dtmf:4111111111111112", "max_nomatch="],
  [creditCard(collect), "dtmf:378282246310005", "done=378282246310005"],
])("a question that is answered with $1 gives $2", async (node, step, exit) => {
  expect((await line.call(node, [step])).exits).toEqual([exit]);
});

const menu = menu2({ ...ask, option1_dtmf: "1", option1_value: "a", option2_dtmf: "2", option2_value: "b" });

test.each([
  [pin(), "1234", "12345"],
  [number(ask), "1", "1e9"],
  [currency(ask), "1", "1.505"],
  [date(collect), "20240101", "19000229"],
  [date(collect), "20240101", "20240431"],
  [time(collect), "1200", "1300p"],
  [phone(collect), "1", "1;2"],
  [yesNoMenu(ask), "1", "maybe"],
  [menu, "1", "option3"],
  [form({ ...ask, dtmf_keypress: "1 [news]" }), "1", "<sport>"],
])("the server refuses the forged value $2, sent after the keys $1", async (node, keys, value) => {
  const { exits, errors, data } = await line.call(node, [`dtmf:${keys}`], { forge: { value } });
  expect({ exits, data }).toEqual({ exits: [], data: {} });
  expect(errors).toEqual([
    expect.stringContaining(`sent "${value}", which the element's grammar does not allow`),
  ]);
});

test("a refused card number is not quoted", async () => {
  const forge = { value: "4111111111111112" };
  const { errors } = await line.call(creditCard(collect), ["dtmf:4111111111111111"], { forge });
  expect(errors).toEqual([expect.stringContaining("the browser sent a value,")]);
});

test("a confirmation reads the value back; a no restarts the tries but not the count of noes", async () => {
  const node = digitsWithConfirm({
    min_digit: 1,
    max_digit: 1,
    digits_max_noinput_count: 2,
    digits_initial_audio_group: say("Ask"),
    confirm_initial_audio_group: say`Is it ${term.element("Ask", "value")}?`,
    disconfirmed_audio_group: attempts(say("Sorry"), say("Sorry again")),
    yes_audio_group: say("Good"),
  });
  const round = (key, answer) => ["silence", `dtmf:${key}`, answer];
  const twoNoes = [...round(1, "dtmf:2"), ...round(2, "say:no")];
  const agreed = await line.call(node, [...twoNoes, ...round(3, "say:yes@0.7")]);
  expect(agreed.said.filter((text) => text !== "Ask")).toEqual([
    "Is it 1?",
    "Sorry",
    "Is it 2?",
    "Sorry again",
    "Is it 3?",
    "Good",
    "done=3",
  ]);
  expect(agreed.data.confirm_confidence).toBe("0.7");
  const refused = await line.call(node, [...twoNoes, ...round(3, "dtmf:2")]);
  expect(refused.said.slice(-2)).toEqual(["Sorry again", "max_disconfirmed=3"]);
});

test("settings and groups are found under any of CVP's prefixes", async () => {
  const node = date({ initial_audio_group: say("When?"), max_noinput_count: 1, date_confidence_level: 0.9 });
  expect(problemsOf(node)).toEqual([]);
  expect((await line.call(node, ["say:july fourth@0.8", "silence"])).said).toEqual([
    "When?",
    "When?",
    "max_noinput=",
  ]);
});

test.each(["voicexml-2.1", "cisco-ios"])(
  "under %s, replay repeats a question without using a try",
  async (gateway) => {
    const node = yesNoMenu({ ...ask, replay: true, max_nomatch_count: 1, yes_audio_group: say("Good") });
    const { said } = await line.call(node, ["dtmf:3", "dtmf:3", "dtmf:1"], { gateway });
    expect(said).toEqual(["Ask", "Ask", "Ask", "Good", "yes=yes"]);
  },
);
