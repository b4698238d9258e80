// The sweeper's work on versions: it starts the deployed version, and retires each other one after its last call.
import type { CallState } from "../../core/engine/state.ts";
import type { Application } from "../host/applications.ts";
import type { Host } from "../host/host.ts";
import { ensureStarted } from "../host/lifecycle.ts";
import type { ApplicationVersions, Version } from "../store/versions.ts";

/** How long a replaced version stays after the voice function last began a call on it. */
const SERVED_MS = 120_000;
/** How long a version stays after a rollback, which may reach the sweeper before the voice function. */
const ROLLBACK_MS = 600_000;
/**
 * How long a version that may be newer than the sweeper stays without a call. Only a failed deployment leaves one
 * unused.
 */
const UNSWEPT_MS = 24 * 3600 * 1000;

/** Whether another function may have been updated to this version, and the sweeper not yet. */
const mayBeNewer = ({ swept, archive, since }: Version, deployed: Version | undefined): boolean =>
  // The first release marked no version as swept, and gave none an archive.
  !swept && archive !== undefined && since >= (deployed?.since ?? 0);

async function hasCall(host: Host, matches: (state: CallState) => boolean): Promise<boolean> {
  for await (const state of host.calls.unended()) if (matches(state)) return true;
  return false;
}

const isOn = (state: CallState, { application, version, flowHash }: Version): boolean =>
  state.application === application &&
  (state.version ? state.version === version : state.flowHash === flowHash);

/** The first sweep only marks a version as replaced, so that instances that still serve it have time to record that. */
async function retire(host: Host, old: Version, deployed: Version | undefined): Promise<void> {
  const { versions, queue, applications } = host;
  const { replacedAt, servedAt } = old;
  const now = host.now();
  if (old.status === "ending") return (old.lease ?? 0) <= now ? queue.sendHooks(old, now) : undefined;
  if (replacedAt === undefined) return void (await versions.change(old, { replacedAt: now }));
  if (servedAt !== undefined && now - servedAt < SERVED_MS) return;
  if (mayBeNewer(old, deployed) && now - Math.max(replacedAt, servedAt ?? 0) < UNSWEPT_MS) return;
  if (deployed && deployed.since < old.since && now - replacedAt < ROLLBACK_MS) return;
  if (old.status !== "running") return versions.remove(old);
  // Calls of other applications that began before this one was removed may still transfer to it.
  const isRemoved = (await applications.current(old.application)) === undefined;
  if (isRemoved && (await hasCall(host, ({ startedAt }) => startedAt <= replacedAt))) return;
  const { flow } = await applications.withFlow(old.application, old.flowHash);
  if (flow.onAppEnd.length > 0 && (await hasCall(host, (state) => isOn(state, old)))) return;
  if (await versions.change(old, { status: "ending" }))
    await queue.sendHooks({ ...old, status: "ending" }, now);
}

/**
 * Restores a version that was marked as replaced but is deployed again. If a later version has run since, it starts
 * anew.
 */
async function reinstate(
  host: Host,
  { flow }: Application,
  version: Version,
  { versions }: ApplicationVersions,
): Promise<void> {
  const rolledBack =
    version.status === "running" &&
    versions.some(({ since, status }) => status === "running" && since > version.since);
  const status = flow.onAppStart.length > 0 ? "starting" : "running";
  const anew = rolledBack ? ({ status, since: host.now() } as const) : undefined;
  if (
    (await host.versions.change(version, anew ?? {}, ["replacedAt", "servedAt"])) &&
    anew?.status === "starting"
  )
    await host.queue.sendHooks({ ...version, ...anew }, host.now());
}

/**
 * The `release` command holds only until the next deployment, so that a rollback to the released version serves
 * callers.
 */
async function liftOldRelease(
  host: Host,
  deployed: Version,
  { controls, versions }: ApplicationVersions,
): Promise<void> {
  const { released } = controls;
  if (released === undefined || versions.some((one) => one.version === released && mayBeNewer(one, deployed)))
    return;
  await host.versions.liftRelease(deployed.application, released);
}

export async function reviewVersions(
  host: Host,
  name: string,
  appVersions: ApplicationVersions,
): Promise<void> {
  const found = await host.applications.current(name);
  const record = appVersions.versions.find(({ version }) => version === found?.version);
  if (record && !record.swept) await host.versions.change(record, { swept: 1, archive: found?.archive });
  const application = found?.version === appVersions.controls.released ? undefined : found;
  if (application) await ensureStarted(host, application, appVersions, 1);
  const deployed = application && record;
  if (deployed) await liftOldRelease(host, deployed, appVersions);
  if (application && deployed?.replacedAt !== undefined)
    return reinstate(host, application, deployed, appVersions);
  // Until the deployed version is running, callers may get the one before it, so that one is not retired.
  const fallback =
    application &&
    deployed?.status !== "running" &&
    appVersions.versions.findLast(({ status }) => status === "running");
  for (const version of appVersions.versions) {
    if (version !== deployed && version !== fallback)
      await retire(host, version === record ? { ...version, swept: 1 } : version, deployed);
  }
}
