// When to call so that an Opening Hours element takes a given exit.
import { timetableAt } from "../../builtins/elements/hours/in-flow.ts";
import { Line } from "../../builtins/elements/hours/line.ts";
import type { ElementNode } from "../../core/flow/graph.ts";
import { localTime } from "../../core/flow/time.ts";
import { type Plan, planUpTo, type Run } from "./plan.ts";

const STATES = ["open", "closed", "holiday"] as const;
const DAY_MS = 86_400_000;
/** Earlier decisions may read the clock too, so the exit is tried on the following days as well. */
const DAYS_TRIED = 6;

/** Nothing for any other kind of node. */
export function plansForHours(
  run: Run,
  index: number,
  node: ElementNode,
  exit: string | undefined,
  timeZone: string | undefined,
): Plan[] {
  const [timetable, state] = [timetableAt(node), STATES.find((one) => one === exit)];
  if (!timetable || !state) return [];
  const line = new Line(timetable, timeZone);
  const plan = planUpTo(run, index);
  const plans = Array.from({ length: DAYS_TRIED }, (_, days) => line.next(state, run.at + days * DAY_MS))
    .filter((at) => at !== undefined)
    .map((at): Plan => {
      const { year, month, day_of_month, hour_of_day, minute } = localTime(at, timeZone);
      return { ...plan, clock: { year, month, day_of_month, hour_of_day, minute } };
    });
  // A line that is open whenever a call can get here is closed only by an operator.
  const byOperator = state === "closed" ? [{ ...plan, closed: [...(plan.closed ?? []), node.name] }] : [];
  return [...plans.slice(0, DAYS_TRIED - 1), ...byOperator];
}
