// From a term that an element reads, back along the call to the lever that sets it.

import type { ElementNode, Entry } from "../../core/flow/graph.ts";
import { asText, type Json } from "../../core/flow/json.ts";
import { own } from "../../core/flow/record.ts";
import type { Term, Text } from "../../core/flow/text.ts";
import { namedInSettings } from "../replay/logged-outcome.ts";
import {
  CALL_LEVERS,
  clockLever,
  inputLever,
  type Lever,
  numberLever,
  parameterLever,
  type Scope,
  standInLever,
} from "./branch-inputs.ts";
import { stepEntering } from "./moves.ts";
import { type Choice, MADE_UP, type Run, termKey, termsReadBy, type Visit } from "./plan.ts";

type Variable = Extract<Term, { term: "session" | "local" | "element" }>;

const nameOf = (variable: Variable): string =>
  variable.term === "element" ? variable.variable : variable.name;

const mayOwn = (node: ElementNode | undefined, variable: Variable): boolean =>
  variable.term !== "element" || variable.element === node?.name;

function entered(
  node: ElementNode,
  entries: readonly Entry[] | undefined,
  variable: Variable,
): Text | undefined {
  if (!mayOwn(node, variable)) return undefined;
  return entries?.findLast((entry) => entry.kind === variable.term && entry.name === nameOf(variable))?.value;
}

/** What crosses a subflow's edge into the variable, as element data of its start or its caller, or as a local. */
function passed(
  [visit, next]: readonly Visit[],
  caller: Visit | undefined,
  variable: Variable,
): Text | undefined {
  const node = visit?.node;
  if (variable.term === "session") return undefined;
  if (node?.kind === "subflowCall" && mayOwn(next?.node, variable))
    return own(node.arguments, nameOf(variable));
  if (node?.kind === "subflowReturn" && mayOwn(caller?.node, variable))
    return own(node.results, nameOf(variable));
  return undefined;
}

/** The visit that called the subflow in which this one is. */
function callerOf(visits: readonly Visit[], index: number): Visit | undefined {
  const place = JSON.stringify(JSON.parse(visits[index]?.place ?? "[]").slice(0, -1));
  return visits.slice(0, index).findLast((visit) => visit.place === place);
}

/** What the element itself gives the variable: the caller's input, a request parameter, or a stand-in's data. */
function leverIn({ node, choices: [choice] }: Visit, variable: Variable): Lever | undefined {
  if (!mayOwn(node, variable)) return undefined;
  const name = nameOf(variable);
  const scope: Scope = variable.term === "element" ? "data" : variable.term;
  if (choice?.outcome && (scope === "data" || Object.hasOwn(choice.outcome[scope] ?? {}, name)))
    return standInLever(choice, scope, name, variable.term === "session" ? variable.path : []);
  if (choice?.question && scope === "data" && name === "value") return inputLever(choice);
  const { Parameter, Where } = node?.config.settings ?? {};
  return scope !== "local" && Where && Parameter?.includes(name) ? parameterLever(name) : undefined;
}

/** Code is taken to have copied the value from the latest place that holds the same. */
function leverHolding(value: string, { plan }: Run, before: readonly Visit[]): Lever | undefined {
  for (const choice of before.flatMap((visit) => visit.choices).reverse()) {
    if (choice.question && choice.move === stepEntering(value, choice.question)) return inputLever(choice);
    for (const scope of ["data", "session", "local"] as const) {
      const [name] = Object.entries(choice.outcome?.[scope] ?? {}).find(([, held]) => held === value) ?? [];
      if (name !== undefined) return standInLever(choice, scope, name);
    }
  }
  if (value === plan.ani || value === plan.dnis) return numberLever(value === plan.ani ? "ani" : "dnis");
  const [parameter] = Object.entries(plan.parameters).find(([, held]) => held === value) ?? [];
  return parameter === undefined ? undefined : parameterLever(parameter);
}

export class Tracer {
  readonly #nodes: readonly ElementNode[];
  readonly #maySetAnything: (visit: Visit) => boolean;

  /** @param maySetAnything says whether a stand-in's element is code that could set any session data. */
  constructor(nodes: readonly ElementNode[], maySetAnything: (visit: Visit) => boolean) {
    this.#nodes = nodes;
    this.#maySetAnything = maySetAnything;
  }

  /** What could set the data that the visit at `index` read and found missing. */
  leversOfMissing(run: Run, index: number): Lever[] {
    const { node, values } = run.visits[index] as Visit;
    return (node ? termsReadBy(node) : [])
      .filter((term) => values.get(termKey(term)) === undefined)
      .flatMap((term) => this.leverOf(term, undefined, run, index) ?? [])
      .filter((lever) => lever.accepts(MADE_UP));
  }

  /** What sets a term that had this value as the visit at `index` began. */
  leverOf(term: Term, value: Json | undefined, run: Run, index: number): Lever | undefined {
    if (term.term === "time") return clockLever(term.field);
    if (term.term === "call") return CALL_LEVERS[term.field];
    if (term.term !== "session" && term.term !== "local" && term.term !== "element") return undefined;
    const before = run.visits.slice(0, index);
    const byValue = (): Lever | undefined =>
      value === undefined ? undefined : leverHolding(asText(value), run, before);
    for (const [at, visit] of [...before.entries()].reverse()) {
      const { node, values } = visit;
      const last = node && entered(node, node.config.after, term);
      const itsOwn = last === undefined ? leverIn(visit, term) : undefined;
      if (itsOwn) return itsOwn;
      const caller = node?.kind === "subflowReturn" ? callerOf(run.visits, at) : undefined;
      const copied =
        last ??
        passed(run.visits.slice(at, at + 2), caller, term) ??
        (node && entered(node, node.config.before, term));
      if (copied === undefined) continue;
      if (typeof copied === "string" || "parts" in copied) return copied === value ? undefined : byValue();
      const isOwnData = copied.term === "element" && copied.element === node?.name;
      if (isOwnData) return leverIn(visit, copied) ?? byValue();
      const original = values.has(termKey(copied)) ? values.get(termKey(copied)) : value;
      // If they differ, code has changed it since.
      return asText(original) === asText(value) ? this.leverOf(copied, original, run, at) : byValue();
    }
    if (term.term !== "session") return byValue();
    if (term.name === "_ani" || term.name === "_dnis")
      return numberLever(term.name === "_ani" ? "ani" : "dnis");
    if (own(run.plan.parameters, term.name) === value && value !== undefined)
      return parameterLever(term.name);
    return value === undefined ? this.#leverOfUnset(term, before) : byValue();
  }

  #leverOfUnset(term: Extract<Term, { term: "session" }>, before: readonly Visit[]): Lever | undefined {
    const writer = before.findLast((visit) => visit.choices[0]?.outcome && this.#maySetAnything(visit));
    if (writer) return standInLever(writer.choices[0] as Choice, "session", term.name, term.path);
    // What the flow sets on another path is not for a request to supply.
    const setByFlow = this.#nodes.some((node) => {
      const { before: first = [], after = [] } = node.config;
      return entered(node, [...first, ...after], term) !== undefined || namedInSettings(node).has(term.name);
    });
    return setByFlow || term.path ? undefined : parameterLever(term.name);
  }
}
