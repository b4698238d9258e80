// What the caller did in one visit, and how to do it again on the page that Offhook shows.

import type { ElementCall } from "../../core/flow/components/session-api.ts";
import type { ElementConfig, LocalHotlink } from "../../core/flow/graph.ts";
import type { Dialog, Field, FormItem } from "../../core/vxml/page.ts";
import { lastValue, type RecordedVisit } from "../../cvp/logs/recording.ts";

/** The phone's steps. */
export type CallerStep =
  | { kind: "dtmf"; keys: string }
  | { kind: "say"; words: string; hypotheses?: { words: string; confidence: number }[] }
  | { kind: "silence" }
  | { kind: "hangup" }
  | { kind: "transfer"; outcome: string }
  | { kind: "record"; ms: number; endedBy?: string };

export type Input =
  /** `prompt` is the audio group that played before it. */
  | { kind: "noinput" | "nomatch" | "help"; prompt: string }
  | { kind: "match"; mode?: string; utterance?: string; interpretation?: string; confidence?: string }
  | { kind: "hotlink"; link: LocalHotlink };

type Match = Extract<Input, { kind: "match" }>;

const MATCH_PARTS = new Map<string, Exclude<keyof Match, "kind">>([
  ["utterance", "utterance"],
  ["inputmode", "mode"],
  ["interpretation", "interpretation"],
  ["confidence", "confidence"],
]);

/** The log does not say what failed to match, so the caller gives what no grammar takes. */
const WRONG_KEYS: CallerStep = { kind: "dtmf", keys: "DCBA" };
const WRONG_WORDS: CallerStep = { kind: "say", words: "zzyzx qwxz" };

export function inputsOf({ interactions, data }: RecordedVisit): Input[] {
  const inputs: Input[] = [];
  let prompt = "";
  let match: Match | undefined;
  for (const [index, { name, value }] of interactions.entries()) {
    const part = MATCH_PARTS.get(name);
    if (part) {
      if (!match || match[part] !== undefined) {
        match = { kind: "match" };
        inputs.push(match);
      }
      match[part] = value.trim();
      continue;
    }
    match = undefined;
    if (name === "noinput" || name === "nomatch" || name === "help") inputs.push({ kind: name, prompt });
    if (name !== "audio_group") continue;
    // CVP may show a request for help by its audio alone.
    if (value.endsWith("help_audio_group") && interactions[index - 1]?.name !== "help")
      inputs.push({ kind: "help", prompt });
    prompt = value;
  }
  const last = inputs.at(-1);
  if (last?.kind === "match")
    last.utterance ||= last.interpretation ?? lastValue(data, "nbestUtterance1") ?? lastValue(data, "value");
  return inputs;
}

export const itemsOf = ({ forms }: Dialog): FormItem[] => forms.flatMap(({ items }) => items);

const fieldsOf = (dialog: Dialog): Field[] => itemsOf(dialog).filter((item) => item.kind === "field");

const takesKeys = (dialog: Dialog): boolean =>
  fieldsOf(dialog).every(({ modes }) => modes?.includes("dtmf") ?? true);

const keysOf = (text: string): CallerStep => ({ kind: "dtmf", keys: text.replace(/\s/g, "") });

export const isKeyed = ({ mode, utterance = "" }: Match): boolean =>
  mode ? mode === "dtmf" : /^[\d*#\s]+$/.test(utterance);

function linkStep(
  { dtmf: [keys] = [], speech: [words] = [] }: Partial<LocalHotlink>,
  dialog: Dialog,
): CallerStep {
  return keys !== undefined && (takesKeys(dialog) || words === undefined)
    ? keysOf(keys)
    : { kind: "say", words: words ?? "help" };
}

/** The keys and phrases with which a Form element offers help, as the hotlink that they amount to. */
export function helpOfForm(call: ElementCall, { settings }: ElementConfig): LocalHotlink[] {
  const [dtmf = [], speech = []] = [settings.help_dtmf_keypress, settings.help_voice_keyword].map((texts) =>
    texts?.map((text) => call.substitute(text).trim()).filter(Boolean),
  );
  const keys = dtmf.flatMap((written) => written.split(/\s+/));
  return keys.length + speech.length > 0 ? [{ name: "help", event: "help", dtmf: keys, speech }] : [];
}

function matchStep(match: Match): CallerStep {
  const { utterance: words = "" } = match;
  if (isKeyed(match)) return keysOf(words);
  const confidence = Number(match.confidence);
  return {
    kind: "say",
    words,
    hypotheses: confidence > 0 && confidence <= 1 ? [{ words, confidence }] : undefined,
  };
}

/** @param hotlinks those in reach of the page. */
export function stepFor(input: Input, dialog: Dialog, hotlinks: readonly LocalHotlink[]): CallerStep {
  switch (input.kind) {
    case "noinput":
      return { kind: "silence" };
    case "nomatch":
      return takesKeys(dialog) ? WRONG_KEYS : WRONG_WORDS;
    case "help":
      return linkStep(hotlinks.find(({ event }) => event === "help") ?? {}, dialog);
    case "hotlink":
      return linkStep(input.link, dialog);
    case "match":
      return matchStep(input);
  }
}

export function transferStep({ data, exit }: RecordedVisit): CallerStep {
  const unlogged =
    exit === "phone_error" ? "error.connection.noroute" : exit === "done" ? "far_end_disconnect" : exit;
  return { kind: "transfer", outcome: lastValue(data, "result")?.trim() || unlogged };
}

/**
 * Built-in speech grammars are the gateway's, and take wordings that the phone's do not. So a field that uses one
 * learns what the gateway's recogniser made of the caller's words.
 */
export function withRecognizedSpeech<Shown extends Dialog>(dialog: Shown, inputs: readonly Input[]): Shown {
  const recognized = inputs.flatMap((input) =>
    input.kind === "match" && !isKeyed(input) && input.utterance && input.interpretation
      ? [{ input: input.utterance, value: input.interpretation }]
      : [],
  );
  const taught = (item: FormItem): FormItem => {
    if (item.kind !== "field" || !item.builtIn) return item;
    const yesOrNo = item.builtIn.type === "boolean";
    const choices = recognized.filter(({ value }) => /^(?:true|false|yes|no)$/.test(value) === yesOrNo);
    if (choices.length === 0) return item;
    return { ...item, grammars: [...(item.grammars ?? []), { kind: "choices", mode: "voice", choices }] };
  };
  return { ...dialog, forms: dialog.forms.map((form) => ({ ...form, items: form.items.map(taught) })) };
}
