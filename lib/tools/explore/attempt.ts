// One call in progress: it follows a plan, makes the choices that the plan leaves open, and notes what happens.

import type { Call } from "../../core/engine/call.ts";
import { evaluate } from "../../core/engine/terms.ts";
import { placeOf } from "../../core/engine/visit.ts";
import { type CallEvent, type EventBody, isError } from "../../core/flow/components/events.ts";
import type { ElementCall } from "../../core/flow/components/session-api.ts";
import type { ElementNode, Flow } from "../../core/flow/graph.ts";
import type { Term } from "../../core/flow/text.ts";
import type { Question } from "../../phone/question.ts";
import { namedInSettings } from "../replay/logged-outcome.ts";
import { CALL_START, type Outcome, pathOf, usualExit } from "../staging/stand-in.ts";
import { movesFor } from "./moves.ts";
import { type Choice, MADE_UP, type Plan, type Run, termKey, termsReadBy, type Visit } from "./plan.ts";

const VISITS = { usual: 3, stubborn: 12 };
const ASKS_IN_ONE_VISIT = 16;
const STEPS_IN_ONE_CALL = 200;
/** Unplanned choices in a row that other calls have made already. */
const FAMILIAR_CHOICES = 12;

/** What all the calls of an exploration share. */
export interface Terrain {
  flow: Flow;
  elements: ReadonlyMap<string, ElementNode>;
  /** Every term of the flow. */
  reads: readonly Term[];
  /** By subject, the moves that have been made. */
  tried: Map<string, Set<string>>;
  /** For each set of links, the one question at which they are tried. */
  linksTriedAt: Map<string, string>;
  /** By `performance.now()`. After it, the caller hangs up. */
  deadline: number;
}

/** A value for everything that the element would set and the flow reads. */
function madeUpData(node: ElementNode | undefined, reads: readonly Term[]): Required<Plan["data"][string]> {
  const named = node ? namedInSettings(node) : new Set();
  const filled = (pick: (term: Term) => string | false): Record<string, string> =>
    Object.fromEntries(reads.flatMap((term) => pick(term) || []).map((name) => [name, MADE_UP]));
  const isParameter = (name: string): boolean => node?.config.settings.Parameter?.includes(name) === true;
  return {
    data: filled((term) => term.term === "element" && term.element === node?.name && term.variable),
    session: filled(
      (term) => term.term === "session" && named.has(term.name) && !isParameter(term.name) && term.name,
    ),
    local: filled((term) => term.term === "local" && named.has(term.name) && term.name),
  };
}

const withoutUnset = (values: object): object =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));

export class Attempt {
  readonly run: Run;
  readonly #terrain: Terrain;
  readonly #counts = new Map<string, number>();
  readonly #lastMoves = new Map<string, string>();
  #asks = 0;
  #familiar = 0;

  constructor(terrain: Terrain, plan: Plan, at: number) {
    this.#terrain = terrain;
    const start = { path: CALL_START, place: CALL_START, count: 1, choices: [], values: new Map() };
    this.run = { plan, at, visits: [start], steps: [], errors: [] };
  }

  get current(): Visit {
    return this.run.visits.at(-1) as Visit;
  }

  observe(event: EventBody, call: Call): void {
    const { running } = call.state;
    const path = running && pathOf(call.frame.flow, running.name);
    if (event.type === "elementEnter" && path !== undefined) this.#enter(path, call);
    if (event.type === "elementExit") {
      const visit = this.run.visits.findLast((one) => one.path === path);
      if (visit) visit.exit = event.exit;
    }
    const error = event as CallEvent;
    if (isError(error) && !error.handled)
      this.fail([error.event, error.message].filter(Boolean).join(": "), path);
  }

  fail(message: string, path?: string): void {
    const { errors, steps, visits } = this.run;
    errors.push({ path, message, steps: steps.length, visits: visits.length });
  }

  /** The caller's next step. Without a question the caller is on hold, and has waited long enough. */
  answer(question: Question | undefined): string {
    const step = question ? this.#stepFor(question) : "hangup";
    this.run.steps.push(step);
    return step;
  }

  standIn(call: ElementCall): Outcome {
    const { path, node, count } = this.current;
    // The real element might wait for the caller, or at last give other data, so this loop proves nothing.
    if (count > VISITS.stubborn) call.invalidate();
    const exits = node ? [...new Set([usualExit(node), ...Object.keys(node.exits)])] : [""];
    const choice = this.#choose(path, exits);
    const [usual, planned] = [madeUpData(node, this.#terrain.reads), this.run.plan.data[choice.key]];
    const parts = (["data", "session", "local"] as const)
      .map((part) => [part, withoutUnset({ ...usual[part], ...planned?.[part] })] as const)
      .filter(([, values]) => Object.keys(values).length > 0);
    choice.outcome = { ...(choice.move && { exit: choice.move }), ...Object.fromEntries(parts) };
    return choice.outcome;
  }

  #enter(path: string, call: Call): void {
    const node = this.#terrain.elements.get(path);
    const place = placeOf(call, node?.name ?? path);
    const count = (this.#counts.get(place) ?? 0) + 1;
    const terms = node ? termsReadBy(node) : [];
    const values = new Map(terms.map((term) => [termKey(term), structuredClone(evaluate(call, term))]));
    this.#counts.set(place, count);
    this.#asks = 0;
    this.run.visits.push({ path, node, place, count, choices: [], values });
  }

  #stepFor(question: Question): string {
    const { plan, steps } = this.run;
    const { path, node, place, count } = this.current;
    const { flow, linksTriedAt, deadline } = this.#terrain;
    const subject = JSON.stringify([place, question.name, question.examples[0]?.text]);
    const planned = Object.hasOwn(plan.moves, this.#keyOf(subject));
    const isBored = this.#familiar >= FAMILIAR_CHOICES && !plan.stubborn && !planned;
    if (isBored || performance.now() > deadline) return "hangup";
    if (steps.length >= STEPS_IN_ONE_CALL || (count > this.#patience && !planned)) return "hangup";
    if (++this.#asks > ASKS_IN_ONE_VISIT) {
      this.run.stuckAt = path;
      return "hangup";
    }
    const links = JSON.stringify(question.links);
    if (!linksTriedAt.has(links)) linksTriedAt.set(links, subject);
    const choice = this.#choose(subject, movesFor(question, node, flow, linksTriedAt.get(links) === subject));
    choice.question = question;
    return choice.move;
  }

  #keyOf(subject: string): string {
    return `${this.current.count} ${this.current.place} ${subject}`;
  }

  get #patience(): number {
    return this.run.plan.stubborn ? VISITS.stubborn : VISITS.usual;
  }

  /** Within one visit the same question always gets the same answer, which is how counts of tries run out. */
  #choose(subject: string, alternatives: readonly string[]): Choice {
    const { count, choices } = this.current;
    const { moves, stubborn } = this.run.plan;
    const earlier = choices.find((choice) => choice.subject === subject);
    if (earlier) return earlier;
    const tried = this.#terrain.tried.get(subject) ?? new Set();
    const key = this.#keyOf(subject);
    const move =
      moves[key] ??
      (stubborn && count <= this.#patience ? this.#lastMoves.get(subject) : undefined) ??
      alternatives.find((alternative) => !tried.has(alternative)) ??
      (alternatives[(count - 1) % alternatives.length] as string);
    this.#familiar = key in moves || !tried.has(move) ? 0 : this.#familiar + 1;
    this.#terrain.tried.set(subject, tried.add(move));
    this.#lastMoves.set(subject, move);
    const choice = { subject, key, move, alternatives };
    choices.push(choice);
    return choice;
  }
}
