// Every exit of every voice element, under every adapter. One call goes round the element once for each exit.
import { parse } from "acorn";
import { describe, expect, test } from "vitest";
import * as recording from "../../../lib/builtins/elements/recording/index.ts";
import * as voice from "../../../lib/builtins/elements/voice/index.ts";
import { say } from "../../../lib/index.ts";
import { parseXml } from "../../../lib/phone/xml.ts";
import { ADAPTERS, scriptsOf, sharedLine } from "./line.ts";

const line = sharedLine();
const elements = Object.entries({ ...voice, ...recording }).filter(([, element]) => element.component);

const SILENT = ["max_noinput", ["silence"]];
const UNFIT = ["max_nomatch", ["dtmf:**"]];

/** For each kind of value: its settings, keys and words for it, and what they are stored as. */
const CAPTURES = {
  digits: [{ min_digit: 2, max_digit: 4 }, "123", "one two three", "123"],
  number: [{}, "7*5", "seven point five", "7.5"],
  currency: [{}, "7*25", "seven dollars and twenty five cents", "7.25"],
  date: [{}, "20240704", "july fourth twenty twenty four", "20240704"],
  time: [{}, "1730", "seventeen thirty", "1730h"],
  phone: [{}, "5550142*9", "five five five oh one four two extension nine", "5550142x9"],
  creditCard: [{}, "4111111111111111", "4111 1111 1111 1111", "4111111111111111"],
  form: [{ dtmf_keypress: "* [news]", voice_keyword: "news report [news]" }, "*", "news report", "news"],
};

/** The settings, and for each exit the steps that take it and the data then stored. */
function scriptOf(name, answer) {
  const size = Number(/^menu(\d+)$/.exec(name)?.[1]);
  const words = "zero one two three four five six seven eight nine".split(" ");
  if (size) {
    const options = Array.from({ length: size }, (_, index) => [`option${index + 1}`, (index + 1) % 10]);
    return [
      Object.fromEntries(
        options.flatMap(([exit, key]) => [
          [`${exit}_dtmf`, String(key)],
          [`${exit}_voice`, `item ${words[key]}`],
          [`${exit}_value`, `value ${key}`],
        ]),
      ),
      [
        SILENT,
        UNFIT,
        ...options.map(([exit, key]) => [exit, [answer(key, `item ${words[key]}`)], `value ${key}`]),
      ],
    ];
  }
  const [yes, no] = [answer(1, "yeah"), answer(2, "nope")];
  const [, kind, confirms] = /^(.*?)(WithConfirm)?$/.exec(name);
  if (CAPTURES[kind]) {
    const [settings, keys, phrase, value] = CAPTURES[kind];
    const entry = answer(keys, phrase);
    const ends = confirms
      ? [
          ["done", [entry, yes], value],
          ["max_disconfirmed", [entry, no], value],
          ["max_noinput", [entry, "silence"], value],
          ["max_nomatch", [entry, "dtmf:7"], value],
        ]
      : [["done", [entry], value]];
    return [settings, [SILENT, UNFIT, ...ends]];
  }
  return {
    audio: [{}, [["done", []]]],
    yesNoMenu: [{}, [SILENT, UNFIT, ["yes", [yes], "yes"], ["no", [no], "no"]]],
    record: [{ filename: "a" }, [SILENT, ["done", ["record:1s"], "a.wav"]], "filename"],
    recordWithConfirm: [
      { filename: "a" },
      [
        SILENT,
        ["max_nomatch", ["record:1s", "dtmf:7"]],
        ["max_disconfirmed", ["record:1s", no]],
        ["done", ["record:1s", yes], "a.wav"],
      ],
      "filename",
    ],
    transfer: [
      { transfer_destination: "5550142", bridge: true },
      [
        ["done", ["transfer:far_end_disconnect"], "far_end_disconnect"],
        ["busy", ["transfer:network_busy"], "network_busy"],
        ["noanswer", ["transfer:noanswer"], "noanswer"],
        ["phone_error", ["transfer:error.connection.noroute"], "error.connection.noroute"],
      ],
      "result",
    ],
  }[name];
}

/** A prompt for each question, and one try at everything. */
const basics = ({ component }) =>
  Object.fromEntries(
    Object.keys(component.settings).flatMap((name) => {
      if (name.endsWith("initial_audio_group")) return [[name, say("Well?")]];
      return name.endsWith("_count") ? [[name, 1]] : [];
    }),
  );

async function takeEveryExit(name, element, gateway, answer) {
  const [settings, rounds, data] = scriptOf(name, answer);
  expect(new Set(rounds.map(([exit]) => exit))).toEqual(new Set(element.component.exits));
  const node = element({ ...basics(element), ...settings });
  const steps = rounds.flatMap(([, round]) => round);
  const result = await line.call(node, steps, { gateway, data, again: name !== "audio" });
  expect(result).toMatchObject({
    exits: rounds.map(([exit, , value = ""]) => `${exit}=${value}`),
    errors: [],
  });
  expect(result.log).toContain(`,end,how,${name === "audio" ? "disconnect" : "hangup"}`);
  if (gateway !== "cisco-ios") return;
  // Its script engine is the oldest.
  for (const script of new Set(result.pages.flatMap((page) => scriptsOf(parseXml(page, ""))))) {
    expect(() => parse(script, { ecmaVersion: 3 }), script).not.toThrow();
  }
}

describe.each(ADAPTERS)("under $gateway", ({ gateway }) => {
  // Nuance is there for speech, so its caller speaks.
  const answer = (keys, words) => (gateway === "nuance" ? `say:${words}` : `dtmf:${keys}`);

  test.each(elements)("%s takes each of its exits", (name, element) =>
    takeEveryExit(name, element, gateway, answer),
  );

  test("a blind transfer ends the call", async () => {
    const result = await line.call(voice.transfer({ transfer_destination: "5550142" }), [], { gateway });
    expect(result).toMatchObject({ ended: "transfer", dialled: ["tel:5550142"], exits: [] });
    expect(result.log).toContain(",end,how,call_transfer");
  });
});

test.each(elements)("%s describes itself and all that it has", (_, { component }) => {
  const { label, folder, description, settings, exits, exitDescriptions } = component;
  expect([label, folder, description]).not.toContain(undefined);
  expect(Object.keys(settings).filter((name) => !settings[name].description)).toEqual([]);
  expect(Object.keys(exitDescriptions).sort()).toEqual([...exits].sort());
});
