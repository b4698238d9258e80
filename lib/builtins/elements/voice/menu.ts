import { type Choice, type Settings, setting, type VoiceElement, voiceElement, vxml } from "../../../api.ts";
import { inLanguage, inlineGrammar, keysFault, keysOf, parseGrammarSetting } from "./grammar-settings.ts";
import { CAPTURED, exhausted, notInGrammar, type Question, questionForm, retriesOf } from "./question.ts";
import { CONFIDENCE_DATA, sendAnswer, storeValue, storeValueConfidence } from "./results.ts";
import {
  confidenceLevel,
  doneGroup,
  limitSettings,
  listeningSettings,
  MAX_EXIT_DESCRIPTIONS,
  MAX_EXITS,
  prefixed,
  questionGroups,
  unlimitedExits,
  unprefixed,
} from "./settings.ts";

const optionSettings = {
  dtmf: setting.text({ optional: true, repeatable: true, description: "A key, as `1` or `language;1`" }),
  voice: setting.text({
    optional: true,
    repeatable: true,
    description: "A phrase, as `phrase` or `language;exact or approximate;phrase`",
  }),
  value: setting.text({ description: "Stored as value when the option is chosen" }),
};

const menuSettings = {
  ...listeningSettings,
  ...limitSettings,
  confidence_level: confidenceLevel(0.4),
  ...questionGroups,
  done_audio_group: doneGroup,
};

type OptionSettings<Exit extends string> = {
  [Name in keyof typeof optionSettings as `${Exit}_${Name}`]: (typeof optionSettings)[Name];
};

const optionOf = (settings: object, exit: string) => unprefixed(`${exit}_`, optionSettings, settings);

function optionFault(settings: object, exits: readonly string[]): string | undefined {
  const options = exits.map((exit) => {
    const { dtmf, voice } = optionOf(settings, exit);
    const modes = [dtmf.length > 0 && "keys", voice.length > 0 && "a phrase"].filter(Boolean).join(" and ");
    return { exit, dtmf, modes };
  });
  const [first] = options;
  const faults = options.flatMap(({ exit, dtmf, modes }) => [
    modes === "" && `${exit} needs ${exit}_dtmf, ${exit}_voice or both`,
    modes !== first?.modes && `${exit} has ${modes}, but option1 has ${first?.modes}; all must have the same`,
    ...dtmf.map((written) => keysFault(`${exit}_dtmf`, parseGrammarSetting("option_dtmf", written).text)),
  ]);
  return faults.find(Boolean) || undefined;
}

/** Every run of a phrase's words, which is what VoiceXML means by approximate. */
function partsOf(phrase: string): string[] {
  const words = phrase.split(/\s+/);
  return words.flatMap((_, from) =>
    words.slice(from).map((_, more) => words.slice(from, from + more + 1).join(" ")),
  );
}

/** An input that two options share belongs to the first, and a whole phrase comes before a part of one. */
function choicesOf(settings: object, exits: readonly string[], language: string | undefined) {
  const entries = (mode: "dtmf" | "voice") =>
    exits.flatMap((value) =>
      optionOf(settings, value)
        [mode].map((written) => ({ ...parseGrammarSetting(`option_${mode}`, written), value }))
        .filter((entry) => inLanguage(entry, language)),
    );
  const distinct = (choices: Choice[]): Choice[] =>
    choices.filter(({ input }, index) => choices.findIndex((other) => other.input === input) === index);
  const spoken = entries("voice");
  return {
    keys: distinct(
      entries("dtmf").flatMap(({ text, value }) => keysOf(text).map((input) => ({ input, value }))),
    ),
    phrases: distinct([
      ...spoken.map(({ text, value }) => ({ input: text, value })),
      ...spoken
        .filter(({ accept }) => accept?.toLowerCase() === "approximate")
        .flatMap(({ text, value }) => partsOf(text).map((input) => ({ input, value }))),
    ]),
  };
}

function menu<const Numbers extends readonly number[]>(...numbers: Numbers) {
  const exits = numbers.map((number) => `option${number}`);
  const size = exits.length;
  const options: Settings = Object.assign({}, ...exits.map((exit) => prefixed(`${exit}_`, optionSettings)));
  const element: unknown = voiceElement({
    name: `${size}_Option_Menu`,
    label: `${size} Option Menu`,
    folder: "Menu",
    javaClass: `com.audium.server.voiceElement.menu.MFoundation${size}OptionMenu`,
    description: `Asks for one of ${size} options, each with its keys, its phrases or both.`,
    settings: { ...options, ...menuSettings },
    exits: [...exits, ...MAX_EXITS],
    exitDescriptions: {
      ...Object.fromEntries(
        numbers.map((number) => [`option${number}`, `The caller chose option ${number}`]),
      ),
      ...MAX_EXIT_DESCRIPTIONS,
    },
    data: {
      value: "The value of the chosen option",
      selection: "The key or words that chose it",
      ...CONFIDENCE_DATA,
    },
    validate: (settings) => optionFault(settings, exits),
    unusedExits: unlimitedExits,
    page({ call, settings }) {
      const { language } = call.settings;
      const { keys, phrases } = choicesOf(settings, exits, language);
      if (keys.length + phrases.length === 0)
        throw new Error(`no option applies to the language ${language}`);
      const question: Question = {
        prompts: [settings.initial_audio_group],
        ...retriesOf(settings, ""),
        listening: settings,
        inputmode: phrases.length > 0 ? "both" : "dtmf",
        confidence: settings.confidence_level,
      };
      // The grammar gives the exit, since options may share a value. The log shows the value, as on CVP.
      const values = exits.map((exit) => `${exit}:${vxml.literal(optionOf(settings, exit).value)}`);
      const expected = {
        grammars: [...inlineGrammar("dtmf", keys), ...inlineGrammar("voice", phrases)],
        interpretation: `({${values.join(",")}})[${CAPTURED}]`,
      };
      return { forms: [questionForm(question, expected, [sendAnswer()])] };
    },
    answer({ call, settings, input }) {
      const gaveUp = exhausted(input);
      if (gaveUp) return gaveUp;
      const exit = exits.find((name) => name === input.value);
      if (!exit) throw notInGrammar(input.value, settings.secure_logging);
      storeValue(call, optionOf(settings, exit).value, settings.secure_logging);
      call.setData("selection", input.utterance1 ?? "", { masked: settings.secure_logging });
      storeValueConfidence(call, input);
      return { exit, play: [settings.done_audio_group] };
    },
  });
  type Exit = `option${Numbers[number]}`;
  return element as VoiceElement<
    typeof menuSettings & OptionSettings<Exit>,
    Exit | (typeof MAX_EXITS)[number],
    null
  >;
}

export const menu2 = menu(1, 2);
export const menu3 = menu(1, 2, 3);
export const menu4 = menu(1, 2, 3, 4);
export const menu5 = menu(1, 2, 3, 4, 5);
export const menu6 = menu(1, 2, 3, 4, 5, 6);
export const menu7 = menu(1, 2, 3, 4, 5, 6, 7);
export const menu8 = menu(1, 2, 3, 4, 5, 6, 7, 8);
export const menu9 = menu(1, 2, 3, 4, 5, 6, 7, 8, 9);
export const menu10 = menu(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
