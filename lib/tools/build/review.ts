import { existsSync } from "node:fs";
import { join } from "node:path";
import { reviewFlow } from "../../core/flow/check/index.ts";
import { type Problem, problemLines } from "../../core/flow/problem.ts";
import type { Built } from "./application.ts";
import { type Advised, withRemedy } from "./remedies.ts";

/** The build's own problems and those along the flow's paths, each with its remedy. */
export function allProblems({ flow, problems, registry }: Built): Advised[] {
  // What a damaged file held is unknown, so paths through it would only raise false alarms.
  const damaged = problems.some(({ kind, severity }) => kind === "unreadable" && severity === "error");
  return [...problems, ...(flow && registry && !damaged ? reviewFlow(flow, registry) : [])].map(withRemedy);
}

/** Tells the errors, and says whether any of them is of the kind that refuses. */
export function refuses(problems: readonly Problem[], isFatal: (problem: Problem) => boolean): boolean {
  for (const line of problemLines(problems.filter(({ severity }) => severity === "error")))
    console.error(line);
  return problems.some(isFatal);
}

/** Says so if an application is marked as one to do without where there is no JDK, and there is none. */
export function skips(folder: string, { name, problems }: Built): boolean {
  const missing = problems.find(({ kind }) => kind === "no-jdk");
  if (!missing || !existsSync(join(folder, "java/optional"))) return false;
  console.error(`note: ${name} is skipped: ${missing.message}`);
  return true;
}
