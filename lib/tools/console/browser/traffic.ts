// Traffic: where to count it from, what to show on the diagram, and the elements that have the most of it.
import { counted } from "../counted.ts";
import { CALLS_COUNTED, MEASURES, type Measure, type Traffic } from "../protocol.ts";
import { button, fill, hint, html, on, withArrowKeys } from "./dom.ts";
import { joinedLogs } from "./logs.ts";
import { ask, newestOnly } from "./server.ts";
import { change, elementOf, type State, select, state, watch } from "./state.ts";

export const MEASURE_NAMES: Record<Measure, string> = {
  visits: "Visits",
  hangUps: "Hang-ups",
  noMatches: "No-matches",
  noInputs: "No-inputs",
  errors: "Errors",
};

const RANKED = 30;

const picker = html("input", { type: "file", multiple: true, hidden: true });
const origin = html("p", { class: "hint", role: "status" });
const ranking = withArrowKeys(html("div", { class: "ranking scroll" }));
const tiles = MEASURES.map((measure) => ({ measure, tile: button({}, () => change({ measure })) }));
const newest = newestOnly();

let logs: File[] = [];

async function count(): Promise<void> {
  const app = state.app?.name;
  fill(origin, "Counting…");
  try {
    const { file, body } = joinedLogs(logs);
    const traffic = await newest(ask<Traffic>("traffic", { app, file }, body));
    const from = file || (traffic.calls < CALLS_COUNTED ? "the traces" : "the latest traces");
    fill(origin, html("b", {}, counted(traffic.calls, "call")), ` in ${from}. ${traffic.notes.join(" ")}`);
    change({ traffic });
  } catch (error) {
    fill(origin, html("span", { class: "notice error" }, (error as Error).message));
    change({ traffic: undefined });
  }
}

function render(): void {
  const elements = Object.entries(state.traffic?.elements ?? {});
  for (const { measure, tile } of tiles) {
    const total = elements.reduce((sum, [, counts]) => sum + counts[measure], 0);
    tile.setAttribute("aria-pressed", String(measure === state.measure));
    fill(tile, html("b", {}, total.toLocaleString("en")), html("small", {}, MEASURE_NAMES[measure]));
  }
  const { measure } = state;
  const ranked = elements
    .filter(([, counts]) => counts[measure] > 0)
    .sort(([, one], [, other]) => other[measure] - one[measure])
    .slice(0, RANKED);
  ranking.dataset.measure = measure;
  fill(
    ranking,
    html("h3", {}, `${MEASURE_NAMES[measure]} by element`),
    ranked.length === 0 && hint("None."),
    ranked.map(([id, counts]) => {
      const element = elementOf(id);
      const sheet = state.view?.sheets.find((candidate) => candidate.id === element?.sheet);
      const share = measure === "visits" ? undefined : ` of ${counted(counts.visits, "visit")}`;
      const row = button(
        {},
        () => select(id),
        html("span", {}, element?.name, sheet?.subflow && html("small", {}, ` in ${sheet.title}`)),
        html("small", {}, html("b", {}, counts[measure].toLocaleString("en")), share),
      );
      row.style.setProperty("--share", String(counts[measure] / (ranked[0]?.[1][measure] ?? 1)));
      return row;
    }),
  );
}

function countIn(files: File[]): Promise<void> {
  logs = files;
  picker.value = "";
  return count();
}

export function trafficPanel(): HTMLElement {
  let last: Pick<State, "app" | "view"> = {};
  watch(["traffic", "measure"], render);
  watch(["tab", "view"], () => {
    const { tab, app, view, overview } = state;
    if (tab !== "traffic" || !view) return;
    if (app?.name !== last.app?.name) logs = [];
    // Only local traces are cheap enough to count again at every look.
    if (view !== last.view || (overview?.local && logs.length === 0)) count();
    last = { app, view };
  });
  render();
  return html(
    "div",
    { class: "traffic" },
    html(
      "div",
      { class: "row" },
      button({}, () => countIn([]), "Count traces"),
      button({ title: "Activity logs, from CVP or Offhook" }, () => picker.click(), "Open logs…"),
      on(picker, { change: () => picker.files?.length && countIn([...picker.files]) }),
    ),
    origin,
    html(
      "div",
      { class: "tiles", role: "group", "aria-label": "Shown on the diagram" },
      tiles.map(({ tile }) => tile),
    ),
    ranking,
  );
}
