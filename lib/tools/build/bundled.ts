// Which of the built-in elements that need a driver a flow names.
import * as bundled from "../../builtins/elements/bundled.ts";
import { componentUses } from "../../core/flow/check/components.ts";
import type { ElementComponent } from "../../core/flow/components/component.ts";
import type { Flow } from "../../core/flow/graph.ts";

/** Each such element, under the name that `offhook` exports it by. */
export const bundledElements = Object.entries<object>(bundled).flatMap(([exported, element]) =>
  "component" in element ? [{ exported, component: element.component as ElementComponent }] : [],
);

export function bundledBy(flow: Flow): string[] {
  const named = new Set<unknown>(componentUses(flow).map(({ source }) => source));
  return bundledElements
    .filter(({ component }) => named.has(component.name) || named.has(component.javaClass))
    .map(({ exported }) => exported);
}
