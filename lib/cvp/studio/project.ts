// A Call Studio project: its main flow, its subflows and what applies to the whole call.

import { FLOW_FORMAT, type Flow, type Graph, type Hotlink } from "../../core/flow/graph.ts";
import { globalWiring, wire } from "../read/exits.ts";
import { type Catches, readHotevent } from "../read/hotevent.ts";
import type { Reader } from "../read/reader.ts";
import { readSetupFile, SETTINGS_FILES } from "../read/settings.ts";
import { calledIn, DAMAGED_SUBFLOW, readCalled, subflowsRead } from "../read/subflows.ts";
import { readHotlink } from "../xml/hotlink.ts";
import { compact } from "../xml/place.ts";
import { readElement } from "./elements.ts";
import { accountForIdleFiles, declarationsIn, openNodeFile } from "./node-file.ts";
import { DRAWING_TYPES, type PageNode, type Pages, readPages, reportUnreadOnPage } from "./pages.ts";
import { readStudioSetup } from "./settings.ts";
import { readSkipped } from "./skipped.ts";

const GLOBAL_TYPES = new Set(["Hotlink", "Hotevent"]);

const isElement = (type: string): boolean => !DRAWING_TYPES.has(type) && !GLOBAL_TYPES.has(type);
const active = (pages: Pages): PageNode[] => pages.nodes.filter(({ skipped }) => !skipped);
const ofType = (pages: Pages, type: string): PageNode[] => active(pages).filter((node) => node.type === type);
const firstTarget = (pages: Pages, node: PageNode) => pages.exitsOf(node).find(({ type }) => !type)?.target;

const readElements = (reader: Reader, pages: Pages): Graph["elements"] =>
  active(pages)
    .filter(({ type }) => isElement(type))
    .map((node) => readElement(reader, pages, node));

function only(nodes: PageNode[], what: string): PageNode | undefined {
  for (const extra of nodes.slice(1))
    extra.place.unreadable(`"${nodes[0]?.name}" is the ${what} already`, extra.tag);
  return nodes[0];
}

function readGlobalHotlink(reader: Reader, pages: Pages, node: PageNode): Hotlink[] {
  const file = openNodeFile(reader, pages, node, { within: "hotlinks" });
  if (!file) return [];
  const link = readHotlink(node.name, file.config);
  file.place.reportUnread(file.root);
  return [
    compact({ ...link, target: firstTarget(pages, node), origin: { ...node.origin, file: file.place.file } }),
  ];
}

function readGlobalHotevent(reader: Reader, pages: Pages, node: PageNode): Catches[] {
  const file = openNodeFile(reader, pages, node, { within: "hotevents", optional: true });
  if (!file) return [];
  const { name, origin, tag } = node;
  const config = tag.attribute("src", "class") ? tag : file.config;
  const read = readHotevent(config, { name, target: firstTarget(pages, node), origin }, file.place);
  file.config.ignore("has_exit_state");
  file.place.reportUnread(file.root);
  return [read];
}

function readStartHandlers(
  reader: Reader,
  pages: Pages,
  start: PageNode,
): Pick<Flow, "handlers" | "hotlinks"> {
  const file = openNodeFile(reader, pages, start, { optional: true });
  if (!file) return { handlers: [], hotlinks: [] };
  file.config.ignore("page_entry_type");
  const wiring = wire(pages.exitsOf(start), declarationsIn(file.config), file.place);
  file.place.reportUnread(file.root);
  return globalWiring(wiring, file.place);
}

function readSubflow(reader: Reader, name: string): Graph | undefined {
  const pages = readPages(reader, `subflow/${name}`);
  if (!pages) return undefined;
  for (const { type, tag, place } of active(pages))
    if (GLOBAL_TYPES.has(type) || tag.isSet("error"))
      place.unsupported(
        `${GLOBAL_TYPES.has(type) ? `a ${type}` : "the error element"} belongs in the main flow`,
        tag,
      );
  const start = only(ofType(pages, "Subflow Start"), "start of the subflow");
  const elements = [...readElements(reader, pages), ...readSkipped(reader, pages)];
  reportDrawing(reader, pages);
  if (start) return { start: start.name, elements };
  return pages.incomplete ? undefined : pages.place.unreadable(`the subflow "${name}" has no Subflow Start`);
}

/**
 * Reads the subflows that have a marker file or a call, and those that they call. A folder with neither is a
 * leftover.
 */
function readSubflows(reader: Reader, main: Graph["elements"]): Flow["subflows"] {
  const folderOf = (name: string) => reader.find(`subflow/${name}`);
  const read = (name: string) =>
    folderOf(name) ? (readSubflow(reader, name) ?? DAMAGED_SUBFLOW) : undefined;
  // Called subflows are read first, so that each gets the name as its calls spell it, not as its folder does.
  const found = readCalled(calledIn(main), read);
  const taken = new Set([...found.keys()].map(folderOf));
  const marked = reader.list("").flatMap((entry) => /^(.+)\.subflow$/i.exec(entry)?.[1] ?? []);
  return subflowsRead(
    readCalled(
      marked.filter((name) => !taken.has(folderOf(name))),
      read,
      found,
    ),
  );
}

function reportDrawing(reader: Reader, pages: Pages): void {
  for (const { tag } of pages.nodes.filter(({ skipped }) => skipped)) tag.ignore();
  accountForIdleFiles(reader, pages);
  for (const node of active(pages).filter(({ type }) => !isElement(type))) reportUnreadOnPage(node);
}

export function readStudioProject(reader: Reader, name: string): Flow | undefined {
  const setup = readSetupFile(reader, SETTINGS_FILES.studio, "project_settings", readStudioSetup);
  const pages = readPages(reader, "callflow");
  if (!pages) return undefined;
  const entry = only(
    pages.nodes.filter(({ tag }) => tag.isSet("start_of_call")),
    "start of the call",
  );
  const elements = readElements(reader, pages);
  const subflows = readSubflows(reader, elements);
  if (!entry)
    return pages.incomplete ? undefined : pages.place.unreadable("no page holds the start of the call");
  const start =
    firstTarget(pages, entry) ?? entry.place.unreadable("the start of the call leads nowhere", entry.tag);
  const catches = ofType(pages, "Hotevent").flatMap((node) => readGlobalHotevent(reader, pages, node));
  const global = readStartHandlers(reader, pages, entry);
  const rest = {
    subflows,
    hotlinks: [
      ...ofType(pages, "Hotlink").flatMap((node) => readGlobalHotlink(reader, pages, node)),
      ...global.hotlinks,
    ],
    hotevents: catches.flatMap(({ hotevents }) => hotevents),
    handlers: [...global.handlers, ...catches.flatMap(({ handlers }) => handlers)],
    errorElement: only(
      active(pages).filter(({ tag }) => tag.isSet("error")),
      "error element",
    )?.name,
    origin: { file: pages.place.file },
  };
  const skipped = start ? readSkipped(reader, pages) : [];
  reportDrawing(reader, pages);
  if (!start) return undefined;
  const main = { start, elements: [...elements, ...skipped] };
  return compact({ format: FLOW_FORMAT, name, ...setup, main, ...rest });
}
