// A <configuration> document.
import type { AudioItem } from "../../core/flow/audio.ts";
import type { ElementConfig } from "../../core/flow/graph.ts";
import { audioGroup, recordedAudio, staticAudio } from "./audio.ts";
import { sayTypeOf } from "./components.ts";
import { readEntries, readSettings, readValues, type Scope, unlessEmpty } from "./config.ts";
import { compact, type Place } from "./place.ts";
import { indexedSubstitution } from "./substitution.ts";
import { readTerm } from "./terms.ts";
import type { Tag } from "./xml.ts";

function readItem(tag: Tag, scope: Scope): AudioItem | undefined {
  const { place, substitute } = scope;
  if (tag.name === "audio")
    return staticAudio(tag, tag.attribute("src"), tag.isSet("use_default_path"), scope);
  const value = tag.part("value");
  const variable = value.child("variable");
  const written = value.child("static") ?? value;
  const data = variable ? readTerm(variable, place) : written.value && substitute(written.text);
  if (data === undefined) {
    tag.ignore();
    return undefined;
  }
  const files = tag.child("recorded_audio");
  tag.attribute("remote_flag");
  return compact({
    kind: "smart",
    type: sayTypeOf(tag.attribute("remote_uri", "class") ?? ""),
    data,
    input: value.attribute("format"),
    output: tag.attribute("format"),
    recorded:
      files &&
      recordedAudio(
        {
          path: files.attribute("path"),
          fileset: files.attribute("audio_fileset"),
          extension: files.attribute("audio_type"),
        },
        files.isSet("use_default_path"),
        substitute,
      ),
  });
}

export const scopeOf = (root: Tag, place: Place): Scope => ({
  place,
  substitute: indexedSubstitution(root, place),
});

export function readDeployedConfig(root: Tag, scope: Scope): ElementConfig {
  const { place } = scope;
  const inside = (parent: string, name: string) => root.all(parent).flatMap((tag) => tag.all(name));
  // The call flow names the class too, and that is the one that runs.
  root.attribute("class");
  return compact({
    settings: readSettings(root.all("setting"), scope),
    audio: root.all("audio_group").flatMap((group) => {
      const items = group.all("audio", "say_it_smart").map((item) => readItem(item, scope));
      return audioGroup(group, { items, language: group.attribute("language", "lang", "xml:lang") }, place);
    }),
    properties: unlessEmpty(readValues(root.all("vxml_property"), scope)),
    ...readEntries(
      {
        element: inside("new_data", "set_element"),
        session: inside("new_data", "set_session"),
        log: inside("log", "custom"),
        warning: inside("log", "warning"),
      },
      scope,
    ),
  });
}
