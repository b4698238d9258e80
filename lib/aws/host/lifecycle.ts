// The life of a deployed version: started once, and ended once when it is replaced and its last call is over.
import { runUserCode } from "../../core/engine/invoke.ts";
import { lackOf } from "../../core/flow/check/components.ts";
import type { AdminEvent } from "../../core/flow/components/events.ts";
import { databaseOf } from "../../core/flow/components/users.ts";
import { messageOf } from "../../core/flow/problem.ts";
import { type Attempt, CrashError } from "../store/attempts.ts";
import { saveFlow } from "../store/flows.ts";
import { sharedData } from "../store/shared-data.ts";
import { userDatabase } from "../store/users.ts";
import type { Standing, Version } from "../store/versions.ts";
import type { Application } from "./applications.ts";
import type { Host } from "./host.ts";
import { holding } from "./lease.ts";
import type { Job } from "./queue.ts";

/** For all of a version's start hooks, or all of its end hooks. */
const HOOKS_MS = 120_000;
/** A sweeper that meets a version newer than its own is either about to be replaced itself, or rolled back to. */
const ROLLBACK_MS = 600_000;

const operationOf = ({ versions }: Standing, version: string): AdminEvent["operation"] =>
  versions.some((other) => other.version !== version && other.status === "running") ? "update" : "deploy";

/** Records the deployed version if it is new, and has the worker run any hooks that nobody is running. */
export async function ensureStarted(host: Host, application: Application, standing: Standing): Promise<void> {
  const { name, version, hash, flow } = application;
  const now = host.now();
  let record = standing.versions.find((one) => one.version === version);
  if (!record) {
    // Stored first, so that the version's calls can outlive its deployment.
    await saveFlow(host.table, hash, flow);
    const status = flow.onAppStart.length > 0 ? "starting" : "running";
    record = { application: name, version, flowHash: hash, status, since: now };
    if (!(await host.versions.create(record))) return;
    if (status === "running") {
      const event = {
        at: now,
        operation: operationOf(standing, version),
        result: "success",
        version,
        errors: [],
      } as const;
      return host.queue
        .sendAdmin(name, hash, event)
        .catch((error) => host.report(`the deployment of ${name} was not logged`, error));
    }
  }
  if (["starting", "ending"].includes(record.status) && (record.lease ?? 0) <= now)
    await host.queue.sendHooks(record, now);
}

async function runHooks(
  host: Host,
  { name, registry, flow }: Application,
  { version, since }: Version,
  role: "appStart" | "appEnd",
  hooks: readonly { component: string; cancelsDeploy?: boolean }[],
  attempt: Attempt,
): Promise<{ errors: string[]; cancelled: boolean }> {
  const until = performance.now() + HOOKS_MS;
  const errors: string[] = [];
  const given = {
    application: name,
    version,
    env: await host.secrets.forComponents(),
    applicationData: sharedData(host.table, name),
    globalData: sharedData(host.table),
  };
  for (const [index, { component, cancelsDeploy }] of hooks.entries()) {
    const what = `the hook ${component} of ${name}`;
    const isGivenUp = attempt.hasGivenUp(component);
    if (!isGivenUp) await attempt.noteBegun(component);
    try {
      if (isGivenUp) throw new CrashError();
      const hook = registry.find(role, component);
      if (!hook) throw new Error(lackOf(role, component, registry).message);
      const key = `${version}:${since}:${role}:${index}`;
      await runUserCode(
        Math.max(1000, until - performance.now()),
        (signal) =>
          hook.run({
            ...given,
            key,
            signal,
            get users() {
              return userDatabase(host.table, databaseOf(flow), name, host.now);
            },
          }),
        (error) => host.reportLateError(what, error),
      );
    } catch (error) {
      errors.push(`${component}: ${messageOf(error)}`);
      (isGivenUp ? host.reportCrash : host.report)(`${what} failed`, error);
      if (cancelsDeploy) return { errors, cancelled: true };
    }
    if (!isGivenUp) await attempt.noteSurvived();
  }
  return { errors, cancelled: false };
}

export async function performHooks(host: Host, job: Extract<Job, { kind: "hooks" }>): Promise<void> {
  const standing = await host.versions.of(job.application);
  const record = standing.versions.find(({ version }) => version === job.version);
  if (record?.status !== "starting" && record?.status !== "ending") return;
  const starts = record.status === "starting";
  // In the middle of a deployment this worker may have other code. The job is sent again.
  if (starts && (await host.applications.current(job.application))?.version !== job.version) return;
  const application = await host.applications.withFlow(job.application, record.flowHash);
  // Hooks run once, so they sit out an outage of the secret store. Callers and the sweeper send the job again.
  await host.secrets.forComponents();
  if (host.secrets.isOutage()) return;
  const claim = await host.versions.claim(record, record.status);
  if (!claim) return;
  const at = host.now();
  const { onAppStart, onAppEnd } = application.flow;
  const { errors, cancelled } = await holding(host, claim.renew, () =>
    starts
      ? runHooks(host, application, record, "appStart", onAppStart, claim.attempt)
      : runHooks(
          host,
          application,
          record,
          "appEnd",
          onAppEnd.map((component) => ({ component })),
          claim.attempt,
        ),
  );
  await (starts
    ? claim.settle(cancelled ? "cancelled" : "running", errors.at(-1))
    : host.versions.remove(record));
  if (cancelled) host.count("CancelledDeployments");
  await host.loggers.announce(application, {
    at,
    operation: starts ? operationOf(standing, record.version) : "unload",
    result: cancelled ? "failure" : errors.length > 0 ? "success_with_error" : "success",
    version: record.version,
    errors,
  });
}

async function hasCalls(host: Host, { application, version, flowHash }: Version): Promise<boolean> {
  for await (const state of host.calls.unended()) {
    if (
      state.application === application &&
      (state.version ? state.version === version : state.flowHash === flowHash)
    )
      return true;
  }
  return false;
}

/** The first sweep only marks a version, so that instances which still serve it have time to go. */
async function retire(host: Host, old: Version, successor: Version | undefined): Promise<void> {
  const { versions, queue, applications } = host;
  const now = host.now();
  if (old.status === "ending") return (old.lease ?? 0) <= now ? queue.sendHooks(old, now) : undefined;
  if (old.replacedAt === undefined) return void (await versions.change(old, { replacedAt: now }));
  if (successor && successor.since < old.since && now - old.replacedAt < ROLLBACK_MS) return;
  if (old.status !== "running") return versions.remove(old);
  const { flow } = await applications.withFlow(old.application, old.flowHash);
  if (flow.onAppEnd.length > 0 && (await hasCalls(host, old))) return;
  if (await versions.change(old, { status: "ending" }))
    await queue.sendHooks({ ...old, status: "ending" }, now);
}

/** A version that was marked as replaced is deployed after all. If a later one has run since, it starts anew. */
async function reinstate(
  host: Host,
  { flow }: Application,
  version: Version,
  { versions }: Standing,
): Promise<void> {
  const rolledBack =
    version.status === "running" &&
    versions.some(({ since, status }) => status === "running" && since > version.since);
  const status = flow.onAppStart.length > 0 ? "starting" : "running";
  const anew = rolledBack ? ({ status, since: host.now() } as const) : undefined;
  if ((await host.versions.change(version, anew ?? {}, ["replacedAt"])) && anew?.status === "starting")
    await host.queue.sendHooks({ ...version, ...anew }, host.now());
}

/** For the sweeper: starts the deployed version without waiting for a caller, and retires the others. */
export async function reviewVersions(host: Host, name: string, standing: Standing): Promise<void> {
  const found = await host.applications.current(name);
  const application = found?.version === standing.controls.released ? undefined : found;
  if (application) await ensureStarted(host, application, standing);
  const deployed = standing.versions.find(({ version }) => version === application?.version);
  if (application && deployed?.replacedAt !== undefined)
    return reinstate(host, application, deployed, standing);
  // Until the deployed version runs, the one before it is what callers would get.
  const standIn =
    application &&
    deployed?.status !== "running" &&
    standing.versions.findLast(({ status }) => status === "running");
  for (const version of standing.versions) {
    if (version !== deployed && version !== standIn) await retire(host, version, deployed);
  }
}
