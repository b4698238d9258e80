// The record of code that reaches a backend: that it began, and how it ended.
import type { BackendOutcome, BackendRun } from "../../flow/components/session-api.ts";
import type { Call } from "../call.ts";

const RUNS_KEPT = 100;

/** Code that timed out or crashed may still have reached its backend, so its outcome is unknown. */
export const outcomeOfFailure = (error: unknown): BackendOutcome =>
  ["TimeoutError", "CrashError"].includes(Object(error).name) ? "unknown" : "failed";

export const isRecorded = ({ state }: Call, { key }: BackendRun): boolean =>
  state.backendRuns?.some((run) => run.key === key) ?? false;

export function recordRun({ state }: Call, run: BackendRun): void {
  state.backendRuns = [...(state.backendRuns ?? []), run].slice(-RUNS_KEPT);
}

/** Logs the outcome of a run that the element's own exit or error does not show. */
function warnOfRun(call: Call, { element, outcome, exit }: BackendRun): void {
  const result = exit === undefined || exit === "done" ? outcome : `${outcome}; exit: ${exit}`;
  const message = `backend code began; outcome: ${result}`;
  call.emit({ type: "warning", message, backend: outcome }, undefined, element);
}

/** Records a run whose element the flow left early, or whose turn was never stored. */
export function recordInterruptedRun(call: Call, run: BackendRun): void {
  recordRun(call, run);
  warnOfRun(call, run);
}

/** Notes the outcome on the running element, so that its exit event carries it. */
export function noteOutcome(call: Call, run: BackendRun): void {
  const { running } = call.state;
  if (running) running.backend = run.outcome;
  if (run.outcome === "unknown") warnOfRun(call, run);
}
