// The second step of a call's end, in the worker. After a crash, any part that was not saved as done runs again.

import type { Call } from "../../core/engine/call.ts";
import { markEnding } from "../../core/engine/end.ts";
import { finishCall, runAfterHangUp } from "../../core/engine/finish.ts";
import { maskedPage } from "../../core/engine/secrets.ts";
import type { CallState } from "../../core/engine/state.ts";
import type { Ending } from "../../core/flow/components/session-api.ts";
import { ClaimWatcher } from "../host/claim-watcher.ts";
import type { Host } from "../host/host.ts";
import { renewingLease } from "../host/lease.ts";
import { CallTooLarge, type Claim } from "../store/calls.ts";
import { History } from "../store/history.ts";
import { forgetStart } from "../store/starts.ts";
import { deliver } from "./delivery.ts";
import { collectUnfinished, endWaitedMs } from "./unfinished-work.ts";

/** The time limit for the elements after a hang-up, and again for the end action. */
const END_CODE_MS = 20_000;
/** No caller is waiting, so an end can wait this long for an outage of the secret store to pass. */
const SECRETS_WAIT_MS = 600_000;

/** Ends the visit that invoked this one, because the browser reports a hang-up only to the innermost visit. */
async function endInvoker(
  host: Host,
  { id, turn }: NonNullable<CallState["parent"]>,
  { how, result, at }: Ending,
): Promise<void> {
  const returned = how === "app_session_complete" || how.startsWith("application_transfer");
  if (returned && result === "normal") return;
  // The claim stores the ending, so that the sweeper gives the same one if this instance dies.
  const ending = { how, result: result === "max_ports" ? "normal" : result, at } as const;
  const claim = await host.calls.claimToClose(id, turn, ending);
  if (!claim) return;
  const call = await host.open(claim.record.state() as CallState, () => 0);
  markEnding(call, how, ending.result, at);
  if (await host.calls.commit(claim, call.state, 0)) await host.queue.sendEnd(id);
}

/** Records that the end's code has run. False if the claim was lost. */
async function saveFinished(host: Host, claim: Claim, call: Call): Promise<boolean> {
  const { state } = call;
  // Data that the end's code added is no longer needed and might not fit, so it is not stored.
  const { events, eventCount, uid, flags, secrets } = state;
  const stored = claim.record.state() as CallState;
  const done = {
    ...stored,
    events,
    eventCount,
    uid,
    flags,
    secrets,
    finished: true,
  };
  const finalPage = call.finalPage && maskedPage(call.finalPage, secrets);
  try {
    return await host.calls.saveFinished(claim, done, finalPage);
  } catch (error) {
    if (!(error instanceof CallTooLarge)) throw error;
    // Delivering the events now means that the record need not hold them.
    await deliver(host, state, claim.attempt.number);
    return host.calls.saveFinished(claim, {
      ...done,
      events: [],
      flags: stored.flags,
      secrets: stored.secrets,
    });
  }
}

async function clearResults(host: Host, id: string): Promise<void> {
  if ((await host.calls.get(id))?.status === "ended") await host.work.clear(id);
}

/** Runs one part of the end's code with a time limit of its own. Returns undefined if the claim was lost. */
type RunTimed = (code: (call: Call) => Promise<void>) => Promise<boolean | undefined>;

/** Runs the elements after a hang-up and the end action. False if the end must wait, or the claim was lost. */
async function runEndCode(host: Host, claim: Claim, call: Call, runTimed: RunTimed): Promise<boolean> {
  const { state } = call;
  const { eventCount } = state;
  const lacksSecrets = host.secrets.isOutage() && endWaitedMs(host, claim.record) < SECRETS_WAIT_MS;
  if (lacksSecrets || !(await collectUnfinished(host, call, claim.record))) {
    // The end is sent again by the awaited work when it finishes, and by the sweeper.
    await host.calls.postponeEnd(claim, endWaitedMs(host, claim.record));
    return false;
  }
  const isRepeatable =
    call.flow.onCallEnd === undefined && state.next === undefined && state.eventCount === eventCount;
  if (!(await runTimed(runAfterHangUp)) || !(await runTimed(finishCall))) return false;
  return isRepeatable || saveFinished(host, claim, call);
}

/** Writes the call's history, delivers its last events, and removes its data from the store. */
async function logAndRemove(host: Host, claim: Claim, { state, flow }: Call): Promise<void> {
  const { calls, table, settings } = host;
  const { users } = flow.settings;
  if (users !== undefined) await new History(table, users, host.now).add(state, settings.historyDays);
  await deliver(host, state, claim.attempt.number);
  await forgetStart(table, state);
  if (await calls.markEnded(claim)) {
    host.count("EndedCalls");
    if (state.ending?.result === "error") host.count("FailedCalls");
  }
  // Results are cleared last, or an end that ran again would wait for a start action that has already finished.
  if (state.offloaded) await clearResults(host, state.id);
}

async function finishClaimed(host: Host, claim: Claim): Promise<void> {
  const state = claim.record.state() as CallState;
  await host.slots.freeFor(state);
  if (state.parent && !state.returnedFailure) await endInvoker(host, state.parent, state.ending as Ending);

  let codeBegan = 0;
  const watcher = new ClaimWatcher(host, claim);
  const call = await host.open(state, () => END_CODE_MS - (performance.now() - codeBegan), watcher);
  const runTimed: RunTimed = (code) => {
    codeBegan = performance.now();
    return watcher.watch(() => code(call).then(() => true));
  };
  if (state.finished || (await runEndCode(host, claim, call, runTimed)))
    await logAndRemove(host, claim, call);
}

export async function finishEnd(host: Host, id: string): Promise<void> {
  const { calls } = host;
  const claim = await calls.claimEnd(id);
  // If another worker holds the end and fails, the sweeper resends it. If the call has ended, its results may remain.
  if (!claim) return clearResults(host, id);
  try {
    await renewingLease(
      host,
      () => calls.renew(claim),
      () => finishClaimed(host, claim),
    );
  } catch (error) {
    // A failure of the store or the queue is no crash, and must not use up the end action's attempts.
    await calls.release(claim).catch(() => undefined);
    throw error;
  }
}
