// Catches code that fails for want of its backend, and takes the call back to just before that element.
import type { Deployed } from "../../../aws/index.ts";
import type { Call } from "../../../core/engine/call.ts";
import { componentFor } from "../../../core/engine/invoke.ts";
import { engineCallOf } from "../../../core/engine/session-api.ts";
import type { CallState } from "../../../core/engine/state.ts";
import { isJava } from "../../../core/flow/check/components.ts";
import type { CallStartAction, Component, Role } from "../../../core/flow/components/component.ts";
import { isError } from "../../../core/flow/components/events.ts";
import type { Registry } from "../../../core/flow/components/registry.ts";
import type { ElementNode, Graph, Handler, Source } from "../../../core/flow/graph.ts";
import { messageOf } from "../../../core/flow/problem.ts";
import { mapValues } from "../../../core/flow/record.ts";
import { reasonInCode } from "../../replay/reasons.ts";
import { isAbsent } from "../../staging/absent-code.ts";
import { type ErrorDetails, withComponents } from "../../staging/stand-in.ts";

const CAUGHT: Handler = { exit: "#caught", on: "error", names: ["*"] };
const GUARDED_START = "#guardedStart";
const METHODS = ["run", "decide", "page", "configure"];

type Data = Pick<CallState, "session" | "elementData" | "frames" | "history" | "visits" | "flags">;

const dataOf = ({ session, elementData, frames, history, visits, flags }: CallState): Data =>
  structuredClone({ session, elementData, frames, history, visits, flags });

export const sourcesOf = (node: ElementNode): [Role, Source][] =>
  "component" in node
    ? [
        [node.kind, node.component],
        ...(node.dynamic ? [["config", node.dynamic.source] as [Role, Source]] : []),
      ]
    : [];

export class Failures {
  /** Of the element that comes next, which has been undone. */
  ofElement: ErrorDetails | undefined;
  /** Why the call start action did not run to its end. */
  ofStart: { message: string; absent: boolean } | undefined;
  readonly #offline: boolean;
  readonly #graphs = new WeakMap<Graph, Graph>();
  readonly #starts = new WeakMap<Call, Source>();
  #before: Data | undefined;
  #ancestors: readonly string[] | undefined;

  constructor(offline: boolean) {
    this.#offline = offline;
  }

  /** Offline, code may reach for a backend without having said so. Java may lack a class that it calls. */
  #mayFail(registry: Registry, role: Role, source: Source): boolean {
    if (typeof source === "string" && source.startsWith("#standIn/")) return false;
    if (reasonInCode(registry, role, source) !== undefined) return true;
    const found = registry.find(role, source) as Component;
    const isBuiltIn = registry.all.some(({ layer, name }) => layer === "built-in" && name === found.name);
    return this.#offline ? !isBuiltIn : isJava(found, registry);
  }

  /** Handlers take a Java exception by the classes that it extends, and its event does not name those. */
  #notingAncestors(component: Component): Component {
    return mapValues(Object(component), (member: unknown, name) => {
      if (!METHODS.includes(name) || typeof member !== "function") return member;
      return async (context: unknown) => {
        try {
          return await member.call(component, context);
        } catch (error) {
          this.#ancestors = Object(error).ancestors;
          throw error;
        }
      };
    }) as unknown as Component;
  }

  equip(deployed: Deployed): Deployed {
    const start: CallStartAction = {
      role: "callStart",
      run: async (context) => {
        const call = engineCallOf(context.call);
        const source = this.#starts.get(call) as Source;
        const { session } = dataOf(call.state);
        try {
          await componentFor(call, "callStart", source).run(context);
        } catch (error) {
          call.state.session = session;
          this.ofStart = { message: messageOf(error), absent: isAbsent(call.registry, "callStart", source) };
        }
      },
    };
    const java = deployed.code.java?.map(([name, one]) => [name, this.#notingAncestors(one)] as const);
    return withComponents({ ...deployed, code: { ...deployed.code, java } }, { [GUARDED_START]: start });
  }

  /** Each element that may fail gets a handler which comes before its own, and which leads back to it. */
  #guarded(graph: Graph, registry: Registry): Graph {
    const guard = (node: ElementNode): ElementNode =>
      sourcesOf(node).some(([role, source]) => this.#mayFail(registry, role, source))
        ? {
            ...node,
            exits: { ...node.exits, [CAUGHT.exit]: node.name },
            config: { ...node.config, handlers: [CAUGHT, ...(node.config.handlers ?? [])] },
          }
        : node;
    const guarded = this.#graphs.get(graph) ?? { ...graph, elements: graph.elements.map(guard) };
    this.#graphs.set(graph, guarded);
    return guarded;
  }

  #undo({ state }: Call): void {
    const noted = (part: string): string => String(state.session[`lastException.${part}`]);
    const [name, code] = [noted("type"), noted("code")];
    const message = state.events.findLast(isError)?.message ?? "";
    this.ofElement = { name, message, code: code === name ? undefined : code, ancestors: this.#ancestors };
    Object.assign(state, this.#before);
  }

  /** @param call one that a turn is about to run on. */
  guard(call: Call): void {
    const { state, registry, flow } = call;
    const [enter, leave, graphOf] = [call.enter.bind(call), call.leave.bind(call), call.graphOf.bind(call)];
    const { source, background } = flow.onCallStart ?? {};
    if (
      source &&
      (background ? isAbsent(registry, "callStart", source) : this.#mayFail(registry, "callStart", source))
    ) {
      this.#starts.set(call, source);
      Object.assign(call, { flow: { ...flow, onCallStart: { source: GUARDED_START, background: false } } });
    }
    // What the caller has heard and answered cannot be taken back.
    let hasSpoken = state.running !== undefined && !state.running.work;
    call.graphOf = (frame) => (hasSpoken ? graphOf(frame) : this.#guarded(graphOf(frame), registry));
    call.enter = (name) => {
      hasSpoken = false;
      this.#ancestors = undefined;
      this.#before = dataOf(state);
      enter(name);
    };
    call.leave = (exit) => {
      hasSpoken = false;
      leave(exit === CAUGHT.exit ? "" : exit);
      if (exit === CAUGHT.exit) this.#undo(call);
    };
  }
}
