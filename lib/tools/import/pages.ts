// The elements and wiring of one flow or subflow: in its own file, or in a file for each of its pages.
import { type ElementNode, elementNamed, type Graph, type Target } from "../../core/flow/graph.ts";
import { own } from "../../core/flow/record.ts";
import { possibleExits } from "./exits.ts";
import { type Importing, writeNode, writeWires } from "./nodes.ts";
import type { SourceFile } from "./source-file.ts";
import { block, type Code, comment, property } from "./syntax.ts";

/** In the order that a caller meets them, with the `done` path first. Unreachable nodes come last. */
function inReadingOrder(graph: Graph, { registry }: Importing): ElementNode[] {
  const met = new Set<ElementNode>();
  const waiting: (Target | undefined)[] = [...graph.elements.map(({ name }) => name).reverse(), graph.start];
  while (waiting.length > 0) {
    const target = waiting.pop();
    const node = typeof target === "string" ? elementNamed(graph, target) : undefined;
    if (!node || met.has(node)) continue;
    met.add(node);
    const exits = new Set([
      ...(Object.hasOwn(node.exits, "done") ? ["done"] : []),
      ...possibleExits(node, registry),
      ...Object.keys(node.exits),
    ]);
    waiting.push(...[...exits].reverse().map((exit) => own(node.exits, exit)));
  }
  return [...met];
}

export interface FlowParts {
  elements: Code;
  wiring: Code;
}

/** @param subflow its name, which is empty for the main flow. */
export function writePages(file: SourceFile, subflow: string, graph: Graph, importing: Importing): FlowParts {
  const { notes, output } = importing;
  const nodes = inReadingOrder(graph, importing).filter(({ name }) => subflow === "" || name !== graph.start);
  const partsOf = (into: SourceFile, some: readonly ElementNode[]): FlowParts => ({
    elements: block(
      some.map(
        (node) =>
          comment(notes.on(subflow, "element", node.name)) +
          property(node.name, writeNode(into, node, importing)),
      ),
      "\n",
    ),
    wiring: block(some.map((node) => writeWires(into, node, graph, importing))),
  });
  const pages = new Set(nodes.map(({ origin }) => origin?.page ?? ""));
  const withoutFile = notes.pagesOf(subflow).filter((page) => pages.size <= 1 || !pages.has(page));
  file.heading.push(...withoutFile.flatMap((page) => notes.on(subflow, "page", page)));
  if (pages.size <= 1) return partsOf(file, nodes);

  const folder = subflow === "" ? "pages" : file.path.replace(/\.ts$/, "");
  const imported = [...pages].map((page) => {
    const path = output.names.file(folder, page, "page");
    const pageFile = output.file(path, `The page "${page}".`, ...notes.on(subflow, "page", page));
    const { elements, wiring } = partsOf(
      pageFile,
      nodes.filter(({ origin }) => (origin?.page ?? "") === page),
    );
    const wiringType = pageFile.use({ name: "Wiring", from: "offhook" }, "type");
    const namesType = pageFile.use({ name: "ElementName", from: file.path }, "type");
    pageFile.statements.push(
      `export const elements = ${elements};`,
      `export const wiring: ${wiringType}<typeof elements, ${namesType}> = ${wiring};`,
    );
    return file.useAll({
      name: output.names.constant(/^page/i.test(page) ? page : `${page} page`, "page"),
      from: path,
    });
  });
  file.statements.push(
    `const elements = ${file.call("joinElements", ...imported.map((page) => `${page}.elements`))};`,
    "/** An exit on any page may lead to any of these. */\nexport type ElementName = keyof typeof elements;",
  );
  return { elements: "elements", wiring: block(imported.map((page) => `...${page}.wiring`)) };
}
