// The words of a prompt, for traces. A trace stores them only where the flow alone does not tell them.
import type { Sound } from "../vxml/page.ts";
import type { AudioGroup, AudioItem, Speech } from "./audio.ts";
import type { ElementNode } from "./graph.ts";
import { type Text, termsIn } from "./text.ts";

const LONGEST = 300;

const fileWords = (src: string): string => `[${src.replace(/.*[/\\]/s, "")}]`;

function spoken(sound: Sound): string {
  if (typeof sound === "string") return sound;
  if (sound.kind === "file")
    return (sound.fallback ?? []).map(spoken).join(" ").trim() || fileWords(sound.src);
  if (sound.kind === "ssml" && !sound.attributes?.conversion)
    return (sound.children ?? []).map(spoken).join(" ");
  // Only the browser or a Java plugin knows the words of the rest.
  return sound.kind === "pause" ? "" : "…";
}

/** A file stands for its fallback text, or else for its name. */
export const wordsOfSounds = (sounds: readonly Sound[]): string =>
  sounds.map(spoken).join(" ").replace(/\s+/g, " ").trim();

export const shortened = (words: string): string =>
  words.length > LONGEST ? `${words.slice(0, LONGEST).replace(/\s\S*$/, "")}…` : words;

/** @param attempt how often the prompt has been played in this visit, this time included. */
export const forAttempt = <Counted extends { count?: number }>(
  versions: readonly Counted[],
  attempt: number,
): Counted | undefined =>
  versions
    .toSorted((one, other) => (one.count ?? 1) - (other.count ?? 1))
    .findLast(({ count = 1 }, place) => place === 0 || count <= attempt);

const literal = (text: Text): string => (typeof text === "string" ? text : "");

const fixedSound = (speech: Speech): Sound =>
  typeof speech === "object" && "tag" in speech
    ? { kind: "ssml", tag: speech.tag, children: speech.children.map(fixedSound) }
    : literal(speech);

function fixedSounds(item: AudioItem): Sound[] {
  if (item.kind !== "static") return [];
  const sounds = item.speech.map(fixedSound);
  return item.src ? [{ kind: "file", src: literal(item.src), fallback: sounds }] : sounds;
}

/** A cache, because every play of a prompt needs its words. */
const known = new WeakMap<AudioGroup, string | undefined>();

function fixedWords(group: AudioGroup): string | undefined {
  if (!known.has(group)) {
    const { items } = group;
    const isFixed = items.every(({ kind }) => kind === "static") && termsIn(items).length === 0;
    known.set(group, isFixed ? wordsOfSounds(items.flatMap(fixedSounds)) : undefined);
  }
  return known.get(group);
}

/** The words of an element's prompt, unless they depend on the call's data, its language or a dynamic configuration. */
export function wordsInFlow(node: ElementNode, group: string, attempt: number): string | undefined {
  const versions = node.config.audio.filter(({ name }) => name === group);
  if (("dynamic" in node && node.dynamic) || new Set(versions.map(({ language }) => language)).size > 1)
    return undefined;
  const played = forAttempt(versions, attempt);
  return played && fixedWords(played);
}
