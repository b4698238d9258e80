// The parts of an application's settings that both forms share.

import { DEFAULT_LOGGERS, DEFAULT_SETTINGS, type Flow, type RootContent } from "../../core/flow/graph.ts";
import { isValid } from "../../core/vxml/syntax.ts";
import { staticAudio } from "../xml/audio.ts";
import { classOf, sourceOf } from "../xml/components.ts";
import { nameOf, type Scope } from "../xml/config.ts";
import { compact, type Place } from "../xml/place.ts";
import type { Tag } from "../xml/xml.ts";
import type { Reader } from "./reader.ts";

export type Setup = Pick<
  Flow,
  "settings" | "loggers" | "onCallStart" | "onCallEnd" | "onAppStart" | "onAppEnd"
>;

export const SETTINGS_FILES = { studio: ".settings", deployed: "data/application/settings.xml" };

const DEFAULT_SETUP: Setup = {
  settings: DEFAULT_SETTINGS,
  loggers: DEFAULT_LOGGERS,
  onAppStart: [],
  onAppEnd: [],
};

export function readSetupFile(
  reader: Reader,
  path: string,
  rootName: string,
  read: (root: Tag, place: Place) => Setup,
): Setup {
  if (reader.find(path) === undefined) {
    reader.place(path).unreadable("the file is missing, so the default settings apply", undefined, "warning");
    return DEFAULT_SETUP;
  }
  const file = reader.xml(path, rootName);
  if (!file) return DEFAULT_SETUP;
  const setup = read(file.root, file.place);
  file.place.reportUnread(file.root, "warning");
  return setup;
}

export function readLoggerConfig(
  reader: Reader,
  folder: string,
  name: string | undefined,
): string | undefined {
  if (name === undefined) return undefined;
  const path = `${folder}/${name}`;
  if (reader.find(path)) return reader.text(path);
  return reader
    .place(path)
    .unreadable("the file is missing, so the logger has no configuration", undefined, "warning");
}

export function readTimeout(tag: Tag, unitSeconds: number, place: Place): number | undefined {
  if (tag.value === undefined) return undefined;
  const seconds = Math.round(Number(tag.value) * unitSeconds);
  if (Number.isFinite(seconds) && seconds > 0) return seconds;
  return place.unreadable(`the session timeout "${tag.value}" is not a positive number`, tag);
}

/** These files are named in full: the default audio path does not apply. */
export const readMessage = (tag: Tag, place: Place) =>
  staticAudio(tag, tag.attribute("uri", "src"), false, { place, substitute: (text) => text });

export function readRoot(root: Tag, place: Place): RootContent {
  const named = (tags: Tag[]) => Object.fromEntries(tags.map((tag) => [nameOf(tag).trim(), tag.text]));
  // Gateways pass over a property that they do not know.
  const isProperty = (tag: Tag): boolean => {
    if (isValid("property", nameOf(tag).trim())) return true;
    place.unsupported(`"${nameOf(tag)}" cannot name a VoiceXML property, so it is left out`, tag, "warning");
    tag.ignore();
    return false;
  };
  return {
    properties: named(root.all("vxml_property").filter(isProperty)),
    variables: named(root.all("vxml_variable")),
    scripts: root.all("javascript").flatMap((tag) => tag.value ?? []),
  };
}

export function readEndpoints(
  tags: Record<"callStart" | "callEnd" | "appStart" | "appEnd", Tag[]>,
  { place, substitute }: Scope,
): Omit<Setup, "settings" | "loggers"> {
  const filled = (list: Tag[]) =>
    list.flatMap((tag) => {
      const isUri = tag.attribute("src") !== undefined || tag.attribute("type")?.toLowerCase() === "uri";
      const written = tag.attribute("class", "src") ?? tag.value;
      if (written !== undefined) return [{ tag, written, source: sourceOf(written, isUri, substitute) }];
      tag.ignore();
      return [];
    });
  const [start, ...moreStarts] = filled(tags.callStart);
  const [end, ...moreEnds] = filled(tags.callEnd);
  for (const { tag, written } of [...moreStarts, ...moreEnds])
    place.unsupported(`only the first <${tag.name}> runs, not "${written}"`, tag);
  return compact({
    onCallStart: start && { source: start.source, background: start.tag.isSet("run_in_background") ?? false },
    onCallEnd: end?.source,
    onAppStart: filled(tags.appStart).map(({ tag, written }) => ({
      component: classOf(written),
      cancelsDeploy: tag.isSet("error_cancels_deploy") ?? false,
    })),
    onAppEnd: filled(tags.appEnd).map(({ written }) => classOf(written)),
  });
}
