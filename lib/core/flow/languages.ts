// Chooses which version of a prompt a call hears. The engine and `check` both use it.
import type { AudioGroup } from "./audio.ts";

/** What a gateway is taken to speak when the application names no language. */
export const USUAL_LANGUAGE = "en-US";

/** Tells whether a text has the form of a language tag, such as `es` or `en-US`. */
export const isLanguageTag = (text: string): boolean => /^[a-z]{2,3}(?:-[a-z\d]{1,8})*$/i.test(text);

/** Gives the language of a tag without its region, such as `es` for `es-MX`. */
export const familyOf = (language: string): string => language.toLowerCase().replace(/-.*/s, "");

export interface Versions {
  groups: AudioGroup[];
  /** Set when the prompt lacks the call's language. `groups` then holds the nearest one, if there is any. */
  fallback?: "region" | "application" | "none";
}

/** @param groups all the versions of one prompt. */
export function versionsFor(
  groups: readonly AudioGroup[],
  language: string | undefined,
  applicationLanguage = USUAL_LANGUAGE,
): Versions {
  const tagged = (tag: string | undefined): AudioGroup[] =>
    groups.filter((group) => group.language?.toLowerCase() === tag?.toLowerCase());
  const exact = (tag: string): AudioGroup[][] => [tagged(tag), tagged(familyOf(tag))];
  const otherRegions = (tag: string): AudioGroup[][] =>
    groups.flatMap(({ language: own }) => (own && familyOf(own) === familyOf(tag) ? [tagged(own)] : []));
  const first = (choices: AudioGroup[][]) => choices.find((found) => found.length > 0);

  const own = first([...(language ? exact(language) : []), tagged(undefined)]);
  if (own || groups.length === 0) return { groups: own ?? [] };
  const regional = language && first(otherRegions(language));
  if (regional) return { groups: regional, fallback: "region" };
  const usual = first([...exact(applicationLanguage), ...otherRegions(applicationLanguage)]);
  return usual ? { groups: usual, fallback: "application" } : { groups: [], fallback: "none" };
}

/** Says what a prompt lacks, and what the caller hears in its place. */
export function describeGap(name: string, language: string | undefined, { groups }: Versions): string {
  const lack = language
    ? `${name} has no version in ${language}`
    : `${name} is written by language, but the application names none`;
  return `${lack}, so ${groups[0] ? `the one in ${groups[0].language} is played` : "there is nothing to play"}`;
}
