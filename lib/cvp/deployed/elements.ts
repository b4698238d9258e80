// From an <element_def>, and the files it names, to an element of the graph.
import {
  type ElementKind,
  type ElementNode,
  EMPTY_CONFIG,
  type NodeBody,
  type Source,
  type Target,
} from "../../flow/graph.ts";
import { isSubdialogReturn, sourceOf } from "../components.ts";
import { nameOf } from "../config.ts";
import { matchRuleExits, readDecision, UNREAD_DECISION } from "../decision.ts";
import { HANG_UP, type WrittenExit, wire } from "../exits.ts";
import { compact, type Place, type Reader } from "../reader.ts";
import { indexedSubstitution } from "../substitution.ts";
import type { Tag } from "../xml.ts";
import { readDeployedConfig } from "./config.ts";

const XML_DECISION = "com.audium.server.rules.XMLDecision";

/** Nothing, if the tag names no next step. */
export function readTarget(exit: Tag, place: Place): Target | undefined {
  const transfer = exit.child("next_application");
  if (!transfer) return exit.child("next_element")?.value;
  return {
    to: "application",
    application: indexedSubstitution(transfer, place)(nameOf(transfer)),
    session: transfer.all("from_session").map((tag) => tag.attribute("var_name", "name") ?? ""),
    elements: transfer.all("from_element").map((tag) => ({
      element: tag.attribute("name", "element", "element_name") ?? "",
      variable: tag.attribute("var_name", "variable") ?? "",
    })),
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
  const file = base?.value ?? base?.attribute("src");
  return [
    compact({ kind, component, dynamic: made ? { source: made, base: file !== undefined } : undefined }),
    file,
  ];
}

function readBody(reader: Reader, definition: Tag, place: Place): [NodeBody, string?] {
  const tag = definition.child("voice", "action", "decision", "flag");
  if (tag?.name === "flag") return [{ kind: "flag" }];
  const read = tag && readComponent(tag.name as ElementKind, tag, place);
  if (read) {
    if (!("component" in read[0]) || read[0].component !== XML_DECISION) return read;
    const path = `data/misc/${nameOf(definition)}`;
    const file = reader.xml(
      reader.find(path) || !reader.find(`${path}.xml`) ? path : `${path}.xml`,
      "knowledge_base",
      place.element,
    );
    return [file ? readDecision(file.root, file.place) : UNREAD_DECISION, read[1]];
  }
  const unknown = tag ?? definition.tags.find(({ name }) => name !== "exit_state");
  unknown?.ignore();
  if (!unknown) place.unreadable("the element has no definition", definition);
  else if (!tag) place.unsupported(`the element type <${unknown.name}> is not understood`, unknown);
  return [{ kind: "unsupported", what: unknown?.name ?? "an element with no definition" }];
}

export function readElement(reader: Reader, definition: Tag, flowPlace: Place): ElementNode {
  const name = nameOf(definition);
  const place = flowPlace.about(name);
  const [body, fileName] = readBody(reader, definition, place);
  const file = fileName ? reader.xml(`data/configurations/${fileName}`, "configuration", name) : undefined;
  const config = file ? readDeployedConfig(file.root, file.place) : EMPTY_CONFIG;
  const returns = "component" in body && isSubdialogReturn(body.component);
  const written = matchRuleExits(body, readExits(definition, place)).filter(({ type }) => type || !returns);
  const wiring = wire(written, file?.root.all("local_event", "local_hotlink") ?? [], file?.place ?? place);
  file?.place.reportUnread(file.root);
  place.reportUnread(definition);
  return {
    ...(fileName && !file
      ? { kind: "unsupported", what: "an element whose configuration could not be read" }
      : body),
    name,
    config: { ...config, ...wiring.config },
    exits: wiring.exits,
    origin: { file: (file?.place ?? place).file },
  };
}
