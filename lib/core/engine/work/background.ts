// The call start action, in the foreground or in the worker.
import type { Call } from "../call.ts";
import { logError } from "../failures/errors.ts";
import { componentFor, invoke } from "../invoke.ts";
import { applyEffects } from "./effects.ts";

export async function runStartAction(call: Call): Promise<void> {
  const { onCallStart } = call.flow;
  if (!onCallStart) return;
  await invoke(call, "start", (context) => componentFor(call, "callStart", onCallStart.source).run(context));
}

/** Applies the result of a background start action, if it has finished. */
export async function collectBackground(call: Call): Promise<void> {
  const { state, services } = call;
  const effects = state.background && (await services.resultOf("start", state.background, 0));
  if (!effects) return;
  state.background = undefined;
  applyEffects(call, effects);
  if (effects.failure) logError(call, effects.failure, { during: "start" });
}
