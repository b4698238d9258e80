import { type Context, computed } from "../context.ts";
import { fetchTimeout } from "../navigate.ts";
import type { Tag } from "../xml.ts";
import { readBuiltIn } from "./builtin.ts";
import { compileGrammar, declaredMode } from "./compile.ts";
import type { Grammar } from "./model.ts";
import { parse } from "./parse.ts";
import { interpret } from "./semantics.ts";
import type { Match, Utterance } from "./utterance.ts";

/** The grammars of each `<grammar>` by address, fetched and compiled once while its page lives. */
const compiled = new WeakMap<Tag, Map<string | undefined, Grammar>>();

export async function grammarOf(context: Context, tag: Tag, src: string | undefined): Promise<Grammar> {
  const grammars = compiled.get(tag) ?? new Map<string | undefined, Grammar>();
  const grammar =
    grammars.get(src) ??
    (await compileGrammar(tag, src, (url) =>
      context.web.loadGrammar({ url, timeoutMs: fetchTimeout(context, tag) }),
    ));
  compiled.set(tag, grammars.set(src, grammar));
  return grammar;
}

/** Matches against a `<grammar>` of any kind. */
export async function matchGrammar(
  context: Context,
  tag: Tag,
  utterance: Utterance,
): Promise<Match | undefined> {
  const { mode, text } = utterance;
  const src = computed(context, tag, "src", "srcexpr");
  if (declaredMode(tag, src) === (mode === "dtmf" ? "voice" : "dtmf")) return undefined;
  const grammar = await grammarOf(context, tag, src);
  if (grammar.mode !== mode) return undefined;
  if (grammar.start.kind === "builtin") return readBuiltIn(grammar.start.type, utterance);
  const nodes = parse(grammar, text);
  const meaning = nodes && interpret(nodes, mode, context.session);
  return meaning && { text, ...meaning };
}
