import type { SayRequest } from "../../../api.ts";
import { isEnhanced } from "../filesets.ts";
import { english } from "./english.ts";
import { french } from "./french.ts";
import { german } from "./german.ts";
import type { Language } from "./language.ts";
import { spanish } from "./spanish.ts";
import { spelled, type Wording } from "./spelled.ts";
import { written } from "./written.ts";

const WORDINGS: Readonly<Record<string, (region: string) => Wording>> = {
  ES: spanish,
  FR: french,
  DE: german,
};

/** Recordings keep CVP's grammar in every language, because an application's files were made for it. */
export function languageOf({ language, recorded, fileset }: SayRequest): Language {
  const [family = "", ...subtags] = (language || "en").toUpperCase().split("-");
  if (recorded || !language || family === "EN") return english(isEnhanced(fileset));
  const region = subtags.find((subtag) => /^(?:[A-Z]{2}|\d{3})$/.test(subtag)) ?? "";
  const wording = WORDINGS[family]?.(region);
  if (wording) return spelled(wording, region ? `${family}-${region}` : family);
  return written(language) ?? english(isEnhanced(fileset));
}
