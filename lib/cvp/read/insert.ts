// Reads a VoiceXML Insert. No sample has one, so the likely spellings are accepted in both forms.
import { type Definition, type Scope, settingsFrom } from "../xml/config.ts";
import type { Tag } from "../xml/xml.ts";
import { readPassedData } from "./passed-data.ts";

export function readInsert(tag: Tag, { place, substitute }: Scope): Definition | undefined {
  const source = tag.child("source", "src", "uri", "url");
  source?.attribute("type");
  const src = source?.value ?? (source ?? tag).attribute("src", "uri", "url");
  if (src === undefined) return place.unsupported("the VoiceXML Insert's URI was not found", tag);
  // Its exits are those that are wired.
  tag.ignore("exit_states", "exit_state");
  const { session, elements } = readPassedData(tag, place);
  return {
    kind: "voice",
    component: "VoiceXML Insert",
    settings: settingsFrom({
      src: substitute(src),
      session_data: [...session],
      element_data: elements.map(({ element, variable }) => `${element}.${variable}`),
    }),
  };
}
