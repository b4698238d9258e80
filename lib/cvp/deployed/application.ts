// A deployed application: `callflow.xml` and what applies to the whole call.

import { FLOW_FORMAT, type Flow, type Graph, type Hotlink, type Target } from "../../core/flow/graph.ts";
import { globalWiring, wire } from "../read/exits.ts";
import { readHotevent } from "../read/hotevent.ts";
import type { Reader, XmlFile } from "../read/reader.ts";
import { readSetupFile, SETTINGS_FILES } from "../read/settings.ts";
import { calledIn, DAMAGED_SUBFLOW, readCalled, subflowsRead } from "../read/subflows.ts";
import { nameOf } from "../xml/config.ts";
import { readHotlink } from "../xml/hotlink.ts";
import { compact, type Place } from "../xml/place.ts";
import type { Tag } from "../xml/xml.ts";
import { readElement, readExits, readTarget } from "./elements.ts";
import { readDeployedSetup } from "./settings.ts";

const targetOf = (tag: Tag, place: Place): Target | undefined =>
  readTarget(tag, place) ?? readExits(tag, place)[0]?.target;

function readSubflow(reader: Reader, subflow: string, { root, place }: XmlFile): Graph | undefined {
  const elements = root.all("element_def").map((tag) => readElement({ reader, subflow }, tag, place));
  const start = elements.find(({ kind }) => kind === "subflowStart");
  root.attribute("first_element");
  root.child("events");
  place.reportUnread(root);
  if (start) return { start: start.name, elements };
  return place.unsupported(`the start of the subflow "${subflow}" was not found`, root);
}

const SUBFLOW_FILE = /^(.+)\.subflow\.xml$/i;

const subflowPath = (reader: Reader, name: string): string | undefined =>
  [`${name}.subflow`, `subflows/${name}`, `subflow/${name}`, name]
    .map((file) => reader.find(`data/application/${file}.xml`))
    .find(Boolean);

/**
 * Each subflow is in a file of its name, or inside the call flow. If the flow has no calls or inline subflows, none
 * is read.
 */
function readSubflows(reader: Reader, { root, place }: XmlFile, main: Graph["elements"]): Flow["subflows"] {
  const tags = [root, ...root.all("subflows")].flatMap((parent) => parent.all("subflow"));
  const inline = new Map(tags.map((tag) => [nameOf(tag), { root: tag, place }]));
  const read = (name: string) => {
    const path = subflowPath(reader, name);
    const file = inline.get(name) ?? (path && reader.xml(path));
    if (file) return readSubflow(reader, name, file);
    return path === undefined ? undefined : DAMAGED_SUBFLOW;
  };
  // Called subflows are read first, so that each gets the name as its calls spell it, not as its file does.
  const found = readCalled([...calledIn(main), ...inline.keys()], read);
  if (found.size === 0) return {};
  const taken = new Set([...found.keys()].map((name) => subflowPath(reader, name)));
  const uncalled = reader
    .list("data/application")
    .flatMap((file) => SUBFLOW_FILE.exec(file)?.[1] ?? [])
    .filter((name) => !taken.has(subflowPath(reader, name)));
  return subflowsRead(readCalled(uncalled, read, found));
}

/** This file records that CVP had suspended the application. It is ignored, so the application takes calls here. */
const STATUS_FILE = "data/application/status.xml";

function errorElementOf(root: Tag, events: Tag, definitions: Tag[]): string | undefined {
  const tag = events.child("error_element") ?? root.part("error_element");
  const [marked] = definitions.filter(
    (definition) => definition.isSet("error") ?? definition.isSet("error_element"),
  );
  return (
    root.attribute("error_element") ??
    tag.attribute("name") ??
    tag.value ??
    tag.child("next_element")?.value ??
    marked?.attribute("name")
  );
}

export function readDeployedApplication(reader: Reader, name: string): Flow | undefined {
  const setup = readSetupFile(reader, SETTINGS_FILES.deployed, "application", (root, place) =>
    readDeployedSetup(reader, root, place),
  );
  const file = reader.xml("data/application/callflow.xml", "call_flow");
  if (!file) return undefined;
  reader.account(STATUS_FILE);
  const { root, place } = file;
  const origin = { file: place.file };
  const start =
    root.attribute("first_element") ?? place.unreadable("<call_flow> names no first_element", root);
  const events = root.part("events");
  const definitions = root.all("element_def");
  const errorElement = errorElementOf(root, events, definitions);
  const elements = definitions.map((definition) => readElement({ reader }, definition, place));
  const global = globalWiring(wire(readExits(events, place), events.all("local_event"), place), place);
  const anywhere = (kind: string) =>
    [events, root, ...root.all(`${kind}s`), ...events.all(`${kind}s`)].flatMap((parent) => parent.all(kind));
  const hotlinks = anywhere("hotlink").map(
    (tag): Hotlink => compact({ ...readHotlink(nameOf(tag), tag), target: targetOf(tag, place), origin }),
  );
  const catches = anywhere("hotevent").map((tag) =>
    readHotevent(tag, { name: nameOf(tag), target: targetOf(tag, place), origin }, place.about(nameOf(tag))),
  );
  const rest = {
    subflows: readSubflows(reader, file, elements),
    hotlinks: [...hotlinks, ...global.hotlinks],
    hotevents: catches.flatMap(({ hotevents }) => hotevents),
    handlers: [...global.handlers, ...catches.flatMap(({ handlers }) => handlers)],
    errorElement,
    origin,
  };
  place.reportUnread(root);
  return start
    ? compact({ format: FLOW_FORMAT, name, ...setup, main: { start, elements }, ...rest })
    : undefined;
}
