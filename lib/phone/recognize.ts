import { choicesOf } from "./choices.ts";
import { type Context, property, type Result } from "./context.ts";
import { languageAt, matchBuiltIn } from "./grammar/builtin.ts";
import { matchGrammar } from "./grammar/match.ts";
import { type Match, saysPhrase, type Utterance } from "./grammar/utterance.ts";
import { Stop, VxmlEvent } from "./signals.ts";
import type { Step } from "./step.ts";
import { children, type Tag, tokens, where } from "./xml.ts";

const UNIVERSALS = ["help", "cancel", "exit"];

/** A match, and the field, form, link or choice whose grammar made it. */
type Owned = Match & { owner: Tag };

export const wrongStep = (step: Step, item: Tag): Stop =>
  new Stop("error", `a ${step.kind} step cannot answer ${where(item)}`);

const reachesDocument = ({ attributes, parent }: Tag): boolean =>
  (attributes.scope ?? parent?.attributes.scope) === "document";

async function matchOwner(context: Context, owner: Tag, utterance: Utterance): Promise<Owned | undefined> {
  const { mode, text } = utterance;
  for (const grammar of children(owner, "grammar")) {
    if (owner.name === "form" && !context.within.includes(owner) && !reachesDocument(grammar)) continue;
    const match = await matchGrammar(context, grammar, utterance);
    if (match) return { ...match, owner };
  }
  const { dtmf: keys, type, accept } = owner.attributes;
  if (owner.name === "link" && mode === "dtmf" && keys && saysPhrase(utterance, keys)) {
    return { text, interpretation: text, owner };
  }
  for (const { tag, phrase, dtmf } of choicesOf(owner)) {
    const approximate = (tag.attributes.accept ?? accept) === "approximate";
    const spoken = children(tag, "grammar").length === 0 && saysPhrase(utterance, phrase, approximate);
    if (mode === "dtmf" ? dtmf === text : spoken) {
      const interpretation = tag.attributes.value ?? (phrase || dtmf);
      return { text, interpretation, owner: tag.name === "choice" ? tag : owner };
    }
    const match = await matchOwner(context, tag, utterance);
    if (match) return match;
  }
  const match = owner.name === "field" && type ? matchBuiltIn(type, utterance, languageAt(owner)) : undefined;
  return match && { ...match, owner };
}

/** The owners of active grammars, in order of precedence. */
export function activeOwners({ within }: Context, item: Tag): Tag[] {
  const modal = item.attributes.modal === "true" || item.name === "transfer";
  return (modal ? [item] : within).flatMap((tag) => {
    const links = children(tag, "link");
    if (tag.name !== "vxml") return [tag, ...links];
    const dialogs = children(tag, "menu", "form").filter(
      (dialog) => dialog.attributes.scope === "document" || children(dialog, "grammar").some(reachesDocument),
    );
    return [...links, ...dialogs];
  });
}

/** The same text for utterances that would have the same effect, and none for one that no active grammar takes. */
export async function meaningOf(
  context: Context,
  item: Tag,
  utterance: Utterance,
): Promise<string | undefined> {
  for (const [index, candidate] of activeOwners(context, item).entries()) {
    const match = await matchOwner(context, candidate, utterance);
    if (!match) continue;
    const leadsAway = ["link", "choice"].includes(match.owner.name);
    return JSON.stringify([index, leadsAway ? match.owner.attributes : match.interpretation]);
  }
  return undefined;
}

type Reading = Utterance & { confidence: number };

/** The ways to read a step, best first. Keys stop at the terminating key, unless only a grammar holding it matches. */
function readings(context: Context, item: Tag, step: Step): Reading[] {
  if (step.kind === "silence") return [];
  if (step.kind === "say") {
    return (step.hypotheses ?? [{ words: step.words, confidence: 1 }])
      .map(({ words, confidence }): Reading => ({ mode: "voice", text: words, confidence }))
      .sort((first, second) => second.confidence - first.confidence);
  }
  if (step.kind !== "dtmf") throw wrongStep(step, item);
  const termchar = property(context, "termchar") ?? "#";
  const texts = new Set([termchar ? step.keys.split(termchar)[0] : "", step.keys]);
  return [...texts].flatMap((text) => (text ? [{ mode: "dtmf", text, confidence: 1 }] : []));
}

/** The readings that some active grammar takes, as many as `maxnbest` allows. */
async function nBest(
  context: Context,
  item: Tag,
  heard: Reading[],
): Promise<{ owner: Tag; result: Result }[]> {
  const wanted = heard[0]?.mode === "dtmf" ? 1 : Number(property(context, "maxnbest")) || 1;
  const found: { owner: Tag; result: Result }[] = [];
  for (const { mode, text, confidence } of heard) {
    for (const candidate of found.length < wanted ? activeOwners(context, item) : []) {
      const match = await matchOwner(context, candidate, { mode, text });
      if (!match) continue;
      const { owner, text: utterance, interpretation } = match;
      found.push({ owner, result: { utterance, inputmode: mode, confidence, interpretation } });
      break;
    }
  }
  return found;
}

function remember({ application }: Context, results: Result[]): void {
  application.declare(
    "lastresult$",
    `Object.assign(${JSON.stringify(results)}, ${JSON.stringify(results[0])})`,
  );
}

/** Finds the grammar that a step matches, or throws noinput or nomatch. */
export async function recognize(
  context: Context,
  item: Tag,
  step: Step,
): Promise<{ owner: Tag; result: Result }> {
  const modes = tokens(property(context, "inputmodes") ?? "dtmf voice");
  const heard = readings(context, item, step);
  const [first] = heard;
  if (!first) throw new VxmlEvent("noinput");
  if (!modes.includes(first.mode)) {
    const only = first.mode === "voice" ? "keys" : "speech";
    context.line.options.onNote?.(
      `"${first.text}" counts as silence, because the page listens only for ${only}`,
    );
    throw new VxmlEvent("noinput");
  }
  const level = Number(property(context, "confidencelevel") ?? 0.5);
  const found = await nBest(context, item, heard);
  const unmatched = {
    utterance: first.text,
    inputmode: first.mode,
    confidence: 0,
    interpretation: undefined,
  };
  const [best] = found;
  remember(context, best ? found.map(({ result }) => result) : [unmatched]);
  if (best && best.result.confidence >= level) return best;
  const enabled = item.attributes.modal === "true" ? [] : tokens(property(context, "universals"));
  const universal = UNIVERSALS.find(
    (word) => (enabled.includes("all") || enabled.includes(word)) && saysPhrase(first, word),
  );
  throw new VxmlEvent((first.confidence >= level && universal) || "nomatch");
}
