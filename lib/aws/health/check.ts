// One thing that a probe or `doctor` tried, and how it went.
import { withinTime } from "../../core/engine/invoke.ts";
import { messageOf } from "../../core/flow/problem.ts";

export interface Check {
  name: string;
  ok: boolean;
  /** What was found, or what went wrong. */
  detail: string;
  /** What to do, if it failed. */
  remedy?: string;
}

/** What a function runs, and whether it reaches what it needs. */
export interface Health {
  /** Tells one `offhook build` from another. Absent on a local stack. */
  build?: string;
  /** The version of each application. */
  applications: Record<string, string>;
  checks: Check[];
}

export const CHECK_MS = 5000;

/** Runs one check. It passes with the text that `work` returns, unless `work` throws or takes too long. */
export async function runCheck(
  name: string,
  remedy: string,
  work: (signal: AbortSignal) => Promise<string>,
  ms = CHECK_MS,
): Promise<Check> {
  try {
    return { name, ok: true, detail: await withinTime(ms, work) };
  } catch (error) {
    return { name, ok: false, detail: messageOf(error), remedy };
  }
}

export const checksOf = (functionName: string, checks: readonly Check[]): Check[] =>
  checks.map((check) => ({ ...check, name: `${functionName}: ${check.name}` }));
