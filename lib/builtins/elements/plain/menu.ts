import { familyOf, isLanguageTag, type PromptInput } from "../../../api.ts";
import { choiceMenu } from "../voice/choice-menu.ts";
import { deferringErrors, refuseUnknown } from "./declared.ts";
import { type QuestionNode, type QuestionOptions, question } from "./question.ts";

type Keys = string | number | readonly (string | number)[];
type Phrases = string | readonly string[];

/** The key that picks a choice, or its keys and phrases. */
export type MenuChoice =
  | string
  | number
  | {
      key?: Keys;
      /** What the caller may say, in every language or by language. */
      say?: Phrases | { readonly [language: string]: Phrases };
    };

type Spoken = Extract<MenuChoice, object>["say"];

const RESERVED = ["noAnswer", "noInput"];

function phraseSettings(choice: string, spoken: Spoken = []): string[] {
  const byLanguage = typeof spoken === "object" && !Array.isArray(spoken);
  const versions: [string, Phrases][] = byLanguage ? Object.entries(spoken) : [["", spoken as Phrases]];
  return versions.flatMap(([tag, phrases]) => {
    if (byLanguage && !isLanguageTag(tag))
      throw new TypeError(
        `the choice "${choice}" has phrases for "${tag}", which is not a language such as en or es-MX`,
      );
    // Like a prompt, the phrases of one region serve the language's other regions, unless those have their own.
    const alone = versions.every(([other]) => other === tag || familyOf(other) !== familyOf(tag));
    return [phrases].flat().map((phrase) => {
      if (typeof phrase !== "string")
        throw new TypeError(`the choice "${choice}" has ${JSON.stringify(phrase)} where a phrase should be`);
      const context = alone ? familyOf(tag) : tag;
      return `${choice}=${context || phrase.includes(";") ? `${context};exact;` : ""}${phrase}`;
    });
  });
}

function choiceSettings(choices: Readonly<Record<string, MenuChoice>>) {
  if (typeof choices !== "object" || Array.isArray(choices) || Object.keys(choices ?? {}).length === 0)
    throw new TypeError('a menu needs its choices by name, such as { sales: "1", support: "2" }');
  const all = Object.entries(choices).map(([name, choice]) => {
    if (RESERVED.includes(name) || name === "" || name !== name.trim())
      throw new TypeError(`"${name}" cannot name a choice`);
    const given = typeof choice === "object" ? choice : { key: choice };
    refuseUnknown(`the choice "${name}"`, given, ["key", "say"]);
    const keys = [given.key ?? []].flat().map((key) => `${name}=${key}`);
    return { keys, phrases: phraseSettings(name, given.say) };
  });
  return {
    choice: Object.keys(choices),
    choice_dtmf: all.flatMap(({ keys }) => keys),
    choice_voice: all.flatMap(({ phrases }) => phrases),
  };
}

/** Asks for one of its choices. The name of each is an exit, and is the answer. */
export const menu = <const Name extends string, const Extra extends string = never>(
  prompt: PromptInput,
  choices: { readonly [Choice in Name]: MenuChoice },
  options: QuestionOptions<NoInfer<Name>, Extra> = {},
): QuestionNode<NoInfer<Name | Extra>> =>
  deferringErrors(() => {
    const settings = choiceSettings(choices);
    return question(choiceMenu, prompt, options, { settings, exits: settings.choice });
  });
