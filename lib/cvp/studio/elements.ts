// From a node on a page, and its file, to an element of the graph.
import {
  type ElementKind,
  type ElementNode,
  EMPTY_CONFIG,
  type NodeBody,
  type Source,
} from "../../flow/graph.ts";
import { messageOf } from "../../flow/problem.ts";
import { own } from "../../flow/record.ts";
import { isSubdialogReturn, sourceOf } from "../components.ts";
import { nameOf, readValues } from "../config.ts";
import { matchRuleExits, readDecision, UNREAD_DECISION } from "../decision.ts";
import { HANG_UP, type WrittenExit, wire } from "../exits.ts";
import { compact, type Reader } from "../reader.ts";
import { parseXml, type Tag } from "../xml.ts";
import { readStudioConfig } from "./config.ts";
import { declarationsIn, type NodeFile, openNodeFile } from "./node-file.ts";
import type { PageNode, Pages } from "./pages.ts";

type ReadBody = (node: PageNode, file: NodeFile) => NodeBody | undefined;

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
      return file.place.unreadable("the element names no class, URI or rules", source);
    if (kind === "decision" && /^(xml|decision editor)$/i.test(type)) return embeddedDecision(source, file);
    const component = /^(class|uri)$/i.test(type) ? typedSource(source, file) : undefined;
    return component
      ? { kind, component }
      : file.place.unsupported(`the source type "${type}" is not understood`, source);
  };

/** Subflow data is text here, whatever type it declares. */
function subflowData(config: Tag, name: string): Tag[] {
  const data = config.part(name).all("data");
  for (const item of data) item.attribute("type");
  return data;
}

const subflowCall: ReadBody = ({ tag, place }, file) => {
  const call = tag.child("subflow_call") ?? file.root.part("subflow_call");
  file.root.ignore("subflow_call");
  // Its target never matches an id, and results come back under the names that the subflow gives them.
  call.attribute("target");
  call.part("config").ignore("input_data");
  const subflow = call.attribute("subflow_name");
  if (subflow === undefined) return place.unreadable("the call names no subflow", tag);
  return {
    kind: "subflowCall",
    subflow,
    arguments: readValues(subflowData(call.part("config"), "argument_data"), file),
  };
};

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
  "Subflow Call": subflowCall,
  "Subflow Start": (_node, { config }) => ({
    kind: "subflowStart",
    parameters: subflowData(config, "input_data").map(nameOf),
  }),
  "Subflow Return": (_node, file) => ({
    kind: "subflowReturn",
    results: readValues(subflowData(file.config, "return_data"), file),
  }),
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
  const body = file && readBody(node, file);
  const written = exitsOf(pages, node, body);
  if (!file || !body) {
    const what = readBody ? `a ${type} that could not be read` : type;
    const { exits } = wire(
      written.map((exit) => ({ ...exit, type: undefined })),
      [],
      place,
    );
    return { kind: "unsupported", what, name, config: EMPTY_CONFIG, exits, origin };
  }
  const wiring = wire(written, [...declarationsIn(file.config), ...callDeclarations(node, file)], file.place);
  const config = readStudioConfig(file.config, file);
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
