// A hotlink's keys, words and event, in a file of either form or in a reply of the XML API.
import type { LocalHotlink } from "../../core/flow/graph.ts";
import { unlessEmpty } from "./config.ts";
import { compact } from "./place.ts";
import type { Tag } from "./xml.ts";

function readGrammar(tags: Tag[]): { inline?: string[]; uri?: string } {
  const inline: string[] = [];
  let uri: string | undefined;
  for (const tag of tags) {
    const external = tag.child("external");
    if (external) uri = external.attribute("src", "uri") ?? external.value;
    else if (/^(uri|external)/i.test(tag.attribute("type") ?? "")) uri = tag.value;
    else inline.push(...[tag, ...tag.all("inline_component")].flatMap((phrase) => phrase.value ?? []));
  }
  return { inline: unlessEmpty(inline), uri };
}

export function readHotlink(name: string, tag: Tag): LocalHotlink {
  const dtmf = readGrammar(tag.all("dtmf_grammar", "keypad", "dtmf"));
  const speech = readGrammar(tag.all("speech_grammar", "speech"));
  const thrown = tag.child("throw_event", "event");
  return compact({
    name,
    dtmf: dtmf.inline,
    speech: speech.inline,
    dtmfGrammar: dtmf.uri,
    speechGrammar: speech.uri,
    event: thrown?.value ?? thrown?.attribute("name"),
  });
}
