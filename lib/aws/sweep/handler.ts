// The scheduled function. It ends silent calls, resends unfinished ends, and starts and retires versions.
import type { Context } from "aws-lambda";
import { markEnding } from "../../core/engine/end.ts";
import type { CallState } from "../../core/engine/state.ts";
import type { Health } from "../health/check.ts";
import type { Host } from "../host/host.ts";
import { resultOf } from "../host/work.ts";
import { type CallRecord, END_GRACE_MS } from "../store/calls.ts";
import { freeLostSlots } from "./lost-slots.ts";
import { reviewVersions } from "./versions.ts";

const STOP_MARGIN_MS = 5000;

/**
 * A visit makes no requests while a visit that it invoked has the caller, so its timeout counts from the end of that
 * one.
 */
async function deadlineOf(host: Host, record: CallRecord): Promise<number> {
  const child = record.child === undefined ? undefined : await host.calls.get(record.child);
  // A child that died in its first turn never had the caller, and has no timeout of its own.
  if (!child || child.turn === 0) return record.deadline;
  const heard = child.status === "open" ? host.now() : child.answeredAt;
  return Math.max(record.deadline, heard + record.deadline - record.answeredAt);
}

async function sweepCall(host: Host, id: string): Promise<void> {
  const { calls, queue } = host;
  // The index is eventually consistent, so the record itself is read.
  const record = await calls.get(id);
  const now = host.now();
  if (!record || record.status === "ended" || record.turn === 0) return;
  if (record.status === "ending") {
    if (!(await calls.pushDue(record, now + END_GRACE_MS))) return;
    // The end waits for a background start action, whose message may be lost. Asking for its result sends it again.
    const start = record.state()?.background;
    if (start) await resultOf(host, id, "start", start, 0);
    return record.attempts > 0 ? queue.retryEnd(id, now) : queue.sendEnd(id, now);
  }
  const deadline = await deadlineOf(host, record);
  if (deadline > now && !record.closing) return void (await calls.pushDue(record, deadline));
  const claim = await calls.claimSilent(record);
  if (!claim) return;
  const call = await host.open(claim.record.state() as CallState, () => 0);
  const { closing, closingAs } = claim.record;
  if (closingAs) markEnding(call, closingAs.how, closingAs.result, closingAs.at);
  else if (closing) markEnding(call, "hangup", call.state.waiting ? "max_ports" : "normal");
  else markEnding(call, "app_session_complete", "timeout");
  if (await calls.commit(claim, call.state, 0)) await queue.sendEnd(id);
}

async function sweepApplications(host: Host): Promise<void> {
  const byApplication = await host.versions.read();
  for (const name of new Set([...byApplication.keys(), ...(await host.applications.names())])) {
    const appVersions = byApplication.get(name) ?? { controls: {}, versions: [] };
    try {
      await reviewVersions(host, name, appVersions);
      if (appVersions.controls.maxCalls !== undefined) await freeLostSlots(host, name);
    } catch (error) {
      host.report(`the application ${name} was not swept`, error);
      host.count("SweeperBehind");
    }
  }
}

/** Makes the handler of the `sweep` function, which ends silent calls and retires old versions each minute. */
export const sweepHandler =
  (host: Host) =>
  async (event: unknown, context: Context): Promise<Health | undefined> => {
    if (Object(event).probe === true) return (await import("../health/own.ts")).ownHealth(host, "sweep");
    const finished = await Promise.all(
      host.calls.due().map(async (shard) => {
        let clean = true;
        for await (const ids of shard) {
          const visits = ids.map((id) =>
            sweepCall(host, id).catch((error) => {
              clean = false;
              host.report(`call ${id} was not swept`, error);
            }),
          );
          await Promise.all(visits);
          if (context.getRemainingTimeInMillis() < STOP_MARGIN_MS) return false;
        }
        return clean;
      }),
    );
    if (finished.includes(false)) {
      host.report("the sweeper is behind");
      host.count("SweeperBehind");
    }
    await sweepApplications(host);
    return undefined;
  };
