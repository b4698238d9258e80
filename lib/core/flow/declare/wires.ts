// The short ways to wire a node, and how they expand to the exits of the stored graph.
import type { Target } from "../graph.ts";
import { own } from "../record.ts";
import { type FlowNode, hangUp } from "./node.ts";

export type Nodes = Readonly<Record<string, FlowNode>>;

/** A target outside the flow: hanging up, or a transfer to another application. */
export type Leave = Exclude<Target, string>;

export type ExitOf<Node extends FlowNode> = Node["exits"][number];

/** The exits by which a question gives up: the plain one, and those of CVP's elements. */
const UNANSWERED = ["noAnswer", "max_noinput", "max_nomatch", "max_disconfirmed"] as const;

/** The exits that a flow's `noAnswer` target takes, if it has one. */
type Defaulted<NoAnswer> = [NoAnswer] extends [never] ? never : (typeof UNANSWERED)[number];

type IsOne<Exit, All = Exit> = Exit extends unknown ? ([All] extends [Exit] ? true : false) : never;

/** A named type keeps compiler errors short: they list the targets once instead of for each exit. */
type Exits<Needed extends string, Optional extends string, To> = {
  [Exit in keyof ({ [_ in Needed]: 1 } & { [_ in Optional]?: 1 })]: To;
};

type NodeWires<Needed extends string, Optional extends string, To> =
  Exits<Needed, Optional, To> | (IsOne<Needed> extends true ? To : never);

type OptionalExitOf<Node extends FlowNode> = Node extends {
  optionalExits: readonly (infer Exit extends string)[];
}
  ? Exit
  : never;

/**
 * What `wire` takes: for each node, where each exit leads, or just the target if it needs only one.
 * `Names` may reach beyond `All`, for a flow in several files. `NoAnswer` is the flow's `noAnswer` target.
 */
export type Wires<All extends Nodes, Names extends string = keyof All & string, NoAnswer = never> = {
  [Name in keyof All as [ExitOf<All[Name]>] extends [never] ? never : Name]: NodeWires<
    Exclude<ExitOf<All[Name]>, Defaulted<NoAnswer>>,
    Extract<ExitOf<All[Name]>, Defaulted<NoAnswer>> | OptionalExitOf<All[Name]>,
    Names | Leave
  >;
};

type Expanded = Readonly<Record<string, Target>>;

export const isUnanswered = (exit: string): boolean => UNANSWERED.some((name) => name === exit);

/** `{ to: "hangUp" }` is a target, unless the node has an exit named `to`. */
const isTarget = (given: Target | Expanded, exits: readonly string[]): given is Target =>
  typeof given === "string" || given === hangUp || ("to" in given && !exits.includes("to"));

/** Wires that do not fit the node are kept, for `check` to name. */
function expand(node: FlowNode | undefined, given: Target | Expanded, noAnswer?: Target): Expanded {
  const { exits = [], storedExits = {} } = node ?? {};
  const [usual = exits[0] ?? "done"] = exits.filter((exit) => !isUnanswered(exit));
  const written = isTarget(given, exits) ? { [usual]: given } : given;
  const defaulted = exits.flatMap((exit) =>
    noAnswer !== undefined && isUnanswered(exit) && own(written, exit) === undefined
      ? [[exit, noAnswer] as const]
      : [],
  );
  const storedAs = (exit: string): readonly string[] => own(storedExits, exit) ?? [exit];
  const stored = new Map<string, Target>();
  for (const [exit, target] of [...Object.entries(written), ...defaulted]) {
    const names = target === undefined ? [] : storedAs(exit);
    // A wire for one stored exit overrides a wire that covers several.
    for (const name of names) if (names.length === 1 || !stored.has(name)) stored.set(name, target);
  }
  return Object.fromEntries(stored);
}

export const expandWires = (nodes: Nodes, wires: object, noAnswer?: Target): Record<string, Expanded> =>
  Object.fromEntries(
    Object.entries(wires).map(([name, given]) => [name, expand(own(nodes, name), given ?? {}, noAnswer)]),
  );
