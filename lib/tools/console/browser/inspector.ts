// The selected element's prompts, settings, problems and traffic.
import { MEASURES } from "../protocol.ts";
import { hasBreakpoint, toggleBreakpoint } from "./breakpoints.ts";
import { button, fill, html, sectionOf } from "./dom.ts";
import { change, elementOf, select, state, watch } from "./state.ts";
import { MEASURE_NAMES } from "./traffic.ts";

const panel = html("aside", { class: "inspector", "aria-label": "Element", tabindex: -1, hidden: true });

export function closeInspector(): void {
  if (panel.contains(document.activeElement)) document.querySelector<HTMLElement>(".canvas")?.focus();
  change({ selected: undefined });
}

function render(): void {
  const element = elementOf(state.selected);
  panel.hidden = !element;
  if (!element) return;
  const { id, name, type, file, sections } = element;
  const counts = state.tab === "traffic" ? state.traffic?.elements[id] : undefined;
  const traffic = counts && [
    ...MEASURES.map((measure) => ({ name: MEASURE_NAMES[measure], value: String(counts[measure]) })),
    ...Object.entries(counts.exits).map(([exit, count]) => ({
      name: `Left by ${exit}`,
      value: String(count),
    })),
  ];
  const focused = panel.contains(document.activeElement);
  fill(
    panel,
    html(
      "header",
      {},
      html("div", {}, html("h2", {}, name), html("p", {}, type)),
      button({ class: "quiet", "aria-label": "Close" }, closeInspector, "✕"),
    ),
    state.overview?.local &&
      button(
        { class: "breakpoint-toggle", "aria-pressed": String(hasBreakpoint(id)), "aria-keyshortcuts": "b" },
        () => toggleBreakpoint(id),
        "Breakpoint",
      ),
    state.view?.faults
      .filter((fault) => fault.elements.includes(id))
      .map(({ severity, text, remedy }) =>
        html("p", { class: `notice ${severity}` }, text, remedy && html("small", {}, remedy)),
      ),
    traffic && sectionOf({ title: "Traffic", rows: traffic }),
    sections.map((section) => sectionOf(section, select)),
    file && html("footer", {}, file),
  );
  if (focused) panel.focus();
}

export function inspector(): HTMLElement {
  watch(["selected", "view", "traffic", "tab", "breakpoints"], render);
  return panel;
}
