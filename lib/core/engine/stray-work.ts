// An unawaited rejection or a throwing callback would stop the process. This file fails only the code that caused it.
import { AsyncLocalStorage } from "node:async_hooks";
import { setImmediate as nextTurnOfLoop } from "node:timers/promises";
import type { Awaitable } from "../flow/components/component.ts";

const failureHandler = new AsyncLocalStorage<(error: unknown) => void>();
let intercepting = false;

/**
 * Wraps `process.emit`, because Lambda's runtime has listeners that exit, and adding a listener would not stop them.
 * Errors outside watched code still reach those listeners.
 */
function interceptUncaughtErrors(): void {
  intercepting = true;
  const { emit } = process;
  process.emit = function (this: NodeJS.Process, event: string | symbol, ...args: unknown[]) {
    const isUncaught = event === "unhandledRejection" || event === "uncaughtException";
    const handle = isUncaught ? failureHandler.getStore() : undefined;
    if (!handle) return Reflect.apply(emit, this, [event, ...args]);
    handle(args[0]);
    return true;
  } as typeof emit;
}

/** Runs code, and passes any uncaught error in the work that it starts to `onError`. */
export function reportingStrayWork<Result>(code: () => Result, onError: (error: unknown) => void): Result {
  if (!intercepting) interceptUncaughtErrors();
  return failureHandler.run(onError, code);
}

/**
 * Runs code, and fails as soon as any work that the code started fails with nothing to catch it.
 * @param onLateError gets such an error when the code has already finished.
 * @param controller is aborted by such an error, so that the rest of the code is told to stop.
 */
export async function catchingStrayWork<Result>(
  code: () => Awaitable<Result>,
  onLateError: (error: unknown) => void,
  controller?: AbortController,
): Promise<Result> {
  let handle = onLateError;
  const stray = new Promise<never>((_, reject) => {
    handle = (error) => {
      handle = onLateError;
      reject(error);
      controller?.abort(error);
    };
  });
  const finished = async (): Promise<Result> => {
    const result = await reportingStrayWork(code, (error) => handle(error));
    // Node reports a rejection only between turns of the event loop, so wait one turn for any that the code just
    // made.
    await nextTurnOfLoop();
    return result;
  };
  try {
    return await Promise.race([finished(), stray]);
  } finally {
    handle = onLateError;
  }
}
