import { existsSync } from "node:fs";
import { join } from "node:path";
import { reviewFlow } from "../../core/flow/check/index.ts";
import { type Problem, problemLines } from "../../core/flow/problem.ts";
import { grouped, own } from "../../core/flow/record.ts";
import { twilioProblems } from "../twilio/review.ts";
import type { Built } from "./application.ts";
import { type Advised, KINDS, withRemedy } from "./remedies.ts";

/** The build's own problems and those along the flow's paths, each with its remedy. */
export function allProblems({ flow, problems, registry, audioProblems = [] }: Built): Advised[] {
  // What a damaged file held is unknown, so paths through it would only raise false alarms.
  const damaged = problems.some(({ kind, severity }) => kind === "unreadable" && severity === "error");
  const ofPaths =
    flow && registry && !damaged ? [...reviewFlow(flow, registry), ...twilioProblems(flow, registry)] : [];
  return [...problems, ...ofPaths, ...audioProblems].map(withRemedy);
}

const MOST_OF_A_KIND = 3;

/** A large application may lack a hundred classes, and the list would bury the call. */
function inBrief(errors: readonly Problem[]): string[] {
  return [...grouped(errors, ({ kind }) => kind)].flatMap(([kind, same]) => {
    const shown = same.length > MOST_OF_A_KIND ? same.slice(0, 1) : same;
    const lines = problemLines(shown).map((line) => line.replace(/ \(used by ".{80,}\)$/, ""));
    const more = `error: ${own(KINDS, kind)?.[0] ?? kind}: ${same.length - 1} more, which offhook check lists`;
    return shown === same ? lines : [...lines, more];
  });
}

/** Tells the errors that refuse in full and the others in brief, and says whether any refuses. */
export function refuses(problems: readonly Problem[], isFatal: (problem: Problem) => boolean): boolean {
  const errors = problems.filter(({ severity }) => severity === "error");
  const lines = [
    ...problemLines(errors.filter(isFatal)),
    ...inBrief(errors.filter((error) => !isFatal(error))),
  ];
  for (const line of lines) console.error(line);
  return problems.some(isFatal);
}

/** Says so if an application is marked as one to do without where there is no JDK, and there is none. */
export function skips(folder: string, { name, problems }: Built): boolean {
  const missing = problems.find(({ kind }) => kind === "no-jdk");
  if (!missing || !existsSync(join(folder, "java/optional"))) return false;
  console.error(`note: ${name} is skipped: ${missing.message}`);
  return true;
}
