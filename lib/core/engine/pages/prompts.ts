// From declared audio to what a page plays.

import type { AudioItem, SmartAudio, Speech } from "../../flow/audio.ts";
import { audioPathFor, inFolder } from "../../flow/audio-path.ts";
import type { Substituter } from "../../flow/components/read-settings.ts";
import {
  type AsyncSayRequest,
  chooseSayType,
  convertWith,
  type SayPart,
} from "../../flow/components/say-type.ts";
import type { ElementConfig } from "../../flow/graph.ts";
import { isJavaValue } from "../../flow/java-value.ts";
import type { Json } from "../../flow/json.ts";
import { describeGap, USUAL_LANGUAGE, versionsFor } from "../../flow/languages.ts";
import { mapValues, own } from "../../flow/record.ts";
import type { Prompt, Sound } from "../../vxml/page.ts";
import type { Call } from "../call.ts";
import { evaluate, javaNumberOf, substitute } from "../terms.ts";

const locate = (call: Call, src: string, ownPath: boolean | undefined): string =>
  inFolder(audioPathFor(call.settings, src, ownPath), src);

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

/** Where the recordings of a Say It Smart item are. */
interface Files {
  path?: string;
  extension?: string;
  ownPath?: boolean;
}

export function soundsOfParts(call: Call, parts: readonly SayPart[], files: Files | undefined): Sound[] {
  return parts.flatMap((part): Sound[] => {
    const spoken: Sound[] =
      "pauseMs" in part ? [{ kind: "pause", ms: part.pauseMs }] : part.text ? [part.text] : [];
    if (!files || !part.file) return spoken;
    const name = files.extension ? `${part.file}.${files.extension}` : part.file;
    return [{ kind: "file", src: locate(call, inFolder(files.path, name), files.ownPath), fallback: spoken }];
  });
}

/** An item's data with any Java object in it whole. Substitution would give only its text. */
function storedData(call: Call, { data, value }: SmartAudio): Json {
  const isVariable =
    typeof data === "object" && "term" in data && data.term === "session" && !data.path?.length;
  return call.read(value ?? (isVariable ? own(call.state.session, data.name) : evaluate(call, data))) ?? "";
}

/** The tag of a sound that `withConversions` has yet to replace. Its attribute holds a `Conversion`. */
export const PLACEHOLDER = "audium-conversion";

export interface Conversion {
  type: string;
  request: AsyncSayRequest;
  files?: Files;
}

/** The turns that have made a placeholder. Other turns skip the search for one. */
export const withPlaceholders = new WeakSet<Call>();

function smartSounds(call: Call, item: SmartAudio, language: string | undefined): Sound[] {
  const { type, input, output, recorded } = item;
  const { currency, timeZone } = call.settings;
  const [path, fileset, extension] = [recorded?.path, recorded?.fileset, recorded?.extension].map((text) =>
    substitute(call, text ?? "").trim(),
  );
  const files = recorded && { path, extension, ownPath: recorded.ownPath };
  const stored = storedData(call, item);
  const wanted = { input, output, fileset: fileset || undefined };
  const plugins = call.registry.sayTypes(type);
  const { plugin, ...formats } = chooseSayType(type, plugins, wanted);
  if (plugin.convertAsync) {
    const request = { ...formats, data: stored, recorded: files !== undefined };
    const conversion: Conversion = { type: plugin.javaClass ?? plugin.name, request, files };
    withPlaceholders.add(call);
    return [{ kind: "ssml", tag: PLACEHOLDER, attributes: { conversion: JSON.stringify(conversion) } }];
  }
  const data = isJavaValue(stored) ? (Array.isArray(stored.json) ? stored.json : stored.text) : stored;
  const parts = convertWith(
    (name) => (name === type ? plugins : call.registry.sayTypes(name)),
    type,
    data,
    wanted,
    {
      recorded: files !== undefined,
      language,
      currency,
      timeZone,
    },
  );
  return soundsOfParts(call, parts, files);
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

/** An element may read a prompt many times in a turn, but a missing language is logged only once. */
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
  javaNumber: (text) => javaNumberOf(call, text),
  prompts: (config, name) => promptsOf(call, config, name),
});
