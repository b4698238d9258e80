// The end of a call, in two steps: it is marked at once, and finished by the worker.
import type { ErrorEvent } from "../flow/events.ts";
import { messageOf } from "../flow/problem.ts";
import type { EndHow, EndResult } from "../flow/session-api.ts";
import type { Call } from "./call.ts";
import { componentFor, invoke } from "./invoke.ts";
import { maskEvents } from "./secrets.ts";

export function markEnding(call: Call, how: EndHow, result: EndResult, at = call.services.now()): void {
  call.leave("");
  call.state.next = undefined;
  call.state.ending = { how, result, at };
}

export function logError(
  call: Call,
  error: unknown,
  details: Pick<ErrorEvent, "during" | "handled"> = {},
): void {
  const { stack } = Object(error) as { stack?: unknown };
  call.emit({
    type: "javaApiError",
    message: messageOf(error),
    stack: typeof stack === "string" ? stack : undefined,
    ...details,
  });
}

/** Runs the end action, whose errors are only logged, and logs the end. */
export async function finishCall(call: Call): Promise<void> {
  const { state, flow } = call;
  if (!state.ending || state.finished) return;
  const { onCallEnd } = flow;
  try {
    if (onCallEnd !== undefined)
      await invoke(call, "end", (context) => componentFor(call, "callEnd", onCallEnd).run(context));
  } catch (error) {
    logError(call, error, { during: "end" });
  }
  const { how, result, at } = state.ending;
  call.emit(
    { type: "end", how, result, durationSeconds: Math.max(0, Math.floor((at - state.startedAt) / 1000)) },
    at,
  );
  maskEvents(state.events, state.secrets);
  state.finished = true;
}
