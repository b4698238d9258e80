// A menu of any size, whose exits bear the names of its choices.
import { type AnswerResult, type SettingValues, setting, voiceElement } from "../../../api.ts";
import { inLanguage, keysFault, keysOf, parseGrammarSetting } from "./grammar-settings.ts";
import { MENU_DATA, type MenuOption, menuAnswer, menuInputs, menuPage, menuSettings } from "./options.ts";
import { MAX_EXIT_DESCRIPTIONS, MAX_EXITS, unlimitedExits } from "./settings.ts";

const choiceSettings = {
  choice: setting.text({
    repeatable: true,
    substitution: false,
    description: "The name of a choice, which is its exit and its value",
  }),
  choice_dtmf: setting.text({ optional: true, repeatable: true, description: "A key, as `choice=1`" }),
  choice_voice: setting.text({
    optional: true,
    repeatable: true,
    description: "A phrase, as `choice=phrase` or `choice=language;exact or approximate;phrase`",
  }),
};

type Values = SettingValues<typeof choiceSettings>;

const givenFor = (choice: string, values: readonly string[]): string[] =>
  values.filter((value) => value.startsWith(`${choice}=`)).map((value) => value.slice(choice.length + 1));

const optionsOf = ({ choice, choice_dtmf: keys, choice_voice: phrases }: Values): MenuOption[] =>
  choice.map((exit) => ({ exit, value: exit, dtmf: givenFor(exit, keys), voice: givenFor(exit, phrases) }));

/**
 * A prompt falls back to another language. So a choice with no phrase in the call's language listens for all its
 * phrases.
 */
const optionsIn = (settings: Values, language: string | undefined): MenuOption[] =>
  optionsOf(settings).map((option) => {
    const phrases = option.voice.map((written) => parseGrammarSetting("option_voice", written));
    return phrases.some((phrase) => inLanguage(phrase, language))
      ? option
      : { ...option, voice: phrases.map(({ accept = "", text }) => `;${accept};${text}`) };
  });

function choiceFault(settings: Values): string | undefined {
  const options = optionsOf(settings);
  const owners = new Map<string, string>();
  for (const { exit, dtmf, voice } of options) {
    if (exit.includes("=") || MAX_EXITS.some((name) => name === exit))
      return `"${exit}" cannot name a choice`;
    if (dtmf.length + voice.length === 0) return `the choice "${exit}" has neither a key nor a phrase`;
    if (voice.some((written) => parseGrammarSetting("option_voice", written).text === ""))
      return `the choice "${exit}" has an empty phrase`;
    for (const written of dtmf) {
      if (keysFault("", written))
        return `the choice "${exit}" has the key "${written}", but keys are 0 to 9, * and #`;
      for (const key of keysOf(written)) {
        const owner = owners.get(key) ?? exit;
        if (owner !== exit) return `the choices "${owner}" and "${exit}" both have the key ${key}`;
        owners.set(key, exit);
      }
    }
  }
  const stray = [...settings.choice_dtmf, ...settings.choice_voice].find(
    (value) => !options.some(({ exit }) => value.startsWith(`${exit}=`)),
  );
  return stray && `"${stray}" does not begin with the name of a choice and =`;
}

export const choiceMenu = voiceElement({
  name: "Choice_Menu",
  label: "Choice Menu",
  folder: "Menu",
  description: "Asks for one of any number of choices, each of which is an exit. `menu` makes it.",
  settings: { ...choiceSettings, ...menuSettings },
  exits: MAX_EXITS,
  exitDescriptions: MAX_EXIT_DESCRIPTIONS,
  data: MENU_DATA,
  validate: (settings) => choiceFault(settings),
  unusedExits: unlimitedExits,
  namedExits: ({ choice }) => choice,
  inputs: (settings, language) => menuInputs(optionsIn(settings, language), language),
  page: (context) => menuPage(optionsIn(context.settings, context.call.settings.language), context),
  answer: (context) => menuAnswer(optionsOf(context.settings), context) as AnswerResult<never, null>,
});
