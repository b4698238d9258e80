// A prompt as Say, Play and Pause.
import type { TwilioOptions } from "../../core/flow/declare/twilio.ts";
import { element, type XmlContent } from "../../core/vxml/xml.ts";
import type { Prompt, Sound } from "../../phone/index.ts";
import { milliseconds } from "../../phone/step.ts";
import { nearestTag, sayLanguage } from "./languages.ts";
import { pause, type Verb } from "./twiml.ts";

type Markup = Extract<Sound, { tag: string }>;
/** Where Twilio finds a file, or nothing if its fallback is to be played. */
export type FindAudio = (url: string | undefined) => Promise<string | undefined>;

/** One Say takes 4,096 characters, and Polly 3,000 of text. */
const SAY_CHARACTERS = 2800;
const LONGEST_BREAK_MS = 10_000;
const ANYTHING = /./;

/** The SSML that Twilio takes: each element with its attributes, and the values that those may have. */
const SSML = new Map<string, Record<string, RegExp>>([
  ["break", { time: /^\d+(?:\.\d+)?m?s$/, strength: /^(?:none|medium|(?:x-)?(?:weak|strong))$/ }],
  ["emphasis", { level: /^(?:strong|moderate|reduced)$/ }],
  ["p", {}],
  ["s", {}],
  ["phoneme", { alphabet: /^(?:ipa|x-sampa)$/, ph: ANYTHING }],
  ["prosody", { pitch: ANYTHING, rate: ANYTHING, volume: ANYTHING }],
  [
    "say-as",
    {
      "interpret-as":
        /^(?:characters|spell-out|cardinal|number|ordinal|digits|fraction|unit|date|time|address|expletive|telephone)$/,
      format: /^(?:mdy|dmy|ymd|md|dm|ym|my|d|m|y|yyyymmdd)$/,
    },
  ],
]);
const NEEDS_ATTRIBUTES = ["phoneme", "prosody", "say-as"];
const ONE_BY_ONE = ["characters", "spell-out", "digits", "telephone"];

export function voiceFor({ voice }: TwilioOptions, language: string | undefined): string | undefined {
  if (typeof voice !== "object") return voice;
  const tag = nearestTag(language ?? "en-US", Object.keys(voice));
  return tag && voice[tag];
}

export const takesSsml = (voice: string | undefined): boolean => /^(?:Polly|Google)\./.test(voice ?? "");

/** VoiceXML's own types, such as `vxml:digits`, go by the names that Twilio has for them. */
const interpretationOf = ({ attributes }: Markup): string =>
  (attributes["interpret-as"] ?? "").replace(/^vxml:/, "").replace(/^phone$/, "telephone");

const holdsAudio = (sound: Sound): boolean =>
  typeof sound !== "string" && ("src" in sound || sound.content.some(holdsAudio));

/** The attributes that Twilio takes, or nothing if it would not take the element. */
function ssmlAttributes(markup: Markup): Record<string, string> | undefined {
  const allowed = SSML.get(markup.tag);
  if (!allowed || holdsAudio(markup) || JSON.stringify(markup).length > SAY_CHARACTERS) return undefined;
  if ((milliseconds(markup.attributes.time) ?? 0) > LONGEST_BREAK_MS) return undefined;
  const given: Markup["attributes"] = { ...markup.attributes, "interpret-as": interpretationOf(markup) };
  const kept = Object.fromEntries(
    Object.entries(allowed).flatMap(([name, values]) =>
      values.test(given[name] ?? "") ? [[name, given[name] as string]] : [],
    ),
  );
  const isWhole = markup.tag === "say-as" ? "interpret-as" in kept : Object.keys(kept).length > 0;
  return isWhole || !NEEDS_ATTRIBUTES.includes(markup.tag) ? kept : undefined;
}

/** Speech in pieces that each fit a Say, and the verbs between. */
async function piecesOf(sounds: readonly Sound[], ssml: boolean, find: FindAudio): Promise<XmlContent[]> {
  async function piecesOfOne(sound: Sound): Promise<XmlContent[]> {
    if (typeof sound === "string")
      return (
        sound
          .replace(/\s+/g, " ")
          .match(new RegExp(`.{1,${SAY_CHARACTERS}}(?: |$)|.{1,${SAY_CHARACTERS}}`, "gu")) ?? []
      );
    if ("src" in sound) {
      const address = await find(sound.url);
      if (address) return [element("Play", {}, [address.replace(/#.*/, "")])];
      return [" ", ...(await piecesOf(sound.fallback, ssml, find)), " "];
    }
    const content = await piecesOf(sound.content, ssml, find);
    const attributes = ssml ? ssmlAttributes(sound) : undefined;
    if (attributes && !content.some(isVerb)) return [element(sound.tag, attributes, content)];
    if (sound.tag === "break") {
      const length = Math.round((milliseconds(sound.attributes.time) ?? 0) / 1000);
      return [length > 0 ? pause(length) : " "];
    }
    // Without its markup, 1234 would be read as a number.
    if (sound.tag === "say-as" && ONE_BY_ONE.includes(interpretationOf(sound)))
      return content.flatMap((piece): XmlContent[] =>
        typeof piece === "string" ? [...piece].map((one) => ` ${one} `) : [piece],
      );
    return ["p", "s"].includes(sound.tag) ? [" ", ...content, " "] : content;
  }
  return (await Promise.all(sounds.map(piecesOfOne))).flat();
}

const isVerb = (piece: XmlContent): piece is Verb =>
  typeof piece !== "string" && ["Play", "Pause"].includes(piece.tag);

/** Joins neighbouring texts, and trims the whole. */
function joined(pieces: readonly XmlContent[]): XmlContent[] {
  const content: XmlContent[] = [];
  for (const piece of pieces) {
    const last = content.at(-1);
    if (typeof piece === "string" && typeof last === "string") content[content.length - 1] = last + piece;
    else content.push(piece);
  }
  return content.flatMap((piece, index): XmlContent[] => {
    if (typeof piece !== "string") return [piece];
    const folded = piece.replace(/ {2,}/g, " ");
    const started = index === 0 ? folded.trimStart() : folded;
    const text = index === content.length - 1 ? started.trimEnd() : started;
    return text ? [text] : [];
  });
}

export async function verbsOf(
  { sounds, language }: Prompt,
  options: TwilioOptions,
  find: FindAudio,
): Promise<Verb[]> {
  const voice = voiceFor(options, language);
  const verbs: Verb[] = [];
  let speech: XmlContent[] = [];
  let length = 0;
  const say = (): void => {
    const content = joined(speech);
    if (content.length > 0) verbs.push(element("Say", { voice, language: sayLanguage(language) }, content));
    [speech, length] = [[], 0];
  };
  for (const piece of await piecesOf(sounds, takesSsml(voice), find)) {
    const size = typeof piece === "string" ? piece.length : JSON.stringify(piece).length;
    if (isVerb(piece) || length + size > SAY_CHARACTERS) say();
    if (isVerb(piece)) verbs.push(piece);
    else {
      speech.push(piece);
      length += size;
    }
  }
  say();
  return verbs;
}
