// What the worker does for a call whose caller has gone.
import type { Call } from "./call.ts";
import { runElement } from "./element.ts";
import { logError, raiseError } from "./failures/errors.ts";
import { componentFor, invoke } from "./invoke.ts";
import { maskEvents } from "./secrets.ts";
import { nodeNamed } from "./visit.ts";
import { waitsForPrompts } from "./work/after-prompts.ts";

const STEPS_AFTER_HANG_UP = 500;

/** Follows a handler of the hang-up as far as the first element that would need the caller. */
export async function runAfterHangUp(call: Call): Promise<void> {
  const { state, services } = call;
  for (let steps = 0; typeof state.next === "string" && !call.invalidated; steps++) {
    try {
      const node = nodeNamed(call, state.next);
      if (node.kind === "voice" || waitsForPrompts(call, node)) return;
      if (steps >= STEPS_AFTER_HANG_UP || services.timeLeft() <= 0)
        throw new Error(`the flow was stopped at "${node.name}", as it ran too long after the hang-up`);
      await runElement(call, node);
    } catch (error) {
      const reach = raiseError(call, error);
      call.leave(reach?.handler.exit ?? "");
      if (reach) call.unwind(reach.depth);
      state.next = reach?.target;
    }
  }
}

/** Runs the end action, whose errors are only logged, and logs the end. */
export async function finishCall(call: Call): Promise<void> {
  const { state, flow } = call;
  if (!state.ending) return;
  const { onCallEnd } = flow;
  try {
    if (onCallEnd !== undefined)
      await invoke(call, "end", (context) => componentFor(call, "callEnd", onCallEnd).run(context));
  } catch (error) {
    logError(call, error, { during: "end" });
  }
  const { how, result, at } = state.ending;
  const durationSeconds = Math.max(0, Math.floor((at - state.startedAt) / 1000));
  call.emit({ type: "end", how, result, durationSeconds }, at);
  maskEvents(state.events, state.secrets);
  state.finished = true;
}
