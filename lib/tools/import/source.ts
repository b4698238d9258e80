// A CVP application, read for import.
import { checkFlow } from "../../core/flow/check/index.ts";
import type { Registry } from "../../core/flow/components/registry.ts";
import type { Flow } from "../../core/flow/graph.ts";
import { describeProblem, type Problem } from "../../core/flow/problem.ts";
import { readCvpApplication } from "../../cvp/index.ts";
import type { Located } from "../../cvp/read/locate.ts";
import { Reader } from "../../cvp/read/reader.ts";
import { type Notes, readNotes } from "./comments.ts";

export interface SourceApplication {
  flow: Flow;
  notes: Notes;
  /** What its files hold and the graph does not. */
  unread: Problem[];
}

/** Faults that prevent the application from being written as TypeScript. */
export class NotImportable extends Error {
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems.map(describeProblem).join("\n"));
    this.problems = problems;
  }
}

/** TypeScript has no way to repeat a name, or to call a subflow that is missing or calls itself. */
const UNWRITABLE = new Set(["unreadable", "duplicate", "subflow"]);

export function readSource({ folder, shownAs }: Located, registry: Registry): SourceApplication {
  const { flow, problems } = readCvpApplication(folder, shownAs);
  const errors = [...problems, ...(flow ? checkFlow(flow, registry) : [])].filter(
    ({ severity, kind }) => severity === "error" && UNWRITABLE.has(kind),
  );
  if (!flow || errors.length > 0) throw new NotImportable(errors);

  return { flow, notes: readNotes(new Reader(folder, shownAs), flow, problems), unread: problems };
}
