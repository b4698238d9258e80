// Collects code that may still be running when a call ends. The end waits for it, up to a limit.
import type { Call } from "../../core/engine/call.ts";
import type { LeftWork } from "../../core/engine/state.ts";
import { isRecorded, recordInterruptedRun } from "../../core/engine/work/backend-runs.ts";
import { collectBackground } from "../../core/engine/work/background.ts";
import { collectLeftWork, WORK_MS } from "../../core/engine/work/slow.ts";
import type { Host } from "../host/host.ts";
import type { CallRecord } from "../store/calls.ts";

/** The wait for a background start action. It is long enough for its message to be redelivered after a crash. */
const START_WAIT_MS = 600_000;
/** The wait for a slow element, which began before the end and is stopped after `WORK_MS`. */
const SLOW_WAIT_MS = WORK_MS + 10_000;
/** The wait for backend code in a turn, counted from its start. The voice function times out sooner than this. */
const TURN_WAIT_MS = 30_000;

async function collectSlowElement(
  host: Host,
  call: Call,
  left: LeftWork,
  waitedMs: number,
): Promise<boolean> {
  const progress = await host.work.progress(call.state.id, "element", left.work);
  if (progress === "running" && waitedMs < SLOW_WAIT_MS) return false;
  // Work that is still queued will never run, because the call has left its element.
  if (progress !== "queued") collectLeftWork(call, left, typeof progress === "object" ? progress : undefined);
  return true;
}

/** The sweeper resends an end each minute, so a longer gap is an outage. */
const LONGEST_GAP_MS = 120_000;

/**
 * How long the end has waited for other work. Time in which the worker was down or behind does not count, because
 * that work could not run then either.
 */
export const endWaitedMs = (host: Host, { postponed }: CallRecord): number =>
  postponed ? postponed.waitedMs + Math.min(host.now() - postponed.at, LONGEST_GAP_MS) : 0;

/** Applies the results of such code. Returns false if the end must still wait for some of it. */
export async function collectUnfinished(host: Host, call: Call, record: CallRecord): Promise<boolean> {
  const { state } = call;
  const now = host.now();
  const waitedMs = endWaitedMs(host, record);
  await collectBackground(call);
  if (state.background && waitedMs < START_WAIT_MS) return false;
  for (const left of state.leftWork ?? [])
    if (!(await collectSlowElement(host, call, left, waitedMs))) return false;
  for (const { run, runningSince } of record.notedRuns) {
    if (isRecorded(call, run)) continue;
    if (runningSince !== undefined && now - runningSince < TURN_WAIT_MS) return false;
    recordInterruptedRun(call, run);
  }
  return true;
}
