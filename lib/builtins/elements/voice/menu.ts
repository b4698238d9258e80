import { type Settings, setting, type VoiceElement, voiceElement } from "../../../api.ts";
import { keysFault, parseGrammarSetting } from "./grammar-settings.ts";
import { MENU_DATA, type MenuOption, menuAnswer, menuInputs, menuPage, menuSettings } from "./options.ts";
import { MAX_EXIT_DESCRIPTIONS, MAX_EXITS, prefixed, unlimitedExits, unprefixed } from "./settings.ts";

const optionSettings = {
  dtmf: setting.text({ optional: true, repeatable: true, description: "A key, as `1` or `language;1`" }),
  voice: setting.text({
    optional: true,
    repeatable: true,
    description: "A phrase, as `phrase` or `language;exact or approximate;phrase`",
  }),
  value: setting.text({ description: "Stored as value when the option is chosen" }),
};

type OptionSettings<Exit extends string> = {
  [Name in keyof typeof optionSettings as `${Exit}_${Name}`]: (typeof optionSettings)[Name];
};

const optionsOf = (settings: object, exits: readonly string[]): MenuOption[] =>
  exits.map((exit) => {
    const { value, dtmf, voice } = unprefixed(`${exit}_`, optionSettings, settings);
    return { exit, value, dtmf, voice };
  });

function optionFault(settings: object, exits: readonly string[]): string | undefined {
  const options = exits.map((exit) => {
    const { dtmf, voice } = unprefixed(`${exit}_`, optionSettings, settings);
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

function numberedMenu<const Numbers extends readonly number[]>(...numbers: Numbers) {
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
    data: MENU_DATA,
    validate: (settings) => optionFault(settings, exits),
    unusedExits: unlimitedExits,
    inputs: (settings, language) => menuInputs(optionsOf(settings, exits), language),
    page: (context) => menuPage(optionsOf(context.settings, exits), context),
    answer: (context) => menuAnswer(optionsOf(context.settings, exits), context),
  });
  type Exit = `option${Numbers[number]}`;
  return element as VoiceElement<
    typeof menuSettings & OptionSettings<Exit>,
    Exit | (typeof MAX_EXITS)[number],
    null
  >;
}

export const menu2 = numberedMenu(1, 2);
export const menu3 = numberedMenu(1, 2, 3);
export const menu4 = numberedMenu(1, 2, 3, 4);
export const menu5 = numberedMenu(1, 2, 3, 4, 5);
export const menu6 = numberedMenu(1, 2, 3, 4, 5, 6);
export const menu7 = numberedMenu(1, 2, 3, 4, 5, 6, 7);
export const menu8 = numberedMenu(1, 2, 3, 4, 5, 6, 7, 8);
export const menu9 = numberedMenu(1, 2, 3, 4, 5, 6, 7, 8, 9);
export const menu10 = numberedMenu(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
