// What is done to one visit of an element: data set before it, or a stand-in for it. Other visits run as they are.
import type { Deployed, Host } from "../../aws/index.ts";
import type { Call } from "../../core/engine/call.ts";
import { engineCallOf } from "../../core/engine/session-api.ts";
import { slowAudio } from "../../core/engine/work/slow.ts";
import type { Component } from "../../core/flow/components/component.ts";
import type { Context, ElementCall } from "../../core/flow/components/session-api.ts";
import { type ElementNode, elementNamed, type Flow, type Graph } from "../../core/flow/graph.ts";
import type { Json } from "../../core/flow/json.ts";
import { own, put } from "../../core/flow/record.ts";
import { onOpened } from "./opened-calls.ts";
import {
  CALL_START,
  type Outcome,
  pathOf,
  perform,
  standInNode,
  usualExit,
  verifyStandIns,
  withComponents,
} from "./stand-in.ts";

/** A change that a test makes at one visit to one element. */
export interface Intervention {
  /** The element's name, `Subflow/name`, or `#callStart`. */
  element: string;
  /** Without it, the application that was dialled. */
  application?: string;
  /** Counted from 1 as `call.visits` counts, with elements of one name together. Without it, the first. */
  visit?: number;
  /** Session data to set just before the element is entered. */
  session?: Readonly<Record<string, Json>>;
  /** The element does not run, and has this outcome. */
  standIn?: Outcome;
}

/** The visit that is running, or else the one that comes next. */
export interface Place {
  application: string;
  element: string;
  visit: number;
  /** As the application has it. */
  node: ElementNode;
}

const componentFor = (role: "voice" | "decision" | "callStart"): string => `#intervention/${role}`;

export function placeOf({ state, flow, frame }: Call): Place | undefined {
  const name = state.running?.name ?? state.next;
  const graph = own(flow.subflows, frame.flow) ?? flow.main;
  const node = typeof name === "string" ? elementNamed(graph, name) : undefined;
  if (!node) return undefined;
  const visit = (own(state.visits, node.name)?.count ?? 0) + (state.running ? 0 : 1);
  return { application: state.application, element: pathOf(frame.flow, node.name), visit, node };
}

/** Throws if one names an element or an exit that none of the flows has. Those for other applications are not checked. */
export function verifyInterventions(flows: readonly Flow[], interventions: readonly Intervention[]): void {
  for (const { application, element, standIn = {}, visit = 1 } of interventions) {
    if (!Number.isInteger(visit) || visit < 1)
      throw new Error(`the visit to "${element}" is ${JSON.stringify(visit)}, but visits count from 1`);
    if (application === undefined) verifyStandIns(flows, new Map([[element, standIn]]));
  }
}

export class Interventions {
  readonly all: Intervention[];
  readonly #dialled: string;

  constructor(dialled: string, given: readonly Intervention[] = []) {
    this.#dialled = dialled;
    this.all = [...given];
  }

  add(
    { application, element, visit }: Omit<Place, "node">,
    what: Pick<Intervention, "session" | "standIn">,
  ): void {
    const elsewhere = application === this.#dialled ? undefined : application;
    this.all.push({ application: elsewhere, element, visit: visit === 1 ? undefined : visit, ...what });
  }

  #at(place: Omit<Place, "node"> | undefined): Intervention[] {
    return this.all.filter(
      ({ application = this.#dialled, element, visit = 1 }) =>
        application === place?.application && element === place.element && visit === place.visit,
    );
  }

  standInAt(place: Omit<Place, "node"> | undefined): Outcome | undefined {
    return this.#at(place).findLast(({ standIn }) => standIn)?.standIn;
  }

  #startOf({ state }: Call): Outcome | undefined {
    return this.standInAt({ application: state.application, element: CALL_START, visit: 1 });
  }

  /** Adds the components that play the stand-ins. */
  equip(deployed: Deployed): Deployed {
    const decide = ({ call }: Context<ElementCall>): string => {
      const place = placeOf(engineCallOf(call)) as Place;
      return perform(this.standInAt(place) ?? {}, call) ?? usualExit(place.node);
    };
    const page = (context: Context<ElementCall>) => {
      const exit = decide(context);
      return exit === "" ? { returns: {} } : { exit };
    };
    const components: Component[] = [
      { role: "decision", exits: [], decide },
      { role: "voice", exits: [], page },
      // At run time one object is every kind of call.
      {
        role: "callStart",
        run: ({ call }) => perform(this.#startOf(engineCallOf(call)) ?? {}, call as never),
      },
    ];
    return withComponents(
      deployed,
      Object.fromEntries(components.map((one) => [componentFor(one.role as "voice"), one])),
    );
  }

  /** The host's applications must have been equipped. */
  applyTo(host: Host): void {
    onOpened(host, (call) => {
      const [enter, graphOf] = [call.enter.bind(call), call.graphOf.bind(call)];
      if (this.#startOf(call)) {
        const onCallStart = { source: componentFor("callStart"), background: false };
        Object.assign(call, { flow: { ...call.flow, onCallStart } });
      }
      call.enter = (name) => {
        for (const { session = {} } of this.#at(placeOf(call)))
          for (const [key, value] of Object.entries(session))
            put(call.state.session, key, structuredClone(value));
        enter(name);
      };
      call.graphOf = (frame): Graph => {
        const graph = graphOf(frame);
        const place = frame === call.frame ? placeOf(call) : undefined;
        if (!place || !this.standInAt(place)) return graph;
        const { node } = place;
        // The caller hears the same hold audio as if the element ran.
        const standIn = { ...standInNode(node, componentFor), slow: slowAudio(call, node) };
        return { ...graph, elements: graph.elements.map((one) => (one.name === node.name ? standIn : one)) };
      };
    });
  }
}
