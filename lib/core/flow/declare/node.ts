// Nodes: the things that a TypeScript flow names and wires together.
import type { Awaitable, Component, ElementContext, Named } from "../components/component.ts";
import type { ApplicationTransfer, ElementConfig, Graph, NodeBody, Source, Target } from "../graph.ts";
import { mapValues } from "../record.ts";
import type { Rule } from "../rules.ts";
import type { Text } from "../text.ts";
import { configOf, type LooseSettings, type NodeOptions, textOf, type Value } from "./config.ts";
import type { Remote } from "./remote.ts";

/** Registers a component, and returns the name by which the flow refers to it. */
export type Register = (component: Component, unnamed: string) => string;

export interface Assembly {
  register: Register;
  addSubflow(name: string, identity: unknown, build: () => Graph): void;
}

/** One node of a flow: an element with its settings. Its type lists the exits that must be wired. */
export interface FlowNode<Exit extends string = string> {
  readonly exits: readonly Exit[];
  /** For an exit that the element itself knows by another name, or by several. */
  readonly storedExits?: Readonly<Record<string, readonly string[]>>;
  /** Exits that it wires itself, and that are not among `exits`. */
  readonly ownWires?: Readonly<Record<string, Target>>;
  readonly config: ElementConfig;
  /** Takes the place of `config`, for a node whose configuration reads its own element data. */
  configAs?(name: string): ElementConfig;
  /** @param path the node's place in the application, which names components that have no name. */
  body(assembly: Assembly, path: string): NodeBody;
}

export function nodeOf<Exit extends string, Extra extends string>(
  exits: readonly Exit[],
  settings: LooseSettings,
  options: NodeOptions<Extra> | undefined,
  body: FlowNode["body"],
): FlowNode<Exit | Extra> {
  const extra = Object.keys({ ...options?.handlers, ...options?.hotlinks }) as Extra[];
  return {
    exits: [...exits, ...(options?.exits ?? []), ...extra],
    config: configOf(settings, options),
    body,
  };
}

export function sourceOf(register: Register, code: Component | Remote, unnamed: string): Source {
  if ("uri" in code) return { uri: code.uri };
  return "className" in code ? { className: code.className as Text } : register(code, unnamed);
}

export const elementBody =
  (kind: "voice" | "action" | "decision", component: Component): FlowNode["body"] =>
  ({ register }, path) => ({ kind, component: sourceOf(register, component, path) });

/** The function that `action` and `decision` take. */
export type Code<Result> = (context: ElementContext<Record<never, never>>) => Awaitable<Result>;
type StandardOptions<Extra extends string> = NodeOptions<Extra> & Named & { backend?: boolean };

/** A node with code of its own. It can also be registered under a Java class name. */
export type CodeNode<Exit extends string> = FlowNode<Exit> & { readonly component: Component };

const about = ({ name, description, javaClass, backend }: StandardOptions<string> = {}) => ({
  name,
  description,
  javaClass,
  backend,
});

/** A standard action: code with no settings, and the one exit `done`. */
export function action<const Extra extends string = never>(
  run: Code<unknown>,
  options?: StandardOptions<Extra>,
): CodeNode<"done" | NoInfer<Extra>> {
  const component: Component = { role: "action", ...about(options), exits: ["done"], run };
  return { ...nodeOf(["done"], {}, options, elementBody("action", component)), component };
}

/** A standard decision: code with no settings that picks an exit. */
export function decision<const Exit extends string, const Extra extends string = never>(
  exits: readonly Exit[],
  decide: Code<NoInfer<Exit>>,
  options?: StandardOptions<Extra>,
): CodeNode<NoInfer<Exit | Extra>> {
  const component: Component = { role: "decision", ...about(options), exits, decide };
  return { ...nodeOf(exits, {}, options, elementBody("decision", component)), component };
}

/** An XML decision: the first rule that holds gives the exit. With none, and no `otherwise`, it is an error. */
export function rules<
  const Exit extends string = never,
  const Otherwise extends string | undefined = never,
  const Extra extends string = never,
>(
  list: readonly Rule<Exit>[],
  otherwise?: Otherwise,
  options?: NodeOptions<Extra>,
): FlowNode<NoInfer<Exit | NonNullable<Otherwise> | Extra>> {
  const exits = new Set([...list.map(({ exit }) => exit), otherwise].filter((exit) => exit !== undefined));
  return nodeOf([...exits], {}, options, () => ({ kind: "rules", rules: list, otherwise }));
}

/** Records that the caller came this way. */
export const flag = <const Extra extends string = never>(
  options?: NodeOptions<Extra>,
): FlowNode<"done" | NoInfer<Extra>> => nodeOf(["done"], {}, options, () => ({ kind: "flag" }));

/** Leaves a subflow. The results become element data of the node that called it. */
export const subflowReturn = <const Extra extends string = never>(
  results: Readonly<Record<string, Value>> = {},
  options?: NodeOptions<Extra>,
): FlowNode<NoInfer<Extra>> =>
  nodeOf<never, Extra>([], {}, options, () => ({
    kind: "subflowReturn",
    results: mapValues(results, textOf),
  }));

/** The target of a wire that disconnects the caller. */
export const hangUp: Extract<Target, { to: "hangUp" }> = { to: "hangUp" };

/** Ends this visit and starts one to another application on the same server. */
export const toApplication = (
  application: Text,
  { session = [], elements = [] }: Partial<Pick<ApplicationTransfer, "session" | "elements">> = {},
): ApplicationTransfer => ({ to: "application", application, session, elements });
