// A flow as it is drawn: one sheet for each page and subflow, each of boxes and the arrows between them.
import {
  type ElementNode,
  elementNamed,
  type Flow,
  type Graph,
  graphsOf,
  type Target,
} from "../../../core/flow/graph.ts";
import { grouped } from "../../../core/flow/record.ts";
import { cutOff } from "./parts.ts";
import { gistOf, targetWords, typeWords } from "./words.ts";

export type Look = "voice" | "action" | "decision" | "subflow" | "unsupported";

/** An element, or a tag: a way in, a way out, or a stand-in for an element drawn elsewhere. */
export type Box =
  | { kind: "element"; id: string; title: string; look: Look; type: string; gist: string }
  | { kind: "entry" | "end" | "jump"; title: string; link?: string };

export interface Arrow {
  /** Places in the sheet's boxes. */
  from: number;
  to: number;
  exits: string[];
}

export interface Sheet {
  id: string;
  title: string;
  /** Empty in the main flow. */
  subflow: string;
  nodes: ElementNode[];
  boxes: Box[];
  arrows: Arrow[];
}

/** Arrows from more elements than this to one, such as an operator or a main menu, would bury the sheet. */
const CROWD = 5;
const ORIGINS_SHOWN = 3;

const LOOKS: Record<ElementNode["kind"], Look> = {
  voice: "voice",
  action: "action",
  flag: "action",
  decision: "decision",
  rules: "decision",
  subflowCall: "subflow",
  subflowStart: "subflow",
  subflowReturn: "subflow",
  unsupported: "unsupported",
};

/** Names repeat across subflows. The main flow is the subflow without a name. */
export const elementId = (subflow: string, name: string): string => `${encodeURIComponent(subflow)}/${name}`;

type Entry = [title: string, target: Target];

const entry = (title: string, target: Target | undefined): Entry[] => (target ? [[title, target]] : []);

/** Every way into the main flow that is no element's exit. */
export const entriesOf = (flow: Flow): Entry[] => [
  ...entry("Start of call", flow.main.start),
  ...flow.hotlinks.flatMap(({ name, target }) => entry(`Hotlink ${name}`, target)),
  ...flow.hotevents.flatMap(({ name, target }) => entry(`Hotevent ${name}`, target)),
  ...flow.handlers.flatMap(({ exit, target }) => entry(`On ${exit}`, target)),
  ...entry("On any error", flow.errorElement),
];

function drawn(
  subflow: string,
  graph: Graph,
  nodes: ElementNode[],
  entries: Entry[],
  pageOf: (node: ElementNode) => string,
  sourcesOf: ReadonlyMap<Target, readonly { node: ElementNode }[]>,
) {
  const boxes: Box[] = nodes.map((node) => ({
    kind: "element",
    id: elementId(subflow, node.name),
    title: node.name,
    look: LOOKS[node.kind],
    type: typeWords(node),
    gist: gistOf(node),
  }));
  const arrows: Arrow[] = [];
  const add = (box: Box): number => boxes.push(box) - 1;
  const places = new Map(nodes.map(({ name }, place) => [name, place]));
  const tagFor = (target: Target): number =>
    add(
      typeof target === "string" && elementNamed(graph, target)
        ? { kind: "jump", title: `To ${target}`, link: elementId(subflow, target) }
        : { kind: "end", title: typeof target === "string" ? `${target} (missing)` : targetWords(target) },
    );
  const placeOf = (target: Target): number | undefined =>
    typeof target === "string" ? places.get(target) : undefined;

  for (const [title, target] of entries)
    arrows.push({ from: add({ kind: "entry", title }), to: placeOf(target) ?? tagFor(target), exits: [] });

  for (const [name, to] of places) {
    const sources = sourcesOf.get(name)?.filter(({ node }) => !places.has(node.name)) ?? [];
    const pages = [...grouped(sources, ({ node }) => pageOf(node))];
    const tags: Box[] =
      pages.length > ORIGINS_SHOWN
        ? [{ kind: "jump", title: `From ${pages.length} pages` }]
        : pages.map(([page, [first]]) => ({
            kind: "jump",
            title: `From ${page}`,
            link: elementId(subflow, first.node.name),
          }));
    for (const tag of tags) arrows.push({ from: add(tag), to, exits: [] });
  }

  const wires = nodes.flatMap((node, from) =>
    [...grouped(Object.entries(node.exits), ([, target]) => JSON.stringify(target)).values()].map((same) => ({
      from,
      target: same[0][1],
      exits: same.map(([exit]) => exit),
    })),
  );
  const into = grouped(wires, ({ target }) => target);
  for (const wire of wires) {
    const crowd = into.get(wire.target) ?? [];
    const place = crowd.length <= CROWD || crowd[0] === wire ? placeOf(wire.target) : undefined;
    arrows.push({ from: wire.from, to: place ?? tagFor(wire.target), exits: wire.exits });
  }
  return { boxes, arrows };
}

/** Which sheet each element goes on, by the sheet's title within its flow. */
function titlesIn(graph: Graph, entries: readonly Entry[]): Map<ElementNode, string> {
  const starts = [graph.start, ...entries.map(([, target]) => target)];
  return new Map(
    [...grouped(graph.elements, ({ origin }) => origin?.page ?? "")].flatMap(([page, nodes]) => {
      const parts = cutOff(nodes, starts);
      return nodes.map((node) => [node, [page, parts.get(node)].filter(Boolean).join(": ")]);
    }),
  );
}

/** The sheet on which calls start comes first. */
export function sheetsOf(flow: Flow): Sheet[] {
  return graphsOf(flow).flatMap(([subflow, graph]) => {
    const entries = subflow === "" ? entriesOf(flow) : [];
    const titles = titlesIn(graph, entries);
    const pageOf = (node: ElementNode): string => titles.get(node) ?? "";
    const pageAt = (target: Target): string | undefined => {
      const node = typeof target === "string" ? elementNamed(graph, target) : undefined;
      return node && pageOf(node);
    };
    const pages = grouped(graph.elements, pageOf);
    const wires = graph.elements.flatMap((node) =>
      [...new Set(Object.values(node.exits))].map((target) => ({ node, target })),
    );
    const sourcesOf = grouped(wires, ({ target }) => target);
    const titleOf = (page: string): string => {
      if (subflow === "") return page || "Main flow";
      return pages.size > 1 && page !== "" ? `${subflow}: ${page}` : subflow;
    };
    const first = pageAt(graph.start) ?? [...pages.keys()][0] ?? "";
    return [...new Set([first, ...pages.keys()])].map((page) => {
      const nodes = pages.get(page) ?? [];
      const here = entries.filter(([, target]) => (pageAt(target) ?? first) === page);
      const content = drawn(subflow, graph, nodes, here, (node) => titleOf(pageOf(node)), sourcesOf);
      return {
        id: `${encodeURIComponent(subflow)}#${page}`,
        title: titleOf(page),
        subflow,
        nodes,
        ...content,
      };
    });
  });
}
