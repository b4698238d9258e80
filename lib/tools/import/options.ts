// What any node may have besides its settings: properties, data, handlers and hotlinks.
import type { ElementConfig, Entry, Handler, LocalHotlink } from "../../core/flow/graph.ts";
import type { Text } from "../../core/flow/text.ts";
import type { SourceFile } from "./source-file.ts";
import {
  type Code,
  literal,
  type Member,
  object,
  oneOrArray,
  optionalArray,
  optionalObject,
  property,
  quote,
} from "./syntax.ts";
import { writeText, writeValue } from "./text.ts";

export const writeValues = (file: SourceFile, values: Readonly<Record<string, Text>> = {}): Member[] =>
  Object.entries(values).map(([name, text]) => property(name, writeValue(file, text)));

function writeEntry(file: SourceFile, entry: Entry): Code {
  if (entry.kind === "warning") return file.call("entry.warning", writeText(file, entry.value));
  const options =
    entry.kind === "element" &&
    optionalObject([entry.type !== "string" && `type: ${quote(entry.type)}`, !entry.log && "log: false"]);
  return file.call(`entry.${entry.kind}`, quote(entry.name), writeValue(file, entry.value), options);
}

export function writeHandler(file: SourceFile, { on, names }: Handler): Code {
  if (on === "event") return file.call("onEvent", ...names.map(quote));
  return file.call("onError", ...(names.join() === "*" ? [] : names.map(quote)));
}

export const writeLink = ({ dtmf, speech, dtmfGrammar, speechGrammar }: LocalHotlink): Member[] => [
  property("dtmf", dtmf && oneOrArray(dtmf.map(quote))),
  property("speech", speech && oneOrArray(speech.map(quote))),
  property("dtmfGrammar", dtmfGrammar && literal(dtmfGrammar)),
  property("speechGrammar", speechGrammar && literal(speechGrammar)),
];

/** The options that add no exit. */
export function writeCommonOptions(file: SourceFile, config: ElementConfig): Member[] {
  const entries = (list: readonly Entry[] = []) =>
    optionalArray(list.map((entry) => writeEntry(file, entry)));
  const eventLinks = (config.hotlinks ?? []).map(({ event, ...link }) => {
    const thrown = event && event !== link.name && `event: ${quote(event)}`;
    return event && property(link.name, object([...writeLink(link), thrown]));
  });
  return [
    property("properties", optionalObject(writeValues(file, config.properties))),
    property("before", entries(config.before)),
    property("after", entries(config.after)),
    property("eventLinks", optionalObject(eventLinks)),
  ];
}

export const exitLinks = ({ hotlinks = [] }: ElementConfig): LocalHotlink[] =>
  hotlinks.filter(({ event }) => !event);

export function writeOptions(file: SourceFile, config: ElementConfig): Member[] {
  const handlers = (config.handlers ?? []).map((handler) =>
    property(handler.exit, writeHandler(file, handler)),
  );
  const hotlinks = exitLinks(config).map((link) => property(link.name, object(writeLink(link))));
  return [
    ...writeCommonOptions(file, config),
    property("handlers", optionalObject(handlers)),
    property("hotlinks", optionalObject(hotlinks)),
  ];
}
