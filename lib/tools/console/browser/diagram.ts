// The diagram of one sheet, worked by pointer or by keyboard.
import { counted } from "../counted.ts";
import type { Drawing } from "../protocol.ts";
import { toggleBreakpoint } from "./breakpoints.ts";
import { distantLabel, sheetIndex, showIndex, toneOf } from "./distant.ts";
import { button, fill, html, on, shapeOf, svg } from "./dom.ts";
import { mark } from "./marks.ts";
import { minimap } from "./minimap.ts";
import { ask, newestOnly } from "./server.ts";
import { elementOf, seek, select, state, watch } from "./state.ts";
import { type Area, Viewport } from "./viewport.ts";

const DIRECTIONS: Record<string, [right: number, down: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const PAN_STEP = 120;
const ZOOM_STEP = 1.25;

const world = svg("g", { class: "world" });
const frame = html(
  "div",
  {
    class: "canvas",
    tabindex: 0,
    role: "listbox",
    "aria-label": "Diagram. Arrow keys move between elements, Enter opens one, plus and minus zoom.",
  },
  svg("svg", { role: "none" }, world),
);
const message = html("p", { class: "over", role: "status" });
const title = html("p", { class: "where" });
const map = minimap((x, y) => viewport.centreOn(x, y));
const viewport: Viewport = new Viewport(frame, world, (sight) => {
  sheetIndex.hidden = true;
  map.showSight(sight);
});
const newest = newestOnly();

let drawn: { sheet: string; drawing: Drawing; hidden: boolean } | undefined;
let cursor: SVGGraphicsElement | undefined;
let revealed: typeof state.sought;

const cards = (): SVGGraphicsElement[] => [...world.querySelectorAll<SVGGraphicsElement>(".element")];
const cardOf = (id: string | undefined) => cards().find((card) => card.dataset.id === id);

function areaOf(box: SVGGraphicsElement): Area {
  const offsetOf = (part: Element | null) => (part as SVGGraphicsElement).transform.baseVal.getItem(0).matrix;
  const [own, sheet] = [offsetOf(box), offsetOf(box.parentElement)];
  const { width, height } = box.querySelector("rect") as SVGRectElement;
  return { x: own.e + sheet.e, y: own.f + sheet.f, width: width.baseVal.value, height: height.baseVal.value };
}

function moveCursor(card: SVGGraphicsElement | undefined): void {
  if (!card || !drawn) return;
  cursor?.classList.remove("cursor");
  cursor = card;
  card.classList.add("cursor");
  frame.setAttribute("aria-activedescendant", card.id);
  viewport.reveal(drawn.drawing, areaOf(card), document.querySelector(".inspector")?.clientWidth ?? 0);
}

/** The nearest card that way. Distance across the way counts double. */
function neighbour(
  from: SVGGraphicsElement,
  [right, down]: [number, number],
): SVGGraphicsElement | undefined {
  const here = areaOf(from);
  const ranked = cards().flatMap((card) => {
    const there = areaOf(card);
    const [x, y] = [
      there.x + there.width / 2 - here.x - here.width / 2,
      there.y + there.height / 2 - here.y - here.height / 2,
    ];
    const along = x * right + y * down;
    return along > 1 ? { card, distance: along + 2 * Math.abs(x * down + y * right) } : [];
  });
  return ranked.sort((one, other) => one.distance - other.distance)[0]?.card;
}

/** The card under the sheet's first way in, or else the topmost. */
function firstCard(): SVGGraphicsElement | undefined {
  const entry = world.querySelector<SVGGraphicsElement>(".entry");
  return (
    (entry && neighbour(entry, [0, 1])) ?? cards().sort((one, other) => areaOf(one).y - areaOf(other).y)[0]
  );
}

function revealSought(): void {
  const card = cardOf(state.sought?.element);
  if (!card || revealed === state.sought) return;
  revealed = state.sought;
  moveCursor(card);
}

function remark(drawing = drawn?.drawing): void {
  mark(world);
  if (drawing)
    map.draw(
      drawing,
      cards().map((card) => ({ area: areaOf(card), classes: toneOf(card) })),
    );
}

async function load(): Promise<void> {
  const { app, sheet } = state;
  const key = JSON.stringify([app?.name, sheet]);
  const listed = state.view?.sheets.find(({ id }) => id === sheet);
  fill(title, listed && [html("b", {}, listed.title), counted(listed.size, "element")]);
  if (drawn?.sheet !== key) {
    map.element.hidden = sheetIndex.hidden = true;
    fill(world);
    drawn = cursor = undefined;
    fill(message, sheet === undefined ? state.view && "There is no flow to draw." : "Drawing…");
  }
  const drawing = await newest(
    app && sheet ? ask<Drawing>("drawing", { app: app.name, sheet }) : Promise.resolve(undefined),
  );
  if (!drawing) return;
  fill(message);
  fill(world, shapeOf(drawing.shape));
  for (const [place, card] of cards().entries()) {
    const element = elementOf(card.dataset.id);
    card.id = `element-${place}`;
    card.setAttribute("role", "option");
    card.setAttribute("aria-label", `${element?.name}, ${element?.type}`);
    const { width, height } = areaOf(card);
    card.append(distantLabel(element?.name ?? "", width, height));
  }
  remark(drawing);
  // An edit leaves the view where it was.
  const wanted = revealed === state.sought ? undefined : cardOf(state.sought?.element);
  const start = wanted ?? firstCard();
  if (!drawn || drawn.hidden) viewport.fit(drawing, start && areaOf(start));
  drawn = { sheet: key, drawing, hidden: frame.clientWidth === 0 };
  cursor = undefined;
  revealSought();
}

/** A sheet that is too large to read whole is listed, and asking again shows it all the same. */
function fitWhole(): void {
  if (!drawn) return;
  const byPlace = (one: SVGGraphicsElement, other: SVGGraphicsElement): number => {
    const [first, second] = [areaOf(one), areaOf(other)];
    return Math.round(first.y + first.height / 2 - second.y - second.height / 2) || first.x - second.x;
  };
  if (viewport.isLegibleWhole(drawn.drawing) || !sheetIndex.hidden) viewport.fit(drawn.drawing);
  else showIndex(cards().sort(byPlace));
}

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const direction = DIRECTIONS[event.key];
  if (direction && event.shiftKey) viewport.pan(-direction[0] * PAN_STEP, -direction[1] * PAN_STEP);
  else if (direction) moveCursor(cursor ? neighbour(cursor, direction) : firstCard());
  else if (event.key === "Enter" && cursor?.dataset.id) select(cursor.dataset.id);
  else if (event.key === "+" || event.key === "=") viewport.zoom(ZOOM_STEP);
  else if (event.key === "-") viewport.zoom(1 / ZOOM_STEP);
  else if (event.key === "b" && cursor?.dataset.id && state.overview?.local)
    toggleBreakpoint(cursor.dataset.id);
  else if (event.key === "0") fitWhole();
  else return;
  event.preventDefault();
}

function onClick({ target }: MouseEvent): void {
  const { id, link } = (target as Element).closest<SVGElement>("[data-id], [data-link]")?.dataset ?? {};
  if (id) select(id);
  if (link) seek(link);
}

export function diagram(): HTMLElement[] {
  watch(["view", "sheet"], load);
  // A sheet cannot be fitted while a report hides it.
  watch(["tab"], () => queueMicrotask(() => drawn?.hidden && state.tab !== "report" && load()));
  watch(["sought"], revealSought);
  watch(["selected", "tab", "live", "past", "traffic", "measure", "breakpoints"], () => remark());
  const tools = html(
    "div",
    { class: "tools" },
    button({ "aria-label": "Zoom out" }, () => viewport.zoom(1 / ZOOM_STEP), "−"),
    button({ "aria-label": "Zoom in" }, () => viewport.zoom(ZOOM_STEP), "+"),
    button({ title: "Show the whole sheet (0)" }, fitWhole, "Fit"),
  );
  return [
    on(frame, { keydown: onKey, click: onClick }),
    message,
    map.element,
    sheetIndex,
    html("div", { class: "toolbar" }, title, tools),
  ];
}
