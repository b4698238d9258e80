// From an <element_def>, and the files it names, to an element of the graph.

import {
  type ElementKind,
  type ElementNode,
  EMPTY_CONFIG,
  type NodeBody,
  type Source,
  type Target,
} from "../../core/flow/graph.ts";
import { own } from "../../core/flow/record.ts";
import { matchRuleExits, readDecision, UNREAD_DECISION } from "../read/decision.ts";
import { HANG_UP, type WrittenExit, wire } from "../read/exits.ts";
import { readInsert } from "../read/insert.ts";
import { readPassedData } from "../read/passed-data.ts";
import type { Reader } from "../read/reader.ts";
import { subflowCall, subflowReturn, subflowStart } from "../read/subflows.ts";
import { isSubdialogReturn, sourceOf } from "../xml/components.ts";
import { type Definition, nameOf, type Scope } from "../xml/config.ts";
import { readDeployedConfig, scopeOf } from "../xml/configuration.ts";
import { compact, type Place } from "../xml/place.ts";
import { indexedSubstitution } from "../xml/substitution.ts";
import { Tag } from "../xml/xml.ts";
import { SUBFLOW_NODES } from "./subflow-nodes.ts";

const XML_DECISION = "com.audium.server.rules.XMLDecision";
/** What Studio deploys in place of a skipped element that an exit leads to. */
const SKIPPED = "com.audium.server.voiceElement.CommentedOutElement";

/** The kinds of element that have no class. Only `flag_element` was seen in a real file. */
const CLASSLESS: Record<string, (tag: Tag, scope: Scope) => Definition | undefined> = {
  flag_element: () => ({ kind: "flag" }),
  flag: () => ({ kind: "flag" }),
  insert: readInsert,
  vxml_insert: readInsert,
  voicexml_insert: readInsert,
  subflow_call: subflowCall,
  subflow_start: (tag) => subflowStart(tag.child("config") ?? tag),
  subflow_return: (tag, scope) => subflowReturn(tag.child("config") ?? tag, scope),
};

/** Where an element's files are. Those of a subflow stand in a folder of its name. */
export interface Files {
  reader: Reader;
  subflow?: string;
}

function pathOf({ reader, subflow }: Files, folder: string, ...names: [string, ...string[]]): string {
  // Names repeat across subflows, so the main flow's file must not stand in for one that a subflow's folder lacks.
  const hasOwnFolder = subflow !== undefined && reader.find(`data/configurations/${subflow}`) !== undefined;
  const folders =
    subflow === undefined
      ? [folder]
      : [`${folder}/${subflow}`, ...(hasOwnFolder && !/[/\\]/.test(names[0]) ? [] : [folder])];
  const paths = folders.flatMap((one) => names.map((name) => `${one}/${name}`));
  return paths.find((path) => reader.find(path)) ?? `${folders[0]}/${names[0]}`;
}

/** Returns undefined if the tag names no next step. */
export function readTarget(exit: Tag, place: Place): Target | undefined {
  const transfer = exit.child("next_application");
  if (!transfer) return exit.child("next_element")?.value;
  return {
    to: "application",
    application: indexedSubstitution(transfer, place)(nameOf(transfer)),
    ...readPassedData(transfer, place),
  };
}

export const readExits = (parent: Tag, place: Place): WrittenExit[] =>
  parent.all("exit_state").map((tag) => ({
    name: nameOf(tag),
    type: tag.attribute("type"),
    eventList: tag.attribute("eventlist"),
    // Only an empty exit hangs up. One with unknown content stays unwired.
    target:
      readTarget(tag, place) ?? (tag.tags.every(({ state }) => state !== "unread") ? HANG_UP : undefined),
  }));

/** The body, and the name of its configuration file. */
function readComponent(kind: ElementKind, tag: Tag, place: Place): [NodeBody, string?] | undefined {
  const source = (parent: Tag, written: string | undefined, isUri: boolean): Source | undefined =>
    written &&
    sourceOf(written, isUri, indexedSubstitution(parent.child("substitute") ? parent : tag, place));
  const holder = tag.child("class") ?? tag;
  const uri = tag.part("uri");
  const local = holder.attribute("src", "class");
  const component =
    source(tag, tag.part("remote").attribute("url") ?? holder.part("remote").attribute("url"), false) ??
    source(uri, uri.attribute("src"), true) ??
    source(holder, local, false);
  if (component === undefined) return place.unreadable(`<${kind}> names no class or URI`, tag);
  const dynamic = holder.child("dynamic") ?? tag.part("dynamic");
  const from = dynamic.part("source");
  const made = source(dynamic, from.value, from.attribute("type")?.toLowerCase() === "uri");
  const base = holder.child("static") ?? dynamic.child("static", "base", "default", "defaults");
  const file = dynamic.attribute("default") ?? base?.value ?? base?.attribute("src");
  return [
    compact({ kind, component, dynamic: made ? { source: made, base: file !== undefined } : undefined }),
    file,
  ];
}

/** A body, or a way to read it from the element's configuration file. */
type Body = Definition | ((config: Tag, scope: Scope) => Definition);

function readSubflowNode(definition: Tag): [Body, string?] | undefined {
  // A start with neither class nor file has the shape of Studio's, and is read with the classless elements.
  const tag = definition.tags.find(
    (one) =>
      own(SUBFLOW_NODES, one.name) &&
      (one.name !== "subflow_start" || one.attribute("class") || one.child("static")),
  );
  const read = tag && own(SUBFLOW_NODES, tag.read().name);
  if (!read) return undefined;
  tag.attribute("class");
  const body: Body = (config, scope) =>
    read(tag, config, scope) ?? { kind: "unsupported", what: "a call of no subflow" };
  return [body, tag.part("static").value];
}

function readBody(files: Files, definition: Tag, place: Place): [Body, string?] {
  const inSubflow = readSubflowNode(definition);
  if (inSubflow) return inSubflow;
  const tag = definition.child("voice", "action", "decision", ...Object.keys(CLASSLESS));
  const classless = tag && own(CLASSLESS, tag.name);
  const body = tag && classless?.(tag, { place, substitute: indexedSubstitution(tag, place) });
  if (body) return [body];
  const read = tag && !classless && readComponent(tag.name as ElementKind, tag, place);
  if (read) {
    if (!("component" in read[0]) || read[0].component !== XML_DECISION) return read;
    const name = nameOf(definition);
    const file = files.reader.xml(pathOf(files, "data/misc", name, `${name}.xml`), "knowledge_base", name);
    return [file ? readDecision(file.root, file.place) : UNREAD_DECISION, read[1]];
  }
  const unknown = tag ?? definition.tags.find(({ name }) => name !== "exit_state");
  unknown?.ignore();
  if (!unknown) place.unreadable("the element has no definition", definition);
  else if (!tag) place.unsupported(`the element type <${unknown.name}> is not understood`, unknown);
  return [{ kind: "unsupported", what: unknown?.name ?? "an element with no definition" }];
}

/** A skipped element stays in the graph, as a decision without rules, so that it is logged as on CVP. */
function passThrough(node: ElementNode): ElementNode {
  const { name, exits, origin, config } = node;
  const [chosen = Object.keys(exits)[0]] = own(config.settings, "exitState") ?? [];
  if (typeof chosen !== "string") return node;
  const otherwise = chosen.trim();
  const taken = Object.fromEntries(Object.entries(exits).filter(([exit]) => exit === otherwise));
  return { kind: "rules", rules: [], otherwise, name, config: EMPTY_CONFIG, exits: taken, origin };
}

export function readElement(files: Files, definition: Tag, flowPlace: Place): ElementNode {
  const name = nameOf(definition);
  const place = flowPlace.about(name);
  const [read, fileName] = readBody(files, definition, place);
  const file = fileName
    ? files.reader.xml(pathOf(files, "data/configurations", fileName), "configuration", name)
    : undefined;
  const root = file?.root ?? new Tag("configuration");
  const scope = scopeOf(root, file?.place ?? place);
  const { settings, ...body } = typeof read === "function" ? read(root, scope) : read;
  const config = file ? readDeployedConfig(root, scope) : { ...EMPTY_CONFIG, ...(settings && { settings }) };
  const returns = body.kind === "subflowReturn" || ("component" in body && isSubdialogReturn(body.component));
  const written = matchRuleExits(body, readExits(definition, place)).filter(({ type }) => type || !returns);
  const wiring = wire(written, root.all("local_event", "local_hotlink"), scope.place);
  file?.place.reportUnread(file.root);
  place.reportUnread(definition);
  const node: ElementNode = {
    ...(fileName && !file
      ? { kind: "unsupported", what: "an element whose configuration could not be read" }
      : body),
    name,
    config: { ...config, ...wiring.config },
    exits: wiring.exits,
    origin: { file: (file?.place ?? place).file },
  };
  return "component" in node && node.component === SKIPPED ? passThrough(node) : node;
}
