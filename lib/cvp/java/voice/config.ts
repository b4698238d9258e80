// A voice element's configuration as Java left it.
import type { AudioGroup, AudioItem, SmartAudio } from "../../../core/flow/audio.ts";
import type { ElementConfig } from "../../../core/flow/graph.ts";
import { parseSsml } from "../../xml/audio.ts";
import { sayTypeOf } from "../../xml/components.ts";
import type { Tags } from "../tags.ts";

function readItem(item: AudioItem): AudioItem {
  if (item.kind === "smart") {
    const { unrecorded: _, ...smart } = item as SmartAudio & { unrecorded?: unknown };
    return { ...smart, type: sayTypeOf(smart.type) };
  }
  const [transcript, ...others] = item.speech;
  const markup = typeof transcript === "string" && others.length === 0 && parseSsml(transcript);
  return markup ? { ...item, speech: markup } : item;
}

/** Java names a plugin by its class, and writes SSML into a transcript. Tags are filled later, so data is never markup. */
export const readGroup = (group: AudioGroup): AudioGroup => ({ ...group, items: group.items.map(readItem) });

export const readConfig = (tags: Tags, config: ElementConfig): ElementConfig =>
  tags.readConfig({ ...config, audio: config.audio.map(readGroup) });
