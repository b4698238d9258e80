import { choicesOf } from "./choices.ts";
import { type Context, property } from "./context.ts";
import { matchBuiltIn } from "./grammar/builtin.ts";
import { matchGrammar } from "./grammar/match.ts";
import { type Match, saysPhrase, type Utterance } from "./grammar/utterance.ts";
import { Stop, VxmlEvent } from "./signals.ts";
import type { Step } from "./step.ts";
import { children, type Tag, tokens, where } from "./xml.ts";

/** The phone never mishears. */
const CONFIDENCE = 1;
const UNIVERSALS = ["help", "cancel", "exit"];

/** The shadow variables of a recognition. */
export interface Result {
  utterance: string;
  inputmode: string;
  confidence: number;
  interpretation: unknown;
}

/** A match, and the field, form, link or choice whose grammar made it. */
type Owned = Match & { owner: Tag };

export const wrongStep = (step: Step, item: Tag): Stop =>
  new Stop("error", `a ${step.kind} step cannot answer ${where(item)}`);

async function matchOwner(context: Context, owner: Tag, utterance: Utterance): Promise<Owned | undefined> {
  const { mode, text } = utterance;
  for (const grammar of children(owner, "grammar")) {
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
  const match = owner.name === "field" && type ? matchBuiltIn(type, utterance) : undefined;
  return match && { ...match, owner };
}

/** The owners of active grammars, in order of precedence. */
function activeOwners({ within }: Context, item: Tag): Tag[] {
  return (item.attributes.modal === "true" ? [item] : within).flatMap((tag) => {
    const links = children(tag, "link");
    if (tag.name !== "vxml") return [tag, ...links];
    return [...links, ...children(tag, "menu").filter(({ attributes }) => attributes.scope === "document")];
  });
}

/** The ways to read a step: keys stop at the terminating key, unless only a grammar holding it matches. */
function readings(context: Context, item: Tag, step: Step): Utterance[] {
  if (step.kind === "silence") return [];
  if (step.kind === "say") return [{ mode: "voice", text: step.words }];
  if (step.kind !== "dtmf") throw wrongStep(step, item);
  const termchar = property(context, "termchar") ?? "#";
  const texts = new Set([termchar ? step.keys.split(termchar)[0] : "", step.keys]);
  return [...texts].flatMap((text) => (text ? [{ mode: "dtmf", text }] : []));
}

/** Finds the grammar that a step matches, or throws noinput or nomatch. */
export async function recognize(
  context: Context,
  item: Tag,
  step: Step,
): Promise<{ owner: Tag; result: Result }> {
  const modes = tokens(property(context, "inputmodes") ?? "dtmf voice");
  const heard = readings(context, item, step).filter(({ mode }) => modes.includes(mode));
  const [first] = heard;
  if (!first) throw new VxmlEvent("noinput");
  const remember = (utterance: string, confidence: number, interpretation?: unknown): Result => {
    const result = { utterance, inputmode: first.mode, confidence, interpretation };
    const json = JSON.stringify(result);
    context.application.declare("lastresult$", `Object.assign([${json}], ${json})`);
    return result;
  };
  const confident = CONFIDENCE >= Number(property(context, "confidencelevel") ?? 0.5);
  for (const utterance of confident ? heard : []) {
    for (const owner of activeOwners(context, item)) {
      const match = await matchOwner(context, owner, utterance);
      if (match)
        return { owner: match.owner, result: remember(match.text, CONFIDENCE, match.interpretation) };
    }
  }
  remember(first.text, 0);
  const enabled = item.attributes.modal === "true" ? [] : tokens(property(context, "universals"));
  const universal = UNIVERSALS.find(
    (word) => (enabled.includes("all") || enabled.includes(word)) && saysPhrase(first, word),
  );
  throw new VxmlEvent(universal ?? "nomatch");
}
