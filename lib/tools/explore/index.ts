// Works out calls that reach every exit of an application, places them, and tells what they met.

import { builtIns, type Deployed } from "../../aws/index.ts";
import { isOpeningHours } from "../../builtins/elements/hours/in-flow.ts";
import { Registry } from "../../core/flow/components/registry.ts";
import type { ElementNode } from "../../core/flow/graph.ts";
import { termsIn } from "../../core/flow/text.ts";
import { isBuiltIn } from "../replay/reasons.ts";
import { elementsByPath } from "../staging/stand-in.ts";
import { Agenda } from "./agenda.ts";
import type { Terrain } from "./attempt.ts";
import { USUAL_NUMBERS } from "./branch-inputs.ts";
import { type Dialler, startDialler } from "./dialler.ts";
import { type Finding, Findings } from "./findings.ts";
import { type Plan, termKey, type Visit } from "./plan.ts";
import { Tracer } from "./tracer.ts";

export interface Progress {
  calls: number;
  exits: number;
  reached: number;
}

export interface Unreached {
  element: string;
  exit: string;
  why: "element-not-reached" | "blind-transfer" | "needs-event" | "no-call-found";
}

export interface Exploration extends Progress {
  name: string;
  /** Whether it ran out of calls to try, rather than into a limit. */
  complete: boolean;
  findings: Finding[];
  unreached: Unreached[];
  /** The elements that did not run. */
  standIns: string[];
  interrupted?: true;
}

export interface ExploreOptions {
  /** The application's path, for the commands that reproduce findings. */
  path: string;
  calls: number;
  seconds: number;
  /** Ends the search early, with what it has found. */
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

/** The numbers and the time are fixed only if the flow reads them, which keeps the commands short. */
function firstPlan({ reads, elements }: Terrain): Plan {
  const names = reads.map((term) =>
    term.term === "call" ? term.field : term.term === "session" ? term.name : term.term,
  );
  const mentions = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
  return {
    ani: mentions(/^(?:_?ani|areacode|exchange)$/) ? USUAL_NUMBERS.ani : undefined,
    dnis: mentions(/^_?dnis$/) ? USUAL_NUMBERS.dnis : undefined,
    clock:
      mentions(/^(?:time|start_date|start_time)$/) || [...elements.values()].some(isOpeningHours)
        ? {}
        : undefined,
    parameters: {},
    moves: {},
    data: {},
  };
}

function unreachedExits(elements: ReadonlyMap<string, ElementNode>, agenda: Agenda): Unreached[] {
  return [...elements].flatMap(([element, { exits, config }]) =>
    Object.keys(exits)
      .filter((exit) => !agenda.isTaken(element, exit))
      .map((exit): Unreached => {
        if (!agenda.taken.has(element)) return { element, exit, why: "element-not-reached" };
        if (agenda.blindTransfers.has(element)) return { element, exit, why: "blind-transfer" };
        const handled = config.handlers?.some((handler) => handler.exit === exit);
        return { element, exit, why: handled ? "needs-event" : "no-call-found" };
      }),
  );
}

async function search(dialler: Dialler, options: ExploreOptions): Promise<Exploration> {
  const { flow, code } = dialler.application;
  const registry = new Registry(code, builtIns);
  const elements = elementsByPath(flow);
  const reads = [...new Map(termsIn(flow).map((term) => [termKey(term), term])).values()];
  const deadline = performance.now() + options.seconds * 1000;
  const terrain: Terrain = { flow, elements, reads, tried: new Map(), linksTriedAt: new Map(), deadline };
  const maySetAnything = ({ node }: Visit): boolean => {
    if (!node || !("component" in node)) return node?.kind !== "rules";
    const found = registry.find(node.kind, node.component);
    return !found || !isBuiltIn(registry, node.component, found);
  };
  const agenda = new Agenda(terrain, registry, new Tracer([...elements.values()], maySetAnything));
  const findings = new Findings(options.path);
  const exits = unreachedExits(elements, agenda).length;
  const progress = (): Progress => ({
    calls,
    exits,
    reached: exits - unreachedExits(elements, agenda).length,
  });

  let calls = 0;
  let plan: Plan | undefined = firstPlan(terrain);
  for (; plan && calls < options.calls && performance.now() < deadline; plan = agenda.next()) {
    const run = await dialler.place(plan, terrain);
    // Ctrl-C ends the JVM too, which would make an error of the call under way.
    if (options.signal?.aborted) break;
    if (!run) continue;
    calls++;
    agenda.learn(run);
    if (!agenda.supplyMissing(run)) findings.learn(run);
    options.onProgress?.(progress());
  }
  return {
    name: flow.name,
    ...progress(),
    complete: !plan,
    findings: findings.all(flow, !plan),
    unreached: unreachedExits(elements, agenda),
    standIns: [...dialler.standIns.keys()],
    ...(plan && options.signal?.aborted && { interrupted: true }),
  };
}

/** Until it is done, this process can make no connection but to the stack. */
export async function explore(load: () => Promise<Deployed>, options: ExploreOptions): Promise<Exploration> {
  const dialler = await startDialler(load);
  return search(dialler, options).finally(dialler.stop);
}
