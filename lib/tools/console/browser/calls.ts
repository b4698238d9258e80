// Past calls: finding them, and opening one.
import { CALLS_PER_PAGE, type CallSummary, type Timeline } from "../protocol.ts";
import { openApp } from "./apps.ts";
import { button, field, fill, form, hint, html, on, withArrowKeys } from "./dom.ts";
import { ask, newestOnly } from "./server.ts";
import { change, seek, state, watch } from "./state.ts";
import { OUTCOMES, outcomeOf, timelineOf, whenOf } from "./timeline.ts";

const SESSION_ID = /^(?:\d+\.){5}\d+/;

const wanted = html("input", { type: "search", placeholder: "Any" });
const outcome = html(
  "select",
  {},
  html("option", { value: "" }, "Any"),
  Object.entries(OUTCOMES).map(([value, words]) => html("option", { value }, words)),
);
const list = withArrowKeys(html("div", { class: "calls scroll" }));
const finder = html(
  "div",
  { class: "column" },
  form(
    { class: "row filters" },
    () => search(),
    field("Number or call id", wanted),
    field("Outcome", on(outcome, { change: () => search() })),
    html("button", {}, "Find"),
  ),
  list,
);
const opened = html("div", { class: "column", hidden: true });
const newest = newestOnly();

/** @param sessionId or else the gateway's callid. */
export async function openCall(sessionId: string): Promise<void> {
  const past = await ask<Timeline[]>("call", { id: sessionId });
  const visit = past.find((candidate) => candidate.sessionId === sessionId) ?? past[0];
  if (!visit) throw new Error(`there is no trace of the call ${sessionId}`);
  if (visit.application !== state.app?.name) await openApp(visit.application);
  change({ tab: "calls", past, selected: undefined });
  const last = visit.stops.findLast(({ element }) => element)?.element;
  if (last) seek(last);
  opened.querySelector("button")?.focus();
}

const rowOf = (call: CallSummary): HTMLElement =>
  button(
    { class: "past" },
    () => openCall(call.sessionId),
    html("b", {}, call.ani),
    outcomeOf(call),
    html("small", {}, whenOf(call)),
  );

/** @param earlier the calls already listed, when older ones are wanted. */
async function search(earlier: CallSummary[] = []): Promise<void> {
  const text = wanted.value.trim();
  // A gateway's callid may look like anything, so whatever is typed is first tried as one.
  if (
    SESSION_ID.test(text) ||
    (text && earlier.length === 0 && (await ask<Timeline[]>("call", { id: text })).length > 0)
  ) {
    wanted.value = "";
    return openCall(text);
  }
  const query = {
    app: state.app?.name,
    ani: text,
    outcome: outcome.value,
    before: earlier.at(-1)?.startedAt,
  };
  const found = await newest(ask<CallSummary[]>("calls", query));
  const calls = [...earlier, ...found];
  fill(
    list,
    calls.map(rowOf),
    calls.length === 0 &&
      hint(text || outcome.value ? "No call matches." : "No calls yet. A call is listed once it ends."),
    found.length === CALLS_PER_PAGE && button({ class: "more" }, () => search(calls), "Older calls"),
  );
  if (earlier.length > 0) list.querySelectorAll("button")[earlier.length]?.focus();
}

function render(): void {
  const { past, tab, app } = state;
  finder.hidden = past !== undefined;
  opened.hidden = past === undefined;
  if (!past && app && tab === "calls") search();
}

function close(): void {
  change({ past: undefined });
  wanted.focus();
}

export function callsPanel(): HTMLElement {
  watch(["tab", "app", "past"], render);
  watch(["past"], () =>
    fill(
      opened,
      button({ class: "link back" }, close, "← All calls"),
      html("div", { class: "scroll" }, state.past?.map(timelineOf)),
    ),
  );
  return html("div", {}, finder, opened);
}
