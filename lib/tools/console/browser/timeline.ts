// One visit to an application, stop by stop.
import type { CallSummary, Entry, Stop, Timeline } from "../protocol.ts";
import { openApp } from "./apps.ts";
import { button, type Child, html } from "./dom.ts";
import { seek, state } from "./state.ts";

const HOW: Record<string, string> = {
  hangup: "Caller hung up",
  disconnect: "Application hung up",
  app_session_complete: "Returned",
  call_transfer: "Transferred",
  application_transfer: "To another application",
};
const RESULTS: Record<string, string> = {
  error: "Error",
  timeout: "Timed out",
  invalidated: "Invalidated",
  suspended: "Suspended",
  max_ports: "Gave up on hold",
};

/** By the word that a search takes. */
export const OUTCOMES: Record<string, string> = { ...HOW, ...RESULTS };

export function outcomeOf({ how, result = "" }: CallSummary): HTMLElement {
  const words = RESULTS[result] ?? HOW[how?.split(":")[0] ?? ""] ?? "In progress";
  return html(
    "span",
    { class: `pill ${result === "error" ? "error" : RESULTS[result] ? "warning" : ""}` },
    words,
  );
}

export function whenOf({ startedAt, endedAt }: CallSummary): string {
  const began = new Date(startedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
  return endedAt === undefined ? began : `${began} · ${Math.round((endedAt - startedAt) / 1000)} s`;
}

/** Recognition details that say the same as `value` and `utterance` nearly always. */
const isDetail = ({ kind, name }: Entry): boolean =>
  (kind === "data" || kind === "caller") && /^nbest|confidence$|^interpretation$|^inputmode$/i.test(name);

/** A page arrives as one line. */
function indented(page: string): string {
  let depth = 0;
  const lines = page.split(/(?<=>)(?=<)/).map((line) => {
    if (line.startsWith("</")) depth = Math.max(0, depth - 1);
    const indent = " ".repeat(depth);
    if (/^<\w/.test(line) && !/\/>$|<\/[^>]+>$/.test(line)) depth++;
    return indent + line;
  });
  return lines.join("\n");
}

const folded = (kind: string, summary: Child, ...content: Child[]): HTMLElement =>
  html("details", { class: kind }, html("summary", {}, summary), content);

const code = (text: string | undefined): Child => text && html("pre", { tabindex: 0 }, text);

function entryOf({ kind, name, value, more }: Entry): HTMLElement {
  if (kind === "request") return folded(kind, "Request and page", code(value), code(more && indented(more)));
  const row = html("p", { class: `entry ${kind}` }, html("span", {}, name), html("span", {}, value));
  return more ? html("div", {}, row, folded(kind, "Stack", code(more))) : row;
}

function stopOf(
  { name, closing, element, at, exit, entries }: Stop,
  { application, startedAt }: Timeline,
): HTMLElement {
  const details = entries.filter(isDetail);
  const show = async (id: string): Promise<void> => {
    if (application !== state.app?.name) await openApp(application);
    seek(id);
  };
  return html(
    "li",
    { class: entries.some(({ kind }) => kind === "error") && "failed" },
    html(
      "header",
      {},
      element
        ? button({ class: "link" }, () => show(element), name)
        : html("b", {}, name ?? (closing ? "End of call" : "Start of call")),
      exit && html("span", { class: "exit" }, `→ ${exit}`),
      html("time", {}, `${((at - startedAt) / 1000).toFixed(1)} s`),
    ),
    entries.filter((entry) => !isDetail(entry)).map(entryOf),
    details.length > 0 && folded("recognition", "Recognition", details.map(entryOf)),
  );
}

export const timelineOf = (visit: Timeline): HTMLElement =>
  html(
    "article",
    { class: "timeline" },
    html("header", {}, html("h2", {}, `${visit.ani} → ${visit.application}`), outcomeOf(visit)),
    html("p", { class: "hint" }, `${whenOf(visit)} · to ${visit.dnis}`),
    html("code", {}, visit.sessionId),
    html(
      "ol",
      {},
      visit.stops.map((stop) => stopOf(stop, visit)),
    ),
  );
