// Checks that each prompt has a version for every language in which a call can reach it.
import type { AudioGroup, AudioItem } from "../audio.ts";
import type { Flow } from "../graph.ts";
import { describeGap, familyOf, USUAL_LANGUAGE, versionsFor } from "../languages.ts";
import type { Problem } from "../problem.ts";
import { grouped } from "../record.ts";
import { partsOf } from "../text.ts";
import type { Language, Languages } from "./call-languages.ts";
import { isDynamic, problemAt } from "./nodes.ts";

/**
 * Files, terms and Say It Smart values do not count, because they may change with the call's audio path or language.
 */
const hasFixedWords = (item: AudioItem): boolean =>
  item.kind === "static" &&
  item.src === undefined &&
  item.speech.some(
    (piece) =>
      !(typeof piece === "object" && piece !== null && "tag" in piece) &&
      partsOf(piece ?? "").some((part) => typeof part === "string" && /\p{L}{2}/u.test(part)),
  );

function gapsIn(name: string, groups: AudioGroup[], languages: readonly Language[], own: Language): string[] {
  const heard = languages.map((language) => ({ language, versions: versionsFor(groups, language, own) }));
  const lacking = heard.filter(({ versions }) => versions.fallback);
  // Words with no language are assumed to be right if only one language hears them. They cannot be right for two.
  const untagged = heard
    .filter(({ versions }) =>
      versions.groups.some(({ language, items }) => !language && items.some(hasFixedWords)),
    )
    .map(({ language }) => language ?? USUAL_LANGUAGE);
  const inTwo = new Set(untagged.map(familyOf)).size > 1;
  return [
    ...lacking.map(({ language, versions }) => describeGap(name, language, versions)),
    ...(inTwo ? [`${name} has the same words for callers in ${untagged.join(" and ")}`] : []),
  ];
}

export const languageGaps = (flow: Flow, languages: Languages): Problem[] =>
  [...languages].flatMap(([node, possible]) =>
    [...grouped(isDynamic(node) ? [] : node.config.audio, ({ name }) => name)]
      .flatMap(([name, groups]) => gapsIn(name, groups, [...possible], flow.settings.language))
      .map((message) => problemAt(node, "language", message, "warning")),
  );
