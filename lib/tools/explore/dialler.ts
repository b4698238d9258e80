// Places planned calls, one at a time, to an application that is cut off from the world.

import type { Catalog, Deployed } from "../../aws/index.ts";
import { sharedData } from "../../aws/store/shared-data.ts";
import { setClosed } from "../../builtins/elements/hours/closures.ts";
import { isFailureEvent } from "../../core/engine/failures/failure-events.ts";
import { withDefaultZone } from "../../core/flow/time.ts";
import { parseStep, placeCall } from "../../phone/index.ts";
import { applicationUrl } from "../stack/front-door.ts";
import { startStack } from "../stack/index.ts";
import { keepOffline, needingStandIns, offlineCatalog } from "../staging/offline.ts";
import { CALL_START, type StandIn } from "../staging/stand-in.ts";
import { Attempt, type Terrain } from "./attempt.ts";
import { instantShowing } from "./instants.ts";
import type { Plan, Run } from "./plan.ts";
import { watchCalls } from "./watch.ts";

export interface Dialler {
  readonly application: Deployed;
  /** It grows as elements are caught reaching for the network. */
  readonly standIns: ReadonlyMap<string, unknown>;
  /** Gives nothing if no calendar has the plan's date. */
  place(plan: Plan, terrain: Terrain): Promise<Run | undefined>;
  stop(): Promise<void>;
}

/** @param load runs the application's modules, so it is called only once the network is guarded. */
export async function startDialler(load: () => Promise<Deployed>): Promise<Dialler> {
  const today = Math.floor(Date.now() / 60_000) * 60_000;
  const standIns = new Map<string, StandIn>();
  const standIn: StandIn = (call) => attempt?.standIn(call) ?? {};
  let attempt: Attempt | undefined;
  let caught: string | undefined;
  let catalog: Catalog | undefined;
  const stack = await startStack({
    inMemory: true,
    catalog: { load: async (name) => catalog?.load(name), names: async () => catalog?.names?.() ?? [] },
    now: () => attempt?.run.at ?? today,
    report: (line) => attempt?.fail(line),
    env: { OFFHOOK_TRACE_DAYS: "0" },
    sweepEveryMs: 0,
  });
  const network = keepOffline(stack, () => {
    caught ??= attempt?.current.path;
  });
  const stop = (): Promise<void> => stack.stop().finally(network.release);
  const application = await load().catch((error) => stop().then(() => Promise.reject(error)));
  const flow = withDefaultZone(application.flow, stack.host.settings.timeZone);
  const { name, settings, onCallStart } = flow;

  async function deployWith(paths: readonly string[]): Promise<void> {
    for (const path of paths) standIns.set(path, standIn);
    catalog = offlineCatalog(application, standIns);
    stack.host.applications.forget(name);
    // The sweeper runs the start hooks, which would otherwise put the next call on hold.
    await stack.sweep();
    await stack.settle();
  }

  async function place(plan: Plan, terrain: Terrain): Promise<Run | undefined> {
    const at = instantShowing(plan.clock ?? {}, today, settings.timeZone);
    if (at === undefined) return undefined;
    const data = sharedData(stack.host.table, name);
    if (plan.closed) await setClosed(data, plan.closed, at);
    const tried = structuredClone(terrain.tried);
    const current = new Attempt(terrain, plan, at);
    [attempt, caught] = [current, undefined];
    const { error, ended } = await placeCall(applicationUrl(stack, name), {
      ani: plan.ani,
      dnis: plan.dnis,
      parameters: plan.parameters,
      fetch: network.fetch,
      inputs: async (question) => parseStep(current.answer(await question?.())),
    });
    // The server has told of the failure behind an event that it returns.
    if (error !== undefined && !isFailureEvent(error))
      current.fail(error, current.current.node && current.current.path);
    if (ended === "transfer") current.run.transferredAt = current.current.path;
    await stack.settle();
    if (plan.closed) await setClosed(data, plan.closed, undefined);
    attempt = undefined;
    if (caught === undefined || standIns.has(caught) || (caught === CALL_START && !onCallStart))
      return current.run;
    terrain.tried = tried;
    await deployWith([caught]);
    return place(plan, terrain);
  }

  watchCalls(stack.host, (event, call) => attempt?.observe(event, call));
  await deployWith(needingStandIns(application));
  return { application: { ...application, flow }, standIns, place, stop };
}
