// Audio groups and their items.
import type { AudioGroup, AudioItem, SmartAudio, Speech, StaticAudio } from "../../core/flow/audio.ts";
import type { Registry } from "../../core/flow/components/registry.ts";
import type { Text } from "../../core/flow/text.ts";
import { formatsOf } from "./defaults.ts";
import type { SourceFile } from "./source-file.ts";
import { type Code, object, oneOrArray, optionalObject, property, quote } from "./syntax.ts";
import { writeTemplate, writeText } from "./text.ts";

const isText = (speech: Speech): speech is Text => typeof speech === "string" || !("tag" in speech);

function writeSpeech(file: SourceFile, speech: Speech): Code {
  if (isText(speech)) return writeText(file, speech);
  const attributes = Object.entries(speech.attributes).map(([name, text]) =>
    property(name, writeText(file, text)),
  );
  const children = speech.children.map((child) => writeSpeech(file, child));
  const needsAttributes = attributes.length + children.length > 0;
  return file.call("ssml", quote(speech.tag), needsAttributes && object(attributes), ...children);
}

export function writeStatic(file: SourceFile, { src, ownPath, speech }: StaticAudio): Code {
  const [only] = speech;
  if (src === undefined && speech.length === 1 && typeof only === "object" && isText(only))
    return file.api("say") + writeTemplate(file, only);
  const pieces = speech.map((piece) => writeSpeech(file, piece));
  if (src === undefined) return file.call("say", ...pieces);
  const fallback = pieces.length > 0 ? oneOrArray(pieces) : ownPath && quote("");
  return file.call("file", writeText(file, src), fallback, ownPath && "{ ownPath: true }");
}

/** Leaves out each format that the type would choose anyway. */
function withoutDefaults(item: SmartAudio, registry: Registry): SmartAudio {
  const wanted = JSON.stringify(formatsOf(item, registry));
  if (wanted === undefined) return item;
  const orShorter = (full: SmartAudio, changes: Partial<SmartAudio>): SmartAudio =>
    JSON.stringify(formatsOf({ ...full, ...changes }, registry)) === wanted ? { ...full, ...changes } : full;
  const short = orShorter(orShorter(item, { input: undefined }), { output: undefined });
  return typeof item.recorded?.fileset === "string"
    ? orShorter(short, { recorded: { ...item.recorded, fileset: undefined } })
    : short;
}

function writeItem(file: SourceFile, item: AudioItem, registry: Registry): Code {
  if (item.kind === "static") return writeStatic(file, item);
  const { type, data, input, output, recorded } = withoutDefaults(item, registry);
  const optional = (name: string, text: Text | undefined) =>
    text !== undefined && property(name, writeText(file, text));
  const files =
    recorded &&
    object([
      optional("path", recorded.path),
      optional("fileset", recorded.fileset),
      optional("extension", recorded.extension),
      recorded.ownPath && "ownPath: true",
    ]);
  const options = [optional("input", input), optional("output", output), property("recorded", files)];
  return file.call("sayItSmart", quote(type), writeText(file, data), optionalObject(options));
}

/** The groups of one name, as the list that an audio setting takes. */
export function writeGroups(file: SourceFile, groups: readonly AudioGroup[], registry: Registry): Code[] {
  const inTurn = groups.every(({ count }, index) => count === index + 1);
  const written = groups.map(({ count, bargeIn, language, items }) => {
    const options = optionalObject([
      !inTurn && count !== 1 && `count: ${count}`,
      !bargeIn && "bargeIn: false",
      language !== undefined && `language: ${quote(language)}`,
    ]);
    const sounds = items.map((item) => writeItem(file, item, registry));
    // A group with no items is silence, which a bare list cannot say.
    return options || !inTurn || items.length === 0
      ? [file.call("group", options || "{}", ...sounds)]
      : sounds;
  });
  if (!inTurn || written.length === 1) return written.flat();
  return [file.call("attempts", ...written.map(oneOrArray))];
}
