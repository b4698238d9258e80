// Starts a version, and runs its start hooks and its end hooks once each.

import { runUserCode } from "../../core/engine/invoke.ts";
import { whyUnavailable } from "../../core/flow/check/components.ts";
import type { AdminEvent } from "../../core/flow/components/events.ts";
import { databaseOf } from "../../core/flow/components/users.ts";
import { messageOf } from "../../core/flow/problem.ts";
import { type Attempt, CrashError } from "../store/attempts.ts";
import { saveFlow } from "../store/flows.ts";
import { sharedData } from "../store/shared-data.ts";
import { userDatabase } from "../store/users.ts";
import type { ApplicationVersions, Version } from "../store/versions.ts";
import type { Application } from "./applications.ts";
import type { Host } from "./host.ts";
import { renewingLease } from "./lease.ts";
import type { Job } from "./queue.ts";
import { waitAtMost, wasSent } from "./sending.ts";

/** The time limit for all of a version's start hooks, and again for its end hooks. */
const HOOKS_MS = 120_000;

const operationOf = ({ versions }: ApplicationVersions, version: string): AdminEvent["operation"] =>
  versions.some((other) => other.version !== version && other.status === "running") ? "update" : "deploy";

/**
 * Records the deployed version if it is new, and has the worker run any hooks that nobody is running.
 * @param swept is given by the sweeper.
 */
export async function ensureStarted(
  host: Host,
  application: Application,
  appVersions: ApplicationVersions,
  swept?: 1,
): Promise<void> {
  const { name, version, hash, archive, flow } = application;
  const now = host.now();
  let record = appVersions.versions.find((one) => one.version === version);
  if (!record) {
    // The flow is stored first, so that the version's calls can outlive its deployment.
    await saveFlow(host.table, hash, flow);
    const { released } = appVersions.controls;
    if (released !== undefined) await host.versions.liftRelease(name, released);
    const status = flow.onAppStart.length > 0 ? "starting" : "running";
    record = { application: name, version, flowHash: hash, archive, status, since: now, swept };
    if (!(await host.versions.create(record))) return;
    if (status === "running") {
      const event = {
        at: now,
        operation: operationOf(appVersions, version),
        result: "success",
        version,
        errors: [],
      } as const;
      const sending = host.queue.sendAdmin(name, hash, event, archive);
      // The version's first caller may be waiting.
      return void (await waitAtMost(wasSent(host, `the log of the deployment of ${name}`, sending)));
    }
  }
  // If the message is lost, the caller holds, and the next round of hold audio or the next sweep sends it again.
  if (["starting", "ending"].includes(record.status) && (record.lease ?? 0) <= now)
    await waitAtMost(wasSent(host, `the hooks of ${name}`, host.queue.sendHooks(record, now)));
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
      if (!hook) throw new Error(whyUnavailable(role, component, registry).message);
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
  const appVersions = await host.versions.of(job.application);
  const record = appVersions.versions.find(({ version }) => version === job.version);
  if (record?.status !== "starting" && record?.status !== "ending") return;
  const starts = record.status === "starting";
  const application = await host.applications.forCall(record);
  // During a deployment, a worker without the version's archive may have other code. The job will be sent again.
  if (starts && application.version !== job.version) return;
  // Hooks run only once, so they wait until an outage of the secret store is over. New calls and the sweeper resend
  // the job.
  await host.secrets.forComponents();
  if (host.secrets.isOutage()) return;
  const claim = await host.versions.claim(record, record.status);
  if (!claim) return;
  const at = host.now();
  const { onAppStart, onAppEnd } = application.flow;
  const { errors, cancelled } = await renewingLease(host, claim.renew, () =>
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
    operation: starts ? operationOf(appVersions, record.version) : "unload",
    result: cancelled ? "failure" : errors.length > 0 ? "success_with_error" : "success",
    version: record.version,
    errors,
  });
}
