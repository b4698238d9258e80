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

export function writeLogAndSession(reply: Tag, call: ComponentCall): void {
  for (const tag of reply.all("new_data").flatMap((data) => data.all("session", "set_session"))) {
    tag.attribute("create");
    call.session.set(nameOf(tag), contentOf(tag));
  }
  for (const tag of reply.all("log").flatMap((log) => log.all("custom", "warning"))) {
    tag.attribute("create");
    if (tag.name === "custom") call.log(nameOf(tag), contentOf(tag));
    else call.warn(contentOf(tag));
  }
}

export function writeElementData(reply: Tag, call: ElementCall): void {
  for (const tag of reply.all("new_data").flatMap((data) => data.all("element", "set_element"))) {
    tag.attribute("create");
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

export function steerElement(reply: Tag, call: ElementCall): void {
  setUser(reply, call);
  if (isOn(reply.child("set_flag") ?? reply.part("new_data").child("set_flag"))) call.flag();
  if (isOn(reply.child("invalidate_session"))) call.invalidate();
}

function changedRoot(root: RootContent, content: Tag): RootContent {
  const merged = (name: string, values: Readonly<Record<string, string>>): Record<string, string> => {
    const entries = new Map(Object.entries(values));
    for (const tag of content.all(name)) {
      if (tag.isSet("delete")) entries.delete(nameOf(tag));
      else entries.set(nameOf(tag), contentOf(tag).trim());
    }
    return Object.fromEntries(entries);
  };
  const scripts = content.all("javascript");
  const kept = scripts.some((tag) => tag.isSet("delete")) ? [] : root.scripts;
  return {
    properties: merged("vxml_property", root.properties),
    variables: merged("vxml_variable", root.variables),
    scripts: [...kept, ...scripts.filter((tag) => !tag.isSet("delete")).map((tag) => tag.text)],
  };
}

export function prepareCall(reply: Tag, call: StartCall): void {
  const gateway = reply.child("set_voice_browser");
  if (gateway) call.setGateway(contentOf(gateway).trim());
  for (const content of reply.all("set_root_doc_content"))
    call.changeRoot((root) => changedRoot(root, content));
}
