import { type Context, computed } from "../context.ts";
import { fetchTimeout } from "../navigate.ts";
import { badFetch, reason, VxmlEvent } from "../signals.ts";
import { children, ownText, parseXml, resolve, type Tag, where } from "../xml.ts";
import { matchBuiltIn } from "./builtin.ts";
import { matchSrgs } from "./srgs.ts";
import type { Match, Utterance } from "./utterance.ts";

/** The external grammars of each `<grammar>`, fetched once while its page lives. */
const fetched = new WeakMap<Tag, Map<string, Tag>>();

function matchRegex(tag: Tag, { mode, text }: Utterance): Match | undefined {
  // A star with nothing before it to repeat can only be the key.
  const pattern = ownText(tag)
    .replace(/\s/g, "")
    .replace(/(?<=^|[|(])\*/g, "\\*");
  try {
    return mode === "dtmf" && new RegExp(`^(?:${pattern})$`).test(text)
      ? { text, interpretation: text }
      : undefined;
  } catch (error) {
    throw badFetch(`${where(tag)}: ${reason(error)}`);
  }
}

/** Matches against a `<grammar>` of any kind. */
export async function matchGrammar(
  context: Context,
  tag: Tag,
  utterance: Utterance,
): Promise<Match | undefined> {
  const { mode, type } = tag.attributes;
  if (mode && mode !== utterance.mode) return undefined;
  const src = computed(context, tag, "src", "srcexpr");
  const [, family, builtIn] = /^builtin:(dtmf|grammar|speech)\/(.*)$/.exec(src ?? "") ?? [];
  if (builtIn) {
    return (family === "dtmf") === (utterance.mode === "dtmf") ? matchBuiltIn(builtIn, utterance) : undefined;
  }
  if (src === undefined && type === "application/grammar+regex") return matchRegex(tag, utterance);
  const grammars = fetched.get(tag) ?? new Map<string, Tag>();
  fetched.set(tag, grammars);
  const load = async (url: URL): Promise<Tag> => {
    let grammar = grammars.get(url.href);
    if (!grammar) {
      const file = await context.web.load({ url, timeoutMs: fetchTimeout(context, tag) });
      grammar = parseXml(file.text, file.url, "grammar");
      grammars.set(url.href, grammar);
    }
    return grammar;
  };
  const grammar = src === undefined ? tag : await load(resolve(src, tag));
  if ((grammar.attributes.mode ?? mode ?? "voice") !== utterance.mode) return undefined;
  if (children(grammar, "rule").length === 0) {
    throw new VxmlEvent("error.unsupported.format", `${where(grammar)} is not an SRGS XML grammar`);
  }
  return matchSrgs(grammar, src?.split("#")[1], utterance, context.session, load);
}
