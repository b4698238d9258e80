// The left column: search, the flow's pages and subflows, its problems, and a live call's data.
import { counted } from "../counted.ts";
import type { AppView, ElementView, Fault } from "../protocol.ts";
import { breakable, button, type Child, fill, hint, html, on, sectionOf, withArrowKeys } from "./dom.ts";
import { change, elementOf, select, state, watch } from "./state.ts";

const MATCHES_SHOWN = 100;

export const searchBox = html("input", {
  type: "search",
  placeholder: "Search the flow",
  "aria-label": "Search names, prompts and settings",
  "aria-keyshortcuts": "/",
});
const lists = html("div", { class: "scroll" });
const data = html("section", { class: "data scroll", "aria-label": "Call data", tabindex: 0, hidden: true });

const group = (title: string, items: readonly Child[]): Child =>
  items.length > 0 &&
  html("section", {}, html("h3", {}, title, html("span", {}, String(items.length))), items);

/** Names come before other text, and a whole name before a part of one. */
function matches({ elements }: AppView, wanted: string): { element: ElementView; found?: string }[] {
  const has = (text: string): boolean => text.toLowerCase().includes(wanted);
  const named = elements
    .filter(({ name }) => has(name))
    .sort((one, other) => one.name.length - other.name.length);
  const others = elements.flatMap((element) => {
    const values = element.sections.flatMap(({ rows }) =>
      rows.flatMap(({ value, link }) => (link ? [] : value)),
    );
    const found = has(element.name) ? undefined : [element.type, ...values].find(has);
    if (found === undefined) return [];
    const from = Math.max(0, found.toLowerCase().indexOf(wanted) - 12);
    return { element, found: (from > 0 ? "…" : "") + found.slice(from, from + 80) };
  });
  return [...named.map((element) => ({ element })), ...others];
}

function results(view: AppView, wanted: string): Child {
  const found = matches(view, wanted);
  const titleOf = (id: string) => view.sheets.find((sheet) => sheet.id === id)?.title;
  return [
    hint(
      counted(found.length, "element"),
      found.length > MATCHES_SHOWN && `; here are the first ${MATCHES_SHOWN}`,
    ),
    found
      .slice(0, MATCHES_SHOWN)
      .map(({ element, found }) =>
        button(
          { class: "item tall" },
          () => select(element.id),
          html("span", {}, element.name),
          html("small", {}, found ?? `${element.type} · ${titleOf(element.sheet)}`),
        ),
      ),
  ];
}

/** One that is about no element has nowhere to lead, so it unfolds in place. */
function problemItem({ severity, text, file, elements: [element] }: Fault): Child {
  const attributes = { class: `problem ${severity}`, title: text };
  const lines = [html("b", {}, elementOf(element)?.name ?? file), html("span", {}, text)];
  return element
    ? button(attributes, () => select(element), lines)
    : html("details", attributes, html("summary", {}, lines));
}

function contents({ sheets, faults }: AppView): Child {
  const sheetItem = ({ id, title, size }: AppView["sheets"][number]): Child => {
    const own = faults.filter(({ elements }) => elements.some((element) => elementOf(element)?.sheet === id));
    return button(
      { class: "item tall sheet-item", "data-sheet": id },
      () => change({ sheet: id, selected: undefined }),
      html("span", {}, breakable(title)),
      html(
        "small",
        {},
        counted(size, "element"),
        own[0] && [" · ", html("b", { class: own[0].severity }, counted(own.length, "problem"))],
      ),
    );
  };
  const stops = state.breakpoints.flatMap(
    ({ application, element }) => (application === state.app?.name && elementOf(element)) || [],
  );
  return [
    group(
      "Breakpoints",
      stops.map(({ id, name }) => button({ class: "item" }, () => select(id), html("span", {}, name))),
    ),
    group("Pages", sheets.filter(({ subflow }) => !subflow).map(sheetItem)),
    group("Subflows", sheets.filter(({ subflow }) => subflow).map(sheetItem)),
    group("Problems", faults.map(problemItem)),
  ];
}

function markSheet(): void {
  for (const item of lists.querySelectorAll<HTMLElement>("[data-sheet]")) {
    const current = item.dataset.sheet === state.sheet;
    item.setAttribute("aria-current", String(current));
    if (current) item.scrollIntoView({ block: "nearest" });
  }
}

function render(): void {
  const wanted = searchBox.value.trim().toLowerCase();
  fill(lists, state.view && (wanted ? results(state.view, wanted) : contents(state.view)));
  markSheet();
}

function renderData(): void {
  const sections = (state.tab === "phone" && state.live?.data) || [];
  data.hidden = sections.length === 0;
  fill(
    data,
    sections.map((section) => sectionOf(section)),
  );
}

export function outline(): HTMLElement {
  watch(["view", "breakpoints"], render);
  watch(["sheet"], markSheet);
  watch(["live", "tab"], renderData);
  on(searchBox, {
    input() {
      // Before `render`, which scrolls to the open sheet when the search is cleared.
      lists.scrollTop = 0;
      render();
    },
    keydown({ key }) {
      if (key === "Enter" && searchBox.value.trim()) lists.querySelector("button")?.click();
    },
  });
  const search = html("div", { class: "search" }, searchBox, html("kbd", { "aria-hidden": "true" }, "/"));
  return withArrowKeys(html("nav", { class: "outline", "aria-label": "Flow" }, search, lists, data));
}
