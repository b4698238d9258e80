// The diagram of one sheet, worked by pointer or by keyboard.
import type { Drawing } from "../protocol.ts";
import { button, fill, html, on, shapeOf, svg } from "./dom.ts";
import { mark } from "./marks.ts";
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
const viewport = new Viewport(frame, world);
const newest = newestOnly();

let drawn: { sheet: string; drawing: Drawing } | undefined;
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

async function load(): Promise<void> {
  const { app, sheet } = state;
  const key = JSON.stringify([app?.name, sheet]);
  if (drawn?.sheet !== key) {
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
  }
  mark(world);
  // An edit leaves the view where it was.
  const wanted = revealed === state.sought ? undefined : cardOf(state.sought?.element);
  const start = wanted ?? firstCard();
  if (!drawn) viewport.fit(drawing, start && areaOf(start));
  drawn = { sheet: key, drawing };
  cursor = undefined;
  revealSought();
}

const fitWhole = (): void => drawn && viewport.fit(drawn.drawing);

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const direction = DIRECTIONS[event.key];
  if (direction && event.shiftKey) viewport.pan(-direction[0] * PAN_STEP, -direction[1] * PAN_STEP);
  else if (direction) moveCursor(cursor ? neighbour(cursor, direction) : firstCard());
  else if (event.key === "Enter" && cursor?.dataset.id) select(cursor.dataset.id);
  else if (event.key === "+" || event.key === "=") viewport.zoom(ZOOM_STEP);
  else if (event.key === "-") viewport.zoom(1 / ZOOM_STEP);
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
  watch(["sought"], revealSought);
  watch(["selected", "tab", "live", "past", "traffic", "measure"], () => mark(world));
  const tools = html(
    "div",
    { class: "tools" },
    button({ "aria-label": "Zoom out" }, () => viewport.zoom(1 / ZOOM_STEP), "−"),
    button({ "aria-label": "Zoom in" }, () => viewport.zoom(ZOOM_STEP), "+"),
    button({ title: "Show the whole sheet (0)" }, fitWhole, "Fit"),
  );
  return [on(frame, { keydown: onKey, click: onClick }), message, tools];
}
