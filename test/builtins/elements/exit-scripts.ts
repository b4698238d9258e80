// For each voice element, the steps that lead to each of its exits.
import * as recording from "../../../lib/builtins/elements/recording/index.ts";
import * as voice from "../../../lib/builtins/elements/voice/index.ts";
import { say } from "../../../lib/index.ts";

export const elements = Object.entries({ ...voice, ...recording }).filter(([, element]) => element.component);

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
export function scriptOf(name, answer) {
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
export const basics = ({ component }) =>
  Object.fromEntries(
    Object.keys(component.settings).flatMap((name) => {
      if (name.endsWith("initial_audio_group")) return [[name, say("Well?")]];
      return name.endsWith("_count") ? [[name, 1]] : [];
    }),
  );
