import type { ErrorEvent } from "../../flow/components/events.ts";
import { messageOf } from "../../flow/problem.ts";
import type { Call } from "../call.ts";
import { handlersInReach, type ReachableHandler, takesError } from "./handlers.ts";

export function logError(
  call: Call,
  error: unknown,
  details: Pick<ErrorEvent, "during" | "handled"> = {},
  element?: string,
): void {
  const { name, stack } = Object(error) as { name?: unknown; stack?: unknown };
  call.emit(
    {
      type: name === "XmlApiError" ? "xmlApiError" : "javaApiError",
      message: messageOf(error),
      stack: typeof stack === "string" ? stack : undefined,
      ...details,
    },
    undefined,
    element,
  );
}

/** Puts the error in session data, under the names that CVP uses, for the elements after a handler to read. */
function noteException({ state }: Call, error: unknown): void {
  const { name = "Error", code = name } = Object(error) as { name?: unknown; code?: unknown };
  const parts = { type: String(name), code: String(code), message: messageOf(error) };
  for (const [part, value] of Object.entries(parts)) state.session[`lastException.${part}`] = value;
}

/** Logs an error of the flow, and gives the handler that takes it. Only a running element has handlers. */
export function raiseError(call: Call, error: unknown): ReachableHandler | undefined {
  const reach = call.state.running && handlersInReach(call).find(({ handler }) => takesError(handler, error));
  logError(call, error, { handled: reach !== undefined });
  if (reach) noteException(call, error);
  return reach;
}
