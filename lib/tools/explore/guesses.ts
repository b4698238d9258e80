// Calls to try when a decision cannot be solved, because it is code or reads what code has worked out.
import { inputLever } from "./branch-inputs.ts";
import { type Plan, planUpTo, type Run, type WallClock } from "./plan.ts";
import { numbersAround } from "./solve.ts";
import type { Tracer } from "./tracer.ts";

const LEVERS_BACK = 2;
const CONSTANTS_TRIED = 16;
const CHOICES_BACK = 8;
const MOVES_EACH = 6;
const CLOCKS: readonly WallClock[] = [
  ...[1, 2, 3, 4, 5, 6, 7].map((day) => ({ day_of_week: day, hour_of_day: 12 })),
  ...[3, 9, 20].map((hour) => ({ day_of_week: 4, hour_of_day: hour })),
];

/** The numbers in a decision's source, longest first, and then its strings. */
function literalsIn(source: string): string[] {
  // A bundler writes 1000 as 1e3.
  const numbers = (source.match(/\b\d+(?:\.\d+)?(?:e\d+)?\b/g) ?? []).map((text) =>
    text.includes("e") ? String(Number(text)) : text,
  );
  const words = [...source.matchAll(/"([\w -]{1,30})"/g)].map(([, text = ""]) => text);
  return [...new Set([...numbers.sort((one, other) => other.length - one.length), ...words])];
}

/**
 * Likeliest first: staying in a loop; the decision's constants as input or as data that was missing, at other times if it reads the clock; then
 * each earlier choice made another way.
 */
export function guessesFor(run: Run, index: number, source: string, tracer: Tracer): Plan[] {
  const choices = run.visits
    .slice(0, index)
    .flatMap((visit) => visit.choices)
    .reverse();
  const changed = (change: (plan: Plan) => unknown, from = planUpTo(run, index)): Plan => {
    const plan = structuredClone(from);
    change(plan);
    return plan;
  };
  const inputs = choices.filter(({ question }) => question).slice(0, LEVERS_BACK);
  const missing = run.visits.slice(0, index).flatMap((_, at) => tracer.leversOfMissing(run, at));
  const supplied = [...new Map(missing.map((lever) => [lever.key, lever])).values()].slice(-LEVERS_BACK);
  const entering = literalsIn(source).flatMap((literal) =>
    [...inputs.map(inputLever), ...supplied].flatMap((lever) => {
      const values = new Set([literal, ...numbersAround(literal, 0)]);
      return [...values].filter(lever.accepts).map((value) => changed((plan) => lever.set(plan, value)));
    }),
  );
  const atOtherTimes = (
    /\bnow\(|startedAt/.test(source) ? [...entering.slice(0, 1), planUpTo(run, index)] : []
  ).flatMap((from) => CLOCKS.map((clock) => changed((plan) => Object.assign(plan, { clock }), from)));
  const otherwiseChosen = choices.slice(0, CHOICES_BACK).flatMap(({ key, move, alternatives }) =>
    alternatives
      .filter((other) => other !== move && other !== "hangup")
      .slice(0, MOVES_EACH)
      .map((other) => changed((plan) => Object.assign(plan.moves, { [key]: other }))),
  );
  return [
    { ...planUpTo(run, index), stubborn: true },
    ...entering.slice(0, CONSTANTS_TRIED),
    ...atOtherTimes,
    ...otherwiseChosen,
  ];
}
