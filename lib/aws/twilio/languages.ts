// A page's language, as Twilio names it.

/** What Say takes, by the typings of Twilio's SDK. Each language has its usual region first. */
const SAY_LANGUAGES =
  `af-ZA am-ET ar-XA ar-AE arb bg-BG bn-IN ca-ES cmn-CN cmn-TW cs-CZ cy-GB da-DK de-DE de-AT el-GR
  en-US en-AU en-CA en-GB en-GB-WLS en-IE en-IN en-NZ en-ZA es-US es-ES es-MX fi-FI fil-PH fr-FR fr-CA fr-BE gu-IN he-IL
  hi-IN hu-HU id-ID is-IS it-IT ja-JP kn-IN ko-KR lv-LV ml-IN mr-IN ms-MY nb-NO nl-NL nl-BE pa-IN pl-PL pt-BR pt-PT ro-RO
  ru-RU sk-SK sr-RS sv-SE ta-IN te-IN th-TH tr-TR uk-UA vi-VN yue-HK zh-CN zh-HK zh-TW`.split(/\s+/);

/** Of the tags, the one for a language: its own, else the first of the same language in any region. */
export function nearestTag(language: string | undefined, tags: readonly string[]): string | undefined {
  const wanted = language?.toLowerCase().replaceAll("_", "-");
  const primary = (tag: string | undefined): string | undefined => tag?.toLowerCase().split("-")[0];
  return (
    tags.find((tag) => tag.toLowerCase() === wanted) ?? tags.find((tag) => primary(tag) === primary(wanted))
  );
}

/** Returns undefined for a language that Twilio has no voice for. */
export const sayLanguage = (language: string | undefined): string | undefined =>
  nearestTag(language, SAY_LANGUAGES);

/** Gather wants a language and a country. It knows more of both than Say does. */
export function gatherLanguage(language: string | undefined): string | undefined {
  const [, primary, country] = /^([a-z]{2,3})[-_]([a-z]{2})$/i.exec(language ?? "") ?? [];
  return primary && country ? `${primary.toLowerCase()}-${country.toUpperCase()}` : sayLanguage(language);
}
