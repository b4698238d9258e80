// The console's page: its frame, and the keys that work everywhere.
import { counted } from "../counted.ts";
import { openApp, refreshApps } from "./apps.ts";
import { recallBreakpoints } from "./breakpoints.ts";
import { diagram } from "./diagram.ts";
import { button, fill, html, on } from "./dom.ts";
import { closeInspector, inspector } from "./inspector.ts";
import { outline, searchBox } from "./outline.ts";
import { reportStage } from "./report.ts";
import { change, state, watch } from "./state.ts";
import { tabs } from "./tabs.ts";

const POLL_MS = 1000;
const TOAST_MS = 8000;

const chooser = html("select", { "aria-label": "Application" });
const summary = html("span", { class: "summary" });
const stack = html("span", { class: "stack", role: "status" });
const banner = html("div", { class: "banner", role: "alert" });
const toasts = html("div", { class: "toasts", role: "alert" });

function renderFrame(): void {
  const { overview, app, view } = state;
  fill(
    chooser,
    overview?.apps.map(({ name }) => html("option", { value: name, selected: name === app?.name }, name)),
  );
  const faults = ["error", "warning"].map((severity) => {
    const count = view?.faults.filter((fault) => fault.severity === severity).length ?? 0;
    return count > 0 && html("span", { class: `pill ${severity}` }, counted(count, severity));
  });
  fill(summary, view && counted(view.elements.length, "element"), faults);
  const verdict = app?.served
    ? "This edit is not served. Callers get the last good version."
    : "This application is not served.";
  fill(
    banner,
    overview?.apps.length === 0 && html("b", {}, "There are no applications yet."),
    app &&
      app.refusal.length > 0 && [html("b", {}, verdict), app.refusal.map((line) => html("code", {}, line))],
  );
}

function showReach(reached: boolean): void {
  const words = reached ? (state.overview?.stack ?? "") : "Server not answering";
  if (stack.textContent !== words) stack.textContent = words;
  stack.classList.toggle("lost", !reached);
}

async function keepUp(): Promise<void> {
  showReach(
    await refreshApps().then(
      () => true,
      () => false,
    ),
  );
  // Each look at a deployed stack is an invocation, so that is left to reloading the page.
  if (state.overview?.local !== false) setTimeout(keepUp, POLL_MS);
}

addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  const words = String(event.reason?.message ?? event.reason);
  const toast = button({ title: "Dismiss" }, () => toast.remove(), words);
  fill(toasts, toast);
  setTimeout(() => toast.remove(), TOAST_MS);
});

addEventListener("keydown", (event) => {
  if (event.key === "Escape") closeInspector();
  if (event.key !== "/" || (event.target as Element).matches("input, textarea")) return;
  event.preventDefault();
  searchBox.focus();
  searchBox.select();
});

watch(["overview", "app", "view"], renderFrame);
fill(
  document.body,
  html(
    "header",
    { class: "top" },
    html("h1", {}, html("img", { src: "/icon.svg", alt: "" }), "Offhook"),
    on(chooser, { change: () => openApp(chooser.value).then(() => change({ past: undefined })) }),
    summary,
    stack,
  ),
  outline(),
  html("main", {}, banner, html("div", { class: "stage" }, diagram(), inspector(), toasts), reportStage),
  tabs(),
);
recallBreakpoints();
keepUp();
