import type { SayRequest } from "../../../api.ts";
import { isEnhanced } from "../filesets.ts";
import { english } from "./english.ts";
import { french } from "./french.ts";
import { german } from "./german.ts";
import type { Language, SpokenLanguage } from "./language.ts";
import { naturalEnglish } from "./natural-english.ts";
import { spanish } from "./spanish.ts";
import { spelled, type Wording } from "./spelled.ts";
import { written } from "./written.ts";

const WORDINGS: Readonly<Record<string, (region: string) => Wording>> = {
  ES: spanish,
  FR: french,
  DE: german,
};

function subtagsOf(language: string | undefined): { family: string; region: string } {
  const [family = "", ...subtags] = (language || "en").toUpperCase().split("-");
  return { family, region: subtags.find((subtag) => /^(?:[A-Z]{2}|\d{3})$/.test(subtag)) ?? "" };
}

/** Returns undefined for English, or for an unknown language. */
function foreignLanguage(language: string | undefined): SpokenLanguage | undefined {
  const { family, region } = subtagsOf(language);
  if (!language || family === "EN") return undefined;
  const wording = WORDINGS[family]?.(region);
  return wording ? spelled(wording, region ? `${family}-${region}` : family) : written(language);
}

export const spokenLanguageOf = ({ language }: SayRequest): SpokenLanguage =>
  foreignLanguage(language) ?? naturalEnglish(subtagsOf(language).region);

/** Recordings keep CVP's grammar in every language, because an application's files were made for it. */
export function languageOf(request: SayRequest): Language {
  const { language, recorded, fileset, output } = request;
  if (!recorded && output === "natural") return spokenLanguageOf(request);
  return (recorded ? undefined : foreignLanguage(language)) ?? english(isEnhanced(fileset));
}
