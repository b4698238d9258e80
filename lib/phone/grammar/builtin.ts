import { badFetch, VxmlEvent } from "../signals.ts";
import type { Tag } from "../xml.ts";
import { keyedCurrency, spokenCurrency } from "./builtin/currency.ts";
import { keyedDate, spokenDate } from "./builtin/date.ts";
import { keyedNumber, keyedPhone, spokenDigits, spokenNumber, spokenPhone } from "./builtin/numbers.ts";
import { keyedTime, spokenTime } from "./builtin/time.ts";
import { inEnglish } from "./builtin/translate.ts";
import { vocabularyOf } from "./builtin/vocabularies.ts";
import { joinUnits, type Match, type Mode, type Utterance, units } from "./utterance.ts";

const YES = /^(yes|yeah|yep|yup|(that's |that is )?(correct|right)|true|ok|okay|sure|of course|affirmative)$/;
const NO = /^(no|nope|nah|(that's |that is )?(wrong|incorrect|not (right|correct))|false|negative)$/;
const COURTESY = / (please|thanks|thank you)$/;
/** `1,50` is 1.50 to some and a slip to others. */
const DOUBTFUL_COMMA = /\d,(?!\d{3}(?!\d))\d/;
const EXAMPLE_DIGITS = { usual: 4, most: 1000 };

/** A built-in type. Its readers give undefined for input that is not of the type. */
export interface BuiltIn {
  keyed(keys: string): unknown;
  spoken(words: readonly string[], asTyped: string): unknown;
  /** A gateway stops collecting keys after this many. */
  maxKeys?: number;
  /** No input of the type has more keys than this. */
  longest?: number;
  examples: Record<Mode, string[]>;
}

function spokenBoolean(words: readonly string[]): boolean | undefined {
  const text = words.join(" ").replace(COURTESY, "");
  const means = (answer: RegExp, lead: RegExp): boolean => answer.test(text.replace(lead, ""));
  if (means(YES, /^(yes|yeah) /)) return true;
  return means(NO, /^no /) ? false : undefined;
}

function boolean(parameters: URLSearchParams): BuiltIn {
  const [yes, no] = [parameters.get("y") ?? "1", parameters.get("n") ?? "2"];
  return {
    keyed: (keys) => (keys === yes ? true : keys === no ? false : undefined),
    spoken: spokenBoolean,
    longest: Math.max(yes.length, no.length),
    examples: { dtmf: [yes, no], voice: ["yes", "no"] },
  };
}

function digits(parameters: URLSearchParams, type: string): BuiltIn {
  const [length, min, max] = ["length", "minlength", "maxlength"].map((name) => {
    const value = parameters.get(name)?.trim();
    if (value === undefined) return undefined;
    if (!/^\d+$/.test(value)) throw badFetch(`the ${name} of the built-in grammar "${type}" is not a count`);
    return Number(value);
  });
  const least = Math.max(length ?? 1, min ?? 1, 1);
  const most = Math.min(length ?? Number.POSITIVE_INFINITY, max ?? Number.POSITIVE_INFINITY);
  if (least > most) throw badFetch(`no length fits the built-in grammar "${type}"`);
  const fitting = (text = ""): string | undefined =>
    /^\d+$/.test(text) && text.length >= least && text.length <= most ? text : undefined;
  const size = Math.min(Math.max(least, EXAMPLE_DIGITS.usual), most);
  const sample = size > EXAMPLE_DIGITS.most ? [] : ["".padEnd(size, "1234567890")];
  return {
    keyed: fitting,
    spoken: (words) => fitting(spokenDigits(words)),
    maxKeys: most,
    longest: most,
    examples: { dtmf: sample, voice: sample.map((keys) => joinUnits([...keys], "voice")) },
  };
}

const amount =
  (read: (words: readonly string[]) => unknown): BuiltIn["spoken"] =>
  (words, asTyped) =>
    DOUBTFUL_COMMA.test(asTyped) ? undefined : read(words);

const plain =
  (keyed: BuiltIn["keyed"], spoken: BuiltIn["spoken"], keys: string, words: string, longest?: number) =>
  () => ({
    keyed,
    spoken,
    longest,
    examples: { dtmf: [keys], voice: [words] },
  });

const TYPES = new Map<string, (parameters: URLSearchParams, type: string) => BuiltIn>([
  ["boolean", boolean],
  ["digits", digits],
  ["number", plain(keyedNumber, amount(spokenNumber), "42", "forty two")],
  ["currency", plain(keyedCurrency, amount(spokenCurrency), "7*25", "forty dollars")],
  ["date", plain(keyedDate, spokenDate, "19760704", "July fourth 1976", 8)],
  ["time", plain(keyedTime, spokenTime, "1530", "three thirty pm", 4)],
  ["phone", plain(keyedPhone, spokenPhone, "2025550142", "202 555 0142")],
]);

/** The language in force at a tag. */
export const languageAt = (tag: Tag | undefined): string | undefined =>
  tag && (tag.attributes["xml:lang"] ?? languageAt(tag.parent));

/** English is understood on a page in any language. */
function speaking(language: string | undefined, english: BuiltIn): BuiltIn {
  const vocabulary = vocabularyOf(language);
  if (!vocabulary) return english;
  return {
    ...english,
    spoken: (words, asTyped) => english.spoken(inEnglish(words, vocabulary) ?? words, asTyped),
  };
}

/** The built-in that a type such as `digits?minlength=2;maxlength=4` names. */
export function builtIn(type: string, language?: string): BuiltIn {
  const [name = "", query = ""] = type.split("?");
  const create = TYPES.get(name);
  if (!create) throw new VxmlEvent("error.unsupported.builtin", `there is no built-in grammar "${name}"`);
  return speaking(language, create(new URLSearchParams(query.replaceAll(";", "&")), type));
}

/** The built-in at an address such as `builtin:dtmf/digits`, with its mode if the address has one. */
export function builtInAt(address: string, language?: string): { mode: Mode | undefined; type: BuiltIn } {
  const [, family, type = ""] = /^builtin:(?:(dtmf|grammar|speech)\/)?(.*)$/s.exec(address) ?? [];
  return { mode: family === "dtmf" ? "dtmf" : family ? "voice" : undefined, type: builtIn(type, language) };
}

export function readBuiltIn({ keyed, spoken, maxKeys }: BuiltIn, utterance: Utterance): Match | undefined {
  const { mode } = utterance;
  const text = mode === "dtmf" ? utterance.text.slice(0, maxKeys) : utterance.text;
  const interpretation = mode === "dtmf" ? keyed(text) : spoken(units(text, mode), text);
  return interpretation === undefined ? undefined : { text, interpretation };
}

export const matchBuiltIn = (type: string, utterance: Utterance, language?: string): Match | undefined =>
  readBuiltIn(builtIn(type, language), utterance);
