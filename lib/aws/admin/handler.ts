// The function that operators invoke, through IAM alone. Its requests and replies are plain JSON.
import type { AdminEvent } from "../../core/flow/components/events.ts";
import { databaseOf } from "../../core/flow/components/users.ts";
import type { Flow } from "../../core/flow/graph.ts";
import type { Application } from "../host/applications.ts";
import type { Host } from "../host/host.ts";
import { saveFlow } from "../store/flows.ts";
import { History } from "../store/history.ts";
import type { Trace, TraceSearch, TraceSummary } from "../store/traces.ts";
import { userDatabase } from "../store/users.ts";
import type { ApplicationVersions, Controls, Version } from "../store/versions.ts";
import { closedLines, setLinesClosed } from "./closures.ts";
import { examine } from "./doctor.ts";
import { askVoice, lambdaPeers, type Peers, type VoiceRequest } from "./peers.ts";
import { outlines, reportPage } from "./report.ts";

/** What `offhook status` shows of one application. */
export interface ApplicationStatus {
  name: string;
  state: "running" | "suspended" | "released" | "starting" | "cancelled" | "removed";
  /** The deployed version. */
  version?: string;
  /** Why its start was cancelled. */
  error?: string;
  calls: number;
  /** Of `calls`: those on another version, and those waiting to begin. */
  onOldVersions: number;
  onHold: number;
  maxCalls?: number;
  /** The Opening Hours elements that an operator has closed for the day. */
  closed?: string[];
}

function stateOf(
  application: Application | undefined,
  controls: Controls,
  record: Version | undefined,
): ApplicationStatus["state"] {
  if (!application) return "removed";
  if (controls.released === application.version) return "released";
  if (controls.suspended || controls.serverSuspended) return "suspended";
  if (record?.status === "running" || record?.status === "cancelled") return record.status;
  return record || application.flow.onAppStart.length > 0 ? "starting" : "running";
}

async function requireApplication(host: Host, name: string): Promise<Application> {
  const application = await host.applications.current(name);
  if (application) return application;
  throw new Error(
    `there is no application ${JSON.stringify(name)}; there are ${(await host.applications.names()).join(", ")}`,
  );
}

async function status(host: Host, only?: string): Promise<ApplicationStatus[]> {
  const byApplication: Map<string, ApplicationVersions> = await host.versions.read(only);
  const live = [...byApplication].filter(([, { versions }]) => versions.length > 0).map(([name]) => name);
  if (only !== undefined && live.length === 0) await requireApplication(host, only);
  const names = only === undefined ? [...(await host.applications.names()), ...live] : [only];
  const statuses = new Map<string, ApplicationStatus>();
  for (const name of new Set(names.sort())) {
    const application = await host.applications.current(name);
    const { controls = {}, versions = [] } = byApplication.get(name) ?? {};
    const record = versions.find(({ version }) => version === application?.version);
    const error = record?.status === "cancelled" ? record.error : undefined;
    const counts = { calls: 0, onOldVersions: 0, onHold: 0, maxCalls: controls.maxCalls };
    statuses.set(name, {
      name,
      state: stateOf(application, controls, record),
      version: application?.version,
      error,
      ...counts,
      closed: application && (await closedLines(host, application)),
    });
  }
  for await (const call of host.calls.unended()) {
    const counted = call.ending ? undefined : statuses.get(call.application);
    if (!counted) continue;
    counted.calls++;
    if (call.waiting) counted.onHold++;
    else if (call.version !== counted.version) counted.onOldVersions++;
  }
  return [...statuses.values()];
}

/** Applies any controls to one application, or to all of them, and tells their loggers. */
async function control(
  host: Host,
  operation: AdminEvent["operation"],
  only: string | undefined,
  controlsOf?: (application: Application) => Controls,
): Promise<ApplicationStatus[]> {
  const at = host.now();
  for (const name of only === undefined ? await host.applications.names() : [only]) {
    const application = await requireApplication(host, name);
    await saveFlow(host.table, application.hash, application.flow);
    if (controlsOf) await host.versions.control(name, controlsOf(application));
    const { hash, version, archive } = application;
    await host.queue.sendAdmin(
      name,
      hash,
      { at, operation, result: "success", version, errors: [] },
      archive,
    );
  }
  return status(host, only);
}

type OptionalApplication = { application?: string };
type NamedApplication = { application: string };

const closureCommand =
  (operation: "close" | "reopen") =>
  async (
    host: Host,
    { application, element }: NamedApplication & { element?: string },
  ): Promise<ApplicationStatus[]> => {
    await setLinesClosed(
      host,
      await requireApplication(host, String(application)),
      element,
      operation === "close",
    );
    return control(host, operation, application);
  };

const COMMANDS = {
  status: (host: Host, { application }: OptionalApplication) => status(host, application),
  suspend: (host: Host, { application }: OptionalApplication) =>
    control(host, "suspend", application, () =>
      application === undefined ? { serverSuspended: 1 } : { suspended: 1 },
    ),
  async resume(host: Host, { application }: OptionalApplication) {
    if (application === undefined)
      return control(host, "resume", application, () => ({ serverSuspended: undefined }));
    // Removing the record of a version whose start was cancelled makes the next call or sweep start it again.
    const { versions } = await host.versions.of(application);
    for (const version of versions) if (version.status === "cancelled") await host.versions.remove(version);
    return control(host, "resume", application, () => ({
      suspended: undefined,
      serverSuspended: undefined,
      released: undefined,
    }));
  },
  release: (host: Host, { application }: NamedApplication) =>
    control(host, "release", String(application), ({ version }) => ({ released: version })),
  limit(host: Host, { application, maxCalls }: NamedApplication & { maxCalls?: number }) {
    if (maxCalls !== undefined && !(Number.isInteger(maxCalls) && maxCalls >= 1 && maxCalls <= 10_000))
      throw new Error(`a cap is a whole number from 1 to 10000, not ${maxCalls}`);
    return control(host, "limit", String(application), () => ({ maxCalls }));
  },
  close: closureCommand("close"),
  reopen: closureCommand("reopen"),
  async forgetUser(
    host: Host,
    { application, uid }: NamedApplication & { uid: number },
  ): Promise<{ existed: boolean }> {
    const users = userDatabase(
      host.table,
      databaseOf((await requireApplication(host, application)).flow),
      application,
      host.now,
    );
    const existed = (await users.get(uid)) !== undefined;
    await users.delete(uid);
    return { existed };
  },
  async forgetNumber(host: Host, { ani }: { ani: string }): Promise<{ traces: number; history: number }> {
    const traces = await host.traces.forgetNumber(ani);
    let history = 0;
    for (const name of await host.applications.names()) {
      const { users } = (await requireApplication(host, name)).flow.settings;
      if (users !== undefined)
        history += await new History(host.table, users, host.now).forget("ani", ani, (call) =>
          host.traces.forget(call),
        );
    }
    return { traces, history };
  },
  flow: async (
    host: Host,
    { application, flowHash }: NamedApplication & { flowHash?: string },
  ): Promise<Flow> =>
    (
      await (flowHash
        ? host.applications.withFlow(application, flowHash)
        : requireApplication(host, application))
    ).flow,
  traces: (host: Host, search: TraceSearch): Promise<TraceSummary[]> =>
    host.traces.list({ ...search, limit: Math.min(search.limit ?? 50, 1000) }),
  trace: (host: Host, { sessionId }: { sessionId: string }): Promise<Trace[]> => host.traces.get(sessionId),
  outlines: (host: Host, { calls }: { calls: readonly TraceSummary[] }) => outlines(host, calls),
  report: reportPage,
  doctor: (host: Host, _: object, peers: Peers) => examine(host, peers),
  /** One request of the call that `doctor` places. */
  relay: (_: Host, request: VoiceRequest, peers: Peers) => askVoice(peers, request),
};

export type AdminCommand = keyof typeof COMMANDS;
export type AdminRequest<Command extends AdminCommand = AdminCommand> = Parameters<
  (typeof COMMANDS)[Command]
>[1];
export type AdminReply<Command extends AdminCommand> = Awaited<ReturnType<(typeof COMMANDS)[Command]>>;

/** Asks a stack's admin function, wherever that runs. */
export type Admin = <Command extends AdminCommand>(
  command: Command,
  request: AdminRequest<Command>,
) => Promise<AdminReply<Command>>;

/** Makes the handler of the `admin` function, which runs operators' commands. */
export const adminHandler =
  (host: Host, peers: Peers = lambdaPeers(host.env)) =>
  async ({ command, ...request }: { command: AdminCommand } & AdminRequest): Promise<unknown> => {
    if (!Object.hasOwn(COMMANDS, command))
      throw new Error(
        `there is no command ${JSON.stringify(command)}; there are ${Object.keys(COMMANDS).join(", ")}`,
      );
    return COMMANDS[command](host, request as never, peers);
  };
