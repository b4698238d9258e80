// Elements that run in the worker while the caller holds.
import type { AudioItem } from "../../flow/audio.ts";
import type { ElementNode } from "../../flow/graph.ts";
import type { Call } from "../call.ts";
import { holdAudio } from "../pages/hold.ts";
import type { Work } from "../state.ts";
import { applyEffects, type Effects } from "./effects.ts";

/** How long code may run in the worker. */
export const WORK_MS = 120_000;
/** Room on top of that for the queue, and for a second try after a crash. */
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

/** Waits a little for the worker. Gives nothing if it is still at work, and throws what the element threw. */
export async function collectSlow(call: Call, work: Work, audible: boolean): Promise<Effects | undefined> {
  const { services } = call;
  const waitMs = Math.min(services.timeLeft() / 3, audible ? WAIT_BETWEEN_AUDIO_MS : WORK_MS);
  const effects = await services.resultOf("element", work, waitMs);
  if (!effects && isOverdue(work, services.now()))
    throw Object.assign(new Error(`the worker did not finish it within ${WORK_DEADLINE_MS} ms`), {
      name: "TimeoutError",
    });
  if (!effects) return undefined;
  applyEffects(call, effects);
  if (effects.failure) throw effects.failure;
  return effects;
}
