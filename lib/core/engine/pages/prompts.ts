// From declared audio to what a page plays.
import type { AudioItem, SmartAudio, Speech } from "../../flow/audio.ts";
import type { Substituter } from "../../flow/components/read-settings.ts";
import { convertWith } from "../../flow/components/say-type.ts";
import type { ElementConfig } from "../../flow/graph.ts";
import { describeGap, USUAL_LANGUAGE, versionsFor } from "../../flow/languages.ts";
import { mapValues } from "../../flow/record.ts";
import type { Prompt, Sound } from "../../vxml/page.ts";
import type { Call } from "../call.ts";
import { evaluate, substitute } from "../terms.ts";

const inFolder = (folder: string | undefined, name: string): string =>
  folder ? `${folder.replace(/\/$/, "")}/${name.replace(/^\//, "")}` : name;

const locate = (call: Call, src: string, ownPath: boolean | undefined): string =>
  ownPath || /^[a-z][a-z\d+.-]*:[/\\]/i.test(src) ? src : inFolder(call.settings.audioPath, src);

/** Neighbouring pieces of text are joined as they stand, so that `$` and an amount stay one word. */
function speak(call: Call, speech: readonly Speech[]): Sound[] {
  const sounds: Sound[] = [];
  for (const piece of speech) {
    if (typeof piece === "object" && "tag" in piece) {
      const attributes = mapValues(piece.attributes, (value) => substitute(call, value));
      sounds.push({ kind: "ssml", tag: piece.tag, attributes, children: speak(call, piece.children) });
    } else {
      sounds.push((typeof sounds.at(-1) === "string" ? String(sounds.pop()) : "") + substitute(call, piece));
    }
  }
  return sounds.filter((sound) => sound !== "");
}

function smartSounds(
  call: Call,
  { type, data, input, output, recorded }: SmartAudio,
  language: string | undefined,
): Sound[] {
  const { currency, timeZone } = call.settings;
  const [path, fileset, extension] = [recorded?.path, recorded?.fileset, recorded?.extension].map((text) =>
    substitute(call, text ?? "").trim(),
  );
  const parts = convertWith(
    (name) => call.registry.sayTypes(name),
    type,
    evaluate(call, data) ?? "",
    { input, output, fileset: fileset || undefined },
    { recorded: recorded !== undefined, language, currency, timeZone },
  );
  return parts.flatMap((part): Sound[] => {
    const spoken: Sound[] =
      "pauseMs" in part ? [{ kind: "pause", ms: part.pauseMs }] : part.text ? [part.text] : [];
    if (!recorded || !part.file) return spoken;
    const name = extension ? `${part.file}.${extension}` : part.file;
    return [{ kind: "file", src: locate(call, inFolder(path, name), recorded.ownPath), fallback: spoken }];
  });
}

export function soundsOf(call: Call, item: AudioItem, language = call.settings.language): Sound[] {
  if (item.kind === "smart") return smartSounds(call, item, language);
  const src = substitute(call, item.src ?? "").trim();
  const spoken = speak(call, item.speech);
  return src ? [{ kind: "file", src: locate(call, src, item.ownPath), fallback: spoken }] : spoken;
}

const OPENS_WITH_PUNCTUATION = /^[.,;:!?…]+(?:\s|$)/;

/** Items are spoken as separate words, but the punctuation after a Say It Smart value belongs to its last. */
function sentenceOf(call: Call, items: readonly AudioItem[], language: string | undefined): Sound[] {
  const sounds: Sound[] = [];
  for (const [index, item] of items.entries()) {
    const next = soundsOf(call, item, language);
    const [last, first] = [sounds.at(-1), next[0]];
    const endsValue =
      item.kind === "static" && items[index - 1]?.kind === "smart" && typeof last === "string";
    if (endsValue && typeof first === "string" && OPENS_WITH_PUNCTUATION.test(first))
      next[0] = sounds.pop() + first;
    sounds.push(...next);
  }
  return sounds;
}

const inVoice = ({ settings: { voice } }: Call, sounds: Sound[]): Sound[] =>
  voice && sounds.length > 0
    ? [{ kind: "ssml", tag: "voice", attributes: { name: voice }, children: sounds }]
    : sounds;

/** An element may read a prompt many times in a turn, and its gap is logged once. */
const warned = new WeakMap<Call, Set<string>>();

function warnOnce(call: Call, message: string): void {
  const given = warned.get(call) ?? new Set();
  const key = JSON.stringify([call.frame.flow, call.state.running?.name, message]);
  if (!given.has(key)) call.emit({ type: "warning", message });
  warned.set(call, given.add(key));
}

function promptsOf(call: Call, { audio }: ElementConfig, name: string): Prompt[] {
  const { language } = call.settings;
  const all = audio.filter((group) => group.name === name);
  const versions = versionsFor(all, language, call.flow.settings.language);
  if (versions.fallback) warnOnce(call, describeGap(name, language, versions));
  // A sentence in another language than the page's needs its own voice, and its values in its own words.
  const foreign =
    versions.fallback === "application" ? (call.flow.settings.language ?? USUAL_LANGUAGE) : undefined;
  return versions.groups
    .sort((first, second) => first.count - second.count)
    .map(({ count, bargeIn, items }) => ({
      group: name,
      count,
      bargeIn,
      ...(foreign && { language: foreign }),
      sounds: inVoice(call, sentenceOf(call, items, foreign ?? language)),
    }));
}

export const substituterOf = (call: Call): Substituter => ({
  value: (text) => evaluate(call, text),
  prompts: (config, name) => promptsOf(call, config, name),
});
