// The pages of one flow or subflow: its nodes, and where their exits lead once the drawing aids are gone.

import type { ApplicationTransfer, Origin, Target } from "../../core/flow/graph.ts";
import { EVENT_TYPES, HANG_UP, type WrittenExit } from "../read/exits.ts";
import { readPassedData } from "../read/passed-data.ts";
import type { Reader } from "../read/reader.ts";
import { nameOf } from "../xml/config.ts";
import { compact, type Place } from "../xml/place.ts";
import { taggedSubstitution } from "../xml/substitution.ts";
import type { Tag } from "../xml/xml.ts";

export interface PageNode {
  tag: Tag;
  type: string;
  name: string;
  skipped: boolean;
  /** The page's folder, within the project. */
  folder: string;
  place: Place;
  origin: Origin;
}

/** Nodes that only lead somewhere, or nowhere, and so are not in the graph. */
export const DRAWING_TYPES = new Set([
  "Page Entry",
  "Page Connector",
  "Hang Up",
  "Application Transfer",
  "Comment",
]);

function readPage(reader: Reader, folder: string, page: string): PageNode[] | undefined {
  const file = reader.xml(`${folder}/.page`, "page");
  if (!file) return undefined;
  return file.root.all("element").map((tag) => ({
    tag,
    type: tag.attribute("type") ?? "",
    name: nameOf(tag),
    skipped: tag.isSet("skipped") ?? false,
    folder,
    place: file.place.about(tag.attribute("name")),
    origin: { file: file.place.file, page },
  }));
}

/** Returns undefined if the page list cannot be read. */
export function readPages(reader: Reader, folder: string): Pages | undefined {
  const list = reader.xml(`${folder}/.callflow`, "callflow");
  if (!list) return undefined;
  // A merge may list a page twice, and a name may end in a blank.
  const names = new Set(list.root.all("page").map(({ text }) => text));
  const pages = [...names].map((text) => {
    const name = reader.find(`${folder}/pages/${text}`) ? text : text.trim();
    return readPage(reader, `${folder}/pages/${name}`, name);
  });
  list.place.reportUnread(list.root);
  return new Pages(
    pages.flatMap((page) => page ?? []),
    list.place,
    pages.includes(undefined),
  );
}

const exitTags = (node: PageNode): Tag[] => node.tag.part("exit_states").all("exit_state");

/** A decision's author names its exits freely, and it has no hotlinks. */
const eventTypeOf = (exit: Tag, node: PageNode) =>
  EVENT_TYPES.find(
    (type) =>
      nameOf(exit).startsWith(`${type}-`) && !(type.endsWith("Hotlink") && node.type.startsWith("Decision")),
  );

/** The node's wired exits, other than those of handlers. */
export const normalExits = (node: PageNode): Tag[] =>
  exitTags(node).filter((tag) => tag.attribute("target") && !eventTypeOf(tag, node));

export class Pages {
  readonly nodes: readonly PageNode[];
  readonly place: Place;
  readonly names: ReadonlySet<string>;
  /** A page could not be read, so what is missing may be on it. */
  readonly incomplete: boolean;
  /** For each folder of node files, the file that holds each id. Filled when a file's name does not tell. */
  readonly filesById = new Map<string, Map<string | undefined, string>>();
  /** The skipped elements that the exits followed so far lead to. */
  readonly skippedInUse = new Set<PageNode>();
  readonly #byId = new Map<string | undefined, PageNode>();
  readonly #entries = new Map<string | undefined, PageNode>();
  readonly #targets = new Map<PageNode, Target | undefined>();

  constructor(nodes: PageNode[], place: Place, incomplete: boolean) {
    this.nodes = nodes;
    this.place = place;
    this.incomplete = incomplete;
    this.names = new Set(nodes.filter(({ type }) => !DRAWING_TYPES.has(type)).map(({ name }) => name));
    for (const node of nodes.toReversed()) {
      const id = node.tag.attribute("id");
      this.#byId.set(id, node).set(`${node.folder}/${id}`, node);
      if (node.type === "Page Entry") this.#entries.set(node.name, node);
    }
  }

  hasId(id: string | undefined): boolean {
    return id !== undefined && this.#byId.has(id);
  }

  exitsOf(node: PageNode): WrittenExit[] {
    return exitTags(node).map((tag) => {
      tag.ignore("bendpoint");
      const type = eventTypeOf(tag, node);
      return compact({
        name: nameOf(tag).slice(type ? type.length + 1 : 0),
        type,
        target: this.follow(tag, node),
      });
    });
  }

  /** A page copied by hand repeats ids, so the exit's own page is searched first. */
  #nodeAt(link: Tag, from: PageNode, id: string): PageNode | undefined {
    // A connector also names its entry, which outlives the id when pages are copied between projects.
    return this.#byId.get(`${from.folder}/${id}`) ?? this.#byId.get(id) ?? this.#entries.get(link.value);
  }

  follow(exit: Tag, start: PageNode): Target | undefined {
    const passed = new Set<PageNode>();
    const target = this.#walk(exit, start, passed);
    for (const node of passed) this.#targets.set(node, target);
    return target;
  }

  #walk(exit: Tag, start: PageNode, passed: Set<PageNode>): Target | undefined {
    for (let [link, from]: [Tag | undefined, PageNode] = [exit, start]; ; ) {
      const id = link?.attribute("target");
      if (!link || id === undefined) return undefined;
      const node = this.#nodeAt(link, from, id);
      // The damaged page is reported already, and no call is placed.
      if (!node && this.incomplete) return HANG_UP;
      if (!node) return from.place.unreadable(`<${link.name}> leads to "${id}", which is on no page`, link);
      if (this.#targets.has(node)) return this.#targets.get(node);
      if (passed.has(node)) return from.place.unreadable("connectors lead round in a circle", link);
      passed.add(node);
      if (node.skipped && !DRAWING_TYPES.has(node.type)) {
        this.skippedInUse.add(node);
        return node.name;
      }
      if (node.type === "Page Connector") link = node.tag.child("page_connector");
      else if (node.skipped || node.type === "Page Entry") link = normalExits(node)[0];
      else if (node.type === "Application Transfer") return this.#transfer(node);
      else return node.type === "Hang Up" ? HANG_UP : node.name;
      from = node;
    }
  }

  #transfer({ tag, place }: PageNode): ApplicationTransfer | undefined {
    const transfer = tag.part("app_transfer");
    const destination = transfer.attribute("destination");
    if (destination === undefined)
      return place.unfinished("the application transfer has no destination", tag);
    const application = taggedSubstitution(this.names, place)(destination);
    const passed = readPassedData(transfer, place);
    place.reportUnread(transfer);
    return { to: "application", application, ...passed };
  }
}

/** Reports what a node that has no file of its own holds beyond its wiring. */
export function reportUnreadOnPage(node: PageNode): void {
  const { tag, place } = node;
  tag.ignore("comment", "app_transfer");
  tag.attribute("start_of_call", "error");
  const connector = tag.part("page_connector");
  for (const link of [...exitTags(node), connector]) {
    link.attribute("target");
    link.ignore("bendpoint");
  }
  connector.child("config");
  connector.textRead = true;
  place.reportUnread(tag, "warning");
}
