// Elements that run in the worker while the caller holds.

import type { AudioItem } from "../../flow/audio.ts";
import { holdAudio } from "../../flow/audio-path.ts";
import type { BackendRun } from "../../flow/components/session-api.ts";
import type { ElementNode } from "../../flow/graph.ts";
import type { Call } from "../call.ts";
import { logError } from "../failures/errors.ts";
import { keyOf } from "../invoke.ts";
import type { LeftWork, Running, Work } from "../state.ts";
import { stepOf } from "../visit.ts";
import { noteOutcome, outcomeOfFailure, recordInterruptedRun, recordRun } from "./backend-runs.ts";
import { applyEffects, type Effects } from "./effects.ts";

/** How long code may run in the worker. */
export const WORK_MS = 120_000;
/** Allows a further minute for the queue, and for a second attempt after a crash. */
const WORK_DEADLINE_MS = WORK_MS + 60_000;
/** Between rounds of hold audio the caller hears nothing, so the wait is short. */
const WAIT_BETWEEN_AUDIO_MS = 1000;

const isOverdue = ({ since }: Work, now: number): boolean => now - since > WORK_DEADLINE_MS;

/** What the caller hears while this node runs, or nothing if it is not slow. */
export function slowAudio({ registry, settings }: Call, node: ElementNode): readonly AudioItem[] | undefined {
  if (node.kind !== "action" && node.kind !== "decision") return undefined;
  const slow =
    node.slow ?? registry.find(node.kind, node.component)?.slow ?? registry.slowElements.includes(node.name);
  if (slow === false) return undefined;
  return slow === true || slow.length === 0 ? holdAudio(settings.mainHoldAudio) : slow;
}

/** @param effects absent if the worker began the code and gave no result. */
function runOf(call: Call, element: string, step: string, effects: Effects | undefined): BackendRun {
  const run = { element, key: keyOf(call, step) };
  if (!effects) return { ...run, outcome: "unknown" };
  const { failure, exit } = effects;
  if (failure) return { ...run, outcome: outcomeOfFailure(failure) };
  return { ...run, outcome: "done", exit: typeof exit === "string" ? exit : undefined };
}

/** At the end of a call, collects the result of a slow element that the flow left before it finished. */
export function collectLeftWork(
  call: Call,
  { element, step, flow }: LeftWork,
  effects: Effects | undefined,
): void {
  // If the flow has gone on since, its newer data must not be overwritten.
  if (effects && call.state.history.at(-1)?.element === element)
    applyEffects(call, effects, call.frame.flow === flow ? call.frame : { flow, locals: {} });
  // The error may quote the work's secrets, so they are kept even if its data is not.
  for (const secret of effects?.secrets ?? []) call.keepSecret(secret);
  if (effects?.failure) logError(call, effects.failure, {}, element);
  recordInterruptedRun(call, runOf(call, element, step, effects));
}

/**
 * Waits briefly for the worker. Returns undefined if the element is still running, and throws what the element threw.
 */
export async function collectSlow(call: Call, work: Work, audible: boolean): Promise<Effects | undefined> {
  const { services } = call;
  const waitMs = Math.min(services.timeLeft() / 3, audible ? WAIT_BETWEEN_AUDIO_MS : WORK_MS);
  const effects = await services.resultOf("element", work, waitMs);
  if (!effects && isOverdue(work, services.now()))
    throw Object.assign(new Error(`the worker did not finish it within ${WORK_DEADLINE_MS} ms`), {
      name: "TimeoutError",
    });
  if (!effects) return undefined;
  const running = call.state.running as Running;
  running.work = undefined;
  applyEffects(call, effects);
  const run = runOf(call, running.name, stepOf(call, running.name, "run"), effects);
  recordRun(call, run);
  noteOutcome(call, run);
  if (effects.failure) throw effects.failure;
  return effects;
}
