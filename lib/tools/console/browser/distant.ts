// A sheet from afar. Its cards then show only their names, in large letters. One that is still too small to read is listed.
import { BOLD, widthOf, wordsOf, wrapped, wrappedWithin } from "../diagram/text.ts";
import { breakable, button, fill, hint, html, svg } from "./dom.ts";
import { elementOf, seek } from "./state.ts";

const FONT_SIZES = [26, 22, 19, 16];
const LINE = 1.1;

/** The card's name in the largest letters that hold all of it. */
export function distantLabel(name: string, width: number, height: number): SVGElement {
  const room = width - 12;
  const linesAt = (size: number): number => Math.floor((height - 4) / (size * LINE));
  const holds = (size: number): boolean =>
    wordsOf(name).every((word) => widthOf(word.trimEnd(), size * BOLD) <= room) &&
    wrapped(name, size * BOLD, room).length <= linesAt(size);
  const size = FONT_SIZES.find(holds) ?? 14;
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
    return button({ class: toneOf(card) }, () => seek(id), breakable(elementOf(id)?.name ?? ""));
  });
  fill(
    sheetIndex,
    hint("This sheet is too large to read whole, so here are its elements from top to bottom."),
    html("div", {}, items),
  );
  sheetIndex.hidden = false;
}
