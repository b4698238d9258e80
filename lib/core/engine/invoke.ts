// Running users' code: found by name, and never for longer than the caller can wait.
import { lackOf } from "../flow/check/components.ts";
import type { Awaitable, ComponentOf, Role } from "../flow/components/component.ts";
import type { Context } from "../flow/components/session-api.ts";
import type { Source } from "../flow/graph.ts";
import type { Call } from "./call.ts";
import { resolvedSource } from "./resolved-source.ts";
import { type SessionApi, sessionApi } from "./session-api.ts";

/** Even a turn that is already late gives a component this long. */
const LEAST_MS = 250;

export function componentFor<Wanted extends Role>(
  call: Call,
  role: Wanted,
  given: Source,
): ComponentOf<Wanted> {
  const source = resolvedSource(call, role, given);
  if (source === "") throw new Error("the data that should name its class is empty");
  const found = call.registry.find(role, source);
  if (found) return found;
  throw new Error(
    typeof source === "string"
      ? lackOf(role, source, call.registry).message
      : `the XML API offers no ${role} component`,
  );
}

export async function withinTime<Result>(
  ms: number,
  work: (signal: AbortSignal) => Awaitable<Result>,
): Promise<Result> {
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      const error = Object.assign(new Error(`it did not finish within ${Math.round(ms)} ms`), {
        name: "TimeoutError",
      });
      reject(error);
      controller.abort(error);
    }, ms);
  });
  try {
    return await Promise.race([work(controller.signal), late]);
  } finally {
    clearTimeout(timer);
  }
}

/** @param step tells this piece of work from any other in the same call. */
export const invoke = <Result>(
  call: Call,
  step: string,
  work: (context: Context<SessionApi>) => Awaitable<Result>,
): Promise<Result> =>
  withinTime(Math.max(LEAST_MS, call.services.timeLeft()), (signal) =>
    work({ call: sessionApi(call, signal), key: `${call.state.id}:${step}`, signal, env: call.services.env }),
  );
