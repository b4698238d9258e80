// Which application the page shows, kept in step with edits.
import type { AppView, Overview } from "../protocol.ts";
import { ask } from "./server.ts";
import { change, state } from "./state.ts";

let asked = 0;

export async function openApp(name: string | undefined): Promise<void> {
  const app = state.overview?.apps.find((candidate) => candidate.name === name);
  if (!app) return;
  const turn = ++asked;
  const view = await ask<AppView>("app", { app: app.name });
  if (turn !== asked) return;
  const same = app.name === state.app?.name;
  const sheet = view.sheets.find(({ id }) => same && id === state.sheet) ?? view.sheets[0];
  history.replaceState(null, "", `?${new URLSearchParams({ app: app.name })}`);
  document.title = `${app.name} · Offhook`;
  change({
    app,
    view,
    sheet: sheet?.id,
    ...(!same && { selected: undefined, sought: undefined, traffic: undefined }),
  });
}

export async function refreshApps(): Promise<void> {
  const overview = await ask<Overview>("overview");
  if (JSON.stringify(overview) === JSON.stringify(state.overview)) return;
  change({ overview, tab: state.tab ?? (overview.local ? "phone" : "calls") });
  const wanted = state.app?.name ?? new URLSearchParams(location.search).get("app");
  const app = overview.apps.find(({ name }) => name === wanted) ?? overview.apps[0];
  if (!app) change({ app, view: undefined, sheet: undefined });
  else if (app.name !== state.app?.name || app.revision !== state.app.revision) await openApp(app.name);
}
