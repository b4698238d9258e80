// A sheet as SVG shapes, for the console's page and for a file alike. diagram.css gives them their look.
import { grouped } from "../../../core/flow/record.ts";
import { element } from "../../../core/vxml/xml.ts";
import type { Drawing, Shape } from "../protocol.ts";
import { type Layout, layOut, type Point, type Size } from "./layout.ts";
import type { Arrow, Box, Look, Sheet } from "./sheets.ts";
import { BOLD, fitted, widthOf, wrappedWithin } from "./text.ts";

const CARD_WIDTH = 216;
const TEXT_INSET = 46;
const TAG_HEIGHT = 26;
/** Narrow, as tags stand side by side and so decide how wide a sheet is. */
const TAG_ROOM = 132;
const TAG_LINES = 3;
const LABEL_LINE = 14;
const LABEL_LINES = 4;
const MARGIN = 24;
const NAME_ROOM = CARD_WIDTH - TEXT_INSET - 6;
/** As in diagram.css. */
const NAME_SIZE = 13;
const NAME_LINE = 15;
const NAME_LINES = 4;

/** Each drawn on a square of 16. */
const ICONS: Record<Look, string> = {
  voice: "M2 6.5v3M5 4v8M8 1.5v13M11 4.5v7M14 6.5v3",
  action: "M9 1.5 3 9h4.5L7 14.5 13 7H8.5z",
  decision: "M8 1.5 14.5 8 8 14.5 1.5 8z",
  subflow: "M2 2h8v8H2zM13.5 5.5v8h-8",
  unsupported: "M8 3v6M8 12.5v.5",
};

const tagLines = ({ title }: Box): string[] =>
  wrappedWithin(title, 12, TAG_ROOM, TAG_LINES).map((line) => line.trimEnd());

const nameLines = ({ title }: Box): string[] => wrappedWithin(title, NAME_SIZE * BOLD, NAME_ROOM, NAME_LINES);

const sizeOf = (box: Box): Size =>
  box.kind === "element"
    ? [CARD_WIDTH, (box.gist ? 66 : 50) + (nameLines(box).length - 1) * NAME_LINE]
    : [
        Math.max(0, ...tagLines(box).map((line) => widthOf(line, 12))) + 20,
        TAG_HEIGHT + (tagLines(box).length - 1) * LABEL_LINE,
      ];

const isPlain = ({ exits }: Arrow): boolean => exits.every((exit) => exit === "done" || exit === "next");

/** An element's only way on needs no name. */
function labelOf(arrow: Arrow, isOnlyWay: boolean): string[] {
  const { exits } = arrow;
  if (isPlain(arrow) && isOnlyWay) return [];
  const named = exits.length > LABEL_LINES ? exits.slice(0, LABEL_LINES - 1) : exits;
  const rest = exits.length > named.length ? [`and ${exits.length - named.length} more`] : [];
  return [...named.map((exit) => fitted(exit, 11, 150)), ...rest];
}

const labelSize = (lines: readonly string[]): Size | undefined =>
  lines.length > 0
    ? [Math.max(...lines.map((line) => widthOf(line, 11))) + 10, lines.length * LABEL_LINE + 2]
    : undefined;

const words = (name: string, x: number, y: number, text: string): Shape =>
  element("text", { class: name, x, y }, [text]);

function boxShape(box: Box, [x, y]: Point): Shape {
  const [width, height] = sizeOf(box);
  const transform = `translate(${x - width / 2} ${y - height / 2})`;
  if (box.kind !== "element") {
    return element("g", { class: `tag ${box.kind}`, transform, "data-link": box.link }, [
      element("rect", { width, height, rx: TAG_HEIGHT / 2 }),
      ...tagLines(box).map((line, row) => words("title", width / 2, 17 + row * LABEL_LINE, line)),
    ]);
  }
  const lines = nameLines(box).map((line, row) =>
    element("tspan", { x: TEXT_INSET, y: 22 + row * NAME_LINE }, [line]),
  );
  const lower = (lines.length - 1) * NAME_LINE;
  return element("g", { class: `element ${box.look}`, transform, "data-id": box.id }, [
    element("title", {}, [[box.title, box.gist].filter(Boolean).join("\n")]),
    element("rect", { class: "card", width, height, rx: 9 }),
    element("rect", { class: "chip", x: 10, y: 11, width: 28, height: 28, rx: 7 }),
    element("path", { class: "icon", transform: "translate(16 17)", d: ICONS[box.look] }),
    element("text", { class: "name" }, lines),
    words("type", TEXT_INSET, 38 + lower, fitted(box.type, 11, NAME_ROOM)),
    ...(box.gist ? [words("gist", 11, 56 + lower, fitted(box.gist, 11, width - 18))] : []),
  ]);
}

function headOf(curve: readonly Point[]): string {
  const [x, y] = curve.at(-1) as Point;
  const [fromX, fromY] = curve.findLast((point) => Math.hypot(point[0] - x, point[1] - y) > 4) ?? [x, y - 1];
  return `translate(${x} ${y}) rotate(${Math.round((Math.atan2(y - fromY, x - fromX) * 180) / Math.PI)})`;
}

function arrowShape(arrow: Arrow, lines: string[], sheet: Sheet, layout: Layout, place: number): Shape {
  const { curve: laid = [], label } = layout.arrows[place] ?? {};
  const [from, to] = [layout.boxes[arrow.from], layout.boxes[arrow.to]] as [Point, Point];
  // Graphviz gives up on a route now and then.
  const curve = laid.length >= 4 ? laid : [from, from, to, to];
  const [start, ...rest] = curve;
  const source = sheet.boxes[arrow.from];
  const attributes = {
    class: "arrow",
    "data-from": source?.kind === "element" ? source.id : undefined,
    "data-exits": JSON.stringify(arrow.exits),
  };
  return element("g", attributes, [
    element("path", { class: "line", d: `M${start}C${rest.join(" ")}` }),
    element("path", { class: "head", transform: headOf(curve), d: "M1 0-7 4v-8z" }),
    ...(label
      ? lines.map((line, row) =>
          words("label", label[0], label[1] + (row - lines.length / 2) * LABEL_LINE + 11, line),
        )
      : []),
  ]);
}

export async function draw(sheet: Sheet): Promise<Drawing> {
  const { boxes, arrows } = sheet;
  const [leaving, arriving] = [grouped(arrows, ({ from }) => from), grouped(arrows, ({ to }) => to)];
  const labels = arrows.map((arrow) => labelOf(arrow, leaving.get(arrow.from)?.length === 1));
  const arrivals = (place: number): number => arriving.get(place)?.length ?? 0;
  const layout = await layOut({
    boxes: boxes.map(sizeOf),
    roots: [
      ...[...boxes.keys()].filter((place) => boxes[place]?.kind === "entry"),
      ...[...boxes.keys()].filter((place) => arrivals(place) === 0),
    ],
    arrows: arrows.map((arrow, place) => ({
      ...arrow,
      label: labelSize(labels[place] ?? []),
      // Branches then hang from where they fork, and the long arrows are those that join up again.
      weight: arrivals(arrow.to) > 1 ? 1 : isPlain(arrow) ? 8 : 3,
    })),
  });
  const [width, height] = layout.size.map((length) => Math.ceil(length) + 2 * MARGIN) as Size;
  const shape = element("g", { class: "sheet", transform: `translate(${MARGIN} ${MARGIN})` }, [
    ...arrows.map((arrow, place) => arrowShape(arrow, labels[place] ?? [], sheet, layout, place)),
    ...boxes.map((box, place) => boxShape(box, layout.boxes[place] as Point)),
  ]);
  return { width, height, shape };
}
