// Which call to place next, from what the calls so far have shown.

import type { Registry } from "../../core/flow/components/registry.ts";
import type { ElementNode } from "../../core/flow/graph.ts";
import type { Terrain } from "./attempt.ts";
import { guessesFor } from "./guesses.ts";
import { plansForHours } from "./opening-hours.ts";
import { MADE_UP, type Plan, planUpTo, type Run, type Visit } from "./plan.ts";
import { solve } from "./solve.ts";
import type { Tracer } from "./tracer.ts";

/** For one exit of one decision. */
const MOST = { solvings: 40, solutions: 6, guesses: 60 };

interface Item {
  plan(): Plan;
  /** Another call may get there first. */
  stillWanted(): boolean;
}

export class Agenda {
  /** By path, the exits that calls have taken. */
  readonly taken = new Map<string, Set<string>>();
  /** The paths of the elements at which a transfer ended the call. */
  readonly blindTransfers = new Set<string>();
  readonly #terrain: Terrain;
  readonly #registry: Registry;
  readonly #tracer: Tracer;
  readonly #solved: Item[] = [];
  readonly #towardNewExits: Item[] = [];
  readonly #otherMoves: Item[] = [];
  readonly #guessed: Item[] = [];
  readonly #subjects = new Set<string>();
  readonly #plans = new Set<string>();
  readonly #spent = new Map<string, typeof MOST>();

  constructor(terrain: Terrain, registry: Registry, tracer: Tracer) {
    this.#terrain = terrain;
    this.#registry = registry;
    this.#tracer = tracer;
  }

  isTaken(path: string, exit: string): boolean {
    return this.taken.get(path)?.has(exit) === true;
  }

  next(): Plan | undefined {
    for (const items of [this.#solved, this.#towardNewExits, this.#otherMoves, this.#guessed]) {
      for (let item = items.shift(); item; item = items.shift()) if (item.stillWanted()) return item.plan();
    }
    return undefined;
  }

  learn(run: Run): void {
    if (run.transferredAt !== undefined) this.blindTransfers.add(run.transferredAt);
    for (const { path, exit } of run.visits)
      this.taken.set(path, (this.taken.get(path) ?? new Set()).add(exit ?? ""));
    for (const [index, visit] of run.visits.entries()) {
      const { node, choices } = visit;
      this.#addMoves(run, index, visit);
      if (choices.length > 0 || (node?.kind !== "rules" && node?.kind !== "decision")) continue;
      const handled = node.config.handlers?.map(({ exit }) => exit) ?? [];
      const exits = Object.keys(node.exits).filter((exit) => !handled.includes(exit));
      // An exit with no target and a case with no rule are sought too, as both fail the call.
      const ruled = node.kind === "rules" ? [...node.rules.map(({ exit }) => exit), node.otherwise] : [];
      for (const exit of new Set([...exits, ...ruled])) this.#aimAt(run, index, node, exit);
    }
  }

  /** Plans the call again with the data that its first error may have lacked. Says whether a stand-in had left it out. */
  supplyMissing(run: Run): boolean {
    const [error] = run.errors;
    const index = (error?.visits ?? 0) - 1;
    if (!error || run.visits[index]?.path !== error.path) return false;
    const levers = this.#tracer.leversOfMissing(run, index);
    const plan = planUpTo(run, index);
    for (const lever of levers) lever.set(plan, MADE_UP);
    const written = JSON.stringify(plan);
    if (levers.length > 0 && !this.#plans.has(written))
      this.#solved.push({ plan: () => plan, stillWanted: () => true });
    this.#plans.add(written);
    return levers.some(({ ofStandIn }) => ofStandIn);
  }

  #addMoves(run: Run, index: number, { path, node, choices }: Visit): void {
    const open = Object.keys(node?.exits ?? {}).some((exit) => !this.isTaken(path, exit));
    for (const { subject, key, alternatives } of choices) {
      if (this.#subjects.has(subject)) continue;
      this.#subjects.add(subject);
      for (const move of alternatives) {
        // Words mostly lead where keys do.
        const repeatsKeys = move.startsWith("say:") && alternatives[0]?.startsWith("dtmf:");
        (open && !repeatsKeys ? this.#towardNewExits : this.#otherMoves).push({
          stillWanted: () => !this.#terrain.tried.get(subject)?.has(move),
          plan() {
            const plan = planUpTo(run, index);
            return { ...plan, moves: { ...plan.moves, [key]: move } };
          },
        });
      }
    }
  }

  #aimAt(run: Run, index: number, node: ElementNode, exit: string | undefined): void {
    const { path } = run.visits[index] as Visit;
    const stillWanted = (): boolean => exit === undefined || !this.isTaken(path, exit);
    if (!stillWanted()) return;
    const goal = JSON.stringify([path, exit]);
    const spent = this.#spent.get(goal) ?? { solvings: 0, solutions: 0, guesses: 0 };
    this.#spent.set(goal, spent);
    const add = (items: Item[], plan: Plan, budget: "solutions" | "guesses"): void => {
      const written = goal + JSON.stringify(plan);
      if (spent[budget] >= MOST[budget] || this.#plans.has(written)) return;
      spent[budget]++;
      this.#plans.add(written);
      items.push({ plan: () => plan, stillWanted });
    };
    for (const plan of plansForHours(run, index, node, exit, this.#terrain.flow.settings.timeZone))
      add(this.#solved, plan, "solutions");
    const solution =
      node.kind === "rules" && spent.solvings++ < MOST.solvings && solve(run, index, exit, this.#tracer);
    if (solution) add(this.#solved, solution, "solutions");
    if (exit === undefined || spent.guesses >= MOST.guesses || (solution && spent.solutions < 2)) return;
    for (const plan of guessesFor(run, index, this.#sourceOf(node), this.#tracer))
      add(this.#guessed, plan, "guesses");
  }

  #sourceOf(node: ElementNode): string {
    if (node.kind === "rules")
      return JSON.stringify(
        node.rules
          .flatMap(({ tests }) => tests.flatMap((test) => ("right" in test ? [test.left, test.right] : [])))
          .filter((side) => typeof side === "string"),
      );
    return "component" in node ? String(this.#registry.find("decision", node.component)?.decide) : "";
  }
}
