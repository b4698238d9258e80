// Flows in TypeScript. The types here are what turn a wiring mistake into a compile error.
import type { HoteventComponent } from "../components/component.ts";
import type { Plain } from "../components/setting.ts";
import type { ElementNode, Graph, Target } from "../graph.ts";
import { mapValues, own } from "../record.ts";
import {
  configOf,
  entriesOf,
  type HandlerInput,
  type LinkInput,
  type NodeOptions,
  textOf,
  type Value,
} from "./config.ts";
import { type Assembly, type FlowNode, nodeOf } from "./node.ts";
import { type ExitOf, expandWires, type Leave, type Nodes, type Wires } from "./wires.ts";

/** `Wires` written out in full: every exit of every node, by name. `offhook import` writes flows this way. */
export type Wiring<All extends Nodes, Names extends string = keyof All & string> = {
  [Name in keyof All as [ExitOf<All[Name]>] extends [never] ? never : Name]: {
    [Exit in ExitOf<All[Name]>]: Names | Leave;
  };
};

type To<Names> = { to: Names | Leave };

export interface FlowOptions<Names extends string = string> {
  /** Keys or phrases that work on every page. Each leads somewhere or throws an event. */
  hotlinks?: Readonly<Record<string, LinkInput & (To<Names> | { event: string })>>;
  /** `events` is for a component that names none itself, such as a Java class. */
  hotevents?: Readonly<
    Record<string, { on: HoteventComponent; events?: readonly string[] } & Partial<To<Names>>>
  >;
  /** Tried after those of the element and of any subflow that it is in. */
  handlers?: Readonly<Record<string, HandlerInput & To<Names>>>;
  /** Runs in place of the error message when no handler takes an error. */
  errorElement?: Names;
  /** Subflows to keep in the application although nothing calls them. */
  subflows?: readonly ((args: never) => FlowNode)[];
}

interface Unanswered<To> {
  /** Where a question leads when the caller runs out of tries, unless it wires that itself. */
  noAnswer?: To;
}

export interface WiredFlow {
  readonly nodes: Nodes;
  readonly start: Target;
  readonly wiring: Readonly<Record<string, Readonly<Record<string, Target>>>>;
  readonly options: FlowOptions;
}

export interface UnwiredFlow<All extends Nodes> {
  wire<NoAnswer extends (keyof All & string) | Leave = never>(
    start: (keyof All & string) | Leave,
    wiring: Plain<Wires<All, keyof All & string, NoInfer<NoAnswer>>>,
    options?: FlowOptions<keyof All & string> & Unanswered<NoAnswer>,
  ): WiredFlow;
}

/** Names the elements of an application's main flow. `wire` then joins them. */
export const flow = <All extends Nodes>(nodes: All): UnwiredFlow<All> => ({
  wire: (start, wiring, { noAnswer, ...options } = {}) => ({
    nodes,
    start,
    wiring: expandWires(nodes, wiring, noAnswer),
    options,
  }),
});

type Joined<Parts> = (Parts extends unknown ? (part: Parts) => void : never) extends (
  all: infer All extends Nodes,
) => void
  ? All
  : never;

/**
 * Gathers the nodes of a flow that is written in several files. Unlike a spread, it refuses a name that is used
 * twice.
 */
export function joinElements<Parts extends readonly Nodes[]>(...parts: Parts): Joined<Parts[number]> {
  const all = new Map<string, FlowNode>();
  for (const [name, node] of parts.flatMap((part) => Object.entries(part))) {
    if (all.has(name)) throw new Error(`two elements are named "${name}"; rename one`);
    all.set(name, node);
  }
  return Object.fromEntries(all) as Joined<Parts[number]>;
}

export function elementsOf(
  { nodes, wiring, options }: Pick<WiredFlow, "nodes" | "wiring"> & Partial<Pick<WiredFlow, "options">>,
  assembly: Assembly,
  prefix: string,
): ElementNode[] {
  // The compiler reports these mistakes too, but a build need not have run it.
  const stray = Object.keys(wiring).find((name) => !Object.hasOwn(nodes, name));
  if (stray !== undefined) throw new Error(`element "${stray}" is wired but was never declared`);
  for (const uncalled of options?.subflows ?? []) uncalled({} as never).body(assembly, prefix);
  return Object.entries(nodes).map(([name, node]) => {
    if (typeof node?.body !== "function") {
      throw new Error(`element "${name}" is not a node; call the element with its settings`);
    }
    return {
      ...node.body(assembly, prefix + name),
      name,
      config: node.configAs?.(name) ?? node.config,
      exits: { ...node.ownWires, ...own(wiring, name) },
    };
  });
}

/** Makes a node that calls the subflow. */
export type Subflow<Parameter extends string> = <const Extra extends string = never>(
  args: { readonly [Name in Parameter]: Value },
  options?: NodeOptions<Extra>,
) => FlowNode<"next" | NoInfer<Extra>>;

/** These belong to the node at which a subflow starts. Its handlers and hotlinks hold for the whole subflow. */
export interface SubflowOptions<Names extends string = string>
  extends Pick<FlowOptions<Names>, "handlers">,
    Omit<NodeOptions, "handlers" | "hotlinks" | "exits"> {
  /** Its name in logs and element data. The subflow's, if absent. */
  startName?: string;
  hotlinks?: Readonly<Record<string, LinkInput & To<Names>>>;
}

export interface UnwiredSubflow<Parameter extends string, All extends Nodes> {
  wire<NoAnswer extends (keyof All & string) | Leave = never>(
    start: (keyof All & string) | Leave,
    wiring: Plain<Wires<All, keyof All & string, NoInfer<NoAnswer>>>,
    options?: SubflowOptions<keyof All & string> & Unanswered<NoAnswer>,
  ): Subflow<Parameter>;
}

/** A flow that others call. Inside it, each parameter is a local variable and element data under the subflow's name. */
export const subflow = <const Parameter extends string, All extends Nodes>(
  name: string,
  parameters: readonly Parameter[],
  nodes: All,
): UnwiredSubflow<Parameter, All> => ({
  wire(first, wiring, { startName = name, handlers = {}, hotlinks = {}, noAnswer, ...options } = {}) {
    const build = (assembly: Assembly): Graph => {
      const start: ElementNode = {
        kind: "subflowStart",
        name: startName,
        parameters,
        config: configOf(
          {},
          {
            ...options,
            handlers: mapValues(handlers, ({ on, names }) => ({ on, names })),
            hotlinks: mapValues(hotlinks, ({ to: _, ...link }) => link),
          },
        ),
        exits: { next: first, ...mapValues({ ...handlers, ...hotlinks }, ({ to }) => to) },
      };
      const rest = elementsOf({ nodes, wiring: expandWires(nodes, wiring, noAnswer) }, assembly, `${name}/`);
      return { start: startName, elements: [start, ...rest] };
    };
    return (args, callOptions) =>
      nodeOf(["next"], {}, callOptions, (assembly) => {
        assembly.addSubflow(name, build, () => build(assembly));
        return {
          kind: "subflowCall",
          subflow: name,
          arguments: Object.fromEntries(
            entriesOf<Value>(args).map(([parameter, value]) => [parameter, textOf(value)]),
          ),
        };
      });
  },
});
