// The file that holds a node's configuration.

import type { Reader } from "../read/reader.ts";
import type { Scope } from "../xml/config.ts";
import { taggedSubstitution } from "../xml/substitution.ts";
import { Tag } from "../xml/xml.ts";
import { DRAWING_TYPES, type PageNode, type Pages } from "./pages.ts";

export interface NodeFile extends Scope {
  root: Tag;
  config: Tag;
}

/** An entry or connector may share a real element's name, and so its file name: the id decides. */
function locate(
  reader: Reader,
  pages: Pages,
  node: PageNode,
  folder: string,
  optional: boolean,
): string | undefined {
  const id = node.tag.attribute("id");
  const named = `${folder}/${node.name}`;
  const owner = reader.peek(named)?.attribute("id");
  if (owner !== undefined && owner === id) return named;
  // A file with another id belongs to this node only if the node needs a file. Otherwise a deleted element left it.
  const isLeftover = pages.hasId(owner) || (optional && owner !== undefined);
  if (node.name !== "" && reader.find(named) && !isLeftover) return named;
  // Archivers mangle names outside ASCII, and Windows forbids some characters.
  if (!pages.filesById.has(folder)) {
    const paths = reader.list(folder).map((entry) => `${folder}/${entry}`);
    pages.filesById.set(
      folder,
      new Map(paths.reverse().map((path) => [reader.peek(path)?.attribute("id"), path])),
    );
  }
  return id && pages.filesById.get(folder)?.get(id);
}

/** An empty stand-in if an optional file is absent; nothing if the file cannot be read. */
export function openNodeFile(
  reader: Reader,
  pages: Pages,
  node: PageNode,
  { within = "elements", optional = false } = {},
): NodeFile | undefined {
  const folder = `${node.folder}/${within}`;
  const path = locate(reader, pages, node, folder, optional && within === "elements");
  if (path === undefined && !optional)
    return reader.place(`${folder}/${node.name}`, node.name).unreadable("the element's file is missing");
  const file =
    path === undefined ? { root: new Tag(""), place: node.place } : reader.xml(path, undefined, node.name);
  return (
    file && {
      ...file,
      config: file.root.part("config"),
      substitute: taggedSubstitution(pages.names, file.place),
    }
  );
}

/** Studio keeps files for skipped nodes, entries and connectors too, and deploys none of them. */
export function accountForIdleFiles(reader: Reader, pages: Pages): void {
  const idle = pages.nodes.filter(({ skipped, type }) => skipped || DRAWING_TYPES.has(type));
  const ids = new Set(idle.map(({ tag }) => tag.attribute("id")));
  for (const folder of new Set(idle.map((node) => node.folder)))
    for (const path of reader.unopenedIn(folder)) {
      const id = reader.peek(path)?.attribute("id");
      if (id !== undefined && ids.has(id)) reader.account(path);
    }
}

export const declarationsIn = (config: Tag): Tag[] => [
  ...config.all("local_events").flatMap((parent) => parent.all("local_event")),
  ...[config, ...config.all("local_hotlinks")].flatMap((parent) => parent.all("local_hotlink")),
];
