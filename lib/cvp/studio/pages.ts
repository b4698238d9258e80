// The pages of one flow or subflow: its nodes, and where their exits lead once the drawing aids are gone.
import type { ApplicationTransfer, Origin, Target } from "../../flow/graph.ts";
import { nameOf } from "../config.ts";
import { EVENT_TYPES, HANG_UP, type WrittenExit } from "../exits.ts";
import { compact, type Place, type Reader } from "../reader.ts";
import { taggedSubstitution } from "../substitution.ts";
import type { Tag } from "../xml.ts";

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
  for (const other of file.root.tags.filter((tag) => tag.name !== "element"))
    file.place.unsupported(`<${other.name}> in <page> is not understood`, other, "warning");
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

/** Nothing, if the page list or any page cannot be read. */
export function readPages(reader: Reader, folder: string): Pages | undefined {
  const list = reader.xml(`${folder}/.callflow`, "callflow");
  if (!list) return undefined;
  const pages = list.root
    .all("page")
    .map(({ value = "" }) => readPage(reader, `${folder}/pages/${value}`, value));
  list.place.reportUnread(list.root);
  return pages.every((page) => page !== undefined) ? new Pages(pages.flat(), list.place) : undefined;
}

const exitTags = (node: PageNode): Tag[] => node.tag.part("exit_states").all("exit_state");

export class Pages {
  readonly nodes: readonly PageNode[];
  readonly place: Place;
  readonly names: ReadonlySet<string>;
  readonly #byId: Map<string | undefined, PageNode>;
  readonly #targets = new Map<PageNode, Target | undefined>();

  constructor(nodes: PageNode[], place: Place) {
    this.nodes = nodes;
    this.place = place;
    this.names = new Set(nodes.filter(({ type }) => !DRAWING_TYPES.has(type)).map(({ name }) => name));
    this.#byId = new Map(nodes.map((node) => [node.tag.attribute("id"), node]));
  }

  exitsOf(node: PageNode): WrittenExit[] {
    return exitTags(node).map((tag) => {
      tag.ignore();
      const type = EVENT_TYPES.find((prefix) => nameOf(tag).startsWith(`${prefix}-`));
      return compact({
        name: nameOf(tag).slice(type ? type.length + 1 : 0),
        type,
        target: this.#follow(tag, node, []),
      });
    });
  }

  #follow(link: Tag | undefined, from: PageNode, passed: PageNode[]): Target | undefined {
    const id = link?.attribute("target");
    if (!link || id === undefined) return undefined;
    // A connector also names its entry, which outlives the id when pages are copied between projects.
    const node =
      this.#byId.get(id) ?? this.nodes.find(({ type, name }) => type === "Page Entry" && name === link.value);
    if (!node) return from.place.unreadable(`<${link.name}> leads to "${id}", which is on no page`, link);
    if (passed.includes(node)) return from.place.unreadable("connectors lead round in a circle", link);
    if (!this.#targets.has(node)) this.#targets.set(node, this.#arrive(node, [...passed, node]));
    return this.#targets.get(node);
  }

  #arrive(node: PageNode, passed: PageNode[]): Target | undefined {
    if (node.skipped || node.type === "Page Entry") {
      const onward = exitTags(node).filter(
        (tag) => tag.attribute("target") && !EVENT_TYPES.some((type) => nameOf(tag).startsWith(`${type}-`)),
      );
      if (new Set(onward.map((tag) => tag.attribute("target"))).size <= 1)
        return this.#follow(onward[0], node, passed);
      return node.place.unreadable(
        "an exit leads to this skipped element, which has several ways on",
        node.tag,
      );
    }
    if (node.type === "Page Connector") return this.#follow(node.tag.child("page_connector"), node, passed);
    if (node.type === "Application Transfer") return this.#transfer(node);
    return node.type === "Hang Up" ? HANG_UP : node.name;
  }

  #transfer({ tag, place }: PageNode): ApplicationTransfer | undefined {
    const transfer = tag.part("app_transfer");
    const destination = transfer.attribute("destination");
    if (destination === undefined)
      return place.unreadable("the application transfer has no destination", tag);
    const data = (name: string) => transfer.all(name).flatMap((parent) => parent.all("data"));
    const session = data("from_session_data").map(nameOf);
    const elements = data("from_element_data").flatMap((item) => {
      const owner = item.attribute("element", "element_name");
      const element = owner ?? item.attribute("name");
      const variable =
        item.attribute("variable", "var_name") ?? (owner && item.attribute("name")) ?? item.value;
      if (element && variable) return [{ element, variable }];
      return place.unsupported("<data> in <from_element_data> names no element and variable", item) ?? [];
    });
    place.reportUnread(transfer);
    return {
      to: "application",
      application: taggedSubstitution(this.names, place)(destination),
      session,
      elements,
    };
  }
}
