// Assigns each of Studio's comments to the element that it was drawn beside.

import { basename } from "node:path";
import { elementNamed, type Flow, type Graph, graphsOf } from "../../core/flow/graph.ts";
import type { Problem } from "../../core/flow/problem.ts";
import type { Reader } from "../../cvp/read/reader.ts";
import { openNodeFile } from "../../cvp/studio/node-file.ts";
import { DRAWING_TYPES, type PageNode, readPages } from "../../cvp/studio/pages.ts";
import type { Tag } from "../../cvp/xml/xml.ts";

/** A comment further than this from every element, in pixels, is about the page. */
const BESIDE = 300;
/** A comment that is this far above every element is about the page too. */
const TITLE_GAP = 20;

/** The main flow has the empty name. */
type About = [subflow: string, kind: "element" | "page", name: string];

export class Notes {
  /** Notes on the application as a whole. */
  readonly general: string[] = [];
  readonly #notes = new Map<string, string[]>();
  readonly #pages = new Map<string, Set<string>>();

  add(about: About, text: string): void {
    const [subflow, kind, name] = about;
    if (kind === "page") this.#pages.set(subflow, (this.#pages.get(subflow) ?? new Set()).add(name));
    this.#notes.set(JSON.stringify(about), [...this.on(...about), text]);
  }

  /** The pages that have notes of their own. */
  pagesOf(subflow: string): string[] {
    return [...(this.#pages.get(subflow) ?? [])];
  }

  on(...about: About): string[] {
    return this.#notes.get(JSON.stringify(about)) ?? [];
  }
}

function boxOf({ tag }: PageNode) {
  const measure = (name: string) => Number(tag.attribute(name)) || 0;
  const [left, top] = [measure("x"), measure("y")];
  return { left, top, right: left + measure("width"), bottom: top + measure("height") };
}

function distance(one: PageNode, other: PageNode): number {
  const [a, b] = [boxOf(one), boxOf(other)];
  const across = Math.max(0, a.left - b.right, b.left - a.right);
  const down = Math.max(0, a.top - b.bottom, b.top - a.bottom);
  const centres = Math.hypot(a.left + a.right - b.left - b.right, a.top + a.bottom - b.top - b.bottom) / 2;
  // Flows run down the page and comments stand to one side, so height counts double. The centres' distance breaks
  // ties.
  return Math.hypot(across, 2 * down) + centres / 5;
}

/** Of the elements that are near, the first that the comment names, or else the nearest. */
function elementBeside(note: PageNode, text: string, elements: readonly PageNode[]): PageNode | undefined {
  const isTitle = elements.every((element) => boxOf(element).top > boxOf(note).bottom + TITLE_GAP);
  if (isTitle) return undefined;
  const near = elements
    .filter((element) => distance(note, element) <= BESIDE)
    .sort((a, b) => distance(note, a) - distance(note, b));
  return near.find(({ name }) => name.length > 3 && text.includes(name)) ?? near[0];
}

/** Studio does not wrap comments, so their authors break lines to fit the drawing. */
const unwrapped = (text: string): string =>
  text
    .replace(/[ \t]*\r\n?|[ \t]+\n/g, "\n")
    .replace(/(?<=[^\s:])\n[ \t]*(?=\p{Ll}|\p{Lu}{2,}[.,]?(?:\s\p{Ll}|$))|(?<=,)\n(?=\S)/gu, " ");

const audioNotesIn = (tag: Tag): string[] =>
  tag.name === "audio_item_notes" ? [tag.value ?? []].flat() : tag.tags.flatMap(audioNotesIn);

function readComments(reader: Reader, subflow: string, graph: Graph, notes: Notes): void {
  const folder = subflow === "" ? "callflow" : `subflow/${subflow}`;
  // A deployed application has no drawing.
  const pages = reader.find(`${folder}/.callflow`) && readPages(reader, folder);
  if (!pages) return;
  const { nodes } = pages;
  const elements = nodes.filter(({ type, skipped }) => !skipped && !DRAWING_TYPES.has(type));
  const comments = nodes.filter(({ type }) => type === "Comment").sort((a, b) => boxOf(a).top - boxOf(b).top);
  for (const note of comments) {
    const text = note.tag.child("comment")?.value;
    if (text === undefined) continue;
    const element = elementBeside(
      note,
      text,
      elements.filter(({ folder: page }) => page === note.folder),
    );
    const about: About = element
      ? [subflow, "element", element.name]
      : [subflow, "page", note.origin.page ?? ""];
    notes.add(about, unwrapped(text));
  }
  for (const node of elements) {
    const file = openNodeFile(reader, pages, node, { optional: true });
    for (const text of file ? audioNotesIn(file.config) : [])
      notes.add([subflow, "element", node.name], text);
  }
  for (const { name, origin } of nodes.filter(({ skipped, type }) => skipped && !DRAWING_TYPES.has(type)))
    if (elementNamed(graph, name))
      notes.add([subflow, "element", name], "Call Studio marks this as skipped, so it only leads on.");
    else
      notes.add(
        [subflow, "page", origin.page ?? ""],
        `Left out: "${name}", which Call Studio marks as skipped.`,
      );
}

/** Also notes, beside each element, whatever its reader could not bring into the graph. */
export function readNotes(reader: Reader, flow: Flow, unread: readonly Problem[]): Notes {
  const notes = new Notes();
  const graphs = graphsOf(flow);
  for (const [subflow, graph] of graphs) readComments(reader, subflow, graph, notes);
  for (const { element = "", file = "", message } of unread.filter(({ kind }) => kind !== "unused-file")) {
    const holding = graphs.filter(([, graph]) => elementNamed(graph, element));
    // Subflows repeat each other's element names.
    const [subflow] =
      holding.find(([, graph]) => elementNamed(graph, element)?.origin?.file === file) ?? holding[0] ?? [];
    if (subflow === undefined) notes.general.push(`TODO: not imported from ${basename(file)}, ${message}`);
    else notes.add([subflow, "element", element], `TODO: not imported, ${message}`);
  }
  return notes;
}
