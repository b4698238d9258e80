// Scripts and JSON hold ordinary braces too, so only known tags and declared indexes are replaced.
import { joinText, type Term, type Text, term } from "../../core/flow/text.ts";
import { compact, type Place } from "./place.ts";
import { readTerm } from "./terms.ts";
import { callTerm, foldWord, nthTerm, timeField, timeTerm, userTerm } from "./vocabulary.ts";
import type { Tag } from "./xml.ts";

export type Substitute = (written: string) => Text;

/** `pattern` has one group, around the whole tag. */
const replacing =
  (pattern: RegExp, meaning: (inner: string) => Text | undefined): Substitute =>
  (written) =>
    joinText(
      written
        .split(pattern)
        .map((piece, index) => (index % 2 ? (meaning(piece.slice(1, -1)) ?? piece) : piece)),
    );

/** `{0}`, as declared by the <substitute> children of a deployed tag. */
export function indexedSubstitution(parent: Tag, place: Place): Substitute {
  const declared = new Map(
    parent.all("substitute").map((tag) => {
      const [content] = tag.tags;
      const meaning = content ? readTerm(content, place) : place.unreadable("<substitute> is empty", tag);
      return [tag.attribute("index"), meaning];
    }),
  );
  return replacing(/(\{\d+\})/, (index) => declared.get(index));
}

/** Both halves of `element.variable` may hold dots, so the flow's own names decide. */
function splitAfterElement(words: string[], elements: ReadonlySet<string>): [string, string] | undefined {
  const known = words.findLastIndex((_, count) => count > 0 && elements.has(words.slice(0, count).join(".")));
  const count = known > 0 ? known : words.length - 1;
  return count > 0 ? [words.slice(0, count).join("."), words.slice(count).join(".")] : undefined;
}

function taggedTerm(tag: string, elements: ReadonlySet<string>): Term | undefined {
  const [family, ...words] = tag.split(".");
  const [kind = "", ...rest] = words;
  const unit = words.find(timeField);
  const pair = splitAfterElement(rest, elements);
  const name = rest.join(".");
  switch (family) {
    case "LocalVar":
      return term.local(words.join("."));
    case "CallData":
      return callTerm(words.join("."));
    case "GeneralDateTime":
      return timeTerm(
        words.find((word) => word !== unit),
        unit,
      );
    case "UserInfo":
      return userTerm(
        kind,
        rest.find((word) => word !== unit),
        unit,
      );
  }
  switch (`${family}.${foldWord(kind)}`) {
    case "Data.session":
      return name ? term.session(name) : undefined;
    case "Data.element":
      return pair && term.element(...pair);
    case "CallerActivity.nthelement":
      return nthTerm("nthElement", name);
    case "CallerActivity.nthexitstate":
      return nthTerm("nthExit", name);
    case "CallerActivity.timeselementvisited":
      return name ? compact(term.visits(name)) : undefined;
    case "CallerActivity.timeselementvisitedexitstate":
      return pair && term.visits(...pair);
    default:
      return undefined;
  }
}

const STUDIO_TAG =
  /(\{(?:Data|LocalVar|CallData|GeneralDateTime|CallerActivity|UserInfo|HistoricalData)\.[^{}\n]{1,1000}\})/;

/** `{Data.Session.name}` and its kin. */
export const taggedSubstitution = (elements: ReadonlySet<string>, place: Place): Substitute =>
  replacing(
    STUDIO_TAG,
    (tag) =>
      taggedTerm(tag, elements) ?? place.unsupported(`the substitution tag {${tag}} is not understood`),
  );
