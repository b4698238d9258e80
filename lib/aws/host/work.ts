// Code that a call hands to the worker: background start actions and slow elements.

import { runCode } from "../../core/engine/element.ts";
import type { CallState, Work, WorkKind } from "../../core/engine/state.ts";
import { loadUserTerms } from "../../core/engine/user-terms.ts";
import { nodeNamed } from "../../core/engine/visit.ts";
import { runStartAction } from "../../core/engine/work/background.ts";
import { type Effects, effectsOf, failureEffects } from "../../core/engine/work/effects.ts";
import { WORK_MS } from "../../core/engine/work/slow.ts";
import { CrashError, MAX_ATTEMPTS } from "../store/attempts.ts";
import { LEASE_MS } from "../store/leases.ts";
import type { Progress, WorkClaim } from "../store/work.ts";
import type { Host } from "./host.ts";
import { renewingLease } from "./lease.ts";
import { poll } from "./poll.ts";
import type { Job } from "./queue.ts";
import { waitAtMost, wasSent } from "./sending.ts";

const workOf = (state: CallState, kind: WorkKind): Work | undefined =>
  kind === "start" ? state.background : state.running?.work;

/** Queues the work that was handed over by the turn just stored. */
export async function dispatchWork(host: Host, state: CallState): Promise<void> {
  for (const kind of ["start", "element"] as const) {
    const work = workOf(state, kind);
    if (work?.turn === state.turn - 1) await host.queue.sendWork(state.id, kind, work, host.now());
  }
}

/**
 * Polls for the work's result. Work that nobody holds a lease on was lost or died with its worker, so it is sent
 * again.
 */
export async function resultOf(
  host: Pick<Host, "work" | "queue" | "now" | "report">,
  id: string,
  kind: WorkKind,
  work: Work,
  waitMs: number,
): Promise<Effects | undefined> {
  let progress = "running" as Progress;
  const effects = await poll(waitMs, async () => {
    progress = await host.work.progress(id, kind, work).catch((error) => {
      host.report(`the work of call ${id} could not be read`, error);
      return "running" as const;
    });
    return typeof progress === "object" ? progress : undefined;
  });
  if ((progress === "queued" || progress === "abandoned") && host.now() - work.since > LEASE_MS) {
    const sending = host.queue.sendWork(id, kind, work, host.now(), progress === "abandoned");
    await waitAtMost(wasSent(host, `work for call ${id}`, sending));
  }
  return effects;
}

type WorkJob = Extract<Job, { kind: "work" }>;

/** Returns undefined if the call no longer needs the work. */
async function runWork(
  host: Host,
  { id, of: kind, work }: WorkJob,
  attempt: number,
): Promise<Effects | undefined> {
  // The call is read after the claim, because an ended call's results are cleared and its work would look undone.
  const record = await host.calls.get(id);
  const state = record?.state();
  if (!state || workOf(state, kind)?.turn !== work.turn || (kind === "element" && record?.closing))
    return undefined;
  if (attempt > MAX_ATTEMPTS) {
    const what = kind === "start" ? "the start action" : `element "${state.running?.name}"`;
    host.reportCrash(`${what} of call ${state.sessionId}`, new CrashError());
    return failureEffects(new CrashError());
  }
  const call = await host.open(state, () => WORK_MS);
  return effectsOf(call, async () => {
    if (kind === "start") {
      call.inBackground = true;
      state.running = undefined;
      return runStartAction(call);
    }
    const node = nodeNamed(call, state.running?.name ?? "");
    await loadUserTerms(call, node);
    return runCode(call, node);
  });
}

async function runClaimed(host: Host, job: WorkJob, claim: WorkClaim): Promise<void> {
  const effects = await runWork(host, job, claim.attempt).catch(async (error) => {
    await claim.release();
    throw error;
  });
  await (effects ? claim.finish(effects) : claim.release());
}

export async function performWork(host: Host, job: WorkJob): Promise<void> {
  const { id, of: kind, work } = job;
  const claim = await host.work.claim(id, kind, work);
  if (claim) await renewingLease(host, claim.renew, () => runClaimed(host, job, claim));
  // If the caller hung up meanwhile, the call's end is waiting for this work.
  const status = (await host.calls.get(id))?.status ?? "ended";
  if (status === "ended") await host.work.clear(id);
  else if (status === "ending" && claim) await host.queue.sendEnd(id, `${kind}:${work.turn}:${host.now()}`);
}
