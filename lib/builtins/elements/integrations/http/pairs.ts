// The lists of names and values in which Call Studio's users write parameters and headers.
import type { Template } from "../../../../api.ts";
import { filled, marked } from "../template.ts";

const QUOTED_NAME = String.raw`(?<nameQuote>['"])(?<name>[^'"\n]+)\k<nameQuote>\s*[:=]\s*`;
const BARE_NAME = String.raw`(?<name>[^\s'":=,;&]+)[ \t]*(?<joint>[:=])[ \t]*`;
/** A quotation mark closes a value only if the end or another pair follows, so a value may hold one. */
const CLOSED = String.raw`(?=[\s,;&]*$|[\s,;&]+(?:'[^']+'|"[^"]+"|[\w.-]+)\s*[:=])`;
const BETWEEN = String.raw`[\s,;&]*`;

/** Tried in this order. A header's own double quotes and commas, as in an ETag or a date, stay in its value. */
const PAIRS = [
  String.raw`${QUOTED_NAME}(?<quote>['"])(?<value>.*?)\k<quote>${CLOSED}`,
  String.raw`${QUOTED_NAME}(?<value>[^\s'",;]+)(?=[ \t]*(?:[,;\r\n]|$))`,
  `${BARE_NAME}'(?<value>.*?)'${CLOSED}`,
  String.raw`${BARE_NAME}(?!')(?<value>.*?)(?=[ \t]*(?:,?[\r\n]|$|[,&]\s*[a-z_][\w.-]*\k<joint>(?!//)))`,
].map((pair) => new RegExp(`^${pair}${BETWEEN}`, "i"));

/** Values are put in after the pairs are read, so none can add a pair. */
export function pairsOf(settingName: string, template: Template = []): [name: string, value: string][] {
  const text = marked(template);
  let rest = text.source.trim().replace(/^\{\s*(.*)\}$/s, "$1");
  const pairs: [string, string][] = [];
  while (rest !== "") {
    const found = PAIRS.map((pair) => pair.exec(rest)).find(Boolean);
    if (!found)
      throw new Error(`setting ${settingName} must hold pairs such as 'name':'value', 'other':'value'`);
    const { name = "", value = "" } = found.groups ?? {};
    pairs.push([filled(name, text), filled(value, text)]);
    rest = rest.slice(found[0].length);
  }
  return pairs;
}
