// What a reply asks the server to do.

import type {
  BackgroundCall,
  ComponentCall,
  ElementCall,
  StartCall,
} from "../../core/flow/components/session-api.ts";
import type { DataType, RootContent } from "../../core/flow/graph.ts";
import { languageOf } from "../xml/audio.ts";
import { isTrue, type Tag } from "../xml/xml.ts";

const DATA_TYPES: readonly string[] = ["string", "int", "float", "boolean"] satisfies DataType[];

function nameOf(tag: Tag): string {
  const name = tag.attribute("name", "var_name");
  if (name === undefined) throw new Error(`line ${tag.line}: <${tag.name}> has no name`);
  return name;
}

const contentOf = (tag: Tag): string => tag.attribute("value") ?? tag.text;

function wholeNumber(tag: Tag): number {
  const written = contentOf(tag).trim();
  if (/^-?\d+$/.test(written)) return Number(written);
  throw new Error(
    `line ${tag.line}: <${tag.name}> holds ${JSON.stringify(written)}, which is not a whole number`,
  );
}

/** A switch is on when its tag is there, unless it says otherwise. */
function isOn(tag: Tag | undefined): boolean {
  return tag !== undefined && isTrue(contentOf(tag).trim() || "true");
}

export function raiseError(reply: Tag): void {
  const error = reply.child("error");
  if (error) throw new Error(error.value ?? "it reported an error");
}

export function changeSettings(reply: Tag, call: ComponentCall): void {
  const read = (tag: Tag | undefined): string | undefined => tag && contentOf(tag).trim();
  const main = reply.part("set_main_doc_content");
  const timeout = reply.child("set_timeout");
  call.change({
    maintainer: read(reply.child("set_maintainer")),
    audioPath: read(reply.child("set_default_path")),
    timeoutSeconds: timeout && wholeNumber(timeout) * 60,
    language: languageOf(read(main.child("language"))),
    encoding: read(main.child("encoding")) || undefined,
  });
}

/** When a tag asks to be carried out, by its `create`: as the element is entered, as it is left, or neither. */
export type Timing = "before" | "after" | "unmarked";

function timingOf(tag: Tag): Timing {
  const written = tag.attribute("create");
  if (written === undefined) return "unmarked";
  return /^before/i.test(written) ? "before" : "after";
}

/** @param timing without it, `create` makes no difference. */
const tagsTimed = (reply: Tag, parent: string, names: string[], timing?: Timing): Tag[] =>
  reply
    .all(parent)
    .flatMap((tag) => tag.all(...names))
    .filter((tag) => timingOf(tag) === timing || timing === undefined);

export function writeLogAndSession(reply: Tag, call: ComponentCall, timing?: Timing): void {
  for (const tag of tagsTimed(reply, "new_data", ["session", "set_session"], timing))
    call.session.set(nameOf(tag), contentOf(tag));
  for (const tag of tagsTimed(reply, "log", ["custom", "warning"], timing)) {
    if (tag.name === "custom") call.log(nameOf(tag), contentOf(tag));
    else call.warn(contentOf(tag));
  }
}

export function writeElementData(reply: Tag, call: ElementCall, timing: Timing): void {
  for (const tag of tagsTimed(reply, "new_data", ["element", "set_element"], timing)) {
    const type = tag.attribute("type")?.toLowerCase() ?? "string";
    if (!DATA_TYPES.includes(type))
      throw new Error(`line ${tag.line}: the data type "${type}" is none of ${DATA_TYPES.join(", ")}`);
    call.setData(nameOf(tag), contentOf(tag), { type: type as DataType, log: tag.isSet("log") });
  }
}

export function setUser(reply: Tag, call: BackgroundCall): void {
  for (const tag of [reply, ...reply.all("new_data")].flatMap((parent) => parent.all("set_uid")))
    call.setUid(wholeNumber(tag));
}

export function applyElementInstructions(reply: Tag, call: ElementCall): void {
  setUser(reply, call);
  if (isOn(reply.child("set_flag") ?? reply.part("new_data").child("set_flag"))) call.flag();
  if (isOn(reply.child("invalidate_session"))) call.invalidate();
}

/**
 * Cisco's placement of `<delete>` is unknown, so it is accepted inside an entry, around entries, or naming an entry
 * itself.
 */
function entriesIn(content: Tag, kind: string): { tag: Tag; deletes: boolean }[] {
  return content.tags.flatMap((tag) => {
    if (tag.name === kind)
      return [{ tag: tag.read(), deletes: tag.isSet("delete") ?? isOn(tag.child("delete")) }];
    if (tag.name !== "delete") return [];
    const type = tag.attribute("type")?.toLowerCase();
    const named = tag.attribute("name") !== undefined && kind !== "javascript" && kind.endsWith(type ?? "");
    const deleted = named ? [tag] : tag.all(kind);
    if (deleted.length > 0) tag.read();
    return deleted.map((one) => ({ tag: one, deletes: true }));
  });
}

function changedRoot(root: RootContent, content: Tag): RootContent {
  const merged = (kind: string, values: Readonly<Record<string, string>>): Record<string, string> => {
    const entries = new Map(Object.entries(values));
    for (const { tag, deletes } of entriesIn(content, kind)) {
      const value = contentOf(tag).trim();
      if (deletes) entries.delete(nameOf(tag));
      else entries.set(nameOf(tag), value);
    }
    return Object.fromEntries(entries);
  };
  const scripts = entriesIn(content, "javascript").map(({ tag, deletes }) => ({ text: tag.text, deletes }));
  const kept = scripts.some(({ deletes }) => deletes) ? [] : root.scripts;
  return {
    properties: merged("vxml_property", root.properties),
    variables: merged("vxml_variable", root.variables),
    scripts: [...kept, ...scripts.filter(({ deletes }) => !deletes).map(({ text }) => text)],
  };
}

export function applyStartInstructions(reply: Tag, call: StartCall): void {
  const gateway = reply.child("set_voice_browser");
  if (gateway) call.setGateway(contentOf(gateway).trim());
  for (const content of reply.all("set_root_doc_content"))
    call.changeRoot((root) => changedRoot(root, content));
}
