// Changes a call so that it takes another exit of a decision, and the same exits of the decisions before it.
import { asText, type Json } from "../../core/flow/json.ts";
import { DECIMAL, firstMatch, type Rule, type Test } from "../../core/flow/rules.ts";
import { partsOf, type Term, type Text, termsIn } from "../../core/flow/text.ts";
import type { Lever } from "./branch-inputs.ts";
import { type Plan, planUpTo, type Run, termKey } from "./plan.ts";
import type { Tracer } from "./tracer.ts";

const DECISIONS_KEPT = 30;

type Value = string | undefined;
type Settings = ReadonlyMap<string, Value>;
type Evaluate = (text: Text) => Json | undefined;

interface Decision {
  rules: readonly Rule[];
  otherwise: string | undefined;
  wanted: string | undefined;
  values: ReadonlyMap<string, Json | undefined>;
  levers: ReadonlyMap<string, Lever | undefined>;
}

function evaluator({ values, levers }: Decision, settings: Settings): Evaluate {
  const read = (part: string | Term): Json | undefined => {
    if (typeof part === "string") return part;
    const lever = levers.get(termKey(part));
    return lever && settings.has(lever.key) ? settings.get(lever.key) : values.get(termKey(part));
  };
  return (text) => {
    const parts = partsOf(text).map(read);
    return parts.length === 1 ? parts[0] : parts.map(asText).join("");
  };
}

/** How many tests must change for the rule to hold, or to fail. A test that throws counts against both. */
function distanceTo(holds: boolean, { join, tests }: Rule, evaluate: Evaluate): number {
  const wrong = tests.filter((test) => {
    try {
      return (firstMatch([{ exit: "yes", join, tests: [test] }], evaluate) !== undefined) !== holds;
    } catch {
      return true;
    }
  }).length;
  return (join === "and") === holds ? wrong : Number(wrong === tests.length);
}

function distance(decision: Decision, settings: Settings): number {
  const evaluate = evaluator(decision, settings);
  let passedOver = 0;
  let least = Number.POSITIVE_INFINITY;
  for (const rule of decision.rules) {
    if (rule.exit === decision.wanted) least = Math.min(least, passedOver + distanceTo(true, rule, evaluate));
    else passedOver += distanceTo(false, rule, evaluate);
  }
  return decision.wanted === decision.otherwise ? Math.min(least, passedOver) : least;
}

/** A number and its neighbours, each also padded to the length of what the field took before. */
export function numbersAround(constant: string, width: number): string[] {
  if (!DECIMAL.test(constant)) return [];
  const near = /^\d+$/.test(constant)
    ? [0n, 1n, -1n].map((step) => String(BigInt(constant) + step))
    : [0, 1, -1].map((step) => String(Number(constant) + step));
  return [...near, ...near.map((number) => number.padStart(width, "0"))];
}

/** Values that put one side of a test on either side of its boundary. */
function candidates(test: Test, current: string, other: string): Value[] {
  if (test.test === "exists") return ["1", undefined];
  if (test.test === "boolean") return ["true", "false"];
  const numbers = numbersAround(other.trim(), current.length);
  if (test.test === "number") return numbers;
  const filler = current.slice(other.length);
  const changed = [
    `${other.slice(0, -1)}${other.endsWith("0") ? 1 : 0}`,
    `${other.startsWith("9") ? 8 : 9}${other.slice(1)}`,
  ];
  return [
    other + filler,
    filler + other,
    other,
    ...numbers,
    ...changed.flatMap((text) => [text + filler, filler + text]),
    "other",
  ];
}

function changesFor(decision: Decision, settings: Settings): [Lever, Value][] {
  const evaluate = evaluator(decision, settings);
  return decision.rules
    .flatMap(({ tests }) => tests)
    .flatMap((test) => {
      const sides = "right" in test ? [test.left, test.right] : [test.left];
      return sides.flatMap((side, index) => {
        const lever =
          typeof side === "object" && "term" in side ? decision.levers.get(termKey(side)) : undefined;
        const values = candidates(test, asText(evaluate(side)), asText(evaluate(sides[1 - index] ?? "")));
        return lever ? values.filter(lever.accepts).map((value): [Lever, Value] => [lever, value]) : [];
      });
    });
}

/**
 * Makes the best single change until every decision goes as wanted, or no change helps.
 * @param wanted nothing, for a call on which no rule holds.
 */
export function solve(run: Run, index: number, wanted: string | undefined, tracer: Tracer): Plan | undefined {
  const decisions = run.visits
    .slice(0, index + 1)
    .flatMap((visit, at) =>
      visit.node?.kind === "rules" && visit.choices.length === 0 ? { ...visit, ...visit.node, at } : [],
    )
    .filter(({ exit, at }) => exit || at === index)
    .slice(-DECISIONS_KEPT)
    .map(({ rules, otherwise, exit, values, at }): Decision => {
      const traced = termsIn(rules).map(
        (term) => [termKey(term), tracer.leverOf(term, values.get(termKey(term)), run, at)] as const,
      );
      return { rules, otherwise, wanted: at === index ? wanted : exit, values, levers: new Map(traced) };
    });
  const total = (settings: Settings): number =>
    decisions.reduce((sum, decision) => sum + distance(decision, settings), 0);

  const plan = planUpTo(run, index);
  let settings: Settings = new Map();
  for (let left = total(settings); left > 0; ) {
    const now = settings;
    const [best] = decisions
      .flatMap((decision) => changesFor(decision, now))
      .map(([lever, value]) => {
        const next = new Map(now).set(lever.key, value);
        return { lever, value, next, left: total(next) };
      })
      .filter((change) => change.left < left)
      .sort((one, other) => one.left - other.left);
    if (!best) return undefined;
    best.lever.set(plan, best.value);
    [settings, left] = [best.next, best.left];
  }
  return settings.size > 0 ? plan : undefined;
}
