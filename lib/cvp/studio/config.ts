// The <config> of a Studio element file.

import type { AudioItem } from "../../core/flow/audio.ts";
import type { ElementConfig } from "../../core/flow/graph.ts";
import { audioGroup, recordedAudio, staticAudio } from "../xml/audio.ts";
import { sayTypeOf } from "../xml/components.ts";
import { readEntries, readSettings, readValues, type Scope, unlessEmpty } from "../xml/config.ts";
import { compact } from "../xml/place.ts";
import type { Tag } from "../xml/xml.ts";

function readItem(item: Tag, scope: Scope): AudioItem | undefined {
  const { place, substitute } = scope;
  item.ignore("audio_item_notes");
  // Studio stamps some items with a language, but the <audio> around them says when they play.
  item.attribute("language");
  const type = item.attribute("type") ?? "static";
  const views = item.tags.filter((tag) => tag.name === "audio_item_config");
  const view = (views.find((tag) => tag.attribute("view_id") === "default") ?? views[0])?.read();
  if (!view) return undefined;
  if (type === "static") {
    view.ignore("say_it_smart", "recorded_audio");
    const tag = view.part("static");
    return staticAudio(tag, tag.attribute("uri"), tag.isSet("default_audio_path"), scope);
  }
  if (type !== "say_it_smart")
    return place.unsupported(`the audio item type "${type}" is not understood`, item);
  view.ignore("static");
  const smart = view.part("say_it_smart");
  smart.ignore();
  if (smart.value === undefined) {
    view.ignore("recorded_audio");
    return undefined;
  }
  const remote = smart.isSet("remote_flag") === false ? undefined : smart.attribute("remote_uri");
  const files = view.child("recorded_audio");
  return compact({
    kind: "smart",
    type: sayTypeOf(remote ?? smart.attribute("type", "class") ?? ""),
    data: substitute(smart.text),
    input: smart.attribute("input_format"),
    output: smart.attribute("output_format"),
    recorded:
      files &&
      recordedAudio(
        { path: files.value, fileset: files.attribute("fileset"), extension: files.attribute("type") },
        files.isSet("default_audio_path"),
        substitute,
      ),
  });
}

export function readStudioConfig(config: Tag, scope: Scope): ElementConfig {
  const data = (name: string) => config.all(name).flatMap((parent) => parent.all("data"));
  return compact({
    settings: readSettings(config.part("settings").all("setting"), scope),
    audio: config.all("audio").flatMap((block) => {
      const language = block.attribute("language");
      return block.all("audio_group").flatMap((group) => {
        const items = group.all("audio_item").map((item) => readItem(item, scope));
        return audioGroup(group, { items, language }, scope.place);
      });
    }),
    properties: unlessEmpty(readValues(data("vxml_properties"), scope)),
    ...readEntries({ element: data("element_data"), session: data("session_data"), log: data("log") }, scope),
  });
}
