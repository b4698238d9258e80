// Backend code that a turn has begun. It is noted in the call's record at once, because the turn may never be stored.
import type { BackendRun } from "../../core/flow/components/session-api.ts";

export interface NotedRun {
  run: BackendRun;
  /** When the run began. Absent in a note of its outcome. */
  runningSince?: number;
}

/** Notes are members of a set, so their order and their repeats do not matter. */
export const noteOf = (run: BackendRun, runningSince?: number): string =>
  JSON.stringify({ run, runningSince } satisfies NotedRun);

/** Returns the latest note of each run, in the order that the runs began. */
export function readNotes(notes: readonly string[]): NotedRun[] {
  const all = notes.map((note): NotedRun => JSON.parse(note));
  const rank = ({ run, runningSince }: NotedRun): number =>
    runningSince ?? Number.MAX_SAFE_INTEGER - Number(run.outcome !== "done");
  const sorted = all.toSorted((first, second) => rank(first) - rank(second));
  return [...new Map(sorted.map((noted) => [noted.run.key, noted])).values()];
}
