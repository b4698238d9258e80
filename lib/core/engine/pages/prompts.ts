// From declared audio to what a page plays.
import type { AudioGroup, AudioItem, SmartAudio, Speech } from "../../flow/audio.ts";
import type { Substituter } from "../../flow/components/read-settings.ts";
import { convertWith } from "../../flow/components/say-type.ts";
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

function smartSounds(call: Call, { type, data, input, output, recorded }: SmartAudio): Sound[] {
  const { language, currency } = call.settings;
  const [path, fileset, extension] = [recorded?.path, recorded?.fileset, recorded?.extension].map((text) =>
    substitute(call, text ?? "").trim(),
  );
  const parts = convertWith(
    (name) => call.registry.sayTypes(name),
    type,
    evaluate(call, data) ?? "",
    { input, output, fileset: fileset || undefined },
    { recorded: recorded !== undefined, language, currency },
  );
  return parts.flatMap((part): Sound[] => {
    const spoken: Sound[] =
      "pauseMs" in part ? [{ kind: "pause", ms: part.pauseMs }] : part.text ? [part.text] : [];
    if (!recorded || !part.file) return spoken;
    const name = extension ? `${part.file}.${extension}` : part.file;
    return [{ kind: "file", src: locate(call, inFolder(path, name), recorded.ownPath), fallback: spoken }];
  });
}

export function soundsOf(call: Call, item: AudioItem): Sound[] {
  if (item.kind === "smart") return smartSounds(call, item);
  const src = substitute(call, item.src ?? "").trim();
  const spoken = speak(call, item.speech);
  return src ? [{ kind: "file", src: locate(call, src, item.ownPath), fallback: spoken }] : spoken;
}

/** The groups for the language itself, or else for its family, or else the default ones. */
function inLanguage(groups: readonly AudioGroup[], language: string | undefined): AudioGroup[] {
  const wanted = language?.toLowerCase();
  const choices = [wanted, wanted?.split("-")[0], undefined].map((tag) =>
    groups.filter((group) => group.language?.toLowerCase() === tag),
  );
  return choices.find((found) => found.length > 0) ?? [];
}

const inVoice = ({ settings: { voice } }: Call, sounds: Sound[]): Sound[] =>
  voice && sounds.length > 0
    ? [{ kind: "ssml", tag: "voice", attributes: { name: voice }, children: sounds }]
    : sounds;

export const substituterOf = (call: Call): Substituter => ({
  value: (text) => evaluate(call, text),
  prompts: (config, name) =>
    inLanguage(
      config.audio.filter((group) => group.name === name),
      call.settings.language,
    )
      .sort((first, second) => first.count - second.count)
      .map(
        ({ count, bargeIn, items }): Prompt => ({
          group: name,
          count,
          bargeIn,
          sounds: inVoice(
            call,
            items.flatMap((item) => soundsOf(call, item)),
          ),
        }),
      ),
});
