// CVP writes grammars into settings as values with optional parts in front, separated by semicolons.
import type { Choice, Grammar, InputMode } from "../../../api.ts";

/** Keys or a phrase, or the address of a grammar, with the parts that stood before it. */
export interface GrammarSetting {
  text: string;
  /** It applies only to calls in this language. */
  context?: string;
  language?: string;
  weight?: string;
  type?: string;
  accept?: string;
}

type Part = Exclude<keyof GrammarSetting, "text">;

const LANGUAGE = /^[a-z]{2,3}(?:-[a-z\d]{1,8})*$/i;
const PARTS: Record<Part, RegExp> = {
  context: LANGUAGE,
  language: LANGUAGE,
  weight: /^(?:\d+\.?\d*|\.\d+)$/,
  type: /^(?:null|(?:application|text)\/[\w.+-]+)$/,
  accept: /^(?:exact|approximate)$/i,
};

/** The parts that each setting may have in front: today's layout first, then those of older releases. */
const LAYOUTS = {
  voice_grammar: [["context", "language", "weight", "type"], ["weight", "type"], ["type"]],
  dtmf_grammar: [["context", "language", "type"], ["type"]],
  voice_keyword: [["context", "language", "weight"], ["weight"]],
  dtmf_keypress: [["context", "language"]],
  option_voice: [["context", "accept"]],
  option_dtmf: [["context"]],
} as const satisfies Record<string, readonly (readonly Part[])[]>;

/**
 * A layout is used only if its parts are well formed, because an address or a returned value may hold semicolons too.
 */
export function parseGrammarSetting(kind: keyof typeof LAYOUTS, written: string): GrammarSetting {
  const pieces = written.split(";");
  const piece = (index: number): string => pieces[index]?.trim() ?? "";
  const layouts: readonly (readonly Part[])[] = LAYOUTS[kind];
  const layout =
    layouts.find(
      (parts) =>
        pieces.length > parts.length &&
        parts.every((part, index) => piece(index) === "" || PARTS[part].test(piece(index))),
    ) ?? [];
  return {
    ...Object.fromEntries(layout.map((part, index) => [part, piece(index) || undefined])),
    text: pieces.slice(layout.length).join(";").replace(/;\s*$/, "").trim(),
  };
}

export function inLanguage({ context }: GrammarSetting, language = "en-US"): boolean {
  return context === undefined || `${language}-`.toLowerCase().startsWith(`${context}-`.toLowerCase());
}

/**
 * Blanks separate alternatives: Cisco's survey writes `1 2 3 4 5` for a rating from one to five.
 * Projects made for regex grammars may also write `1|2` and `\*`. Commas separate too.
 */
export const keysOf = (text: string): string[] =>
  text
    .replaceAll("\\*", "*")
    .split(/[\s|,]+/)
    .filter(Boolean);

export function keysFault(name: string, text: string): string | undefined {
  return /^[\d*#A-D]+$/.test(keysOf(text).join(""))
    ? undefined
    : `setting ${name} is ${JSON.stringify(text)}, but must be keys: 0 to 9, * or #`;
}

/** No grammar may be empty. */
export const inlineGrammar = (mode: InputMode, choices: readonly Choice[], language?: string): Grammar[] =>
  choices.length > 0 ? [{ kind: "choices", mode, choices, language }] : [];
