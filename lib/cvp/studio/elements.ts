// From a node on a page, and its file, to an element of the graph.

import {
  type ElementKind,
  type ElementNode,
  EMPTY_CONFIG,
  type NodeBody,
  type Source,
} from "../../core/flow/graph.ts";
import { messageOf } from "../../core/flow/problem.ts";
import { own } from "../../core/flow/record.ts";
import { matchRuleExits, readDecision, UNREAD_DECISION } from "../read/decision.ts";
import { HANG_UP, type WrittenExit, wire } from "../read/exits.ts";
import { readInsert } from "../read/insert.ts";
import type { Reader } from "../read/reader.ts";
import { subflowCall, subflowReturn, subflowStart } from "../read/subflows.ts";
import { isSubdialogReturn, sourceOf } from "../xml/components.ts";
import type { Definition } from "../xml/config.ts";
import { compact } from "../xml/place.ts";
import { parseXml, type Tag } from "../xml/xml.ts";
import { readStudioConfig } from "./config.ts";
import { declarationsIn, type NodeFile, openNodeFile } from "./node-file.ts";
import type { PageNode, Pages } from "./pages.ts";
import { readWebService } from "./web-service.ts";

type ReadBody = (node: PageNode, file: NodeFile, reader: Reader) => Definition | undefined;

function typedSource(tag: Tag, { substitute }: NodeFile): Source | undefined {
  const isUri = tag.attribute("type")?.toLowerCase() === "uri";
  return tag.value && sourceOf(tag.value, isUri, substitute);
}

const configurable =
  (kind: ElementKind): ReadBody =>
  ({ tag, place }, file) => {
    const local = tag.attribute("src");
    const written = file.config.part("remote").value ?? local;
    if (written === undefined) return place.unreadable("the element names no class", tag);
    const dynamic = file.config.part("dynamic");
    const base = dynamic.isSet("base_config") ?? false;
    const source = typedSource(dynamic, file);
    return compact({
      kind,
      component: sourceOf(written, false, file.substitute),
      dynamic: source ? { source, base } : undefined,
    });
  };

function embeddedDecision(source: Tag, { place }: NodeFile): NodeBody {
  try {
    // The padding makes line numbers those of the element's file.
    return readDecision(parseXml("\n".repeat(source.line - 1) + source.text), place);
  } catch (error) {
    place.unreadable(`${messageOf(error)}, in the decision's rules`);
    return UNREAD_DECISION;
  }
}

const standard =
  (kind: ElementKind): ReadBody =>
  (_node, file) => {
    const source = file.config.part("source");
    const type = source.attribute("type") ?? "Class";
    if (source.value === undefined)
      return file.place.unfinished("the element names no class, URI or rules", source);
    if (kind === "decision" && /^(xml|decision editor)$/i.test(type)) return embeddedDecision(source, file);
    const component = /^(class|uri)$/i.test(type) ? typedSource(source, file) : undefined;
    return component
      ? { kind, component }
      : file.place.unsupported(`the source type "${type}" is not understood`, source);
  };

const call: ReadBody = ({ tag, place }, file) => {
  const onPage = tag.child("subflow_call");
  if (onPage) file.root.ignore("subflow_call");
  return subflowCall(onPage ?? file.root.part("subflow_call"), onPage ? { ...file, place } : file);
};

const insert: ReadBody = (_node, file) => readInsert(file.config, file);

const BODIES: Record<string, ReadBody> = {
  "Voice Element": configurable("voice"),
  "Subdialog Start": configurable("voice"),
  "Subdialog Return": configurable("voice"),
  "Subdialog Invoke": configurable("voice"),
  "Action Element": configurable("action"),
  "Decision Element": configurable("decision"),
  Action: standard("action"),
  Decision: standard("decision"),
  Flag: () => ({ kind: "flag" }),
  "VoiceXML Insert": insert,
  "VXML Insert": insert,
  Insert: insert,
  "Web Service": readWebService,
  "Subflow Call": call,
  "Subflow Start": (_node, { config }) => subflowStart(config),
  "Subflow Return": (_node, file) => subflowReturn(file.config, file),
};

const FILE_IS_OPTIONAL = new Set(["Flag", "Subflow Call"]);

function exitsOf(pages: Pages, node: PageNode, body: NodeBody | undefined): WrittenExit[] {
  const returns =
    node.type === "Subdialog Return" || (body && "component" in body && isSubdialogReturn(body.component));
  const exits = matchRuleExits(body, pages.exitsOf(node)).filter(({ type }) => type || !returns);
  return node.tag.isSet("error") ? exits.map((exit) => ({ ...exit, target: exit.target ?? HANG_UP })) : exits;
}

/** A subflow call's handlers may stand in the page, in its file, or in both. */
const callDeclarations = (node: PageNode, file: NodeFile): Tag[] =>
  [node.tag, file.root]
    .map((parent) => declarationsIn(parent.part("subflow_call").part("config")))
    .find((found) => found.length > 0) ?? [];

export function readElement(reader: Reader, pages: Pages, node: PageNode): ElementNode {
  const { name, type, origin, tag, place } = node;
  const readBody = own(BODIES, type) ?? place.unsupported(`the node type "${type}" is not understood`, tag);
  const file = readBody && openNodeFile(reader, pages, node, { optional: FILE_IS_OPTIONAL.has(type) });
  const definition = file && readBody(node, file, reader);
  const written = exitsOf(pages, node, definition);
  if (!file || !definition) {
    // Why the node could not be read is reported already.
    tag.ignore();
    file?.root.ignore();
    const what = readBody ? `this ${type}, which could not be read` : type;
    const { exits } = wire(
      written.map((exit) => ({ ...exit, type: undefined })),
      [],
      place,
    );
    return { kind: "unsupported", what, name, config: EMPTY_CONFIG, exits, origin };
  }
  const wiring = wire(written, [...declarationsIn(file.config), ...callDeclarations(node, file)], file.place);
  const { settings, ...body } = definition;
  const config = { ...readStudioConfig(file.config, file), ...(settings && { settings }) };
  // The exit that it took while it was skipped.
  file.root.ignore("skipped");
  place.reportUnread(tag);
  file.place.reportUnread(file.root);
  // Without a base, what the file still holds is a leftover that Studio does not deploy.
  const leftover = "dynamic" in body && body.dynamic?.base === false;
  return {
    ...body,
    name,
    config: { ...(leftover ? EMPTY_CONFIG : config), ...wiring.config },
    exits: wiring.exits,
    origin: { ...origin, file: file.place.file },
  };
}
