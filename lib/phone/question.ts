// What a page is waiting for, told to a caller who makes up answers as the call goes.
import { choicesOf } from "./choices.ts";
import { type Context, computed, property } from "./context.ts";
import { languageAt, readBuiltIn } from "./grammar/builtin.ts";
import { builtInGrammar } from "./grammar/compile.ts";
import { exampleInputs } from "./grammar/examples.ts";
import { type KeyLimits, keyLimits } from "./grammar/keys.ts";
import { grammarOf } from "./grammar/match.ts";
import type { Grammar } from "./grammar/model.ts";
import { canContinue, parse } from "./grammar/parse.ts";
import type { Utterance } from "./grammar/utterance.ts";
import { activeOwners } from "./recognize.ts";
import { children, type Tag, tokens } from "./xml.ts";

export interface Question {
  /** The form item: `field`, `initial`, `menu`, `record` or `transfer`. */
  kind: string;
  name: string;
  /** Input for each alternative of the item's grammars, keys first. */
  examples: Utterance[];
  /** The same for the links that are active. */
  links: Utterance[];
  /** Whether a grammar takes the whole of this. It still works when the call is over. */
  accepts(utterance: Utterance): boolean;
  /** Whether a grammar takes some longer sequence that begins with these keys. */
  expectsMore(keys: string): boolean;
  /** Over all that is active, links too. */
  keyLimits(): KeyLimits;
  /** Words that the active grammars and options spell out, up to `limit` for each grammar. Built-in types have none. */
  phrases(limit: number): string[];
}

interface Listener {
  isLink: boolean;
  grammars: Grammar[];
  phrases: Utterance[];
}

const phrase = (mode: Utterance["mode"], text: string | undefined): Utterance[] =>
  text ? [{ mode, text }] : [];

async function listenerOf(context: Context, owner: Tag): Promise<Listener> {
  const choices = choicesOf(owner);
  const { type, dtmf } = owner.attributes;
  const isLink = owner.name === "link";
  const tags = [owner, ...choices.map(({ tag }) => tag)].flatMap((tag) => children(tag, "grammar"));
  const compiling = [
    ...tags.map(async (tag) => grammarOf(context, tag, computed(context, tag, "src", "srcexpr"))),
    ...(["dtmf", "voice"] as const).flatMap((mode) =>
      owner.name === "field" && type ? (async () => builtInGrammar(type, mode, languageAt(owner)))() : [],
    ),
  ];
  // A grammar that does not compile raises its event when the answer is matched.
  const compiled = await Promise.allSettled(compiling);
  return {
    isLink,
    grammars: compiled.flatMap((one) => (one.status === "fulfilled" ? one.value : [])),
    phrases: [
      ...phrase("dtmf", isLink ? dtmf?.replace(/\s/g, "") : undefined),
      ...choices.flatMap((choice) => [...phrase("dtmf", choice.dtmf), ...phrase("voice", choice.phrase)]),
    ],
  };
}

function takes(grammar: Grammar, utterance: Utterance): boolean {
  if (grammar.mode !== utterance.mode) return false;
  if (grammar.start.kind !== "builtin") return parse(grammar, utterance.text) !== undefined;
  return readBuiltIn(grammar.start.type, utterance)?.text === utterance.text;
}

export async function questionOf(context: Context, item: Tag): Promise<Question> {
  const modes = tokens(property(context, "inputmodes") ?? "dtmf voice");
  const listeners = await Promise.all(activeOwners(context, item).map((owner) => listenerOf(context, owner)));
  const examplesOf = (links: boolean): Utterance[] =>
    listeners
      .filter(({ isLink }) => isLink === links)
      .flatMap(({ grammars, phrases }) => [...phrases, ...grammars.flatMap((one) => exampleInputs(one))])
      .filter(({ mode }) => modes.includes(mode))
      .sort((one, other) => one.mode.localeCompare(other.mode));
  const grammarsIn = (wanted: Utterance["mode"]): Grammar[] =>
    listeners.flatMap(({ grammars }) => grammars).filter(({ mode }) => mode === wanted);
  const phrasesIn = (wanted: Utterance["mode"]): string[] =>
    listeners.flatMap(({ phrases }) => phrases).flatMap(({ mode, text }) => (mode === wanted ? text : []));
  return {
    kind: item.name,
    name: item.attributes.name ?? "",
    examples: examplesOf(false),
    links: examplesOf(true),
    accepts: (utterance) =>
      modes.includes(utterance.mode) &&
      listeners.some(
        ({ grammars, phrases }) =>
          phrases.some(({ mode, text }) => mode === utterance.mode && text === utterance.text) ||
          grammars.some((grammar) => takes(grammar, utterance)),
      ),
    expectsMore: (keys) =>
      listeners.some(
        ({ grammars, phrases }) =>
          phrases.some(({ mode, text }) => mode === "dtmf" && text !== keys && text.startsWith(keys)) ||
          grammars.some((grammar) => grammar.mode === "dtmf" && canContinue(grammar, keys)),
      ),
    keyLimits() {
      const each = [
        ...grammarsIn("dtmf").map(keyLimits),
        ...phrasesIn("dtmf").map((keys) => ({ most: keys.length, named: new Set(keys) })),
      ];
      return {
        most: Math.max(0, ...each.map(({ most }) => most)),
        named: new Set(each.flatMap(({ named }) => [...named])),
      };
    },
    phrases: (limit) => [
      ...phrasesIn("voice"),
      ...grammarsIn("voice")
        .filter(({ start }) => start.kind !== "builtin")
        .flatMap((grammar) => exampleInputs(grammar, limit).map(({ text }) => text)),
    ],
  };
}
