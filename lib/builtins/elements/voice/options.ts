// What every menu does with its options, however its settings name them.
import {
  type AnswerContext,
  type AnswerResult,
  type Choice,
  type Dialog,
  type ElementInput,
  vxml,
} from "../../../api.ts";
import { inLanguage, inlineGrammar, keysOf, parseGrammarSetting } from "./grammar-settings.ts";
import {
  CAPTURED,
  exitAfterLastTry,
  notInGrammar,
  type Question,
  questionForm,
  retriesOf,
} from "./question.ts";
import { CONFIDENCE_DATA, sendAnswer, storeValue, storeValueConfidence } from "./results.ts";
import { confidenceLevel, doneGroup, limitSettings, listeningSettings, questionGroups } from "./settings.ts";

/** Its keys and phrases are as CVP writes them, with a language in front or not. */
export interface MenuOption {
  exit: string;
  value: string;
  dtmf: readonly string[];
  voice: readonly string[];
}

export const menuSettings = {
  ...listeningSettings,
  ...limitSettings,
  confidence_level: confidenceLevel(0.4),
  ...questionGroups,
  done_audio_group: doneGroup,
};

export const MENU_DATA = {
  value: "The value of the chosen option",
  selection: "The key or words that chose it",
  ...CONFIDENCE_DATA,
};

type MenuContext = AnswerContext<typeof menuSettings, null>;

/** The grammar's result for an option. An exit's name is not used, because it may hold text that a script cannot. */
const tagOf = (index: number): string => `option${index + 1}`;

const entriesOf = (option: MenuOption, mode: "dtmf" | "voice", language: string | undefined) =>
  option[mode]
    .map((written) => parseGrammarSetting(`option_${mode}`, written))
    .filter((entry) => inLanguage(entry, language));

const inputsOf = (option: MenuOption, mode: "dtmf" | "voice", language: string | undefined): string[] =>
  entriesOf(option, mode, language).flatMap(({ text }) => (mode === "dtmf" ? keysOf(text) : text));

export const menuInputs = (options: readonly MenuOption[], language: string | undefined): ElementInput[] =>
  (["dtmf", "voice"] as const).flatMap((mode) =>
    options.flatMap((option) =>
      inputsOf(option, mode, language).map((input) => ({ mode, input, meaning: option.exit })),
    ),
  );

/** Every run of a phrase's words, which is what VoiceXML means by approximate. */
function partsOf(phrase: string): string[] {
  const words = phrase.split(/\s+/);
  return words.flatMap((_, from) =>
    words.slice(from).map((_, more) => words.slice(from, from + more + 1).join(" ")),
  );
}

/** An input that two options share belongs to the first, and a whole phrase comes before a part of one. */
function choicesOf(options: readonly MenuOption[], language: string | undefined) {
  const each = (inputs: (option: MenuOption) => string[]): Choice[] =>
    options.flatMap((option, index) => inputs(option).map((input) => ({ input, value: tagOf(index) })));
  const distinct = (choices: Choice[]): Choice[] =>
    choices.filter(({ input }, index) => choices.findIndex((other) => other.input === input) === index);
  const approximate = (option: MenuOption): string[] =>
    entriesOf(option, "voice", language)
      .filter(({ accept }) => accept?.toLowerCase() === "approximate")
      .flatMap(({ text }) => partsOf(text));
  return {
    keys: distinct(each((option) => inputsOf(option, "dtmf", language))),
    phrases: distinct([...each((option) => inputsOf(option, "voice", language)), ...each(approximate)]),
  };
}

export function menuPage(
  options: readonly MenuOption[],
  { call, settings }: Pick<MenuContext, "call" | "settings">,
): Dialog {
  const { language } = call.settings;
  const { keys, phrases } = choicesOf(options, language);
  if (keys.length + phrases.length === 0) throw new Error(`no option applies to the language ${language}`);
  const question: Question = {
    prompts: [settings.initial_audio_group],
    ...retriesOf(settings, ""),
    listening: settings,
    inputmode: phrases.length > 0 ? "both" : "dtmf",
    confidence: settings.confidence_level,
  };
  // The grammar gives the option, since options may share a value. The log shows the value, as on CVP.
  const values = options.map(({ value }, index) => `${tagOf(index)}:${vxml.literal(value)}`);
  const expected = {
    grammars: [...inlineGrammar("dtmf", keys), ...inlineGrammar("voice", phrases)],
    interpretation: `({${values.join(",")}})[${CAPTURED}]`,
  };
  return { forms: [questionForm(question, expected, [sendAnswer()])] };
}

export function menuAnswer(
  options: readonly MenuOption[],
  { call, settings, input }: MenuContext,
): AnswerResult<string, null> {
  const gaveUp = exitAfterLastTry(input);
  if (gaveUp) return gaveUp;
  const option = options.find((_, index) => tagOf(index) === input.value);
  if (!option) throw notInGrammar(input.value, settings.secure_logging);
  storeValue(call, option.value, settings.secure_logging);
  call.setData("selection", input.utterance1 ?? "", { masked: settings.secure_logging });
  storeValueConfidence(call, input);
  return { exit: option.exit, play: [settings.done_audio_group] };
}
