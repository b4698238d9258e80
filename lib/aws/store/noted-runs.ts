// Backend code that a turn has begun. It is noted in the call's record at once, because the turn may never be stored.
import type { BackendRun } from "../../core/flow/components/session-api.ts";

export interface NotedRun {
  run: BackendRun;
  /** When it began, unless its outcome has been noted too. */
  runningSince?: number;
}

/** Notes are members of a set, so their order and their repeats do not matter. */
export const noteOf = (run: BackendRun, runningSince?: number): string =>
  JSON.stringify({ run, runningSince } satisfies NotedRun);

/** One for each key, in the order that they began. */
export function readNotes(notes: readonly string[]): NotedRun[] {
  const all = notes.map((note): NotedRun => JSON.parse(note));
  const rank = ({ run, runningSince }: NotedRun): number =>
    runningSince ?? Number.MAX_SAFE_INTEGER - Number(run.outcome !== "done");
  const sorted = all.toSorted((first, second) => rank(first) - rank(second));
  return [...new Map(sorted.map((noted) => [noted.run.key, noted])).values()];
}
