// Audio as a flow declares it, before substitution.
import type { Json } from "./json.ts";
import { joinText, type Text, text } from "./text.ts";

/** SSML that the author wrote. Substituted values land in its text and attributes, never in its markup. */
export interface Markup {
  tag: string;
  attributes: Readonly<Record<string, Text>>;
  children: readonly Speech[];
}

export type Speech = Text | Markup;

/** A file, speech, or a file with speech to fall back on. */
export interface StaticAudio {
  kind: "static";
  src?: Text;
  /** Set to leave the application's audio path off `src`. */
  ownPath?: boolean;
  speech: readonly Speech[];
}

export interface RecordedAudio {
  path?: Text;
  fileset?: Text;
  /** Without the dot. */
  extension?: Text;
  ownPath?: boolean;
}

/** A value that a Say It Smart type reads out. Formats left out are the type's first. */
export interface SmartAudio {
  kind: "smart";
  type: string;
  data: Text;
  /** Stands in for `data`: an object that Java gave, as session data would store it. */
  value?: Json;
  input?: string;
  output?: string;
  recorded?: RecordedAudio;
}

/** One part of a prompt: speech, a file, a pause or a Say It Smart value. */
export type AudioItem = StaticAudio | SmartAudio;

export interface AudioGroup {
  name: string;
  /** The attempt from which it plays, from 1. */
  count: number;
  bargeIn: boolean;
  language?: string;
  items: readonly AudioItem[];
}

export interface GroupInput extends Partial<Pick<AudioGroup, "count" | "bargeIn" | "language">> {
  kind: "group";
  items: readonly AudioItem[];
}

/** What an audio setting accepts. Loose items together form the group for the first attempt. */
export type AudioInput = AudioItem | GroupInput | readonly AudioInput[];

const speechOf = (pieces: readonly Speech[]): Speech[] => pieces.filter((piece) => piece !== "");

type TemplateValue = Text | number | AudioItem | readonly AudioItem[];

/** Each run of text and terms is one item, and audio in the template stands between them. */
function templateItems(strings: readonly string[], values: readonly TemplateValue[]): AudioItem[] {
  const items: AudioItem[] = [];
  let run: Text[] = [];
  const endRun = (): void => {
    const words = joinText(run);
    if (typeof words !== "string" || words.trim() !== "") items.push(say(words));
    run = [];
  };
  for (const [index, piece] of strings.entries()) {
    const value = values[index] ?? "";
    run.push(piece);
    if (isAudioInput(value)) {
      endRun();
      items.push(...[value].flat());
    } else run.push(typeof value === "number" ? String(value) : (value as Text));
  }
  endRun();
  return items;
}

/**
 * Makes speech from text or a template, as in `` say`It costs ${money(price)}.` `` A template may hold variables,
 * terms and audio.
 */
export function say(strings: TemplateStringsArray, ...values: (Text | number)[]): StaticAudio;
export function say(strings: TemplateStringsArray, ...values: TemplateValue[]): AudioItem[];
export function say(...speech: Speech[]): StaticAudio;
export function say(
  first?: TemplateStringsArray | Speech,
  ...rest: (Speech | TemplateValue)[]
): StaticAudio | AudioItem[] {
  if (Array.isArray(first) && rest.some(isAudioInput)) return templateItems(first, rest as TemplateValue[]);
  const speech = Array.isArray(first)
    ? [text(first as unknown as TemplateStringsArray, ...(rest as Text[]))]
    : ([first ?? "", ...rest] as Speech[]);
  return { kind: "static", speech: speechOf(speech) };
}

/** Plays an audio file. The gateway speaks the fallback text if the file is missing. */
export const file = (
  src: Text,
  fallback: Speech | readonly Speech[] = "",
  options: { ownPath?: boolean } = {},
): StaticAudio => ({
  kind: "static",
  src: joinText([src]),
  ...options,
  speech: speechOf([fallback].flat()),
});

/** Makes an SSML element, such as `emphasis`, for use inside `say`. */
export const ssml = (tag: string, attributes: Markup["attributes"] = {}, ...children: Speech[]): Markup => ({
  tag,
  attributes,
  children,
});

/** Adds this many milliseconds of silence to a prompt. */
export const pause = (ms: number): StaticAudio => say(ssml("break", { time: `${ms}ms` }));

/** Reads data to the caller with a Say It Smart type and its formats, as speech or from recordings. */
export const sayItSmart = (
  type: string,
  data: Text | number,
  options: Pick<SmartAudio, "input" | "output" | "recorded"> = {},
): SmartAudio => ({ kind: "smart", type, data: typeof data === "number" ? String(data) : data, ...options });

/** Items in a row. Text is spoken. */
export type ItemsInput = string | AudioItem | readonly AudioItem[];

export const itemsOf = (inputs: readonly ItemsInput[]): AudioItem[] =>
  inputs.flatMap((input) => (typeof input === "string" ? say(input) : input));

/** Makes an audio group, which can have an attempt count, a language, or barge-in switched off. */
export const group = (options: Omit<GroupInput, "kind" | "items">, ...items: ItemsInput[]): GroupInput => ({
  kind: "group",
  ...options,
  items: itemsOf(items),
});

const flatten = (input: AudioInput): (AudioItem | GroupInput)[] =>
  "kind" in input ? [input] : input.flatMap(flatten);

export const isAudioInput = (value: unknown): value is AudioInput =>
  Array.isArray(value)
    ? value.length > 0 && value.every(isAudioInput)
    : typeof value === "object" && value !== null && "kind" in value;

export function groupsOf(name: string, input: AudioInput): AudioGroup[] {
  const entries = flatten(input);
  const loose = entries.filter((entry) => entry.kind !== "group");
  const groups = entries.filter((entry) => entry.kind === "group");
  return [...(loose.length > 0 ? [group({}, ...loose)] : []), ...groups].map(
    ({ count = 1, bargeIn = true, language, items }) => ({ name, count, bargeIn, language, items }),
  );
}
