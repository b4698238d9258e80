// SSML inside data. Data may come from a caller, so it never reaches a page as markup.
import type { SayPart } from "../../../api.ts";

const BREAK = /<break(\s[^<>]*)?\/?>/;
const TAG = /<\/?(?:audio|break|emphasis|mark|p|phoneme|prosody|s|say-as|speak|sub|voice)(?:\s[^<>]*)?\/?>/g;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const UNTIMED_BREAK_MS = 250;

/** The words, without SSML's tags. Anything else that looks like a tag is text. */
export const wordsOf = (ssml: string): string =>
  ssml
    .replace(TAG, " ")
    .replace(/&(amp|lt|gt|quot|apos);/g, (entity, name: string) => ENTITIES[name] ?? entity)
    .replace(/\s+/g, " ")
    .trim();

function pauseOf(attributes = ""): SayPart {
  const [, amount, unit] = /time=["'](\d{1,5}(?:\.\d+)?)(m?s)["']/.exec(attributes) ?? [];
  return { pauseMs: amount ? Math.round(Number(amount) * (unit === "s" ? 1000 : 1)) : UNTIMED_BREAK_MS };
}

/** The words, with a pause for each break. */
export const speechOf = (ssml: string): SayPart[] =>
  ssml.split(BREAK).map((piece, index) => (index % 2 === 1 ? pauseOf(piece) : { text: wordsOf(piece) }));
