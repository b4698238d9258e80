// What is laid over a drawn sheet: problems, breakpoints, a call's path, and traffic.
import type { Stop } from "../protocol.ts";
import { hasBreakpoint } from "./breakpoints.ts";
import { svg } from "./dom.ts";
import { state } from "./state.ts";

const HEAT_LEVELS = 4;

function stopsShown(): Stop[] {
  const timelines = state.tab === "phone" ? state.live?.timelines : state.tab === "calls" ? state.past : [];
  return (timelines ?? []).flatMap(({ application, stops }) =>
    application === state.app?.name ? stops : [],
  );
}

/** A pill on the top edge of a card, ending at `right`. */
function badge(kind: string, text: string, right: number): SVGElement {
  const width = Math.max(20, 12 + text.length * 7);
  return svg(
    "g",
    { class: `mark ${kind}`, transform: `translate(${right - width} -10)` },
    svg("rect", { width, height: 20, rx: 10 }),
    svg("text", { x: width / 2, y: 14 }, text),
  );
}

function markElements(cards: Iterable<SVGElement>, stops: readonly Stop[]): void {
  const { measure, tab, selected, live, view } = state;
  const counts = tab === "traffic" ? state.traffic?.elements : undefined;
  const most = Math.max(1, ...Object.values(counts ?? {}).map((count) => count[measure]));
  for (const card of cards) {
    const { id = "" } = card.dataset;
    const runs = stops.filter(({ element }) => element === id);
    const faults = view?.faults.filter(({ elements }) => elements.includes(id)) ?? [];
    const count = counts?.[id]?.[measure] ?? 0;
    card.classList.toggle("selected", id === selected);
    card.classList.toggle("current", tab === "phone" && id === live?.at);
    card.classList.toggle("stopped", tab === "phone" && id === live?.at && live.stopped);
    card.classList.toggle("visited", runs.length > 0);
    card.classList.toggle(
      "failed",
      runs.some(({ entries }) => entries.some(({ kind }) => kind === "error")),
    );
    card.classList.toggle("unvisited", counts !== undefined && counts[id] === undefined);
    card.dataset.heat = String(Math.ceil((count / most) * HEAT_LEVELS));
    if (hasBreakpoint(id)) card.append(svg("circle", { class: "mark stop-mark", cy: 25, r: 8 }));
    if (faults[0]) card.append(badge(faults[0].severity, "!", 12));
    if (count > 0) card.append(badge("count", count.toLocaleString("en"), 208));
    if (runs.length > 1) card.append(badge("runs", `×${runs.length}`, 208));
  }
}

function markArrows(arrows: Iterable<SVGElement>, stops: readonly Stop[]): void {
  const traffic = state.tab === "traffic" ? state.traffic : undefined;
  for (const arrow of arrows) {
    const { from } = arrow.dataset;
    const exits: string[] = JSON.parse(arrow.dataset.exits ?? "[]");
    const taken = Object.entries(traffic?.elements[from ?? ""]?.exits ?? {})
      .filter(([exit]) => exits.includes(exit))
      .reduce((sum, [, count]) => sum + count, 0);
    const followed = stops.some(({ element, exit = "" }) => element === from && exits.includes(exit));
    arrow.classList.toggle("visited", followed || taken > 0);
    arrow.classList.toggle("selected", from !== undefined && from === state.selected);
    arrow.style.setProperty("--share", String(traffic ? Math.min(1, taken / (traffic.calls || 1)) : 0.25));
  }
}

export function mark(world: SVGElement): void {
  for (const old of world.querySelectorAll(".mark")) old.remove();
  world.dataset.measure = state.measure;
  const stops = stopsShown();
  markElements(world.querySelectorAll<SVGElement>(".element"), stops);
  markArrows(world.querySelectorAll<SVGElement>(".arrow"), stops);
}
