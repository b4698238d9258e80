// The parts of audio that both forms share.
import type { AudioGroup, AudioItem, RecordedAudio, Speech, StaticAudio } from "../../core/flow/audio.ts";
import { mapValues } from "../../core/flow/record.ts";
import type { Scope } from "./config.ts";
import { compact, type Place } from "./place.ts";
import type { Substitute } from "./substitution.ts";
import { parseXml, type Tag } from "./xml.ts";

const SSML_TAGS = new Set(
  "speak audio break desc emphasis mark p paragraph phoneme prosody s sentence say-as sub value voice".split(
    " ",
  ),
);

const isSsml = (tag: Tag): boolean => SSML_TAGS.has(tag.name) && tag.tags.every(isSsml);

const contentOf = (parent: Tag, substitute: Substitute): Speech[] =>
  parent.content.flatMap((item): Speech[] => {
    if (typeof item === "string") return item === "" ? [] : [substitute(item)];
    const children = contentOf(item, substitute);
    if (item.name === "speak") return children;
    return [{ tag: item.name, attributes: mapValues(item.attributes, substitute), children }];
  });

const looksLikeSsml = (text: string): boolean =>
  [...text.matchAll(/<\/?([a-z-]+)(?:\s[^<>]*)?\/?>/gi)].some(([, name = ""]) =>
    SSML_TAGS.has(name.toLowerCase()),
  );

/** Returns undefined unless the text is well-formed SSML. Other text is spoken as it stands. */
export function parseSsml(written: string, substitute: Substitute = (text) => text): Speech[] | undefined {
  if (!written.includes("<")) return undefined;
  try {
    const root = parseXml(`<speak>${written.replace(/^\s*<\?xml\s[^>]*\?>/, "")}</speak>`);
    return root.tags.length > 0 && isSsml(root) ? contentOf(root, substitute) : undefined;
  } catch {
    return undefined;
  }
}

function speechOf(tag: Tag, { place, substitute }: Scope): Speech[] {
  const written = tag.text;
  if (written.trim() === "") return [];
  const markup = parseSsml(written, substitute);
  if (markup) return markup;
  if (looksLikeSsml(written))
    place.unsupported(
      "this speech is not well-formed SSML 1.0 by itself, so its tags are read out as text",
      tag,
      "warning",
    );
  return [substitute(written)];
}

/** Returns undefined if there is neither a file nor speech. */
export function staticAudio(
  tag: Tag,
  uri: string | undefined,
  defaultPath: boolean | undefined,
  scope: Scope,
): StaticAudio | undefined {
  const { substitute } = scope;
  const src = uri?.trim() ? substitute(uri.trim()) : undefined;
  // SSML is normally quoted, but a hand-edited file may hold it as tags.
  const inline = tag.tags.length > 0 && tag.tags.every(isSsml);
  if (inline) tag.ignore();
  const speech = inline ? contentOf(tag, substitute) : speechOf(tag, scope);
  if (src === undefined && speech.length === 0) return undefined;
  return compact({ kind: "static", src, ownPath: src && defaultPath === false ? true : undefined, speech });
}

export function recordedAudio(
  written: Record<"path" | "fileset" | "extension", string | undefined>,
  defaultPath: boolean | undefined,
  substitute: Substitute,
): RecordedAudio {
  const optional = (value: string | undefined) => (value ? substitute(value) : undefined);
  return compact({
    path: optional(written.path?.trim()),
    fileset: optional(written.fileset),
    extension: optional(written.extension?.replace(/^\./, "")),
    ownPath: defaultPath === false || undefined,
  });
}

/** People type Java's `en_US` too. */
export const languageOf = (written: string | undefined): string | undefined =>
  written?.trim().replaceAll("_", "-") || undefined;

/** Returns no group if none of its items plays anything and the element does not need it. */
export function audioGroup(
  tag: Tag,
  written: { items: (AudioItem | undefined)[]; language: string | undefined },
  place: Place,
): AudioGroup[] {
  const name = tag.attribute("name") ?? "";
  const count = Number(tag.attribute("count") ?? 1);
  const bargeIn = tag.isSet("barge_in") ?? tag.isSet("bargein") ?? true;
  const items = written.items.filter((item) => item !== undefined);
  // A question may be left silent, where the element before it has already asked.
  if (items.length === 0 && written.items.length > 0 && name.endsWith("initial_audio_group"))
    items.push({ kind: "static", speech: [] });
  if (Number.isInteger(count) && count >= 1)
    return items.length > 0
      ? [compact({ name, count, bargeIn, language: languageOf(written.language), items })]
      : [];
  place.unreadable(`the count of "${name}" is "${tag.attribute("count")}", not a whole number from 1`, tag);
  return [];
}
