// The audio files that a flow plays, with what each should say.

import type { AudioItem, SmartAudio, Speech } from "../audio.ts";
import { audioPathFor, holdAudio } from "../audio-path.ts";
import type { Registry } from "../components/registry.ts";
import { chooseSayType } from "../components/say-type.ts";
import { type Flow, nodesOf } from "../graph.ts";
import { partsOf, type Term, type Text } from "../text.ts";

export interface Recording {
  /** Parts known only during a call stand in braces. */
  file: string;
  /** The application's audio path, where the file is looked for under it. */
  path?: string;
  /** The speech that stands in for the file. */
  text?: string;
  language?: string;
  /** For the files of a Say It Smart type: `currency/standard`. */
  fileset?: string;
  /** Empty for the application's own messages. */
  elements: string[];
}

type Needed = Pick<Recording, "file" | "text" | "fileset"> & { ownPath?: boolean };

/** A function given in place of a term leaves nothing in the flow, and another check names it. */
const placeholder = (term: Term | null | undefined): string =>
  `{${Object.values(term ?? {})
    .filter((part) => typeof part !== "object" && part !== undefined)
    .join(".")}}`;

const written = (text: Text = ""): string =>
  partsOf(text)
    .map((part) => (typeof part === "string" ? part : placeholder(part)))
    .join("");

const spoken = (speech: readonly Speech[]): string =>
  speech
    .map((piece) =>
      typeof piece === "object" && "tag" in piece ? ` ${spoken(piece.children)} ` : written(piece),
    )
    .join("");

function smartFiles(
  { type, data, input, output, recorded }: SmartAudio,
  flow: Flow,
  registry: Registry,
): Needed[] {
  if (!recorded) return [];
  const [folder, extension] = [written(recorded.path).trim(), written(recorded.extension)];
  let fileset = typeof recorded.fileset === "string" ? recorded.fileset : undefined;
  let names: readonly string[] | undefined;
  try {
    const chosen = chooseSayType(type, registry.sayTypes(type), { input, output, fileset });
    fileset = chosen.fileset;
    names = chosen.plugin.files?.(fileset, flow.settings.currency);
  } catch {
    // A type that is unported or wrongly set is reported by its own check, and its files are unknown.
  }
  return (names ?? [written(data)]).map((name) => ({
    file: `${folder.replace(/(?<=[^/])$/, "/")}${name}${extension && `.${extension}`}`,
    fileset: [type, fileset].filter(Boolean).join("/"),
    ownPath: recorded.ownPath,
  }));
}

function filesOf(item: AudioItem, flow: Flow, registry: Registry): Needed[] {
  if (item.kind === "smart") return smartFiles(item, flow, registry);
  const file = written(item.src).trim();
  const text = spoken(item.speech).replace(/\s+/g, " ").trim() || undefined;
  return file ? [{ file, text, ownPath: item.ownPath }] : [];
}

/**
 * A file is listed once for each language and transcript, so that two different transcripts of one file are both
 * seen.
 */
export function recordingScript(flow: Flow, registry: Registry): Recording[] {
  const { settings } = flow;
  const script = new Map<string, Omit<Recording, "elements"> & { elements: Set<string> }>();
  const add = (item: AudioItem, language = settings.language, element?: string) => {
    for (const { ownPath, ...needed } of filesOf(item, flow, registry)) {
      const path = audioPathFor(settings, needed.file, ownPath);
      const key = JSON.stringify([needed.file, path, language, needed.text]);
      const recording = script.get(key) ?? { ...needed, path, language, elements: new Set() };
      if (element !== undefined) recording.elements.add(element);
      script.set(key, recording);
    }
  };
  for (const { name, config } of nodesOf(flow))
    for (const { items, language } of config.audio) for (const item of items) add(item, language, name);
  add(settings.errorAudio);
  add(settings.suspendedAudio);
  for (const item of [settings.initialHoldAudio, settings.mainHoldAudio].flatMap(holdAudio)) add(item);
  return [...script.values()].map((recording) => ({ ...recording, elements: [...recording.elements] }));
}
