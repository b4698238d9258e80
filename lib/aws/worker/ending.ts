// The second step of a call's end, in the worker. Any of it may run again after a crash, except what is saved as done.

import type { Call } from "../../core/engine/call.ts";
import { markEnding } from "../../core/engine/end.ts";
import { finishCall, runAfterHangUp } from "../../core/engine/finish.ts";
import { maskedPage, withoutSecrets } from "../../core/engine/secrets.ts";
import type { CallState } from "../../core/engine/state.ts";
import { collectBackground } from "../../core/engine/work/background.ts";
import type { Ending } from "../../core/flow/components/session-api.ts";
import type { Host } from "../host/host.ts";
import { holding } from "../host/lease.ts";
import { CallTooLarge, type Claim } from "../store/calls.ts";
import { History } from "../store/history.ts";
import { freeSlot } from "../store/slots.ts";
import { forgetStart } from "../store/starts.ts";

/** For the elements after a hang-up, and again for the end action. */
const END_CODE_MS = 20_000;
/** How long an end waits for a background start action: enough for a message to come back after a crash. */
const START_WAIT_MS = 600_000;

/** Hands loggers and the trace the events that they have not had. */
export async function deliver(host: Host, state: CallState): Promise<void> {
  const { id, eventCount } = state;
  const { number: seen, scratch } = await host.calls.delivered(id);
  if (eventCount <= seen) return;
  const events = state.events.filter(({ number }) => number > seen);
  const { traceDays } = host.settings;
  if (traceDays > 0) await host.traces.add(state, events, traceDays);
  await host.loggers.deliver(await host.open(withoutSecrets(state), () => 0), events, scratch);
  await host.calls.markDelivered(id, { number: eventCount, scratch: state.finished ? {} : scratch });
}

/** The browser tells only the innermost visit that the call is over. */
async function endInvoker(
  host: Host,
  { id, turn }: NonNullable<CallState["parent"]>,
  { how, result, at }: Ending,
): Promise<void> {
  const returned = how === "app_session_complete" || how.startsWith("application_transfer");
  const claim = returned && result === "normal" ? undefined : await host.calls.claimToClose(id, turn);
  if (!claim) return;
  const call = await host.open(claim.record.state() as CallState, () => 0);
  markEnding(call, how, result === "max_ports" ? "normal" : result, at);
  if (await host.calls.commit(claim, call.state, 0)) await host.queue.sendEnd(id);
}

/** False if the end cannot go on just now. */
async function runEndCode(host: Host, claim: Claim, call: Call, restart: () => void): Promise<boolean> {
  const { state } = call;
  await collectBackground(call);
  // Counted from the end, since a start action whose message was lost may have been sent again only now.
  if (state.background && host.now() - (state.ending as Ending).at < START_WAIT_MS) {
    await host.calls.release(claim);
    return false;
  }
  const hasCode = call.flow.onCallEnd !== undefined || state.next !== undefined;
  await runAfterHangUp(call);
  restart();
  await finishCall(call);
  if (!hasCode) return true;
  // What the code added to the data is no longer needed, and might not fit.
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
    // Events that loggers have had need no place in the record.
    await deliver(host, state);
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

export async function finish(host: Host, id: string): Promise<void> {
  const { calls, table, settings } = host;
  const claim = await calls.claimEnd(id);
  if (!claim) {
    // If it is in other hands, the sweeper comes back should those fail. If it is done, the last step may not be.
    return clearResults(host, id);
  }
  await holding(
    host,
    () => calls.renew(claim),
    async () => {
      const state = claim.record.state() as CallState;
      if (state.slot !== undefined) await freeSlot(table, state.application, { slot: state.slot, id });
      if (state.parent && !state.returnedFailure)
        await endInvoker(host, state.parent, state.ending as Ending);
      let began = performance.now();
      const call = await host.open(state, () => END_CODE_MS - (performance.now() - began));
      const restart = (): void => {
        began = performance.now();
      };
      if (!state.finished && !(await runEndCode(host, claim, call, restart))) return;
      const { users } = call.flow.settings;
      if (users !== undefined) await new History(table, users, host.now).add(state, settings.historyDays);
      await deliver(host, state);
      await forgetStart(table, state);
      await calls.markEnded(claim);
      // Results go last, or an end that ran again would find its start action undone.
      if (state.offloaded) await clearResults(host, id);
    },
  );
}
