// Ways to write what a CVP application can hold and the types would refuse. Import uses them, and `check`
// judges the result as it would judge the original.
import type { ComponentOf, ElementComponent, Role } from "../components/component.ts";
import type { ElementKind } from "../graph.ts";
import type { Text } from "../text.ts";
import type { LooseSettings } from "./config.ts";
import { type Element, elementOf } from "./element.ts";
import { type FlowNode, nodeOf } from "./node.ts";

/** Leaves an exit unwired. `check` allows that only if the element's settings rule the exit out. */
export const nowhere = undefined as never;

/** Gets a wrong value past the compiler. With no value, it leaves out one that is required. */
export const asWritten = (value?: LooseSettings[string]): never => value as never;

/** Lets a node keep settings that its element does not declare. Spread the result among the other settings. */
export const undeclared = (settings: LooseSettings): object => settings;

/**
 * Stands for whichever component a `components.ts`, or Offhook itself, has under this name. The name of an
 * element, a dynamic configuration or a call's start or end action may hold terms.
 */
export const registered = <Wanted extends Role>(role: Wanted, name: Text): ComponentOf<Wanted> =>
  ({
    role,
    reference: true,
    ...(typeof name === "string" ? { name } : { className: name }),
  }) as unknown as ComponentOf<Wanted>;

/**
 * A node for whichever element is registered under this name, such as a Java class. The compiler cannot check its
 * settings, but `check` does.
 */
export const registeredElement = <const Exit extends string>(
  kind: ElementKind,
  name: Text,
  exits: readonly Exit[],
): Element<LooseSettings, Exit> => elementOf({ ...registered(kind, name), exits } as ElementComponent);

/** A node of a kind that Offhook cannot run. A call that reaches it takes the error path. */
export const unsupported = <const Exit extends string>(
  what: string,
  exits: readonly Exit[],
): FlowNode<NoInfer<Exit>> => nodeOf<Exit, never>(exits, {}, {}, () => ({ kind: "unsupported", what }));
