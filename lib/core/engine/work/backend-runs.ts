// The record of code that reaches a backend: that it began, and how it ended.
import type { BackendOutcome, BackendRun } from "../../flow/components/session-api.ts";
import type { Call } from "../call.ts";

const RUNS_KEPT = 100;

/** Code that was stopped, or that crashed, may have reached its backend all the same. */
export const outcomeOfFailure = (error: unknown): BackendOutcome =>
  ["TimeoutError", "CrashError"].includes(Object(error).name) ? "unknown" : "failed";

export const isRecorded = ({ state }: Call, { key }: BackendRun): boolean =>
  state.backendRuns?.some((run) => run.key === key) ?? false;

export function recordRun({ state }: Call, run: BackendRun): void {
  state.backendRuns = [...(state.backendRuns ?? []), run].slice(-RUNS_KEPT);
}

/** For a run whose outcome the element's own exit or error does not show. */
export function warnOfRun(call: Call, { element, outcome, exit }: BackendRun): void {
  const result = exit === undefined || exit === "done" ? outcome : `${outcome}; exit: ${exit}`;
  const message = `backend code began; outcome: ${result}`;
  call.emit({ type: "warning", message, backend: outcome }, undefined, element);
}

/** For a run that the flow did not stay for, or whose turn was never stored. */
export function recordInterruptedRun(call: Call, run: BackendRun): void {
  recordRun(call, run);
  warnOfRun(call, run);
}

/** The flow has stayed for this run, so the running element's exit will carry the outcome. */
export function noteOutcome(call: Call, run: BackendRun): void {
  const { running } = call.state;
  if (running) running.backend = run.outcome;
  if (run.outcome === "unknown") warnOfRun(call, run);
}
