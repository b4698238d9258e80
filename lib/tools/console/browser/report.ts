// Reports: which calls to count, how far the count has come, and saving it.
import { csvOf } from "../../report/csv.ts";
import type { Report } from "../../report/shape.ts";
import { counted } from "../counted.ts";
import type { ReportProgress } from "../protocol.ts";
import { button, field, fill, form, hint, html, on } from "./dom.ts";
import { joinedLogs } from "./logs.ts";
import { reportView } from "./report-view.ts";
import { ask, newestOnly } from "./server.ts";
import { state, watch } from "./state.ts";

const PROGRESS_MS = 500;

export const reportStage = html("div", {
  class: "report scroll",
  "aria-label": "Report",
  role: "region",
  tabindex: 0,
});

const from = html("input", { type: "date" });
const to = html("input", { type: "date" });
const transferAt = html("input", { placeholder: "Element, another element", spellcheck: "false" });
const picker = html("input", { type: "file", multiple: true, hidden: true });
const origin = html("div", { class: "origin", role: "status" });
const saving = html("div", { class: "row", hidden: true });
const newest = newestOnly();

let logs: File[] = [];
let ticker: number | undefined;

function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  html("a", { href, download: name }).click();
  URL.revokeObjectURL(href);
}

function showProgress({ calls, share = 0 }: ReportProgress): void {
  fill(
    origin,
    html("progress", { value: share, "aria-label": "Read so far" }),
    hint(`Counting… ${counted(calls, "call")}`),
  );
}

function show(report: Report, file: string): void {
  const name = [report.application, report.from, report.to].filter(Boolean).join("_");
  fill(reportStage, reportView(report));
  fill(
    origin,
    hint(html("b", {}, counted(report.calls, "call")), ` in ${file || "the traces"}.`),
    report.notes.map((note) => hint(note)),
  );
  fill(
    saving,
    button({}, () => download(`${name}.csv`, "text/csv", csvOf(report)), "Save CSV"),
    button(
      {},
      () => download(`${name}.json`, "application/json", JSON.stringify(report, null, 2)),
      "Save JSON",
    ),
  );
  saving.hidden = false;
}

async function make(): Promise<void> {
  const { file, body } = joinedLogs(logs);
  const ticket = String(Math.random());
  const query = {
    app: state.app?.name,
    from: from.value,
    to: to.value,
    transferAt: transferAt.value,
    file,
    ticket,
  };
  saving.hidden = true;
  fill(reportStage);
  showProgress({ calls: 0 });
  clearInterval(ticker);
  const own = setInterval(async () => {
    const progress = await ask<ReportProgress | null>("report/progress", { ticket }).catch(() => null);
    if (progress && ticker === own) showProgress(progress);
  }, PROGRESS_MS);
  ticker = own;
  try {
    show(await newest(ask<Report>("report", query, body)), file);
  } catch (error) {
    fill(origin, html("span", { class: "notice error" }, (error as Error).message));
  }
  clearInterval(own);
  ticker = undefined;
}

function makeFrom(files: File[]): Promise<void> {
  logs = files;
  picker.value = "";
  return make();
}

export function reportPanel(): HTMLElement {
  let last: string | undefined;
  watch(["tab", "app"], () => {
    const { tab, app, overview } = state;
    if (tab !== "report" || !app) return;
    const isNew = app.name !== last;
    last = app.name;
    // A deployed stack may hold millions of traces, so there the first report is on the last day alone.
    if (!overview?.local && from.value === "") from.valueAsNumber = Date.now() - 86_400_000;
    if (isNew || (overview?.local && logs.length === 0)) makeFrom([]);
  });
  return html(
    "div",
    { class: "reporting" },
    on(
      form(
        {},
        make,
        html("div", { class: "row" }, field("From", from), field("To", to)),
        field("Also count as transfers", transferAt),
      ),
      { change: make },
    ),
    html(
      "div",
      { class: "row" },
      button({}, () => makeFrom([]), "Use traces"),
      button({ title: "Activity logs, from CVP or Offhook" }, () => picker.click(), "Use logs…"),
      on(picker, { change: () => picker.files?.length && makeFrom([...picker.files]) }),
    ),
    origin,
    saving,
  );
}
