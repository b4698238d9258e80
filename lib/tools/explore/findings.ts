// What went wrong on the calls placed, each with the command that makes it go wrong again.

import { loopsAmong } from "../../core/flow/check/paths.ts";
import { Routes } from "../../core/flow/check/routes.ts";
import type { Flow } from "../../core/flow/graph.ts";
import { shellWord } from "../suggest.ts";
import type { Run } from "./plan.ts";

export interface Finding {
  kind: "error" | "dead-end";
  /** Its name, after its subflow's if it is in one. */
  element?: string;
  message: string;
  /** Stand-ins met on the way, whose made-up data may be the cause. */
  after: string[];
  /** The arguments of `offhook` that reproduce it. */
  args: string[];
  /** The same as a line for a POSIX shell. */
  command: string;
}

/** The engine's and the phone's words for a call that has nowhere to go. */
const NO_WAY_ON = /^(?:it gave the exit|no rule holds|the flow loops through|endless loop)/;

/** The beginning of a run. */
interface Witness {
  run: Run;
  steps: number;
  visits: number;
}

function argsOf(application: string, { run, steps, visits }: Witness): string[] {
  const { ani, dnis, clock, parameters, closed = [] } = run.plan;
  const standIns = run.visits.slice(0, visits).flatMap(({ path, choices }) =>
    choices.flatMap(({ outcome }) => {
      if (!outcome) return [];
      const bare = outcome.exit !== undefined && Object.keys(outcome).length === 1;
      return `${path}=${bare ? outcome.exit : JSON.stringify(outcome)}`;
    }),
  );
  // No flag closes a line, so a stand-in takes the exit that the closure led to.
  const closures = run.visits
    .slice(0, visits)
    .filter(({ node, exit }) => node && exit && closed.includes(node.name))
    .map(({ path, exit }) => `${path}=${exit}`);
  const flags = {
    ani: [ani],
    dnis: [dnis],
    at: [clock && new Date(run.at).toISOString().replace(".000", "")],
    param: Object.entries(parameters).map(([name, value]) => `${name}=${value}`),
    "stand-in": [...standIns, ...closures],
    // With no input at all, the command would wait for typing.
    input: steps > 0 ? run.steps.slice(0, steps) : ["hangup"],
  };
  const given = Object.entries(flags).flatMap(([flag, values]) =>
    values.flatMap((value) =>
      value === undefined ? [] : value.startsWith("-") ? `--${flag}=${value}` : [`--${flag}`, value],
    ),
  );
  return ["call", application, "--offline", ...given];
}

export class Findings {
  readonly #application: string;
  readonly #errors = new Map<string, Witness & { path: string | undefined; message: string }>();
  readonly #stuck = new Map<string, Run>();
  readonly #left = new Set<string>();
  /** For each element that asked the caller something, the first call to get there. */
  readonly #asked = new Map<string, Run>();

  /** @param application its path, as the user gave it. */
  constructor(application: string) {
    this.#application = application;
  }

  learn(run: Run): void {
    // Later errors of a call tend to follow from the first.
    for (const error of run.errors.slice(0, 1)) {
      const key = JSON.stringify([error.path, error.message.replace(/\d+|call=[\w-]+/g, "")]);
      if (error.steps < (this.#errors.get(key)?.steps ?? Number.POSITIVE_INFINITY))
        this.#errors.set(key, { ...error, run });
    }
    if (run.stuckAt !== undefined && !this.#stuck.has(run.stuckAt)) this.#stuck.set(run.stuckAt, run);
    for (const { path, exit, choices } of run.visits) {
      if (exit || path !== run.visits.at(-1)?.path) this.#left.add(path);
      if (choices[0]?.question && !this.#asked.has(path)) this.#asked.set(path, run);
    }
  }

  all(flow: Flow, complete: boolean): Finding[] {
    const errors = [...this.#errors.values()].map((error) =>
      this.#finding(NO_WAY_ON.test(error.message) ? "dead-end" : "error", error.path, error.message, error),
    );
    const whole = (run: Run): Witness => ({ run, steps: run.steps.length, visits: run.visits.length });
    const unanswerable = [...this.#stuck]
      .filter(([path]) => complete && !this.#left.has(path))
      .map(([path, run]) =>
        this.#finding("dead-end", path, "it asks again whatever the caller does", whole(run)),
      );
    const traps = closedLoops(flow).flatMap((names) => {
      const name = names.find((one) => this.#asked.has(one));
      const run = this.#asked.get(name ?? "");
      const message = `no exit leads out of the loop of ${names.map((one) => `"${one}"`).join(", ")}, so a silent line stays open for ever`;
      return run ? this.#finding("dead-end", name, message, whole(run)) : [];
    });
    return [...errors, ...unanswerable, ...traps];
  }

  #finding(kind: Finding["kind"], element: string | undefined, message: string, witness: Witness): Finding {
    const args = argsOf(this.#application, witness);
    const stoodIn = witness.run.visits.slice(0, witness.visits).filter(({ choices }) => choices[0]?.outcome);
    const after = [...new Set(stoodIn.map(({ path }) => path))];
    return { kind, element, message, after, args, command: ["offhook", ...args].map(shellWord).join(" ") };
  }
}

/** The loops of the main flow in which every exit leads back into the loop. */
function closedLoops(flow: Flow): string[][] {
  const routes = new Routes(flow);
  return loopsAmong(flow.main.elements, (node) => routes.exitsOf(node))
    .filter((loop) => loop.every((node) => !routes.calledBy(node)))
    .map((loop) => ({
      names: loop.map(({ name }) => name).sort(),
      targets: loop.flatMap(({ exits }) => Object.values(exits)),
    }))
    .filter(({ names, targets }) =>
      targets.every((target) => typeof target === "string" && names.includes(target)),
    )
    .map(({ names }) => names);
}
