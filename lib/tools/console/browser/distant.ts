// A sheet from afar. Its cards then show only their names, in large letters. One that is still too small to read is listed.
import { BOLD, wordsOf, wrapped, wrappedWithin } from "../diagram/text.ts";
import { button, fill, hint, html, svg } from "./dom.ts";
import { elementOf, seek } from "./state.ts";

const FONT_SIZES = [26, 22, 19, 16];
const LINE = 1.1;

/** The card's name in the largest letters that hold all of it. */
export function distantLabel(name: string, width: number, height: number): SVGElement {
  const room = width - 12;
  const linesAt = (size: number): number => Math.floor((height - 4) / (size * LINE));
  const size = FONT_SIZES.find((one) => wrapped(name, one * BOLD, room).length <= linesAt(one)) ?? 14;
  const lines = wrappedWithin(name, size * BOLD, room, linesAt(size));
  const yOf = (row: number): number =>
    height / 2 + (row - (lines.length - 1) / 2) * size * LINE + size * 0.35;
  return svg(
    "text",
    { class: "distant", "font-size": size },
    lines.map((line, row) => svg("tspan", { x: width / 2, y: yOf(row) }, line.trimEnd())),
  );
}

export const sheetIndex = html("section", {
  class: "index scroll",
  "aria-label": "All of this sheet",
  hidden: true,
});

/** The classes that give a card its colour, for its likeness elsewhere. */
export const toneOf = ({ classList }: Element): string =>
  [...classList].flatMap((name) => (name === "element" ? [] : `is-${name}`)).join(" ");

/** @param cards in the order in which they are read. */
export function showIndex(cards: readonly SVGElement[]): void {
  const items = cards.map((card) => {
    const { id = "" } = card.dataset;
    const words = wordsOf(elementOf(id)?.name ?? "").map((word) => [word, html("wbr")]);
    return button({ class: toneOf(card) }, () => seek(id), words);
  });
  fill(
    sheetIndex,
    hint("This sheet is too large to read whole, so here are its elements from top to bottom."),
    html("div", {}, items),
  );
  sheetIndex.hidden = false;
}
