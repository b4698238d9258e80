import { literal } from "./build.ts";
import type { Choice, Grammar, InputMode, Page } from "./page.ts";
import { address, checked, keySequence } from "./syntax.ts";
import { element, type XmlElement } from "./xml.ts";

export interface GrammarContext {
  /** A rule id that no other grammar on the page has. */
  ruleId: string;
  /** The page's language, if it names one. */
  language: string | undefined;
  /** The page that the grammar stands in. */
  page?: Page;
  /** Nothing reads the grammar's result, as in a link that goes to the server, so it needs no tags. */
  resultIsUnread?: boolean;
}

/** SRGS takes each key as a token of its own, and a quotation mark as the start of one. */
const tokens = (mode: InputMode, input: string): string =>
  mode === "dtmf" ? [...keySequence(input)].join(" ") : input.replaceAll('"', " ");

function tagOf(mode: InputMode, { input, value }: Choice, slot: string | undefined): XmlElement {
  const result = literal(value ?? (mode === "dtmf" ? keySequence(input) : input));
  const target = slot === undefined ? "out" : `out[${literal(slot)}]`;
  return element("tag", {}, [`${target}=${result};`]);
}

/** A grammar in the standard form: SRGS XML with SISR tags. */
export function srgsGrammar(grammar: Grammar, context: GrammarContext): XmlElement {
  const { mode } = grammar;
  const own = grammar.language && checked("language", grammar.language);
  if (grammar.kind === "external") {
    const { src, type, weight } = grammar;
    return element("grammar", { src: address(src), mode, type, weight, "xml:lang": own });
  }
  if (grammar.choices.length === 0) throw new Error("a grammar needs at least one choice");
  const isTagged = !context.resultIsUnread;
  const items = grammar.choices.map((choice) =>
    element("item", { weight: choice.weight }, [
      tokens(grammar.mode, choice.input),
      ...(isTagged ? [tagOf(grammar.mode, choice, grammar.slot)] : []),
    ]),
  );
  return element(
    "grammar",
    {
      version: "1.0",
      mode,
      type: "application/srgs+xml",
      "tag-format": isTagged ? "semantics/1.0" : undefined,
      root: context.ruleId,
      "xml:lang": mode === "voice" ? (own ?? context.language ?? "en-US") : undefined,
    },
    [element("rule", { id: context.ruleId }, [element("one-of", {}, items)])],
  );
}
