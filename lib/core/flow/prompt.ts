// Prompts as people write them: plain text, audio, or a version for each language.
import { type AudioInput, type AudioItem, type GroupInput, groupsOf, say } from "./audio.ts";
import { isLanguageTag } from "./languages.ts";
import { isText, type Text } from "./text.ts";

/**
 * A version for each language, such as `{ en: "Hello", "es-MX": "Hola" }`. A tag without a region serves every
 * region.
 */
export interface ByLanguage {
  readonly [language: string]: PromptInput;
}

/** Anything that can be played as a prompt. The parts of a list are played one after another. */
export type PromptInput = Text | AudioItem | GroupInput | ByLanguage | readonly PromptInput[];

type Piece = AudioItem | GroupInput;
type Translations = ReadonlyMap<string, PromptInput>;

function translationsOf(prompt: unknown): Translations {
  const isRecord = typeof prompt === "object" && prompt !== null && Object.keys(prompt).length > 0;
  if (!isRecord) {
    const shown = typeof prompt === "function" ? "a function" : (JSON.stringify(prompt) ?? "undefined");
    throw new TypeError(`a prompt is text, audio or a version for each language, not ${shown}`);
  }
  const stray = Object.keys(prompt).find((tag) => !isLanguageTag(tag));
  if (stray !== undefined)
    throw new TypeError(`a prompt has a version for "${stray}", which is not a language such as en or es-MX`);
  return new Map(Object.entries(prompt));
}

function piecesOf(prompt: PromptInput): (Piece | Translations)[] {
  if (Array.isArray(prompt)) return prompt.flatMap(piecesOf);
  if (isText(prompt)) return [say(prompt)];
  const isAudio = typeof prompt === "object" && prompt !== null && "kind" in prompt;
  return [isAudio ? (prompt as Piece) : translationsOf(prompt)];
}

const isPiece = (piece: Piece | Translations): piece is Piece => !(piece instanceof Map);

const asGroups = (audio: AudioInput, changes: Pick<GroupInput, "count" | "language">): GroupInput[] =>
  groupsOf("", audio).map(({ name: _, ...made }) => ({ ...made, kind: "group", ...changes }));

function versionIn(language: string, translations: Translations): Piece[] {
  if (!translations.has(language))
    throw new TypeError(`one part of a prompt has a version in ${language}, but another has none`);
  const pieces = piecesOf(translations.get(language) as PromptInput);
  if (pieces.every(isPiece)) return pieces;
  throw new TypeError(`the version of a prompt in ${language} has versions by language inside it`);
}

/**
 * Converts a prompt to the form that an element's audio setting takes. Parts that have no language join every
 * version.
 */
export function audioOf(prompt: PromptInput): AudioInput {
  const pieces = piecesOf(prompt);
  if (pieces.every(isPiece)) return pieces;
  const languages = new Set(pieces.flatMap((piece) => (isPiece(piece) ? [] : [...piece.keys()])));
  const tagged = pieces.filter(isPiece).filter((piece) => piece.kind === "group" && piece.language);
  const shared = pieces.filter((piece) => !tagged.includes(piece as Piece));
  const versions = [...languages].flatMap((language) =>
    asGroups(
      shared.flatMap((piece) => (isPiece(piece) ? [piece] : versionIn(language, piece))),
      { language },
    ),
  );
  return [...versions, ...tagged];
}

/** What to play on the first attempt, the second, and so on. The last one repeats. */
export const attempts = (...prompts: PromptInput[]): GroupInput[] =>
  prompts.flatMap((prompt, index) => asGroups(audioOf(prompt), { count: index + 1 }));
