// A softphone call's own host, queue and clock, over the development server's table.
import { ensureStarted } from "../../../aws/host/lifecycle.ts";
import { poll } from "../../../aws/host/poll.ts";
import type { Catalog, Host } from "../../../aws/index.ts";
import { saveFlow } from "../../../aws/store/flows.ts";
import { localAudio } from "../../audio/local.ts";
import { onOpened } from "../../staging/opened-calls.ts";
import { type StagedStack, startStagedStack } from "../../staging/staging.ts";
import type { Local } from "../source.ts";

const DAY_MS = 86_400_000;
const START_WAIT_MS = 10_000;

/** Hides some calls from a host's sweeper. Gives the set that holds their ids. */
export function sparedBySweeper({ calls }: Host): Set<string> {
  const spared = new Set<string>();
  const due = calls.due.bind(calls);
  async function* others(shard: AsyncGenerator<string[]>): AsyncGenerator<string[]> {
    for await (const ids of shard) yield ids.filter((id) => !spared.has(id));
  }
  // Only the sweeper asks with no time, and `status` must still count these calls.
  calls.due = (until) => (until === undefined ? due().map(others) : due(until));
  return spared;
}

/** Waits for the start hooks of an application that was just reloaded, as its data may depend on them. */
async function started(host: Host, name: string): Promise<void> {
  const application = await host.applications.current(name);
  if (!application) return;
  await ensureStarted(host, application, await host.versions.of(name));
  await poll(START_WAIT_MS, async () => {
    const { versions } = await host.versions.of(name);
    return versions.find(({ version, status }) => version === application.version && status !== "starting");
  });
}

/** A staged application counts as running without being recorded, so it retires no version and runs no hook. */
function withoutDeploying(host: Host, shared: Host, offline: boolean): void {
  host.versions.of = async (name) => {
    if (!offline) await started(shared, name);
    const { controls } = await shared.versions.of(name);
    const application = await host.applications.current(name);
    if (!application) return { controls, versions: [] };
    const { version, hash: flowHash, flow } = application;
    await saveFlow(host.table, flowHash, flow);
    return { controls, versions: [{ application: name, version, flowHash, status: "running", since: 0 }] };
  };
}

export interface PrivateOptions {
  catalog: Catalog;
  now(): number;
  offline: boolean;
  /** From `sparedBySweeper`. The call's ids stand in it until this stack stops. */
  spared: Set<string>;
}

export async function startPrivateStack(
  { stack: shared, appsDir }: Local,
  { catalog, now, offline, spared }: PrivateOptions,
): Promise<StagedStack> {
  // A JVM that has been offline stays so, and must serve no other call.
  const own = offline
    ? /^AWS_ENDPOINT_URL_SQS$|^OFFHOOK_(?:\w*QUEUE_URL$|JAVA_)/
    : /^AWS_ENDPOINT_URL_SQS$|^OFFHOOK_\w*QUEUE_URL$/;
  const { traceDays } = shared.host.settings;
  // A trace expires by its call's clock, which may be long past.
  const daysBehind = Math.max(0, Math.round((shared.host.now() - now()) / DAY_MS));
  const env = {
    ...Object.fromEntries(Object.entries(shared.host.env).filter(([name]) => !own.test(name))),
    OFFHOOK_TRACE_DAYS: String(traceDays && traceDays + daysBehind),
  };
  const stack = await startStagedStack(
    { catalog, now, env, audio: localAudio(appsDir), sweepEveryMs: 0 },
    { offline },
  );
  const { host } = stack;
  withoutDeploying(host, shared.host, offline);
  const ids = new Set<string>();
  onOpened(host, ({ state: { id } }) => {
    ids.add(id);
    spared.add(id);
  });
  return {
    ...stack,
    async stop() {
      await stack.stop();
      for (const id of ids) spared.delete(id);
    },
  };
}
