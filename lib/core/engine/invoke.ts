// Finds users' components by name and runs them within the time that the caller can wait.
import { whyUnavailable } from "../flow/check/components.ts";
import type { Awaitable, ComponentOf, Role } from "../flow/components/component.ts";
import type { BackendRun, Context } from "../flow/components/session-api.ts";
import type { Source } from "../flow/graph.ts";
import { messageOf } from "../flow/problem.ts";
import type { Call } from "./call.ts";
import { resolvedSource } from "./resolved-source.ts";
import { masked } from "./secrets.ts";
import { type SessionApi, sessionApi } from "./session-api.ts";
import { catchingStrayWork } from "./stray-work.ts";
import { noteOutcome, outcomeOfFailure, recordRun } from "./work/backend-runs.ts";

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
      ? whyUnavailable(role, source, call.registry).message
      : `the XML API offers no ${role} component`,
  );
}

export async function withinTime<Result>(
  ms: number,
  work: (signal: AbortSignal) => Awaitable<Result>,
  controller = new AbortController(),
): Promise<Result> {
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

/** Runs users' code with a time limit. An uncaught error in work that the code started fails the code. */
export function runUserCode<Result>(
  ms: number,
  code: (signal: AbortSignal) => Awaitable<Result>,
  onLateError: (error: unknown) => void,
): Promise<Result> {
  const controller = new AbortController();
  return catchingStrayWork(() => withinTime(ms, code, controller), onLateError, controller);
}

/** Called around each run of a component, so that the host can store that it began before a crash or a hang-up. */
export interface CodeWatcher {
  /** Throws if the code must not run. `run` is given for backend code. */
  before(name: string, run: BackendRun | undefined): Promise<void>;
  after(): Promise<void>;
}

type Code<Result> = (context: Context<SessionApi>) => Awaitable<Result>;

export const keyOf = ({ state }: Call, step: string): string => `${state.id}:${step}`;

async function runWatched<Result>(
  call: Call,
  step: string,
  code: Code<Result>,
  run?: BackendRun,
): Promise<Result> {
  const { state, services } = call;
  const name = state.running ? `element "${state.running.name}"` : `the ${step} action`;
  await services.watcher?.before(name, run);
  try {
    return await runUserCode(
      Math.max(LEAST_MS, services.timeLeft()),
      (signal) => code({ call: sessionApi(call, signal), key: keyOf(call, step), signal, env: services.env }),
      (error) =>
        services.reportLateError(
          `${name} of call ${state.sessionId}`,
          masked(messageOf(error), state.secrets),
        ),
    );
  } finally {
    await services.watcher?.after();
  }
}

/**
 * @param step tells this piece of work from any other in the same call.
 * @param reachesBackend has the call record that the running element's code began, and how it ended.
 */
export async function invoke<Result>(
  call: Call,
  step: string,
  code: Code<Result>,
  reachesBackend = false,
): Promise<Result> {
  if (!reachesBackend) return runWatched(call, step, code);
  const run: BackendRun = {
    element: call.state.running?.name ?? "",
    key: keyOf(call, step),
    outcome: "unknown",
  };
  recordRun(call, run);
  const recorded: Code<Result> = async (context) => {
    const result = await code(context);
    if (!context.signal.aborted)
      Object.assign(run, { outcome: "done", exit: typeof result === "string" ? result : undefined });
    return result;
  };
  try {
    return await runWatched(call, step, recorded, run);
  } catch (error) {
    Object.assign(run, { outcome: outcomeOfFailure(error), exit: undefined });
    throw error;
  } finally {
    noteOutcome(call, run);
  }
}
