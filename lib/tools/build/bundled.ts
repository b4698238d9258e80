// Which of the built-in elements that need a driver a flow names.
import * as bundled from "../../builtins/elements/bundled.ts";
import { componentUses } from "../../core/flow/check/components.ts";
import type { ElementComponent } from "../../core/flow/components/component.ts";
import { type Flow, isFromData } from "../../core/flow/graph.ts";

/** Each such element, under the name that `offhook` exports it by. */
export const bundledElements = Object.entries<object>(bundled).flatMap(([exported, element]) =>
  "component" in element ? [{ exported, component: element.component as ElementComponent }] : [],
);

export function bundledBy(flow: Flow): string[] {
  const named = new Set<unknown>(componentUses(flow).map(({ source }) => source));
  // Data may name any class, and most likely one that the flow spells out somewhere.
  const spelt = componentUses(flow).some(({ source }) => isFromData(source)) ? JSON.stringify(flow) : "";
  const isNamed = (name: string | undefined): boolean =>
    name !== undefined && (named.has(name) || spelt.includes(name));
  return bundledElements
    .filter(({ component }) => isNamed(component.name) || isNamed(component.javaClass))
    .map(({ exported }) => exported);
}
