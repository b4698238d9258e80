// The right column: the phone, past calls, traffic and reports.
import { callsPanel } from "./calls.ts";
import { button, html, on } from "./dom.ts";
import { phonePanel } from "./phone.ts";
import { reportPanel } from "./report.ts";
import { change, state, type Tab, watch } from "./state.ts";
import { trafficPanel } from "./traffic.ts";

function tabOf(id: Tab, title: string, panel: HTMLElement) {
  Object.assign(panel, { id, role: "tabpanel", ariaLabel: title, hidden: true });
  return {
    id,
    panel,
    handle: button({ role: "tab", "aria-controls": id }, () => change({ tab: id }), title),
  };
}

export function tabs(): HTMLElement {
  const all = [
    tabOf("phone", "Phone", phonePanel()),
    tabOf("calls", "Calls", callsPanel()),
    tabOf("traffic", "Traffic", trafficPanel()),
    tabOf("report", "Report", reportPanel()),
  ];
  watch(["tab"], () => {
    document.body.dataset.tab = state.tab;
    for (const { id, panel, handle } of all) {
      const open = id === state.tab;
      panel.hidden = !open;
      handle.hidden = id === "phone" && !state.overview?.local;
      handle.ariaSelected = String(open);
      handle.tabIndex = open ? 0 : -1;
    }
  });
  const list = on(
    html(
      "div",
      { role: "tablist" },
      all.map(({ handle }) => handle),
    ),
    {
      keydown({ key }) {
        const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
        const shown = all.filter(({ handle }) => !handle.hidden);
        const next = step && shown.at((shown.findIndex(({ id }) => id === state.tab) + step) % shown.length);
        if (!next) return;
        change({ tab: next.id });
        next.handle.focus();
      },
    },
  );
  return html(
    "aside",
    { class: "side" },
    list,
    all.map(({ panel }) => panel),
  );
}
