// An element that does not run: it leaves the data and takes the exit that it is told to.

import type { Deployed } from "../../aws/index.ts";
import type {
  Awaitable,
  Component,
  ElementContext,
  Registrable,
} from "../../core/flow/components/component.ts";
import type { Context, ElementCall } from "../../core/flow/components/session-api.ts";
import { type ElementNode, type Flow, type Graph, graphsOf } from "../../core/flow/graph.ts";
import type { Json } from "../../core/flow/json.ts";
import { mapValues } from "../../core/flow/record.ts";
import { didYouMean } from "../suggest.ts";

/** What handlers take an error by. */
export interface ErrorDetails {
  name: string;
  message: string;
  code?: string;
  /** The classes that a Java exception extends. */
  ancestors?: readonly string[];
}

/** What a stand-in does in place of an element's code: the exit that it takes and the data that it sets. */
export interface Outcome {
  /** Without it, `done`, or else the element's first exit. */
  exit?: string;
  /** Element data. */
  data?: Readonly<Record<string, string | number | boolean>>;
  session?: Readonly<Record<string, Json>>;
  local?: Readonly<Record<string, Json>>;
  /** Thrown in place of an exit, for the flow's handlers to take. */
  error?: string | Error | ErrorDetails;
}

const OUTCOME_FIELDS: readonly string[] = [
  "exit",
  "data",
  "session",
  "local",
  "error",
] satisfies (keyof Outcome)[];

/** An exit or an outcome; one for each visit of a call, the last repeating; or a function that chooses. */
export type StandIn =
  string | Outcome | readonly (string | Outcome)[] | ((call: ElementCall) => Awaitable<string | Outcome>);

/** Stands for the call start action where an element's name would. */
export const CALL_START = "#callStart";

/** An element's name, after its subflow's if it is in one: `Login/Ask PIN`. */
export const pathOf = (subflow: string, element: string): string =>
  subflow ? `${subflow}/${element}` : element;

export const elementsByPath = (flow: Flow): Map<string, ElementNode> =>
  new Map(
    graphsOf(flow).flatMap(([subflow, { elements }]) =>
      elements.map((node) => [pathOf(subflow, node.name), node] as const),
    ),
  );

/** Handlers and hotlinks have exits too, but those are not how an element usually leaves. */
export function usualExit({ exits, config: { handlers = [], hotlinks = [] } }: ElementNode): string {
  const unusual = [...handlers.map(({ exit }) => exit), ...hotlinks.map(({ name }) => name)];
  const names = Object.keys(exits);
  return ["done", ...names].find((exit) => names.includes(exit) && !unusual.includes(exit)) ?? names[0] ?? "";
}

const outcomeOf = (given: string | Outcome = {}): Outcome =>
  typeof given === "string" ? { exit: given } : given;

/** Leaves the outcome's data, and gives its exit if it names one. */
export function perform(outcome: Outcome, call: ElementCall): string | undefined {
  const { exit, data = {}, session = {}, local = {}, error } = outcome;
  for (const [name, value] of Object.entries(data)) call.setData(name, value);
  for (const [name, value] of Object.entries(session)) call.session.set(name, value);
  for (const [name, value] of Object.entries(local)) call.local.set(name, value);
  if (error !== undefined) throw typeof error === "string" ? new Error(error) : error;
  return exit;
}

/** A voice element must stay one: after a hang-up, the flow stops at the first. */
const roleOf = ({ kind, exits }: ElementNode): "voice" | "decision" =>
  kind !== "voice" && Object.keys(exits).length > 0 ? "decision" : "voice";

/** The node with its exits and data, but with another component and neither settings nor audio. */
export function standInNode(
  node: ElementNode,
  componentFor: (role: "voice" | "decision") => string,
): ElementNode {
  const kind = roleOf(node);
  const config = { ...node.config, settings: {}, audio: [] };
  return { kind, component: componentFor(kind), name: node.name, exits: node.exits, config };
}

/** Gives a function that plays the part, and returns the exit if one is named. */
function actor(standIn: StandIn): (context: Context<ElementCall>) => Promise<string | undefined> {
  // Counted here, because a call counts together the elements of one name in different subflows.
  const visits = new Map<string, Set<string>>();
  return async ({ call, key }) => {
    const own = (visits.get(call.sessionId) ?? new Set()).add(key);
    visits.set(call.sessionId, own);
    const list = [typeof standIn === "function" ? await standIn(call) : standIn].flat();
    return perform(outcomeOf(list[own.size - 1] ?? list.at(-1)), call);
  };
}

function componentOf(node: ElementNode, standIn: StandIn): Component {
  const exits = Object.keys(node.exits);
  const act = actor(standIn);
  const decide = async (context: ElementContext): Promise<string> => (await act(context)) ?? usualExit(node);
  if (roleOf(node) === "decision") return { role: "decision", exits, decide };
  const page = async (context: ElementContext) => {
    const exit = await decide(context);
    return exits.length > 0 ? { exit } : { returns: {} };
  };
  return { role: "voice", exits, page };
}

/** These win over every other component of the same name. */
export const withComponents = (
  { code, ...rest }: Deployed,
  components: Readonly<Record<string, Registrable>>,
): Deployed => ({
  ...rest,
  code: { ...code, common: { ...code.common, default: { ...code.common?.default, ...components } } },
});

/** @param standIns by the path of the element that each replaces, or `CALL_START`. */
export function withStandIns(deployed: Deployed, standIns: ReadonlyMap<string, StandIn>): Deployed {
  const components: Record<string, Component> = {};
  const replace = (graph: Graph, subflow = ""): Graph => ({
    ...graph,
    elements: graph.elements.map((node) => {
      const path = pathOf(subflow, node.name);
      const standIn = standIns.get(path);
      if (standIn === undefined) return node;
      const component = `#standIn/${path}`;
      components[component] = componentOf(node, standIn);
      return standInNode(node, () => component);
    }),
  });
  const { flow } = deployed;
  const changed = { ...flow, main: replace(flow.main), subflows: mapValues(flow.subflows, replace) };
  const start = standIns.get(CALL_START);
  if (start !== undefined) {
    const source = `#standIn/${CALL_START}`;
    const act = actor(start);
    // At run time one object is every kind of call.
    components[source] = {
      role: "callStart",
      run: (context) => act(context as unknown as Context<ElementCall>),
    };
    changed.onCallStart = { source, background: false };
  }
  return withComponents({ ...deployed, flow: changed }, components);
}

/** Throws if a stand-in names an element that none of the flows has, an exit that its element lacks, or an unknown field. */
export function verifyStandIns(flows: readonly Flow[], standIns: ReadonlyMap<string, StandIn>): void {
  const elements = flows.flatMap((flow) => [...elementsByPath(flow)]);
  for (const [wanted, standIn] of standIns) {
    if (wanted === CALL_START) continue;
    const [, node] = elements.find(([path]) => path === wanted) ?? [];
    if (!node) {
      const hint = didYouMean(
        wanted,
        elements.map(([path]) => path),
      );
      throw new Error(`there is no element "${wanted}" to stand in for${hint}`);
    }
    for (const outcome of typeof standIn === "function" ? [] : [standIn].flat()) {
      const stray = Object.keys(outcomeOf(outcome)).find((field) => !OUTCOME_FIELDS.includes(field));
      if (stray !== undefined)
        throw new Error(
          `the stand-in for "${wanted}" has "${stray}"; it may have ${OUTCOME_FIELDS.join(", ")}`,
        );
      const { exit } = outcomeOf(outcome);
      if (exit !== undefined && !Object.hasOwn(node.exits, exit))
        throw new Error(
          `element "${wanted}" has no exit "${exit}"; its exits are ${Object.keys(node.exits).join(", ")}`,
        );
    }
  }
}
